#include "apps/api/arguments.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/text/words.h"
#include "mip/model/option_table.h"

namespace billhook::api {
namespace {

std::vector<Entry> sorted_entries(const std::vector<Term>& terms, Index count,
                                  std::string_view index_noun, std::string_view value_noun) {
  std::vector<Entry> entries;
  entries.reserve(terms.size());
  for (const auto& [index, value] : terms) {
    entries.push_back(
        {checked_index(index, count, index_noun), checked_coefficient(value, value_noun)});
  }
  std::ranges::stable_sort(entries, {}, &Entry::index);
  return entries;
}

const mip::OptionSpec& option_named(std::string name) {
  std::ranges::replace(name, '_', '-');
  return mip::find_option(name);
}

}  // namespace

Index checked_index(int index, Index count, std::string_view what) {
  if (index >= 0 && index < count) return index;
  if (index < 0) throw std::out_of_range(fmt::format("there is no {} {}", what, index));
  throw std::out_of_range(fmt::format("there is no {} {}; the model has {}", what, index, count));
}

double checked_coefficient(double value, std::string_view what) {
  if (std::abs(value) < io::infinite_in_files) return value;
  throw std::invalid_argument(fmt::format("{} must be a number of size below {}, not {}", what,
                                          io::infinite_in_files, value));
}

Bounds checked_bounds(Bounds bounds) {
  if (!(bounds.lower < io::infinite_in_files)) {
    throw std::invalid_argument(fmt::format("a lower bound cannot be {}", bounds.lower));
  }
  if (!(bounds.upper > -io::infinite_in_files)) {
    throw std::invalid_argument(fmt::format("an upper bound cannot be {}", bounds.upper));
  }
  if (bounds.lower <= -io::infinite_in_files) bounds.lower = -inf;
  if (bounds.upper >= io::infinite_in_files) bounds.upper = inf;
  return bounds;
}

std::string checked_path(const std::string& path) {
  // The system would take the part before it for the whole.
  if (path.find('\0') == std::string::npos) return path;
  throw std::invalid_argument("a path cannot hold a zero byte");
}

std::vector<Entry> checked_terms(const std::vector<Term>& terms, Index count,
                                 std::string_view what) {
  constexpr std::string_view noun = "a coefficient";
  std::vector<Entry> summed;
  for (const Entry& entry : sorted_entries(terms, count, what, noun)) {
    if (summed.empty() || summed.back().index != entry.index) {
      summed.push_back(entry);
    } else {
      summed.back().value = checked_coefficient(summed.back().value + entry.value, noun);
    }
  }
  std::erase_if(summed, [](const Entry& entry) { return entry.value == 0.0; });
  return summed;
}

std::vector<Entry> checked_column_values(const std::vector<Term>& values, Index count,
                                         std::string_view what) {
  std::vector<Entry> entries = sorted_entries(values, count, "column", what);
  const auto repeat = std::ranges::adjacent_find(entries, {}, &Entry::index);
  if (repeat != entries.end()) {
    throw std::invalid_argument(fmt::format("column {} is given {} twice", repeat->index, what));
  }
  return entries;
}

lp::Row checked_row(const std::vector<Term>& terms, Bounds bounds, Index column_count) {
  const auto [lower, upper] = checked_bounds(bounds);
  return {checked_terms(terms, column_count, "column"), lower, upper};
}

std::vector<Index> checked_indices(const std::vector<int>& indices, Index count,
                                   std::string_view what) {
  std::vector<Index> checked;
  checked.reserve(indices.size());
  for (const int index : indices) checked.push_back(checked_index(index, count, what));
  std::ranges::sort(checked);
  checked.erase(std::unique(checked.begin(), checked.end()), checked.end());
  return checked;
}

std::vector<Term> to_public_terms(SparseLine entries) {
  std::vector<Term> terms;
  terms.reserve(entries.size());
  for (const auto& [index, value] : entries) terms.push_back({index, value});
  return terms;
}

void require_compatible(const mip::Model& model, const mip::Options& options, bool has_trace,
                        bool has_lazy_rows) {
  if (options.sensitivity && has_lazy_rows) {
    throw std::invalid_argument(
        "sensitivity needs every row, and so cannot go with lazy constraints");
  }
  const auto refuse_if = [&](bool is_asked, std::string_view what) {
    if (!is_asked || model.objectives.empty()) return;
    throw std::invalid_argument(fmt::format("{} needs a model with one objective", what));
  };
  refuse_if(options.sensitivity, "sensitivity");
  refuse_if(options.pool > 0, "a pool");
  refuse_if(is_finite(options.cutoff), "a cutoff");
  refuse_if(options.precision == mip::Precision::exact, "exact precision");
  refuse_if(has_trace, "a trace");
}

void set_option(mip::Options& options, const std::string& name, const std::string& value) {
  const mip::OptionSpec& spec = option_named(name);
  std::string_view text = value;
  if (std::holds_alternative<bool mip::Options::*>(spec.member)) {
    // Pyomo passes Python's truth values on as they print.
    if (value == "1" || value == "True") text = "on";
    if (value == "0" || value == "False") text = "off";
  }
  try {
    spec.set(options, text);
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(fmt::format("option '{}': {}", name, error.what()));
  }
}

std::string get_option(const mip::Options& options, const std::string& name) {
  return option_named(name).get(options);
}

}  // namespace billhook::api
