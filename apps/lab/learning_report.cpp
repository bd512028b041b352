#include "apps/lab/learning_report.h"

#include <fmt/core.h>

#include "apps/inspect/json_writer.h"

namespace billhook::lab {
namespace {

double ratio_of(std::int64_t own, std::int64_t rival) {
  return own == rival ? 1.0 : static_cast<double>(own) / static_cast<double>(rival);
}

}  // namespace

inspect::Section comparison_table(const Comparison& comparison) {
  inspect::Section table{
      .title = fmt::format("On {} held out",
                           inspect::count_of(static_cast<std::int64_t>(comparison.lps), "LP")),
      .headings = {"Pivots", "Work", "Seconds", "Rules"},
      .alignment = "rrrl"};
  const auto add = [&](const Comparison::Contestant& one) {
    table.rows.push_back(
        {std::to_string(one.tally.pivots.iterations), std::to_string(one.tally.work),
         fmt::format("{:.3f}", one.tally.seconds),
         describe_rules(one.rules) +
             (has_solved_all(one.tally, comparison.lps) ? "" : "  (did not solve them all)")});
  };
  add(comparison.learned);
  for (const Comparison::Contestant& one : comparison.built_in) add(one);
  return table;
}

std::string learning_verdict(const Comparison& comparison) {
  const Tally& own = comparison.learned.tally;
  const Comparison::Contestant* const best = comparison.best();
  if (!has_solved_all(own, comparison.lps)) return "no gain: the rule did not solve every LP";
  if (best == nullptr) return "not known: no built-in rule solved every LP";
  std::string verdict = fmt::format(
      "{}: {:.2f} of the pivots and {:.2f} of the work of the built-in rule with the fewest pivots "
      "({})",
      comparison.shows_gain() ? "a gain" : "no gain",
      ratio_of(own.pivots.iterations, best->tally.pivots.iterations),
      ratio_of(own.work, best->tally.work), describe_rules(best->rules));
  // The rule with the fewest pivots may be far slower than the one that the user has now.
  if (const Comparison::Contestant& usual = comparison.built_in.front(); best != &usual) {
    verdict += fmt::format("; {:.2f} and {:.2f} of the defaults'",
                           ratio_of(own.pivots.iterations, usual.tally.pivots.iterations),
                           ratio_of(own.work, usual.tally.work));
  }
  return verdict;
}

std::string format_json(const Comparison& comparison, std::size_t training_lps) {
  inspect::JsonWriter json;
  const auto write = [&](const Comparison::Contestant& one) {
    json.key("rules").value(describe_rules(one.rules));
    json.key("solved").value(has_solved_all(one.tally, comparison.lps));
    json.key("pivots").value(one.tally.pivots.iterations);
    json.key("work").value(one.tally.work);
    json.key("seconds").value(one.tally.seconds);
  };
  json.object([&] {
    json.key("gain").value(comparison.shows_gain());
    json.key("training_lps").value(training_lps);
    json.key("held_out_lps").value(comparison.lps);
    json.key("learned").object([&] { write(comparison.learned); });
    json.key("best");
    const Comparison::Contestant* const best = comparison.best();
    best == nullptr ? json.null() : json.object([&] { write(*best); });
    json.key("built_in").objects(comparison.built_in, write);
  });
  return std::move(json).text();
}

}  // namespace billhook::lab
