#include "mip/model/option_table.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <stdexcept>
#include <vector>

namespace billhook::mip {
namespace {

constexpr double tightest_tolerance = 1e-9;
constexpr double loosest_tolerance = 1e-3;
constexpr double largest_pool = 1e6;
constexpr double most_threads = 1024;
// Integers are read as doubles, so that "1e6" will do; up to here that is exact.
constexpr double greatest_seed = 1e15;

constexpr std::string_view on_or_off = "on|off";

constexpr auto all_options = std::to_array<OptionSpec>({
    {"Limits", "time-limit", &Options::time_limit, "SECONDS",
     "Stop after this much wall-clock time, reading included"},
    {"Limits", "node-limit", &Options::node_limit, "N", "Stop after this many nodes"},
    {"Limits", "iteration-limit", &Options::iteration_limit, "N",
     "Stop after this many simplex iterations"},
    {"Limits", "work-limit", &Options::work_limit, "WORK",
     "Stop after this much counted work, of which a core does about 1e9 a second. Unlike a time "
     "limit, it gives the same result on every run"},
    {"Limits", "solution-limit", &Options::solution_limit, "N",
     "Stop after this many solutions, each better than the last", 1.0},
    {"Limits", "cutoff", &Options::cutoff, "VALUE",
     "Look only for solutions that are at least this good; inf is no cutoff, in either sense",
     -infinity},
    {"Limits", "memory-limit", &Options::memory_limit, "MIB",
     "Stop once the process holds this much memory"},
    {"Limits", "checkpoint-interval", &Options::checkpoint_interval, "SECONDS",
     "With a checkpoint, save it this often"},
    {"Limits", "gap", &Options::gap, "RATIO", "Stop at this |objective - bound| / |objective|"},
    {"Limits", "absolute-gap", &Options::absolute_gap, "VALUE", "Stop at this |objective - bound|"},

    {"Run", "threads", &Options::threads, "N", "Threads; 0 is all that the process may use", 0.0,
     most_threads},
    {"Run", "seed", &Options::seed, "N", "Seed of every random choice", 0.0, greatest_seed},
    {"Run", "relax", &Options::relax, "", "Drop integrality"},

    {"After the solve", "pool", &Options::pool, "N",
     "Find the N best solutions that differ in an integer column", 0.0, largest_pool},
    {"After the solve", "pool-gap", &Options::pool_gap, "RATIO",
     "Keep only those within this share of the best objective"},
    {"After the solve", "sensitivity", &Options::sensitivity, "",
     "Give duals, and ranges of costs and sides; for a MIP, with its integers fixed"},

    {"Search", "emphasis", &Options::emphasis, "balanced|solutions|bound",
     "What the effort goes to"},
    {"Search", "reuse-solution", &Options::reuse_solution, on_or_off,
     "In the APIs, start an edited model from the solver's last solution of it"},
    {"Search", "presolve", &Options::presolve, on_or_off, "Simplify the model first"},
    {"Search", "cuts", &Options::cuts, on_or_off, "Add cutting planes"},
    {"Search", "heuristics", &Options::heuristics, on_or_off, "Look for solutions by heuristics"},
    {"Search", "conflicts", &Options::conflicts, on_or_off, "Learn from infeasible nodes"},
    {"Search", "symmetry", &Options::symmetry, on_or_off, "Detect and exploit symmetry"},
    {"Search", "restarts", &Options::restarts, on_or_off,
     "Presolve again once many columns are fixed"},
    {"Search", "warm-start", &Options::warm_start, on_or_off,
     "Start each node from its parent's basis"},
    {"Search", "tune", &Options::tuning, "NAME=VALUE",
     "Set a constant of 'billhook manual tuning'; may be repeated. These names are not kept "
     "stable"},

    {"LP", "method", &Options::method, "auto|dual|primal|interior|concurrent|network",
     "The method for an LP, or for the first LP of a MIP"},
    {"LP", "precision", &Options::precision, "double|exact",
     "With exact, the answer is proved in rational arithmetic, with no tolerance or gap"},
    {"LP", "pricing", &Options::pricing,
     "auto|steepest-edge|devex|dantzig|partial|greatest-improvement|random|learned",
     "How a pivot's first variable is chosen"},
    {"LP", "pricing-model", &Options::pricing_model, "FILE",
     "The rule for learned pricing, from 'billhook learn'"},
    {"LP", "ratio-test", &Options::ratio_test, "auto|bound-flipping|harris|textbook",
     "How its second is chosen"},
    {"LP", "anti-cycling", &Options::anti_cycling, "auto|perturbation|bland|lexicographic|none",
     "What ends a stall; with none, a cycle ends the solve"},
    {"LP", "scaling", &Options::scaling, "auto|geometric|equilibration|max|none",
     "How rows and columns are scaled"},
    {"LP", "primal-start", &Options::primal_start, "two-phase|big-m",
     "How the primal method becomes feasible"},

    {"Tolerances", "feasibility-tolerance", &Options::feasibility_tolerance, "VALUE",
     "How far a solution may miss a row or a bound", tightest_tolerance, loosest_tolerance},
    {"Tolerances", "optimality-tolerance", &Options::optimality_tolerance, "VALUE",
     "How far a reduced cost may have the wrong sign", tightest_tolerance, loosest_tolerance},
    {"Tolerances", "integrality-tolerance", &Options::integrality_tolerance, "VALUE",
     "How far an integer column may be from a whole number", tightest_tolerance, loosest_tolerance},
});

std::string option_text(double value) {
  std::array<char, 32> text = {};
  char* const last = text.data() + text.size();
  return {text.data(), std::to_chars(text.data(), last, value, std::chars_format::general).ptr};
}
std::string option_text(std::int64_t value) {
  return value >= unlimited ? "inf" : std::to_string(value);
}
std::string option_text(const Tuning& tuning) { return tuning.text(); }
std::string option_text(const PricingModel& model) { return model.path; }
std::string option_text(bool value) { return value ? "on" : "off"; }

std::vector<std::string_view> choice_names(const OptionSpec& spec) {
  std::vector<std::string_view> names;
  for (std::size_t start = 0; start < spec.placeholder.size(); start += names.back().size() + 1) {
    names.push_back(spec.placeholder.substr(start, spec.placeholder.find('|', start) - start));
  }
  return names;
}

template <typename Value>
std::string option_text(const OptionSpec& spec, const Value& value) {
  if constexpr (std::is_enum_v<Value>) {
    return std::string(choice_names(spec)[static_cast<std::size_t>(value)]);
  } else {
    return option_text(value);
  }
}

[[noreturn]] void reject_option(std::string_view text, const std::string& expected) {
  throw std::invalid_argument("expected " + expected + ", not '" + std::string(text) + "'");
}

double parse_in_range(const OptionSpec& spec, std::string_view text, bool whole) {
  double value = 0.0;
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  const bool in_range = value >= spec.least && value <= spec.greatest;
  if (error == std::errc() && end == last && in_range && (!whole || value == round_down(value))) {
    return value;
  }
  if (spec.least == -infinity) reject_option(text, "a number");
  reject_option(text, std::string(whole ? "a whole number" : "a number") + " from " +
                          option_text(spec.least) +
                          (is_finite(spec.greatest) ? " to " + option_text(spec.greatest) : " up"));
}

void parse_option(const OptionSpec& spec, std::string_view text, double& value) {
  value = parse_in_range(spec, text, false);
}

void parse_option(const OptionSpec& spec, std::string_view text, std::int64_t& value) {
  const double number = parse_in_range(spec, text, true);
  value = number < static_cast<double>(unlimited) ? static_cast<std::int64_t>(number) : unlimited;
}

void parse_option(const OptionSpec& /*spec*/, std::string_view text, bool& value) {
  if (text != "on" && text != "off") reject_option(text, std::string(on_or_off));
  value = text == "on";
}

void parse_option(const OptionSpec& /*spec*/, std::string_view text, Tuning& tuning) {
  tuning.set(text);
}

void parse_option(const OptionSpec& /*spec*/, std::string_view text, PricingModel& model) {
  model = text.empty() ? PricingModel() : PricingModel::read(std::string(text));
}

template <typename Choice>
void parse_option(const OptionSpec& spec, std::string_view text, Choice& value) {
  const std::vector<std::string_view> names = choice_names(spec);
  const auto found = std::ranges::find(names, text);
  if (found == names.end()) reject_option(text, std::string(spec.placeholder));
  value = static_cast<Choice>(found - names.begin());
}

}  // namespace

void OptionSpec::set(Options& options, std::string_view text) const {
  std::visit([&](auto field) { parse_option(*this, text, options.*field); }, member);
}

std::string OptionSpec::get(const Options& options) const {
  return std::visit([&](auto field) { return option_text(*this, options.*field); }, member);
}

std::span<const OptionSpec> option_table() { return all_options; }

const OptionSpec& find_option(std::string_view name) {
  for (const OptionSpec& spec : all_options) {
    if (spec.name == name) return spec;
  }
  throw std::invalid_argument("there is no option '" + std::string(name) + "'");
}

}  // namespace billhook::mip
