#include "apps/api/log/summary.h"

#include <algorithm>

#include "apps/api/log/degeneracy_log.h"
#include "io/solutions/solution_check.h"
#include "io/text/duration.h"
#include "io/text/status_name.h"

namespace billhook::api {
namespace {

// The least and greatest size among numbers that are neither zero nor infinite.
class MagnitudeRange {
 public:
  void include(double value) {
    if (value == 0.0 || !is_finite(value)) return;
    least_ = std::min(least_, std::abs(value));
    greatest_ = std::max(greatest_, std::abs(value));
  }
  MagnitudeRange& include(const std::vector<double>& values) {
    for (const double value : values) include(value);
    return *this;
  }

  [[nodiscard]] std::string text() const {
    return greatest_ == 0.0 ? "none" : fmt::format("[{:.0e}, {:.0e}]", least_, greatest_);
  }

 private:
  double least_ = infinity;
  double greatest_ = 0.0;
};

std::string counted(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string describe_integers(const mip::Problem& problem) {
  Index binaries = 0;
  for (Index column = 0; column < problem.column_count(); ++column) {
    if (problem.is_binary(column)) ++binaries;
  }
  const Index generals = problem.integer_count() - binaries;
  if (generals == 0) return binaries == 0 ? "" : fmt::format(" ({} binary)", binaries);
  if (binaries == 0) return fmt::format(" ({} integer)", generals);
  return fmt::format(" ({} binary, {} general integer)", binaries, generals);
}

std::string describe_logical(const mip::LogicalConstraints& logical) {
  std::string text;
  const auto add = [&text](const auto& items, std::string_view noun) {
    if (!items.empty()) text += ", " + counted(size_of(items), noun);
  };
  add(logical.sets, "special ordered set");
  add(logical.indicators, "indicator");
  add(logical.semi_continuous, "semi-continuous column");
  return text;
}

}  // namespace

std::string describe_size(const mip::Problem& problem) {
  return fmt::format("{}, {}{}, {}{}", counted(problem.row_count(), "row"),
                     counted(problem.column_count(), "column"), describe_integers(problem),
                     counted(problem.columns.nonzeros(), "nonzero"),
                     describe_logical(problem.logical));
}

std::string describe_status(mip::Status status) {
  std::string text(io::status_name(status));
  std::replace(text.begin(), text.end(), '_', ' ');
  return text;
}

std::string describe_objective(const mip::Model& model, double objective) {
  return is_finite(objective) ? fmt::format("{:.10g}", model.in_user_sense(objective) + 0.0) : "-";
}

std::string describe_gap(double objective, double bound) {
  constexpr double widest_shown = 9999.0;
  const double percent = 100.0 * mip::relative_gap(objective, bound);
  if (!is_finite(percent)) return "-";
  return percent > widest_shown ? ">9999%" : fmt::format("{:.2f}%", percent);
}

void print_model(Printer& printer, const mip::Model& model) {
  const mip::Problem& problem = model.problem;
  MagnitudeRange matrix;
  for (const Entry& entry : problem.columns.all()) matrix.include(entry.value);
  printer.print("Model       {}{}{}, {}", model.name, model.name.empty() ? "" : ": ",
                model.sense() == mip::Sense::maximize ? "maximise" : "minimise",
                describe_size(problem));
  printer.print("Ranges      matrix {}, costs {}, bounds {}, sides {}", matrix.text(),
                MagnitudeRange().include(problem.cost).text(),
                MagnitudeRange().include(problem.column_lower).include(problem.column_upper).text(),
                MagnitudeRange().include(problem.row_lower).include(problem.row_upper).text());
}

void print_start(Printer& printer, const mip::Model& model, const mip::StartReport& report) {
  const std::string objective = describe_objective(model, report.objective);
  switch (report.outcome) {
    using enum mip::StartReport::Outcome;
    case accepted:
      printer.print("Start       accepted, with objective {}", objective);
      return;
    case reused:
      printer.print("Start       the last solution's integers still fit, with objective {}",
                    objective);
      return;
    case completed:
    case repaired:
      printer.print("Start       {}, with objective {}; {} changed",
                    report.outcome == completed ? "completed" : "repaired", objective,
                    counted(report.changed_values, "given value"));
      break;
    case infeasible:
      printer.print("Start       not used: the model has no solution at all");
      break;
    case abandoned:
      printer.print("Start       not used: a short search found no solution near it");
      break;
  }
  if (!report.fault) return;
  printer.print("            As given, {}", io::describe_violation(model, *report.fault));
}

void print_verdict(Printer& printer, const mip::Model& model, const mip::Result& result,
                   double seconds, bool shows_short_stalls) {
  const bool is_mip = !model.problem.is_linear_program();
  const bool is_settled =
      result.status == mip::Status::infeasible || result.status == mip::Status::unbounded;
  printer.print("");
  printer.print("Status      {}", describe_status(result.status));
  if (result.has_solution()) {
    printer.print("Objective   {:.12g}", model.in_user_sense(result.objective) + 0.0);
  } else if (!is_settled) {
    printer.print("Objective   no solution found");
  }
  if (result.has_solution()) {
    const std::vector<double> values = model.objectives_at(result.values);
    for (Index place = 0; place < size_of(values); ++place) {
      printer.print("            {}: {:.12g}", model.objectives[place].name, values[place] + 0.0);
    }
  }
  if (!result.pool.empty()) {
    printer.print("Pool        {}, of which the worst has {}",
                  counted(std::ssize(result.pool), "solution"),
                  describe_objective(model, result.pool.back().objective));
  }
  if (!result.exact_objective.empty()) {
    printer.print("Exact       {}", model.in_user_sense(result.exact_objective));
  }
  if (result.status == mip::Status::numerical_trouble && model.problem.logical.empty() &&
      result.exact_bound.empty()) {
    printer.print("Advice      --precision exact finds the answer in rational arithmetic");
  }
  if (is_finite(result.bound) && (is_mip || result.status != mip::Status::optimal)) {
    const std::string gap = describe_gap(result.objective, result.bound);
    printer.print("Bound       {:.12g}{}", model.in_user_sense(result.bound) + 0.0,
                  gap == "-" ? "" : " (gap " + gap + ")");
  }
  if (result.has_solution()) {
    printer.print("Violation   {:.2g} at worst", io::worst_violation(model.problem, result.values));
  }
  print_degeneracy(printer, model, result, shows_short_stalls);
  printer.print("Effort      {}{}, {:.2f} s", is_mip ? counted(result.nodes, "node") + ", " : "",
                counted(result.pivots.iterations, "iteration"), seconds);
  if (result.remaining) {
    printer.print("Time left   {}", io::describe_time_left(result.remaining->times(seconds)));
  }
}

void print_sensitivity(Printer& printer, const mip::Model& model, const mip::Result& result) {
  constexpr Index lines_shown = 20;
  if (!result.ranges) {
    if (result.has_solution()) printer.print("Sensitivity could not be found");
    return;
  }
  const auto print_table = [&](std::string_view heading, std::string_view rate,
                               std::string_view what, const std::vector<std::string>& names,
                               const std::vector<double>& values, const std::vector<double>& rates,
                               auto range_of) {
    printer.print("");
    printer.print("{:24} {:>14} {:>14} {:>14} {:>14}", heading, "Value", rate,
                  fmt::format("{} from", what), "to");
    for (Index index = 0; index < std::min(size_of(names), lines_shown); ++index) {
      const lp::Range range = range_of(index);
      printer.print("{:24} {:14.8g} {:14.8g} {:14.8g} {:14.8g}", names[index], values[index] + 0.0,
                    model.in_user_sense(rates[index]) + 0.0, range.low + 0.0, range.high + 0.0);
    }
    if (size_of(names) > lines_shown) printer.print("and {} more", size_of(names) - lines_shown);
  };
  print_table("Column", "Reduced cost", "Cost", model.column_names, result.values,
              result.reduced_costs,
              [&](Index column) { return model.in_user_sense(result.ranges->costs[column]); });
  print_table("Row", "Dual", "Side", model.row_names, model.problem.activities_at(result.values),
              result.duals, [&](Index row) { return result.ranges->sides[row]; });
}

void print_statistics(Printer& printer, const mip::Statistics& statistics) {
  std::vector<mip::TechniqueRecord> records = statistics.records();
  if (records.empty()) return;
  std::stable_sort(records.begin(), records.end(),
                   [](const auto& left, const auto& right) { return left.family < right.family; });
  printer.print("");
  printer.print("{:12}{:28}{:>10}{:>10}{:>14}{:>10}", "Family", "Technique", "Calls", "Seconds",
                "Work", "Yield");
  for (const mip::TechniqueRecord& record : records) {
    printer.print("{:12}{:28}{:10}{:10.3f}{:14}{:10}", record.family, record.name, record.calls,
                  record.seconds, record.work, record.yield);
  }
}

}  // namespace billhook::api
