#pragma once

#include <span>
#include <vector>

#include "lp/simplex/solver.h"
#include "mip/cuts/cut_pool.h"

namespace billhook::mip::cuts {

// The cuts that are in an LP, as its last rows. Each change is made to the LP too.
class CutRows {
 public:
  [[nodiscard]] std::span<const lp::Row> rows() const { return rows_; }
  [[nodiscard]] Family family(Index place) const { return records_[place].family; }

  [[nodiscard]] std::vector<Cut> copy() const;

  void add(std::vector<Cut> cuts, lp::Solver& lp);
  // Moves to the pool the cuts that have been slack at more than `oldest_age` calls in a row.
  // The basis of `lp` is optimal and stays so. Says whether any left.
  bool age(Index oldest_age, lp::Solver& lp, CutPool& pool);

  // Drops the longest cuts if the bound then falls by at most `worth` times the share by which the
  // LP shrinks. `lp` is optimal before and after. The trials use about `limit` at most. Gives the
  // part of their work that `lp` has not counted.
  Work thin_out(const Problem& problem, double worth, Work limit, lp::Solver& lp);

 private:
  struct Record {
    Family family = Family::gomory;
    double norm = 1.0;
    Index age = 0;
  };

  [[nodiscard]] Index first_row(const lp::Solver& lp) const {
    return lp.row_count() - size_of(rows_);
  }
  [[nodiscard]] Work size_above(Index length) const;
  // Takes ascending rows of the LP, whose first cut was at `first`.
  void forget(std::span<const Index> rows, Index first);

  std::vector<lp::Row> rows_;
  std::vector<Record> records_;
};

}  // namespace billhook::mip::cuts
