#include "apps/lab/shrink/exact_replay.h"

#include <algorithm>
#include <map>

#include "apps/lab/shrink/rational_tableau.h"

namespace billhook::lab {
namespace {

using lp::Rational;
// What a rule chooses among: variables, each with its merit in the units that the rule saw.
using Merits = std::map<Index, Rational>;

// The lowest of the variables of greatest merit.
Merits::const_iterator greatest_merit(const Merits& merits) {
  return std::max_element(merits.begin(), merits.end(), [](const auto& left, const auto& right) {
    return left.second < right.second;
  });
}

// Judges the pivots of an episode, each at the tableau before it.
class PivotJudge {
 public:
  PivotJudge(const RationalTableau& tableau, const Episode& episode, const Symptom& symptom)
      : tableau_(tableau), episode_(episode), symptom_(symptom) {
    const mip::Options& rules = symptom.rules.options;
    const bool is_overruled = symptom.rules.own.make ||
                              rules.anti_cycling == lp::AntiCycling::bland ||
                              rules.anti_cycling == lp::AntiCycling::lexicographic;
    if (is_overruled) return;
    is_dantzig_ = rules.pricing == lp::Pricing::dantzig;
    is_textbook_ = rules.ratio_test == lp::RatioTest::textbook;
    is_harris_ = !is_textbook_ && (rules.ratio_test == lp::RatioTest::harris || !episode.is_dual);
  }

  [[nodiscard]] bool checks_choices() const {
    return symptom_.is_cycle() && is_dantzig_ && (is_textbook_ || is_harris_);
  }

  [[nodiscard]] std::string flaw_of(Index step) const {
    const auto [entering, leaving] = episode_.pivots[step];
    if (!tableau_.is_basic(leaving) || tableau_.is_basic(entering) ||
        tableau_.rate(leaving, entering) == 0) {
      return "is on an entry that is zero";
    }
    const bool is_dual = episode_.is_dual;
    const bool is_on_bound = tableau_.excess(leaving) == 0 &&
                             !(tableau_.can_move(leaving, 1) && tableau_.can_move(leaving, -1));
    if (is_dual ? tableau_.reduced_cost(entering) != 0 : !is_on_bound) {
      return "has a step that is not zero";
    }
    if (!symptom_.is_cycle()) return "";

    if (is_dual && !dual_violations().empty()) return "is from a basis that is not dual feasible";
    if (!is_dual && !episode_.in_phase_one && !primal_violations().empty()) {
      return "is from a basis that is not feasible";
    }
    const Index priced = is_dual ? leaving : entering;
    const Merits candidates = is_dual ? primal_violations() : dual_violations();
    if (!candidates.contains(priced)) return "mends a violation that is not there";
    if (is_dantzig_ && greatest_merit(candidates)->first != priced) {
      return "is not the one that Dantzig's rule takes";
    }
    const Index partner = is_dual ? entering : leaving;
    const Merits ties = is_dual ? dual_ties(leaving) : primal_ties(entering);
    if (!ties.contains(partner)) return "is on an entry of the wrong sign";
    if ((is_textbook_ && ties.begin()->first != partner) ||
        (is_harris_ && greatest_merit(ties)->second != ties.at(partner))) {
      return "is not the one that the ratio test takes";
    }
    return "";
  }

 private:
  [[nodiscard]] Rational scale(Index variable) const { return episode_.scale[variable]; }

  [[nodiscard]] Merits primal_violations() const {
    Merits found;
    for (Index variable = 0; variable < tableau_.variable_count(); ++variable) {
      const Rational excess = tableau_.excess(variable);
      if (excess != 0) found[variable] = abs(excess) / scale(variable);
    }
    return found;
  }

  [[nodiscard]] Merits dual_violations() const {
    Merits found;
    for (Index variable = 0; variable < tableau_.variable_count(); ++variable) {
      const Rational& cost = tableau_.reduced_cost(variable);
      if (cost != 0 && tableau_.can_move(variable, -sgn(cost))) {
        found[variable] = abs(cost) * scale(variable);
      }
    }
    return found;
  }

  // The basic variables that stop this one at once, by the size of their pivots.
  [[nodiscard]] Merits primal_ties(Index entering) const {
    Merits found;
    for (Index variable = 0; variable < tableau_.variable_count(); ++variable) {
      if (!tableau_.is_basic(variable) || tableau_.excess(variable) != 0) continue;
      const Rational rate = tableau_.rate(variable, entering);
      const int direction = -sgn(rate) * sgn(tableau_.reduced_cost(entering));
      if (direction != 0 && !tableau_.can_move(variable, direction)) {
        found[variable] = abs(rate) / scale(variable);
      }
    }
    return found;
  }

  // The nonbasic variables that can bring this one towards its bound at no cost, likewise.
  [[nodiscard]] Merits dual_ties(Index leaving) const {
    Merits found;
    for (Index variable = 0; variable < tableau_.variable_count(); ++variable) {
      if (tableau_.is_basic(variable) || tableau_.reduced_cost(variable) != 0) continue;
      const Rational rate = tableau_.rate(leaving, variable);
      const int direction = -sgn(rate) * sgn(tableau_.excess(leaving));
      if (direction != 0 && tableau_.can_move(variable, direction)) {
        found[variable] = abs(rate) * scale(variable);
      }
    }
    return found;
  }

  const RationalTableau& tableau_;
  const Episode& episode_;
  const Symptom& symptom_;
  bool is_dantzig_ = false;
  bool is_textbook_ = false;
  bool is_harris_ = false;
};

ExactReplay::Tableau written_out(const RationalTableau& tableau) {
  ExactReplay::Tableau text;
  for (Index variable = 0; variable < tableau.variable_count(); ++variable) {
    if (tableau.is_basic(variable)) text.basic.push_back(variable);
    if (tableau.is_movable(variable)) text.nonbasic.push_back(variable);
  }
  for (const Index basic : text.basic) {
    std::vector<std::string>& line = text.lines.emplace_back(1, tableau.value(basic).get_str());
    for (const Index other : text.nonbasic) line.push_back(tableau.rate(basic, other).get_str());
  }
  std::vector<std::string>& line = text.lines.emplace_back(1, tableau.objective().get_str());
  for (const Index other : text.nonbasic) line.push_back(tableau.reduced_cost(other).get_str());
  return text;
}

}  // namespace

ExactReplay replay_exactly(const Episode& episode, const Symptom& symptom, bool wants_tableaux) {
  RationalTableau tableau(episode.problem);
  const PivotJudge judge(tableau, episode, symptom);
  ExactReplay replay;
  for (Index step = 0; step < size_of(episode.pivots); ++step) {
    const bool is_regular = tableau.move_to(episode.statuses[step]);
    if (is_regular && wants_tableaux) replay.tableaux.push_back(written_out(tableau));
    const std::string flaw = is_regular ? judge.flaw_of(step) : "is from a singular basis";
    if (flaw.empty()) continue;
    replay.flaw = "pivot " + std::to_string(step + 1) + " " + flaw;
    return replay;
  }
  replay.confirms_choices = judge.checks_choices();
  return replay;
}

}  // namespace billhook::lab
