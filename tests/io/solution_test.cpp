#include "io/basis_file.h"
#include "io/solution_file.h"
#include "io/solutions/solution_check.h"
#include "tests/io/sample_file.h"

namespace billhook::io {
namespace {

// "passed", "rounded" if it passes only for the few digits, "failed", or the error.
std::string verdict_on(const std::string& model_text, const std::string& solution) {
  const mip::Model model = read_sample(model_text).model;
  const SampleFile file(solution);
  Remarks remarks;
  try {
    const SolutionCheck check =
        check_solution(model, read_solution(file.path(), model, remarks), {});
    if (!check.passed()) return "failed";
    return check.excused_by_rounding > 0 || check.objective_needs_rounding() ? "rounded" : "passed";
  } catch (const FileError& error) {
    return std::string(error.what()).substr(file.path().size());
  }
}

std::string model_with(const std::string& rest) { return "min\n 0 x + 0 y\nst\n" + rest + "\nend"; }
std::string from_cbc(const std::string& lines) { return "Optimal - objective value 0\n" + lines; }

TEST(PrintedDigits, AreThoseOfTheLongestValue) {
  const std::string model = model_with("3 x + y = 1000");
  EXPECT_EQ(verdict_on(model, "x 333.333"), "rounded");
  EXPECT_EQ(verdict_on(model, "x 3.3333333E+02"), "rounded");
  EXPECT_EQ(verdict_on(model, "x 333.334"), "failed");
  EXPECT_EQ(verdict_on(model, "x 333.33300"), "failed");
  EXPECT_EQ(verdict_on(model, "x 333.333\ny 1.2345678e-9"), "failed");
  EXPECT_EQ(verdict_on(model_with("3000 x + y = 1001.333333"), "x 0.333333\ny 1.333333"),
            "rounded");
  EXPECT_EQ(verdict_on(model_with("3e6 x + y = 1001"), "x 0.000333\ny 1.000000"), "rounded");
}

TEST(PrintedDigits, LeaveShortAndWholeValuesExact) {
  EXPECT_EQ(verdict_on(model_with("x >= 2.51"), "x 2.5"), "failed");
  EXPECT_EQ(verdict_on(model_with("x + y <= 2000000"), "x 1000001\ny 1000000"), "failed");
  EXPECT_EQ(verdict_on(model_with("x >= 1000.001"), "x 1000\ny 0.333333"), "failed");
  EXPECT_EQ(verdict_on(model_with("1e9 x >= 1"), from_cbc("0 x 0 0")), "failed");
}

TEST(PrintedDigits, AreEightForCbcHoweverFewItShows) {
  EXPECT_EQ(verdict_on(model_with("x >= 1000.00004"), from_cbc("0 x 1000 0")), "rounded");
  EXPECT_EQ(verdict_on(model_with("x >= 1000.00006"), from_cbc("0 x 1000 0")), "failed");
  EXPECT_EQ(verdict_on(model_with("bounds\n x >= 1000.00004"), from_cbc("0 x 1000 0")), "rounded");
  EXPECT_EQ(
      verdict_on("min x - y\nend", "Optimal - objective value 0.04\n0 x 1000000 0\n1 y 1000000 0"),
      "rounded");
}

TEST(PrintedDigits, DoNotMoveAColumnBeyondItsBound) {
  EXPECT_EQ(verdict_on(model_with("x >= 1000.00004\nbounds\n x <= 1000"), from_cbc("0 x 1000 0")),
            "failed");
}

TEST(PrintedDigits, NeverExcuseAnIntegerThatIsPrintedInFull) {
  const std::string integers = "\ngenerals\n x y";
  EXPECT_EQ(verdict_on(model_with("x + y = 24691357" + integers),
                       from_cbc("0 x 12345678 0\n1 y 12345678 0")),
            "failed");
  EXPECT_EQ(verdict_on(model_with("1e7 x >= 10000000.1" + integers), from_cbc("0 x 1 0")),
            "failed");
  EXPECT_EQ(verdict_on(model_with("x = 123456789" + integers), from_cbc("0 x 1.2345679e+08 0")),
            "rounded");
  EXPECT_EQ(verdict_on(model_with("x = 123456789" + integers), from_cbc("0 x 123456790 0")),
            "failed");
}

TEST(SolutionFormats, TellCbcsRowsFromColumnsOfTheSameName) {
  const std::string model = model_with("x: x + y = 5\ny: x - y = 1");
  EXPECT_EQ(verdict_on(model, from_cbc("0 x 5 0\n1 y 1 0\n0 x 3 0\n1 y 2 0")), "passed");
  EXPECT_EQ(verdict_on(model, from_cbc("0 x 3 0\n**1 y 2 0")), "passed");
}

TEST(SolutionFormats, MatchNamesAsOtherSolversRespellThem) {
  const std::string model = "\\Names escaped using: @\nmin\nst\n a@20b + c@5B = 1\nend";
  for (const char* solution : {"a b 1", "ab 1", "a_b 1", "a@20b 1", "c@5B 1", "c[ 1",
                               "* Names escaped using: @\nNAME\n C a@20b 1\nENDATA"}) {
    EXPECT_EQ(verdict_on(model, solution), "passed") << solution;
  }
  EXPECT_EQ(verdict_on("min\nst\n NAME + a&b = 1\nend", "NAME 1"), "passed");
  EXPECT_EQ(verdict_on("min\nst\n NAME + a&b = 1\nend",
                       R"(<CPLEXSolution><variable name="a&amp;b" value="1"/></CPLEXSolution>)"),
            "passed");
}

TEST(SolutionFormats, SkipOnlyHelpersThatTheModelCallsFor) {
  EXPECT_EQ(verdict_on("min x + 2\nst\nr: x >= 1\nend", "x 1\nconst#1 1\nRgr 3"), "passed");
  EXPECT_EQ(verdict_on("min x + 2\nst\nr: x >= 1\nend", "s mip 1 2 o 3\nj 1 1\nj 2 1\ne o f"),
            "passed");
  for (const std::string name : {"const#1", "indslack_r", "Rgs"}) {
    EXPECT_EQ(verdict_on(model_with("r: x >= 0"), name + " 1"),
              ":1: the model has no column '" + name + "'");
  }
}

TEST(SolutionFormats, SayWhyAFileIsRefused) {
  const std::string model = model_with("x >= 1");
  EXPECT_EQ(
      verdict_on(model,
                 R"({"SolutionInfo": {"ObjVal": "0"}, "Vars": [{"VarName": "x", "X": "1"}]})"),
      "passed");
  for (const auto& [solution, error] : std::initializer_list<std::pair<const char*, const char*>>{
           {R"({"SolutionInfo": {"Status": 3}})", ": the file holds no solution"},
           {R"({"values": {}})",
            ": this JSON is not Gurobi's solution, which has SolutionInfo and Vars"},
           {R"({"Vars": [{"VTag": ["x"], "X": 1}]})",
            ": an entry of Vars lacks its VarName or its X"},
           {"<html/>", ":1: this XML is not CPLEX's solution, as it begins with 'html'"},
           {"<CPLEXSolution>\n<variable name='z' value='1'/>", ":2: the model has no column 'z'"},
           {"s mip 1 2 n 0\nj 1 0\ne o f", ": the file holds no solution"},
           {"s mip 1 3 o 0\ne o f", ":1: the file is for a model of 3 columns, and this one has 2"},
           {"s mip 1 2 o 0\nj 3 1\ne o f", ":2: the model has no column number '3'"},
           {"Problem:\nStatus: INTEGER EMPTY\nObjective: o = 0 (MINimum)",
            ": the file holds no solution"},
           {"Model status\nUnknown\n# Primal solution values\nNone\n# Dual solution "
            "values\nFeasible\n# Columns 2\nx 1\ny 1",
            ": the file holds no solution"},
           {R"("m",3,5,-2,"O",2,0,0,1.5,0," ","RHS",1,0)",
            ":1: this is Xpress's .hdr file, which holds no values; give the .asc file beside "
            "it"}}) {
    EXPECT_EQ(verdict_on(model, solution), error) << solution;
  }
}

TEST(HighsBasis, IsReadInBothVersionsAndChecked) {
  using enum lp::BasisStatus;
  const mip::Model model = read_sample(model_with("x + y <= 4\nbounds\n y <= 2")).model;
  const auto read = [&model](const std::string& text) {
    Remarks remarks;
    return read_basis(SampleFile(text).path(), model, remarks);
  };
  const lp::Basis basis = {{basic, at_upper}, {at_upper}};
  const std::string first = "HiGHS v1\nValid\n# Columns 2\n";
  const std::string second = "HiGHS_basis_file v2\nValid\n# Columns 2\n";
  EXPECT_TRUE(read(first + "1 2 \n# Rows 1\n2") == basis);
  EXPECT_TRUE(read(second + "y 2\nx 1\n# Rows 1\nr0 4") == basis);
  for (const std::string& text :
       {std::string("HiGHS v1\nNone"), first + "1 2", first + "1 1\n# Rows 1\n2",
        first + "1 7\n# Rows 1\n2", first + "1 2\n# Rows 2\n2 1", first + "1 2 0\n# Rows 1\n2",
        second + "x 1\nx 2\n# Rows 1\nR1 2", second + "x 1\nz 2\n# Rows 1\nR1 2"}) {
    EXPECT_THROW(read(text), FileError) << text;
  }
}

}  // namespace
}  // namespace billhook::io
