// A search that goes on from any of its checkpoints, with any options, ends with the right answer.

#include <gtest/gtest.h>
#include <zlib.h>

#include <string>
#include <vector>

#include "io/checkpoint/checkpoint_file.h"
#include "io/checkpoint/layout.h"
#include "io/model_file.h"
#include "mip/solve.h"
#include "tests/support/enumeration.h"
#include "tests/support/logical_models.h"
#include "tests/support/random_models.h"
#include "tests/support/random_options.h"

namespace billhook::io::checkpoint {
namespace {

using testing::Enumeration;

struct Part {
  mip::Result result;
  // One for each step.
  std::vector<std::string> checkpoints;
};

mip::SavedSearch parse_for(const mip::Problem& problem, std::string_view bytes) {
  return parse(bytes, "saved", Identity(problem, {}, false), problem);
}

Part solve_part(const mip::Problem& problem, const mip::Options& options,
                const std::string& resumed = "") {
  Part part;
  mip::Hints hints;
  if (!resumed.empty())
    hints.checkpointing.resume = std::make_shared<mip::SavedSearch>(parse_for(problem, resumed));
  hints.checkpointing.save = [&](const auto& gather) {
    std::string& bytes = part.checkpoints.emplace_back();
    write(Identity(problem, {}, false), gather(), [&](std::string_view piece) { bytes += piece; });
  };
  part.result = mip::solve(problem, options, hints);
  return part;
}

// Limits on iterations stop a search in the midst of a node, and a wide gap drops nodes.
mip::Result solve_in_parts(const mip::Problem& problem, Random& random) {
  std::string saved;
  double bound = -infinity;
  for (int part = 0; part < 4; ++part) {
    mip::Options options = testing::random_options(random);
    if (random.chance(0.5)) options.iteration_limit = random.between(0, 30);
    if (random.chance(0.3)) options.node_limit = random.between(0, 6);
    if (random.chance(0.2)) options.gap = 0.3;
    const std::vector<std::string> checkpoints = solve_part(problem, options, saved).checkpoints;
    if (checkpoints.empty()) break;
    saved = checkpoints[random.chance(0.5) ? size_of(checkpoints) - 1
                                           : random.between(0, size_of(checkpoints) - 1)];
    const double saved_bound = parse_for(problem, saved).bound;
    EXPECT_GE(saved_bound, std::exchange(bound, saved_bound));
  }
  return solve_part(problem, testing::random_options(random), saved).result;
}

void expect_optimum(const mip::Problem& problem, const mip::Result& result, double optimum) {
  ASSERT_EQ(result.status, mip::Status::optimal);
  // A solution may use up the feasibility tolerance in every column.
  double allowance = 1e-6;
  for (const double cost : problem.cost) allowance += 1e-6 * std::abs(cost);
  EXPECT_NEAR(result.objective, optimum, allowance);
  EXPECT_NEAR(result.bound, optimum, allowance);
  EXPECT_TRUE(mip::is_feasible(problem, result.values));
}

TEST(Checkpoint, ASolveInPartsAgreesWithEnumeration) {
  constexpr std::int64_t steps = 200'000;
  const auto [first, count] = testing::seed_range(150);
  for (std::uint64_t seed = first; seed < first + count && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool is_logical = seed % 3 == 0;
    const mip::Problem problem =
        is_logical ? testing::random_logical_model(random) : testing::random_model(random);
    const Enumeration expected =
        is_logical ? testing::enumerate_cases(problem, steps) : testing::enumerate(problem, steps);
    if (expected.status == Enumeration::Status::gave_up) continue;
    const mip::Result result = solve_in_parts(problem, random);
    if (expected.status == Enumeration::Status::optimal) {
      expect_optimum(problem, result, expected.objective);
    } else {
      EXPECT_EQ(result.status, expected.status == Enumeration::Status::infeasible
                                   ? mip::Status::infeasible
                                   : mip::Status::unbounded);
    }
  }
}

mip::Options with_a_tree() {
  mip::Options options = testing::exact_options();
  options.threads = 2;
  options.cuts = options.heuristics = false;
  return options;
}

mip::Problem facility_location() {
  return read_model(BILLHOOK_INSTANCES "/facility_location.mps").problem;
}

// Each closed node counts 2^-depth, so no node is lost or doubled if all add up to 1.
TEST(Checkpoint, OpenAndClosedNodesMakeUpTheWholeTree) {
  const mip::Problem problem = facility_location();
  mip::Options options = with_a_tree();
  options.restarts = false;
  const mip::Result whole = mip::solve(problem, options);
  EXPECT_EQ(solve_part(problem, options).result.work, whole.work) << "saving changes nothing";

  std::string saved;
  int trees = 0;
  for (options.iteration_limit = 20;; options.iteration_limit += 7) {
    const Part part = solve_part(problem, options, saved);
    if (part.result.status != mip::Status::iteration_limit) {
      expect_optimum(problem, part.result, whole.objective);
      break;
    }
    saved = part.checkpoints.back();
    const mip::SavedSearch search = parse_for(problem, saved);
    if (!search.space || !search.space->tree) continue;
    ++trees;
    double share = search.space->tree->closed_share;
    for (const mip::SavedNode& node : search.space->tree->nodes)
      share += std::ldexp(1.0, -node.child.depth);
    EXPECT_NEAR(share, 1.0, 1e-12);
  }
  EXPECT_GE(trees, 2);
}

std::string sealed(std::string bytes) {
  const std::size_t end = bytes.size() - checksum_bytes;
  const uLong checksum = crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), end);
  for (std::size_t byte = 0; byte < checksum_bytes; ++byte)
    bytes[end + byte] = static_cast<char>(checksum >> 8 * byte);
  return bytes;
}

TEST(Checkpoint, DamageIsRefusedAndNeverCrashesTheReader) {
  const mip::Problem problem = facility_location();
  mip::Options options = with_a_tree();
  options.node_limit = 4;
  const std::string whole = solve_part(problem, options).checkpoints.back();
  Random random(1);
  int refused_behind_the_checksum = 0;
  for (int trial = 0; trial < 400; ++trial) {
    std::string bytes = whole;
    const Index place = random.between(0, size_of(bytes) - 1);
    EXPECT_THROW(parse_for(problem, bytes.substr(0, place)), FileError);
    bytes[place] = static_cast<char>(bytes[place] + random.between(1, 255));
    EXPECT_THROW(parse_for(problem, bytes), FileError);
    try {
      parse_for(problem, sealed(bytes));
    } catch (const FileError&) {
      ++refused_behind_the_checksum;
    }
  }
  EXPECT_GT(refused_behind_the_checksum, 100);
}

}  // namespace
}  // namespace billhook::io::checkpoint
