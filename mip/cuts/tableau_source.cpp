#include "mip/cuts/tableau_source.h"

#include <algorithm>
#include <utility>

namespace billhook::mip::cuts {
namespace {

// The cut divides by the fraction, which magnifies the errors of the row.
constexpr double least_basic_fraction = 0.005;
// A multiplier that adds less than this to a row with a unit pivot is an error of rounding.
constexpr double negligible_contribution = 1e-11;

// Rows with a side near one half and a small norm give deep cuts. Chance varies the choice from
// round to round.
std::vector<std::pair<double, Index>> rank_positions(const lp::Solver& lp, const Snapshot& snapshot,
                                                     Random& random) {
  std::vector<std::pair<double, Index>> ranking;
  for (Index position = 0; position < snapshot.row_count(); ++position) {
    const Index basic = lp.basic_variable(position);
    if (basic >= snapshot.column_count()) continue;
    const Variable& variable = snapshot.variable(basic);
    const double fraction = distance_to_integer(variable.value);
    if (!variable.integer || fraction < least_basic_fraction) continue;
    const double promise = fraction * (1.0 - fraction) / lp.edge_weight(position);
    ranking.emplace_back(-promise * random.uniform(1.0, 2.0), position);
  }
  std::sort(ranking.begin(), ranking.end());
  return ranking;
}

}  // namespace

Work read_tableau(lp::Solver& lp, const Snapshot& snapshot, Index most_rows, Work limit,
                  Random& random, SparseMatrix& tableau) {
  tableau.clear();
  const Work start = lp.work();
  Work work = 4 * Work{snapshot.row_count()};
  // What the sources will spend on the rows so far.
  Work foreseen = 0;
  std::vector<Entry> multipliers;
  for (const auto& [order, position] : rank_positions(lp, snapshot, random)) {
    if (tableau.size() >= most_rows || lp.work() - start + foreseen >= limit) break;
    lp.tableau_multipliers(position, multipliers);
    for (const auto& [row, multiplier] : multipliers) {
      const double squared_size = multiplier * multiplier * snapshot.activity(row).weight;
      if (squared_size <= negligible_contribution * negligible_contribution) continue;
      tableau.push(row, multiplier);
      foreseen += 20 + 3 * Work{size_of(snapshot.row(row))};
    }
    tableau.finish_line();
    work += 3 * Work{size_of(multipliers)};
  }
  return work + lp.work() - start;
}

void TableauSource::separate(const Snapshot& /*snapshot*/, Generator& generator) {
  for (Index line = share_.first; line < tableau_.size(); line += share_.count) {
    if (generator.exhausted()) return;
    generator.clear_rows();
    for (const auto& [row, multiplier] : tableau_[line]) generator.add_row(row, multiplier);
    generator.cut_from_tableau_row();
  }
}

}  // namespace billhook::mip::cuts
