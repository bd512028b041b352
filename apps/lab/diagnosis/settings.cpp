// Options that do better. Each is screened on one seed, and the best must then win on three others,
// so that the luck which picked it does not also confirm it.

#include <array>
#include <map>

#include "apps/lab/diagnosis/suspicions.h"
#include "mip/model/option_table.h"

namespace billhook::lab::diagnosis {
namespace {

// Quicker searches are not worth an options file.
constexpr Work tunable_work = 200'000'000;
constexpr int confirming_seeds = 3;
// Screening stops once this share of the budget is left, or after so many winners.
constexpr double confirming_share = 0.4;
constexpr std::size_t most_confirmed = 2;
constexpr double lasting_ratio = 0.9;
constexpr std::string_view settings_subject = "Settings";

constexpr std::array<BetterSetting, 7> search_settings = {{{"emphasis", "bound"},
                                                           {"emphasis", "solutions"},
                                                           {"cuts", "off"},
                                                           {"heuristics", "off"},
                                                           {"restarts", "off"},
                                                           {"presolve", "off"},
                                                           {"pricing", "devex"}}};
constexpr std::array<BetterSetting, 5> lp_method_settings = {{{"method", "interior"},
                                                              {"method", "primal"},
                                                              {"method", "dual"},
                                                              {"pricing", "devex"},
                                                              {"presolve", "off"}}};

std::vector<BetterSetting> candidates_for(const Laboratory& laboratory) {
  const Run& first = laboratory.first;
  if (laboratory.problem.is_linear_program() || 2 * first.first_lp_work() >= first.result.work)
    return {lp_method_settings.begin(), lp_method_settings.end()};
  return {search_settings.begin(), search_settings.end()};
}

mip::Options with_settings(mip::Options options, const std::vector<BetterSetting>& settings) {
  for (const auto& [name, value] : settings) mip::find_option(name).set(options, value);
  return options;
}

std::optional<Comparison> try_settings(Laboratory& laboratory,
                                       const std::vector<BetterSetting>& settings, int seeds,
                                       int first_seed) {
  return laboratory.trials.compare(laboratory.problem, with_settings(laboratory.options, settings),
                                   seeds, first_seed);
}

// What wins a short trial, such as doing without cuts, may lose a longer one.
void confirm_at_length(Laboratory& laboratory, Tuning& tuning) {
  if (tuning.settings.empty() || !laboratory.trials.are_shorter_than_first()) return;
  const std::optional<double> ratio =
      laboratory.trials.compare_at_length(with_settings(laboratory.options, tuning.settings));

  tuning.evidence += " It also won a trial as long as the first search.";
  if (!ratio || *ratio > lasting_ratio) tuning = {};
}

}  // namespace

Tuning test_settings(Laboratory& laboratory) {
  if (laboratory.first.is_finished() && laboratory.first.result.work < tunable_work) {
    laboratory.note(settings_subject, "The search is too quick to be worth tuning.");
    return {};
  }
  std::multimap<double, BetterSetting> promising;
  int screened = 0;
  for (const BetterSetting& setting : candidates_for(laboratory)) {
    if (!promising.empty() && !laboratory.budget.has_left(confirming_share)) break;
    const std::optional<Comparison> comparison = try_settings(laboratory, {setting}, 1, 0);
    screened += comparison ? 1 : 0;
    if (comparison && comparison->is_better()) promising.emplace(comparison->ratio, setting);
  }
  while (promising.size() > most_confirmed) promising.erase(std::prev(promising.end()));

  Tuning best;
  double best_ratio = 1.0;
  for (const auto& [ratio, setting] : promising) {
    std::vector<BetterSetting> settings = best.settings;
    if (std::ranges::count(settings, setting.name, &BetterSetting::name) > 0) continue;
    settings.push_back(setting);
    const auto comparison = try_settings(laboratory, settings, confirming_seeds, 1);
    if (!comparison || comparison->seeds < confirming_seeds || !comparison->is_better() ||
        comparison->ratio >= best_ratio) {
      continue;
    }
    best_ratio = comparison->ratio;
    best = {std::move(settings), "On fresh seeds, " + comparison->describe()};
  }
  confirm_at_length(laboratory, best);
  if (best.settings.empty()) {
    laboratory.note(
        settings_subject,
        screened == 0
            ? no_time_left
            : fmt::format("Tried {}; none was shown to do better on every seed and at length.",
                          screened));
  }
  return best;
}

}  // namespace billhook::lab::diagnosis
