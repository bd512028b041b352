#pragma once

#include <memory>
#include <string>
#include <vector>

#include "billhook/model.h"
#include "billhook/pivot_rule.h"
#include "billhook/result.h"

namespace billhook {

// A row is `at_lower` when its activity is at its lower bound. `at_zero` is free and nonbasic.
enum class BasisStatus { basic, at_lower, at_upper, at_zero };

struct Basis {
  std::vector<BasisStatus> columns;
  std::vector<BasisStatus> rows;
};

// An LP that is solved again, after each change, from where it stands. Functions that `Model` and
// `Solver` have too mean the same here.
class BILLHOOK_EXPORT WarmLp {
 public:
  // Takes the model's LP relaxation.
  explicit WarmLp(const Model& model = Model());
  WarmLp(const WarmLp&) = delete;
  WarmLp& operator=(const WarmLp&) = delete;
  ~WarmLp();

  // Limits hold for each solve anew.
  void set_option(const std::string& name, const std::string& value);
  void set_option(const std::string& name, double value);

  // For all later solves; null leaves the built-in rules alone. An exception from the rule passes
  // through `solve`, and leaves the LP at the last basis.
  void set_rule(std::shared_ptr<PivotRule> rule);

  int add_column(double cost, Bounds bounds = {0.0, inf}, const std::vector<Term>& terms = {},
                 const std::string& name = "");
  int add_row(const std::vector<Term>& terms, Bounds bounds, const std::string& name = "");
  void set_cost(int column, double cost);
  void set_column_bounds(int column, Bounds bounds);
  void set_row_bounds(int row, Bounds bounds);
  // With all changes so far.
  [[nodiscard]] const Model& model() const;

  // Where the next solve starts.
  [[nodiscard]] Basis basis() const;
  // A basis from before columns or rows were added is extended, and a singular one is repaired.
  void set_basis(const Basis& basis);

  Result solve();
  void cancel() noexcept;

 private:
  friend struct Internals;
  class Data;
  std::unique_ptr<Data> data_;
};

}  // namespace billhook
