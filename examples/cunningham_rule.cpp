// Cunningham's rule (1979) as a library for `billhook stress --rule` and `billhook shrink --rule`:
//
//   c++ -std=c++17 -shared -fPIC cunningham_rule.cpp -o cunningham.so
//   billhook stress model.mps --rule cunningham.so --method dual

#include <billhook/pivot_rule.h>

namespace {

// Takes the first candidate after the last choice, in a fixed circular order.
class Cunningham final : public billhook::PivotRule {
 public:
  std::optional<int> price(const billhook::Tableau& /*tableau*/,
                           const std::vector<billhook::Candidate>& candidates) override {
    for (const billhook::Candidate& candidate : candidates) {
      if (candidate.variable > last_) return candidate.variable;
    }
    return candidates.front().variable;
  }

  void on_pivot(const billhook::Tableau& tableau, const billhook::Pivot& pivot) override {
    last_ = tableau.is_dual() && pivot.leaving ? *pivot.leaving : pivot.entering;
  }

 private:
  int last_ = -1;
};

}  // namespace

billhook::PivotRule* billhook_make_rule() { return new Cunningham(); }
