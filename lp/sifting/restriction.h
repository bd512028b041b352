#pragma once

#include <vector>

#include "lp/model/basis.h"
#include "lp/model/problem.h"

namespace billhook::lp {

// An LP restricted to a working set of its variables: columns, then the logicals of its rows.
//
// A row whose only working variable is one basic column settles that column, so both are left out.
// That may settle others in turn. Of a network, only the cycles of the working columns remain, so
// a pivot costs what they do, however large the rest.
class Restriction {
 public:
  // Lets a row be violated at a price, so that the restricted LP always has a solution.
  struct Relief {
    Index row = no_index;
    // Its entry: positive to make up for an activity that is too low.
    double sign = 1.0;
    double price = 0.0;
    bool is_basic = false;
    double value = 0.0;
  };

  // All basic variables are working, and so are the logicals of rows with a relief.
  Restriction(const Problem& whole, const Solution& current, const std::vector<bool>& is_working,
              const std::vector<Relief>& reliefs);

  [[nodiscard]] const Problem& problem() const { return restricted_; }
  [[nodiscard]] const Basis& start() const { return start_; }
  // What `current`, from which this was made, is in the restricted LP.
  [[nodiscard]] Solution start_at(const Solution& current,
                                  const std::vector<Relief>& reliefs) const;

  // Takes over a solution of the restricted LP, all but its reduced costs.
  void extend(const Solution& restricted, Solution& current, std::vector<Relief>& reliefs) const;

 private:
  struct Settled {
    Index row;
    Index column;
    double entry;
  };

  std::vector<Index> settle_rows(const Solution& current, const std::vector<bool>& is_working);
  void add_column(double cost, double lower, double upper, BasisStatus status);

  const Problem& whole_;
  Problem restricted_;
  Basis start_;
  // Their numbers in the whole LP.
  std::vector<Index> columns_;
  std::vector<Index> rows_;
  std::vector<Settled> settled_;
};

}  // namespace billhook::lp
