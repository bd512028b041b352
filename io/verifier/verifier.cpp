#include "io/verifier/verifier.h"

#include <iterator>
#include <limits>
#include <numeric>
#include <optional>
#include <queue>
#include <set>
#include <unordered_map>

#include "io/verifier/linear_sum.h"
#include "io/verifier/statement.h"
#include "io/verifier/tokens.h"

namespace billhook::io::verifier {
namespace {

// Ascending indices of constraints.
using Assumptions = std::vector<std::int64_t>;

// Every solution that meets the assumptions meets the constraint. After a step `sol`, that is true
// only of solutions that are better than the certificate's best.
struct Fact {
  Constraint constraint;
  Assumptions assumptions;
};

class Verifier {
 public:
  Verifier(const mip::Model& model, const lp::DecimalTable& decimals, Tokens& tokens)
      : names_(model.column_names), model_(model, decimals), in_(tokens), sum_(names_.size()) {}

  Verdict run() {
    in_.expect("VER");
    if (!in_.accept("1.1")) in_.expect("1.0");
    match_columns();
    match_integers();
    match_objective();
    match_constraints();
    read_claim();
    check_solutions();
    const std::int64_t steps = check_derivations();
    check_conclusion();
    const auto text = [this](const std::optional<Number>& value) {
      return value ? Number(*value + model_.constant).get_str() : "";
    };
    return {claims_infeasible_, text(bound_), text(best_), steps};
  }

 private:
  void require(bool condition, std::string_view otherwise) const {
    if (!condition) in_.fail(otherwise);
  }

  void begin_section(const char* keyword) {
    in_.enter(fmt::format("section {}", keyword));
    in_.expect(keyword);
  }

  void begin_item(const char* kind) { in_.enter(fmt::format("{} {}", kind, quote(in_.word()))); }

  std::int64_t read_column() {
    return columns_[in_.whole(0, std::ssize(columns_), "the index of a variable")];
  }

  Terms read_terms() {
    Terms terms;
    for (std::int64_t left = in_.count(); left > 0; --left) {
      const std::int64_t column = read_column();
      terms.emplace_back(column, in_.number());
    }
    std::ranges::sort(terms, {}, &Terms::value_type::first);
    require(std::ranges::adjacent_find(terms, {}, &Terms::value_type::first) == terms.end(),
            "a variable occurs twice");
    std::erase_if(terms, [](const auto& term) { return term.second == 0; });
    return terms;
  }

  Constraint read_constraint() {
    const std::string_view letter = in_.word();
    require(letter == "G" || letter == "L" || letter == "E", "the sense is not G, L or E");
    const Sense sense = letter == "G" ? at_least : (letter == "L" ? at_most : equal);
    Number side = in_.number();
    return {in_.accept("OBJ") ? model_.objective : read_terms(), sense, std::move(side)};
  }

  // The certificate is about this model.

  // By name if the names are the model's, and otherwise by position.
  void match_columns() {
    begin_section("VAR");
    require(in_.count() == std::ssize(names_), "the model has another number of columns");
    std::unordered_map<std::string_view, std::int64_t> unmatched;
    for (const std::string& name : names_) unmatched.emplace(name, unmatched.size());
    const bool are_distinct = unmatched.size() == names_.size();
    for (std::size_t left = names_.size(); left > 0; --left) {
      if (const auto match = unmatched.extract(in_.word())) columns_.push_back(match.mapped());
    }
    if (are_distinct && unmatched.empty()) return;
    columns_.resize(names_.size());
    std::iota(columns_.begin(), columns_.end(), 0);
  }

  void match_integers() {
    begin_section("INT");
    std::vector<bool> is_integer(names_.size());
    for (std::int64_t left = in_.count(); left > 0; --left) is_integer[read_column()] = true;
    require(is_integer == model_.is_integer, "the model has other integer columns");
  }

  void match_objective() {
    begin_section("OBJ");
    require(in_.accept(model_.bound_sense == at_least ? "min" : "max"),
            "the model's objective has another sense");
    require(read_terms() == model_.objective, "the model has another objective");
  }

  void match_constraints() {
    begin_section("CON");
    const std::int64_t count = in_.count();
    require(in_.count() <= count, "there are more bounds than constraints");
    std::set<const Constraint*> stated;
    for (std::int64_t left = count; left > 0; --left) {
      begin_item("constraint");
      Constraint constraint = read_constraint();
      for (const Sense sense : {at_least, at_most}) {
        if (constraint.sense == -sense) continue;
        const auto found = model_.inequalities.find({constraint.terms, sense, constraint.side});
        require(found != model_.inequalities.end(), "it is not in the model");
        stated.insert(&found->first);
      }
      facts_[fact_count_++] = {std::move(constraint)};
    }
    in_.enter("section CON");
    for (const auto& [inequality, words] : model_.inequalities) {
      if (!stated.contains(&inequality)) in_.fail(fmt::format("it lacks {}", words));
    }
  }

  // Its solutions are solutions.

  void read_claim() {
    begin_section("RTP");
    claims_infeasible_ = in_.accept("infeas");
    if (claims_infeasible_) return;
    in_.expect("range");
    if (!in_.accept("-inf")) bound_ = in_.number();
    if (!in_.accept("inf")) reached_ = in_.number();
    if (model_.bound_sense == at_most) std::swap(bound_, reached_);
  }

  [[nodiscard]] bool is_better(const Number& objective, const Number& other) const {
    return model_.bound_sense == at_least ? objective < other : objective > other;
  }

  void check_solutions() {
    begin_section("SOL");
    for (std::int64_t left = in_.count(); left > 0; --left) {
      begin_item("solution");
      std::vector<Number> point(names_.size());
      for (const auto& [column, value] : read_terms()) {
        if (model_.is_integer[column] && !is_whole(value)) {
          in_.fail(fmt::format("column {} is not whole", quote(names_[column])));
        }
        point[column] = value;
      }
      for (const auto& [inequality, words] : model_.inequalities) {
        if (inequality.admits(value_at(inequality.terms, point))) continue;
        in_.fail(fmt::format("it violates {}", words));
      }
      const Number objective = value_at(model_.objective, point);
      if (!best_ || is_better(objective, *best_)) best_ = objective;
    }
    in_.enter("section SOL");
    require(!reached_ || (best_ && !is_better(*reached_, *best_)),
            "no solution is as good as the range claims");
    // These two also make the step `sol` harmless: what it leaves out meets the claim.
    require(!best_ || !claims_infeasible_, "a model with a solution is not infeasible");
    require(!best_ || !bound_ || !is_better(*best_, *bound_), "a solution beats the claimed bound");
  }

  // Its steps hold.

  [[nodiscard]] bool takes_whole_values(const Terms& terms) const {
    return std::ranges::all_of(terms, [this](const auto& term) {
      return model_.is_integer[term.first] && is_whole(term.second);
    });
  }

  std::pair<std::int64_t, const Fact&> read_reference() {
    const std::int64_t index = in_.whole(0, fact_count_, "the index of an earlier constraint");
    const auto found = facts_.find(index);
    if (found == facts_.end()) in_.fail(fmt::format("constraint {} is past its last use", index));
    return {index, found->second};
  }

  Fact read_combination() {
    Assumptions assumptions;
    for (std::int64_t left = in_.count(); left > 0; --left) {
      const Fact& fact = read_reference().second;
      require(sum_.add(in_.number(), fact.constraint), "it adds inequalities of opposite senses");
      assumptions.insert(assumptions.end(), fact.assumptions.begin(), fact.assumptions.end());
    }
    return {sum_.take(), std::move(assumptions)};
  }

  void round(Constraint& constraint) const {
    require(takes_whole_values(constraint.terms), "it rounds terms that need not be whole");
    if (constraint.sense == equal) return;
    mpz_class whole;
    const auto divide = constraint.sense == at_least ? mpz_cdiv_q : mpz_fdiv_q;
    divide(whole.get_mpz_t(), constraint.side.get_num_mpz_t(), constraint.side.get_den_mpz_t());
    constraint.side = whole;
  }

  // The claim holds in two cases, one of which every solution is in.
  Assumptions check_unsplit(const Constraint& claim) {
    Assumptions assumptions;
    const auto read_case = [&]() -> const Constraint* {
      const Fact& proof = read_reference().second;
      const auto [index, assumed] = read_reference();
      require(proof.constraint.dominates(claim), "a case does not imply it");
      std::ranges::remove_copy(proof.assumptions, std::back_inserter(assumptions), index);
      return &assumed.constraint;
    };
    const Constraint* below = read_case();
    const Constraint* above = read_case();
    if (below->sense == at_least) std::swap(below, above);
    require(below->sense == at_most && above->sense == at_least && below->terms == above->terms &&
                takes_whole_values(below->terms) && is_whole(below->side) &&
                above->side == below->side + 1,
            "its two cases are not a split of the integers");
    return assumptions;
  }

  // What a solution must meet to be better than the best one.
  [[nodiscard]] Constraint cutoff() const {
    require(best_.has_value(), "there is no solution to take a cutoff from");
    const int step = takes_whole_values(model_.objective) ? model_.bound_sense : 0;
    return {model_.objective, static_cast<Sense>(-model_.bound_sense), *best_ - step};
  }

  Assumptions check_reason(const Constraint& claim) {
    if (in_.accept("asm")) return {fact_count_};
    if (in_.accept("uns")) return check_unsplit(claim);
    Fact derived;
    if (in_.accept("sol")) {
      derived.constraint = cutoff();
    } else if (in_.accept("rnd")) {
      derived = read_combination();
      round(derived.constraint);
    } else {
      require(in_.accept("lin"), "the reason is not asm, lin, rnd, uns or sol");
      derived = read_combination();
    }
    if (!derived.constraint.dominates(claim)) {
      in_.fail(derived.constraint.terms == claim.terms ? "its reason gives a weaker constraint"
                                                       : "its reason gives other coefficients");
    }
    return std::move(derived.assumptions);
  }

  std::int64_t check_derivations() {
    begin_section("DER");
    const std::int64_t count = in_.count();
    // The last use and the index of facts that need not be kept for ever.
    using Expiry = std::pair<std::int64_t, std::int64_t>;
    std::priority_queue<Expiry, std::vector<Expiry>, std::greater<>> expiries;
    for (std::int64_t left = count; left > 0; --left) {
      for (; !expiries.empty() && expiries.top().first < fact_count_; expiries.pop()) {
        facts_.erase(expiries.top().second);
      }
      begin_item("step");
      Constraint claim = read_constraint();
      in_.expect("{");
      Assumptions assumptions = check_reason(claim);
      in_.expect("}");
      std::ranges::sort(assumptions);
      assumptions.erase(std::unique(assumptions.begin(), assumptions.end()), assumptions.end());
      const std::int64_t last_use =
          in_.whole(-1, std::numeric_limits<std::int64_t>::max(), "the index of a last use");
      if (last_use >= 0) expiries.emplace(last_use, fact_count_);
      facts_[fact_count_++] = {std::move(claim), std::move(assumptions)};
    }
    require(in_.at_end(), "text follows the last step");
    return count;
  }

  void check_conclusion() const {
    if (!claims_infeasible_ && !bound_) return;
    require(fact_count_ > 0, "nothing proves the claim");
    const Fact& last = facts_.at(fact_count_ - 1);
    require(last.assumptions.empty(), "the last step still rests on an assumption");
    require(claims_infeasible_
                ? last.constraint.is_absurd()
                : last.constraint.dominates({model_.objective, model_.bound_sense, *bound_}),
            "the last step does not imply the claim");
  }

  const std::vector<std::string>& names_;
  const Statement model_;
  Tokens& in_;
  LinearSum sum_;
  // The model's column for each of the certificate's variables.
  std::vector<std::int64_t> columns_;
  std::unordered_map<std::int64_t, Fact> facts_;
  std::int64_t fact_count_ = 0;
  bool claims_infeasible_ = false;
  // The two ends of the claimed range, and the objective of the best solution.
  std::optional<Number> bound_;
  std::optional<Number> reached_;
  std::optional<Number> best_;
};

}  // namespace

Verdict verify(const mip::Model& model, const lp::DecimalTable& decimals, const std::string& path,
               const StopToken* stop, const InputLimits& limits) {
  Tokens tokens(path, stop, limits);
  if (!model.problem.logical.empty() || !model.objectives.empty()) {
    tokens.fail("the format cannot state the model's logical constraints or further objectives");
  }
  return Verifier(model, decimals, tokens).run();
}

}  // namespace billhook::io::verifier
