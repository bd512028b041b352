// LPs that take the time, and the family of rows without which they would not.

#include "apps/lab/diagnosis/suspicions.h"

namespace billhook::lab::diagnosis {
namespace {

// The first LP is the trouble from this share of all work; node LPs are from that, if each costs
// a few milliseconds.
constexpr double first_lp_trouble = 0.3;
constexpr double node_lp_trouble = 0.5;
constexpr Work dear_node_work = 3'000'000;
// A family is to blame if the LP takes this share less work without it.
constexpr double blaming_saving = 0.6;
// Rows are dense from this length, if it is also so many times that of the other rows.
constexpr double dense_length = 25.0;
constexpr double dense_multiple = 5.0;
constexpr double equal_bounds = 1e-6;
constexpr std::string_view slow_lp_subject = "Slow LPs";

struct Omission {
  const inspect::Family* family = nullptr;
  double nonzero_share = 0.0;
  double saving = 0.0;
  double objective = -infinity;
};

lp::Problem without_rows(const Laboratory& laboratory, const inspect::Family& family) {
  lp::Problem problem = laboratory.problem;
  problem.row_lower.clear();
  problem.row_upper.clear();
  SparseMatrix kept;
  for (Index row = 0; row < laboratory.rows.size(); ++row) {
    if (&laboratory.families.rows.of(row) == &family) continue;
    kept.append(laboratory.rows[row]);
    problem.row_lower.push_back(laboratory.problem.row_lower[row]);
    problem.row_upper.push_back(laboratory.problem.row_upper[row]);
  }
  problem.columns.assign_transpose(kept, problem.column_count());
  return problem;
}

// The largest family whose omission saves much, if there is one.
std::optional<Omission> try_omissions(Laboratory& laboratory, const FamilyTally& nonzeros) {
  const LpRun whole = laboratory.solve_lp(laboratory.problem);
  for (const auto& [family, share] : nonzeros.leaders()) {
    if (whole.work == 0 || laboratory.budget.is_spent()) break;
    const LpRun part = laboratory.solve_lp(without_rows(laboratory, *family));
    const double saving = 1.0 - static_cast<double>(part.work) / static_cast<double>(whole.work);
    if (part.is_optimal && saving >= blaming_saving)
      return Omission{family, share, saving, part.objective};
  }
  return std::nullopt;
}

// True if the family has a fault of its own, beyond being large.
bool blame(const Laboratory& laboratory, const Omission& omission, Finding& finding) {
  const inspect::Family& family = *omission.family;
  const double all = laboratory.rows.nonzeros();
  const double length = omission.nonzero_share * all / size_of(family.members);
  const double other_length = (1.0 - omission.nonzero_share) * all /
                              std::max(laboratory.rows.size() - size_of(family.members), 1);
  const double bound = laboratory.relaxation.objective;
  const bool is_idle = laboratory.relaxation.is_optimal &&
                       bound - omission.objective <= equal_bounds * std::max(1.0, std::abs(bound));
  const bool is_dense = length >= dense_length && length >= dense_multiple * other_length;
  finding.name(family);
  finding.title = fmt::format("The LPs are slow because of {}", family.pattern);
  finding.evidence.push_back(fmt::format(
      "Without its {} of {:.0f} entries each, the relaxation takes {} less work, and its bound {} "
      "{}.",
      inspect::count_of(size_of(family.members), "row"), length, whole_percent(omission.saving),
      is_idle ? "stays at" : "is", laboratory.objective_text(omission.objective)));
  if (is_idle) {
    finding.advice = fmt::format(
        "Drop {} if the other rows imply them, or else add them lazily, when a solution breaks "
        "them.",
        family.pattern);
  } else if (is_dense) {
    finding.advice = fmt::format(
        "Shorten {}: give a sum that they repeat a column of its own, such as a running stock.",
        family.pattern);
  } else {
    finding.advice =
        fmt::format("Aggregate {}, or add only those that are violated.", family.pattern);
  }
  return is_idle || is_dense;
}

}  // namespace

void test_slow_lp(Laboratory& laboratory) {
  const Run& first = laboratory.first;
  const mip::Result& result = first.result;

  const Work node_work = first.work_of("search", "node LPs");
  const double first_share = std::min(first.share_of(first.first_lp_work()), 1.0);
  const double node_share = first.share_of(node_work);
  const bool has_dear_nodes = node_work >= dear_node_work * std::max<std::int64_t>(result.nodes, 1);
  const double share = std::min(first_share + (has_dear_nodes ? node_share : 0.0), 1.0);
  const bool is_stuck =
      !first.is_finished() && first.first_lp_work() > 0 && !is_finite(result.bound);
  const std::string extent =
      laboratory.problem.is_linear_program() || result.nodes <= 1
          ? fmt::format("The first LP took {} of the work{}.", whole_percent(first_share),
                        is_stuck ? ", and was not solved" : "")
          : fmt::format("The first LP took {} of the work, and {} took {}.",
                        whole_percent(first_share), inspect::count_of(result.nodes, "node LP"),
                        whole_percent(node_share));
  if (first.is_finished() && result.work < noticeable_work)
    return laboratory.note(slow_lp_subject, "The search is too quick for that to matter.");
  if (!is_stuck && first_share < first_lp_trouble && share < node_lp_trouble)
    return laboratory.note(slow_lp_subject, extent);

  FamilyTally nonzeros(laboratory.families.rows);
  for (Index row = 0; row < laboratory.rows.size(); ++row)
    nonzeros.add(row, laboratory.rows.length(row));
  Finding finding{.kind = "slow_lp",
                  .title = "The LPs are slow",
                  .evidence = {extent, fmt::format("Most entries are in {}.", nonzeros.shares())},
                  .advice = "Make the model smaller or sparser there, or try --method interior.",
                  .effect = is_stuck ? 1.0 : share};
  const std::optional<Omission> omission = try_omissions(laboratory, nonzeros);
  const bool has_fault = omission && blame(laboratory, *omission, finding);
  if (!has_fault && !first.is_slow())
    return laboratory.note(slow_lp_subject, extent + " No family of rows is at fault.");
  if (!omission) nonzeros.name_leaders(finding);
  laboratory.findings.push_back(std::move(finding));
}

}  // namespace billhook::lab::diagnosis
