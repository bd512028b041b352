#include "io/basis_file.h"
#include "io/solution_file.h"
#include "io/solutions/solution_check.h"
#include "lp/support/random.h"
#include "tests/io/sample_file.h"

namespace billhook::io {
namespace {

Reading write_and_read(const mip::Model& model, ModelFormat format) {
  const SampleFile file;
  Remarks remarks;
  write_model(model, format, OutputFile(file.path()), remarks);
  Reading reading = {read_model(file.path(), remarks), "", ""};
  for (const Remark& remark : remarks.all()) reading.remarks += remark.text;
  return reading;
}

double any_number(Random& random) {
  return random.below(2) == 0 ? random.below(7) - 3
                              : std::ldexp(random.uniform() - 0.5, random.below(80) - 40);
}

void append_interval(Random& random, std::vector<double>& lower, std::vector<double>& upper) {
  const double start = any_number(random);
  lower.push_back(random.below(3) == 0 ? -infinity : start);
  upper.push_back(random.below(3) == 0 ? infinity : start + std::abs(any_number(random)));
}

void add_logical_constraints(Random& random, mip::Model& model) {
  mip::Problem& problem = model.problem;
  problem.kind[0] = mip::ColumnKind::integer;
  problem.column_lower[0] = 0.0;
  problem.column_upper[0] = 1.0;
  for (Index row = 0; row < problem.row_count(); ++row) {
    if (random.chance(0.3)) problem.make_indicator(row, 0, random.chance(0.5));
  }
  mip::SpecialOrderedSet set = {.type = random.between(1, 2)};
  for (Index column = 1; column < problem.column_count(); ++column) {
    if (random.chance(0.3) && problem.column_upper[column] != 0.0)
      problem.make_semi_continuous(column);
    if (random.chance(0.5)) set.members.push_back({column, column - 3.0 + random.uniform()});
  }
  problem.logical.sets = {set};
  model.set_names = {"S1"};
}

mip::Model any_model(Random& random) {
  mip::Model model;
  mip::Problem& problem = model.problem;
  model.objective_name = "cost";
  for (Index row = random.below(6); row > 0; --row) {
    model.row_names.push_back("row" + std::to_string(row));
    append_interval(random, problem.row_lower, problem.row_upper);
  }
  for (Index column = random.below(9); column > 0; --column) {
    model.column_names.push_back("e" + std::to_string(column));
    append_interval(random, problem.column_lower, problem.column_upper);
    problem.cost.push_back(any_number(random));
    problem.kind.push_back(static_cast<mip::ColumnKind>(random.below(2)));
    for (Index row = 0; row < problem.row_count(); ++row) {
      const double value = any_number(random);
      if (value != 0.0 && random.below(2) == 0) problem.columns.push(row, value);
    }
    problem.columns.finish_line();
  }
  if (problem.column_count() > 0 && random.chance(0.5)) add_logical_constraints(random, model);
  problem.offset = any_number(random);
  if (random.below(2) == 0) model.set_sense(mip::Sense::maximize);
  return model;
}

TEST(Writers, RoundTripExactly) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const mip::Model model = any_model(random);
    for (const ModelFormat format : {ModelFormat::mps, ModelFormat::lp}) {
      const Reading reading = write_and_read(model, format);
      ASSERT_TRUE(reading.model == model) << spell_out(reading);
      ASSERT_EQ(reading.remarks, "");
    }
  }
}

TEST(Writers, WarnOfARangeThatMpsCannotHold) {
  const mip::Model model = read_sample("min\nst\nr: -1.0000000000000002 <= x <= 1.5\nend").model;
  EXPECT_EQ(write_and_read(model, ModelFormat::mps).remarks,
            "MPS cannot hold the range [-1.0000000000000002, 1.5] of row 'r' exactly");
}

TEST(Writers, RespellNamesAndKeepThemDistinct) {
  mip::Model model = read_sample("min a + b + c + d\nst\nobj: a >= 1\nend").model;
  model.column_names = {"x y", "x_y", "1[a]", "end"};
  const Reading as_mps = write_and_read(model, ModelFormat::mps);
  EXPECT_EQ(spell_out(as_mps), "min 1 x_y_3 1 x_y 1 1[a] 1 end; obj: 1 <= 1 x_y_3 <= inf");
  EXPECT_EQ(as_mps.remarks, "the format does not allow the name 'x y', which becomes 'x_y_3'");
  EXPECT_EQ(spell_out(write_and_read(model, ModelFormat::lp)),
            "min 1 x_y_1 1 x_y 1 _1(a) 1 _end; obj: 1 <= 1 x_y_1 <= inf");
}

mip::Model small_maximisation() {
  return read_sample("max 3 x + 2 y + z\nst\na: x + y <= 4\nb: x - z >= 1\nbounds\nz <= 2\nend")
      .model;
}

TEST(SolutionFile, IsWrittenInMiplibsFormat) {
  const mip::Model model = small_maximisation();
  mip::Result result;
  EXPECT_EQ(format_solution(model, result), "");
  result.objective = -9.1;
  result.values = {3.0, 0.0, 0.1};
  EXPECT_EQ(format_solution(model, result), "=obj= 9.1\nx 3\nz 0.1\n");
  result.status = mip::Status::infeasible;
  EXPECT_EQ(format_solution(model, result), "=infeas=\n");
}

TEST(SolutionFile, IsReadAsEachSolverWritesIt) {
  const mip::Model model = small_maximisation();
  const std::string highs = "Model status\nOptimal\n\n# Primal solution values\nFeasible\n";
  for (const std::string& text : std::initializer_list<std::string>{
           "=obj= 14\nx 4\nz 2\n",
           "# Solution for model m\n# Objective value = 1.4e+01\nx 4\ny -0\nz 2\n",
           "solution status: optimal solution found\nobjective value: 14\nx 4 \t(obj:3)\nz 2 "
           "(obj:1)",
           "Optimal - objective value 14.00000000\n  0 a  4  3\n  0 x  4  0\n** 2 z  2  1\n",
           highs + "Objective 14\n# Columns 3\nx 4\ny 0\nz 2\n# Rows 2\na 4\nb 2\n\n"
                   "# Dual solution values\nFeasible\n# Columns 3\nx 0\ny -1\nz 1\n",
           highs + "Objective 14\n# Columns -2\nx 4 0\nz 2 2\n"}) {
    Remarks remarks;
    const StatedSolution solution = read_solution(SampleFile(text).path(), model, remarks);
    EXPECT_EQ(solution.values, std::vector({4.0, 0.0, 2.0})) << text;
    EXPECT_EQ(solution.objective, 14.0) << text;
  }
  for (const char* text : {"", "=infeas=", "w 1", "x", "x one", "x inf", "x 1\nx 2"}) {
    Remarks remarks;
    EXPECT_THROW(read_solution(SampleFile(text).path(), model, remarks), FileError) << text;
  }
}

TEST(SolutionCheck, FindsViolationsAndAFalseObjective) {
  const mip::Model model = small_maximisation();
  EXPECT_TRUE(check_solution(model, {{4.0, 0.0, 2.0}, 14.0}, {}).passed());
  EXPECT_FALSE(check_solution(model, {{4.0, 0.0, 2.0}, 15.0}, {}).passed());
  const SolutionCheck check = check_solution(model, {{4.0, 3.0, 2.5}, std::nullopt}, {});
  ASSERT_EQ(check.violations.size(), 2U);
  EXPECT_EQ(violated_name(model, check.violations[0]), "a");
  EXPECT_EQ(violated_name(model, check.violations[1]), "z");
  EXPECT_EQ(check.worst_violation, 3.0);
}

TEST(BasisFile, RoundTripsAndReadsClps) {
  using enum lp::BasisStatus;
  mip::Model model = small_maximisation();
  const lp::Basis basis = {{basic, at_lower, at_upper}, {at_upper, basic}};
  const auto read = [&model](const std::string& text) {
    Remarks remarks;
    return read_basis(SampleFile(text).path(), model, remarks);
  };
  EXPECT_EQ(format_basis(model, basis),
            "NAME          \n XU x         a\n UL z         _dummy_\nENDATA\n");
  EXPECT_TRUE(read("NAME m VALUES\n XU x a 4.0\n LL y\n UL z _dummy_ 2.0\nENDATA") == basis);
  for (const char* text : {" XU x a\n", " XU x q\nENDATA", " XU x a\n XL y a\nENDATA", " ZZ x\n"}) {
    EXPECT_THROW(read(text), FileError) << text;
  }
  model.column_names = {"y 1", "y", "y 2"};
  EXPECT_TRUE(read(format_basis(model, basis)) == basis);
}

}  // namespace
}  // namespace billhook::io
