#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <span>
#include <vector>

#include "mip/propagation/domain.h"

namespace billhook::mip {

// Tries both values of a binary, and compares what propagation makes of them (Savelsbergh,
// "Preprocessing and probing techniques for mixed integer programming problems", 1994). The binary
// may be any integer column with two values left; "false" is the lower.
class Prober {
 public:
  // The lower bounds that a signed column has under each value.
  struct Implication {
    SignedColumn signed_column;
    double if_false = 0.0;
    double if_true = 0.0;

    [[nodiscard]] Bound either_way() const { return {signed_column, std::min(if_false, if_true)}; }
  };

  explicit Prober(Index column_count);

  // Assumes `first` and then its opposite, and calls visit(literal) while the domain stands at each
  // that can hold. If both can, the domain is left as it was. If one cannot, this gives false and
  // assumes the other, which the caller has to propagate.
  template <typename Visit>
  bool probe(Domain& domain, SignedColumn first, Visit visit) {
    assert(!domain.infeasible() &&
           domain.upper(first.column()) == domain.lower(first.column()) + 1);
    forget();
    const Index mark = domain.mark();
    for (const SignedColumn literal : {first, first.opposite()}) {
      const Bound assumption{literal, domain.bound(literal) + 1.0};
      domain.tighten(assumption);
      if (!domain.propagate()) {
        domain.backtrack(mark);
        domain.tighten(assumption.negated());
        return false;
      }
      remember(domain, mark, !literal.is_negative());
      visit(literal);
      domain.backtrack(mark);
    }
    compare(domain);
    return true;
  }
  bool probe(Domain& domain, SignedColumn first) {
    return probe(domain, first, [](SignedColumn /*literal*/) {});
  }

  // After a probe in which both values held: the bounds that one of them gave to other columns;
  [[nodiscard]] std::span<const Bound> consequences(bool value) const {
    return consequences_[value ? 1 : 0];
  }
  // the bound of any signed column under it;
  [[nodiscard]] double bound_if(bool value, SignedColumn signed_column,
                                const Domain& domain) const {
    return std::max(bounds_[value ? 1 : 0][signed_column.index()], domain.bound(signed_column));
  }
  // and each signed column that either of them moved.
  [[nodiscard]] std::span<const Implication> implications() const { return implications_; }

 private:
  void forget();
  void remember(const Domain& domain, Index mark, bool value);
  void compare(const Domain& domain);

  std::array<std::vector<Bound>, 2> consequences_;
  // By signed column; -infinity where the value has no consequence.
  std::array<std::vector<double>, 2> bounds_;
  std::vector<Implication> implications_;
};

}  // namespace billhook::mip
