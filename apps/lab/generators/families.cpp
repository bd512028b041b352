#include "apps/lab/generators/families.h"

#include <array>
#include <charconv>

#include "apps/lab/generators/constructions.h"

namespace billhook::lab {
namespace {

constexpr Index most_items = 100'000;
// For the families with an arc for each pair.
constexpr Index most_paired_items = 1000;
// Up to here a double holds 5^size exactly.
constexpr Index most_cube_dimensions = 22;
constexpr double ill_scaled_spread = 1e6;
constexpr std::uint64_t rescaling_stream = 1;

constexpr auto all_families = std::to_array<Family>({
    {"beale", "Beale's cycling LP; copies", 1, 1, most_items, build_beale},
    {"kuhn", "Kuhn's cycling LP; copies", 1, 1, most_items, build_kuhn},
    {"hall-mckinnon", "An LP that cycles under Harris's ratio test; copies", 1, 1, most_items,
     build_hall_mckinnon},
    {"klee-minty", "A cube whose every vertex Dantzig's rule visits; dimensions", 8, 1,
     most_cube_dimensions, build_klee_minty},
    {"assignment", "A degenerate assignment LP; workers", 20, 1, most_paired_items,
     build_assignment},
    {"transportation", "A degenerate transportation LP; sources", 15, 1, most_paired_items,
     build_transportation},
    {"network-flow", "A degenerate minimum-cost flow LP; nodes", 60, 2, most_items,
     build_network_flow},
    {"set-cover", "Set covering with unit costs; sets", 40, 3, most_items, build_set_cover},
    {"set-partition", "Set partitioning with many equal costs; elements", 40, 5, most_items,
     build_set_partition},
    {"ill-scaled", "The transportation LP in random units; sources", 15, 1, most_paired_items,
     build_transportation, ill_scaled_spread},
    {"cycling-nodes", "A MIP whose node LPs cycle, though its root does not; binaries", 3, 1,
     most_items, build_cycling_nodes},
});

// One of 1, 2, 5, 10, 20 and so on, or the inverse of one. All of these are short decimals.
double draw_unit(Random& random, double spread) {
  constexpr std::array leading_digits = {1.0, 2.0, 5.0};
  const auto unit = [&](Index step) { return leading_digits[step % 3] * std::pow(10.0, step / 3); };
  Index most_steps = 0;
  while (unit(most_steps + 1) <= spread) ++most_steps;
  const Index steps = random.between(-most_steps, most_steps);
  return steps < 0 ? 1.0 / unit(-steps) : unit(steps);
}

// Rounds the product to 15 digits, which makes that of short decimals exact in a file.
void multiply_decimal(double& value, double factor) {
  if (factor == 1.0) return;
  std::array<char, 32> text = {};
  const char* const end =
      std::to_chars(text.data(), text.data() + text.size(), value * factor,
                    std::chars_format::general, std::numeric_limits<double>::digits10)
          .ptr;
  std::from_chars(text.data(), end, value);
}

}  // namespace

std::span<const Family> families() { return all_families; }

Generated Family::generate(Index size, std::uint64_t seed, double spread) const {
  Random random(seed);
  Generated generated = build(size, random);
  generated.model.name = name;
  rescale(generated.model.problem, spread, seed);
  return generated;
}

void rescale(mip::Problem& problem, double spread, std::uint64_t seed) {
  Random random(seed, rescaling_stream);
  std::vector<double> row_factors(problem.row_count());
  for (Index row = 0; row < problem.row_count(); ++row) {
    row_factors[row] = draw_unit(random, spread);
    multiply_decimal(problem.row_lower[row], row_factors[row]);
    multiply_decimal(problem.row_upper[row], row_factors[row]);
  }
  for (Index column = 0; column < problem.column_count(); ++column) {
    const double factor = problem.is_integer(column) ? 1.0 : draw_unit(random, spread);
    multiply_decimal(problem.cost[column], factor);
    multiply_decimal(problem.column_lower[column], 1.0 / factor);
    multiply_decimal(problem.column_upper[column], 1.0 / factor);
    for (auto& [row, value] : problem.columns.edit(column)) {
      multiply_decimal(value, factor * row_factors[row]);
    }
  }
}

}  // namespace billhook::lab
