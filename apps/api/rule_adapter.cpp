#include "apps/api/rule_adapter.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "apps/api/arguments.h"

namespace billhook::api {
namespace {

class CheckedTableau final : public Tableau {
 public:
  explicit CheckedTableau(lp::TableauView& view) : view_(view), problem_(view.state().problem) {}

  [[nodiscard]] bool is_dual() const override { return view_.is_dual(); }
  [[nodiscard]] bool in_phase_one() const override { return view_.in_phase_one(); }
  [[nodiscard]] int column_count() const override { return problem_.column_count(); }
  [[nodiscard]] int row_count() const override { return problem_.row_count(); }
  [[nodiscard]] std::vector<int> basic_variables() const override {
    std::vector<int> variables = view_.state().iterate.basic_variable;
    std::ranges::sort(variables);
    return variables;
  }
  [[nodiscard]] Bounds bounds(int variable) const override {
    return {problem_.lower[checked(variable)], problem_.upper[variable]};
  }
  [[nodiscard]] double value(int variable) const override { return view_.value(checked(variable)); }
  [[nodiscard]] double reduced_cost(int variable) const override {
    return view_.reduced_cost(checked(variable));
  }
  [[nodiscard]] std::vector<Term> row(int basic) const override {
    if (view_.is_basic(checked(basic))) return as_terms(view_.row(basic));
    throw std::invalid_argument(fmt::format("variable {} has no row, as it is nonbasic", basic));
  }
  [[nodiscard]] std::vector<Term> column(int nonbasic) const override {
    if (!view_.is_basic(checked(nonbasic))) return as_terms(view_.column(nonbasic));
    throw std::invalid_argument(fmt::format("variable {} has no column, as it is basic", nonbasic));
  }

 private:
  [[nodiscard]] Index checked(int variable) const {
    checked_index(variable, problem_.variable_count(), "variable");
    return variable;
  }
  static std::vector<Term> as_terms(const std::vector<Entry>& entries) {
    std::vector<Term> terms;
    terms.reserve(entries.size());
    for (const auto& [index, value] : entries) terms.push_back({index, value});
    return terms;
  }

  lp::TableauView& view_;
  const lp::ScaledProblem& problem_;
};

// Offers go out by ascending variable, so that a rule does not depend on the order of the basis.
class RuleAdapter final : public lp::CustomRule {
 public:
  explicit RuleAdapter(std::shared_ptr<PivotRule> rule) : rule_(std::move(rule)) {}

  std::optional<Index> price(lp::TableauView& tableau,
                             std::span<const lp::ClassicPricing::Candidate> offers) override {
    candidates_.clear();
    for (const auto& offer : offers) candidates_.push_back({offer.variable, offer.violation});
    std::ranges::sort(candidates_, {}, &Candidate::variable);
    return rule_->price(CheckedTableau(tableau), candidates_);
  }

  std::optional<Index> break_tie(lp::TableauView& tableau,
                                 std::span<const lp::RatioTies::Contender> offers) override {
    ties_.clear();
    for (const auto& offer : offers) {
      ties_.push_back({offer.variable, offer.room, offer.rate, offer.sign > 0.0 ? 1 : -1});
    }
    std::ranges::sort(ties_, {}, &Tie::variable);
    return rule_->break_tie(CheckedTableau(tableau), ties_);
  }

  void on_pivot(lp::TableauView& tableau, const lp::Move& move) override {
    Pivot pivot{move.entering, std::nullopt, move.degenerate};
    if (move.leaving != no_index) pivot.leaving = move.leaving;
    rule_->on_pivot(CheckedTableau(tableau), pivot);
  }

  Remedy on_stall(lp::TableauView& tableau, std::int64_t length) override {
    const billhook::Remedy remedy = rule_->on_stall(CheckedTableau(tableau), length);
    if (remedy == billhook::Remedy::perturb) return Remedy::perturb;
    return remedy == billhook::Remedy::bland ? Remedy::bland : Remedy::none;
  }

 private:
  std::shared_ptr<PivotRule> rule_;
  std::vector<Candidate> candidates_;
  std::vector<Tie> ties_;
};

}  // namespace

std::unique_ptr<lp::CustomRule> adapt_rule(std::shared_ptr<PivotRule> rule) {
  return rule ? std::make_unique<RuleAdapter>(std::move(rule)) : nullptr;
}

}  // namespace billhook::api
