#include "apps/inspect/wording.h"

#include <fmt/core.h>

#include <algorithm>

#include "apps/inspect/report.h"
#include "mip/model/bound.h"

namespace billhook::inspect {
namespace {

constexpr std::string_view nameless_row = "added_row";

// Null for what has no name.
const std::string* name_among(const std::vector<std::string>& own,
                              const std::vector<std::string>& added, Index index) {
  if (index < 0 || index >= size_of(own) + size_of(added)) return nullptr;
  return index < size_of(own) ? &own[index] : &added[index - size_of(own)];
}

}  // namespace

std::string model_column_name(const Trace& trace, Index column) {
  if (const auto* name = name_among(trace.model.column_names, trace.added_names.columns, column)) {
    return *name;
  }
  return fmt::format("added_column{}", column);
}

std::string column_name(const Trace& trace, Index run, Index column) {
  return model_column_name(trace, trace.runs[run].columns[column]);
}

std::string row_name(const Trace& trace, Index run, Index row) {
  std::string name = origin_name(trace, trace.runs[run].rows[row]);
  return name == nameless_row ? name + std::to_string(row) : name;
}

std::string origin_name(const Trace& trace, io::trace::RowOrigin origin) {
  if (origin.cut != no_index) return cut_name(origin.cut);
  const auto* name = name_among(trace.model.row_names, trace.added_names.rows, origin.row);
  return name != nullptr ? *name : std::string(nameless_row);
}

std::string cut_name(Index cut) { return fmt::format("cut{}", cut); }

std::string cut_origin(const Trace& trace, Index cut) {
  const io::trace::Cut& found = trace.cuts[cut];
  std::string text = found.family;
  text += found.round > 0 ? fmt::format(", root round {}", found.round) : ", in the tree";
  if (trace.runs.size() > 1) text += fmt::format(" of run {}", found.run + 1);
  return text;
}

std::string bound_text(const Trace& trace, Index run, Index signed_column, double value) {
  const mip::SignedColumn side = mip::SignedColumn::from_index(signed_column);
  return fmt::format("{} {} {:.10g}", column_name(trace, run, side.column()),
                     side.is_negative() ? "<=" : ">=", (side.is_negative() ? -value : value) + 0.0);
}

std::string row_text(const Trace& trace, Index run, SparseLine line, double lower, double upper) {
  constexpr Index most_terms_shown = 4;
  std::vector<Entry> terms(line.begin(), line.end());
  if (size_of(terms) > most_terms_shown) {
    std::stable_sort(terms.begin(), terms.end(), [](const Entry& left, const Entry& right) {
      return std::abs(left.value) > std::abs(right.value);
    });
    terms.resize(most_terms_shown - 1);
  }
  std::string text;
  for (const auto& [column, value] : terms) {
    if (!text.empty()) text += value < 0.0 ? " - " : " + ";
    if (text.empty() && value < 0.0) text += '-';
    if (const std::string size = number(std::abs(value)); size != "1") text += size + " ";
    text += column_name(trace, run, column);
  }
  if (terms.size() < line.size()) text += fmt::format(" + ({} more)", line.size() - terms.size());
  if (lower == upper) return text + " = " + number(upper);
  if (!is_finite(upper)) return text + " >= " + number(lower);
  return (is_finite(lower) ? number(lower) + " <= " : "") + text + " <= " + number(upper);
}

std::string decision_text(const Trace& trace, const Node& node) {
  return node.parent == no_node ? "" : bound_text(trace, node.run, node.signed_column, node.value);
}

std::string cause_text(const Trace& trace, Index run, Index cause) {
  switch (cause) {
    case io::trace::by_reduced_cost:
      return "its reduced cost";
    case io::trace::by_strong_branching:
      return "strong branching";
    case io::trace::by_symmetry:
      return "symmetry";
    case io::trace::by_conflict:
      return "a learned conflict";
    case io::trace::by_objective:
      return "the cutoff on the objective";
    case io::trace::by_lp_proof:
      return "an earlier LP's proof";
    default:
      return cause >= 0 ? "row " + row_name(trace, run, cause) : "another bound";
  }
}

std::string merge_text(const Trace& trace, const io::trace::Merge& merge) {
  const std::string kept = model_column_name(trace, merge.kept);
  const std::string dropped = model_column_name(trace, merge.dropped);
  const std::string factor =
      std::abs(merge.ratio) == 1.0 ? "" : number(std::abs(merge.ratio)) + " ";
  const bool is_negative = merge.ratio < 0.0;
  if (merge.is_sum) {
    return fmt::format("{0} stands for {0} {1} {2}{3}", kept, is_negative ? '-' : '+', factor,
                       dropped);
  }
  const std::string start = merge.offset != 0.0
                                ? number(merge.offset) + (is_negative ? " - " : " + ")
                                : std::string(is_negative ? "-" : "");
  return fmt::format("{} was replaced by {}{}{}", dropped, start, factor, kept);
}

std::string_view meaning_of(Outcome outcome) {
  constexpr std::array<std::string_view, io::trace::outcome_names.size()> meanings = {
      "split in two",
      "its LP's optimum was whole",
      "it cannot beat the incumbent",
      "no point satisfies its rows",
      "its bounds contradict each other",
      "within the accepted gap of the incumbent",
      "a limit or a signal came first",
      "its LP could not be solved",
      "the model is an LP, and this is its optimum",
      "its LP is unbounded",
      "the simplex came back to a basis"};
  return meanings[static_cast<std::size_t>(outcome)];
}

std::string objective_text(const Trace& trace, double objective) {
  if (!is_finite(objective)) return "-";
  if (std::abs(objective) < zero_tolerance) return "0";
  return fmt::format("{:.10g}", trace.model.in_user_sense(objective));
}

std::string change_text(const Trace& trace, double change) {
  if (!is_finite(change)) return "-";
  if (std::abs(change) < zero_tolerance) return "0";
  return fmt::format("{:+.6g}", trace.model.in_user_sense(change));
}

double objective_of(const Node& node) { return node.has_objective() ? node.objective : infinity; }

bool is_same_bound(double first, double second) {
  constexpr double noise = 1e-7;
  return second <= first + noise * std::max(1.0, std::abs(first));
}

io::trace::ProgressRecord last_progress(const Trace& trace) {
  return trace.progress.empty() ? io::trace::ProgressRecord() : trace.progress.back();
}

bool is_settled(const Trace& trace) {
  const auto& status = trace.status;
  return status == "optimal" || status == "infeasible" || status == "unbounded" ||
         status == "cutoff";
}

std::vector<NodeId> path_to(const Trace& trace, NodeId id) {
  std::vector<NodeId> path;
  for (; id != no_node; id = trace.node(id).parent) path.push_back(id);
  std::reverse(path.begin(), path.end());
  return path;
}

}  // namespace billhook::inspect
