#include "mip/search/root_legacy.h"

#include <cassert>
#include <cmath>
#include <utility>

#include "mip/presolve/carry_over.h"

namespace billhook::mip {

void RootLegacy::follow(const Postsolve& reduction) {
  if (!basis) return;
  const Index first_cut = reduction.log().row_count;
  assert(size_of(basis->rows) == first_cut + size_of(cuts));
  lp::Basis reduced;
  for (const Index column : reduction.kept_columns())
    reduced.columns.push_back(basis->columns[column]);
  for (const Index row : reduction.kept_rows()) reduced.rows.push_back(basis->rows[row]);

  std::vector<lp::Row> rows;
  rows.reserve(cuts.size());
  for (cuts::Cut& cut : cuts) rows.push_back({std::move(cut.entries), -infinity, cut.upper});
  std::vector<std::optional<lp::Row>> reduced_rows = reduce_rows(reduction, rows);
  std::vector<cuts::Cut> kept;
  for (Index place = 0; place < size_of(cuts); ++place) {
    std::optional<lp::Row>& row = reduced_rows[place];
    if (!row) continue;
    const double norm = cuts::norm_of(row->entries);
    kept.push_back({std::move(row->entries), row->upper, cuts[place].family, norm});
    reduced.rows.push_back(basis->rows[first_cut + place]);
  }
  cuts = std::move(kept);
  basis = std::move(reduced);
}

}  // namespace billhook::mip
