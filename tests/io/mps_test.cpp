#include "tests/io/sample_file.h"

namespace billhook::io {
namespace {

// Six lines that give "min 2 x; r: -inf <= 3 x <= 0", followed by `rest` from line 7.
std::string mps_with(const std::string& rest) {
  return "NAME\nROWS\n N c\n L r\nCOLUMNS\n x c 2 r 3\n" + rest + "ENDATA\n";
}

TEST(Mps, ReadsFixedFormWithSpacesInNamesAndBlankFields) {
  expect_readings({{R"(NAME          TWO WORDS
ROWS
 N  COST
 G  ROW 1
 L  ROW 2
COLUMNS
    MY MARK   'MARKER'                 'INTORG'
    COL 1     COST                1.   ROW 1               2.
              ROW 2               3.
    MY MARK   'MARKER'                 'INTEND'
    Y         ROW 2               4.   $ a comment
RHS
    SET 1     ROW 1               5.
              ROW 2               6.
BOUNDS
 UP SET 1     COL 1               7.
 MI           Y
ENDATA
)",
                    "min 1 COL 1; ROW 1: 5 <= 2 COL 1 <= inf; ROW 2: -inf <= 3 COL 1 4 Y <= 6; "
                    "int COL 1 in [0, 7]; Y in [-inf, inf]"}});
}

TEST(Mps, ReadsFreeForm) {
  expect_readings({
      {"rows\nn c\ne r\ncolumns\nx\tc\t1D1\tr\t+.5\nrhs\nRHS r 1\nendata",
       "min 10 x; r: 1 <= 0.5 x <= 1"},
      {"ROWS\n G RHS\nCOLUMNS\n BOUNDS RHS 1\nRHS\n RHS 2\nENDATA\n",
       "min; RHS: 2 <= 1 BOUNDS <= inf"},
      {"ROWS\n G $r $ note\nCOLUMNS\n x $r 1 $ note\nENDATA\n", "min; $r: 0 <= 1 x <= inf"},
      {"NAME\nENDATA\n", "min"},
  });
}

TEST(Mps, FindsTheSenseAndTheObjective) {
  const std::string rest = "ROWS\n N a\nCOLUMNS\n x a 1\nRHS\n s a 4\nENDATA\n";
  expect_readings({
      {"OBJSENSE\n MAX\nNAME\n" + rest, "max 1 x + -4"},
      {"NAME\nOBJSENSE maximize\n" + rest, "max 1 x + -4"},
      {"OBJSENSE\nMAX\n" + rest, "max 1 x + -4"},
      {"*SENSE:Maximize\n" + rest, "max 1 x + -4", ":1: note: maximising"},
      {"*SENSE:Maximize\nOBJSENSE MIN\n" + rest, "min 1 x + -4"},
      {"OBJNAME b\nROWS\n N a\n N b\nCOLUMNS\n x a 1 b 2\nENDATA\n", "min 2 x",
       ":3: note: the objective is 'b'; the N row 'a' is dropped"},
  });
  const Reading overruled = read_sample("*SENSE:Maximize\n" + rest, {mip::Sense::minimize});
  EXPECT_EQ(spell_out(overruled) + overruled.remarks, "min 1 x + -4");
}

TEST(Mps, ReadsRanges) {
  expect_readings({
      {"ROWS\n L l\n G g\n E p\n E m\nRHS\n l 5 g 5\n p 5 m 5\nRANGES\n l -2 g -2\n p 2 m "
       "-2\nENDATA",
       "min; l: 3 <= <= 5; g: 5 <= <= 7; p: 5 <= <= 7; m: 3 <= <= 5"},
      {mps_with("RHS\n s r 1e20\n"), "min 2 x; r: -inf <= 3 x <= inf"},
  });
}

TEST(Mps, ReadsBounds) {
  const auto bounds_of = [](const std::string& lines) {
    const std::string text = spell_out(read_sample(mps_with("BOUNDS\n" + lines)));
    return text.substr(text.rfind(';') + 2);
  };
  EXPECT_EQ(bounds_of(" UP b x 4\n LO b x -1e30\n"), "x in [-inf, 4]");
  EXPECT_EQ(bounds_of(" UP x 4\n MI x\n"), "x in [-inf, 4]");
  EXPECT_EQ(bounds_of(" UP b x -4\n LO b x -9\n"), "x in [-9, -4]");
  EXPECT_EQ(bounds_of(" FX b x 2\n"), "x in [2, 2]");
  EXPECT_EQ(bounds_of(" FR b x\n"), "x in [-inf, inf]");
  EXPECT_EQ(bounds_of(" BV x 1\n"), "int x in [0, 1]");
  EXPECT_EQ(bounds_of(" LI b x 2\n"), "int x in [2, inf]");
  EXPECT_EQ(bounds_of(" UI b x Infinity\n"), "int x in [0, inf]");
}

TEST(Mps, RemarksWhereSolversDisagree) {
  const std::string integer = " m 'MARKER' 'INTORG'\n y r 1\n z r 1\n m 'MARKER' 'INTEND'\n";
  expect_readings({
      {mps_with(integer), "min 2 x; r: -inf <= 3 x 1 y 1 z <= 0; int y in [0, 1]; int z in [0, 1]",
       ":8: note: the integer column 'y' has no bounds, and is read as binary (and 1 more like "
       "it)"},
      {mps_with(integer + "BOUNDS\n LO b y 0\n PL b z\n"),
       "min 2 x; r: -inf <= 3 x 1 y 1 z <= 0; int y in [0, inf]; int z in [0, inf]"},
      {mps_with("BOUNDS\n UP b x -1\n"), "min 2 x; r: -inf <= 3 x <= 0; x in [-inf, -1]",
       ":8: warning: 'x' has a negative upper bound"},
      {mps_with(" x r -3\n"), "min 2 x; r: -inf <= <= 0", ":7: warning: column 'x' has a second"},
      {mps_with(" y r 1\n x r 4\n"), "min 2 x; r: -inf <= 7 x 1 y <= 0",
       ":8: warning: column 'x' comes in two blocks"},
      {mps_with("RHS\n a r 1\n b r 2\n"), "min 2 x; r: -inf <= 3 x <= 1",
       ":9: warning: only the set 'a' is used"},
      {mps_with("BOUNDS\n UP b x 1\n UP b x 2\n"), "min 2 x; r: -inf <= 3 x <= 0; x in [0, 2]",
       ":9: warning: 'x' already has an upper bound"},
      {mps_with("BOUNDS\n UP b y 1\n"), "min 2 x; r: -inf <= 3 x <= 0; y in [0, 1]",
       ":8: warning: column 'y' is in no row"},
      {mps_with("") + "more\n", "min 2 x; r: -inf <= 3 x <= 0", ":8: warning: the text after"},
      {"ROWS\nLAZYCONS\n L a\nUSERCUTS\n L b\nCOLUMNS\n x a 1 b 1\nENDATA\n",
       "min; a: -inf <= 1 x <= 0", ":5: note: the optional cut 'b'"},
  });
}

TEST(Mps, RefusesWithTheLineAndTheCause) {
  expect_readings({
      {mps_with(" y q 1\n"), ":7: row 'q' is not declared in ROWS"},
      {mps_with(" y r 1,5\n"), ":7: '1,5' has a decimal comma; use a point"},
      {mps_with(" y r nan\n"), ":7: 'nan' is not a number"},
      {mps_with(" y r 1x\n"), ":7: '1x' is not a number"},
      {mps_with(" y r 1e999\n"), ":7: the coefficient '1e999' is infinite (1e20 or more in size)"},
      {mps_with(" RHS\n"), ":7: RHS must start in the first column"},
      {mps_with("WHAT\n"), ":7: unknown section 'WHAT'"},
      {mps_with("QCMATRIX r\n"), ":7: section QCMATRIX: the model is not linear"},
      {mps_with("CSECTION k 0 QUAD\n"), ":7: section CSECTION: the model is not linear"},
      {mps_with("") + "NAME\nQUADOBJ\n", ":9: section QUADOBJ: the model is not linear",
       ":8: warning: the text after ENDATA"},
      {mps_with("BOUNDS\n UP b x\n"), ":8: the UP bound has no value"},
      {mps_with("BOUNDS\n LO b x inf\n"), ":8: the lower bound of 'x' is +infinity"},
      {mps_with("RHS\n r -inf\n"), ":8: the L row 'r' cannot have the right-hand side -inf"},
      {"ROWS\n L r\n G r\n", ":3: row 'r' was already declared on line 2"},
      {"ROWS\n L r\n", ":2: the file ends without ENDATA; it may be cut short"},
      {"\n", ": the file is empty"},
  });
}

TEST(Mps, TakesAStarAfterTheLastFieldForAComment) {
  expect_readings({
      {"NAME m * a\nOBJSENSE * b\n MAX *c\nROWS * d e\n N o * f\n L  r * g\n L *s\nCOLUMNS\n"
       " M 'MARKER' 'INTORG' * h\n x o 1 * r 5\n *y r 2 *s 3 *i\nRHS\n r 4 * j\n B *s 5 * k\n"
       "BOUNDS\n UP B x 6 * l\n FR B *y * m\nENDATA * n\n",
       "max 1 x; r: -inf <= 2 *y <= 4; *s: -inf <= 3 *y <= 5; int x in [0, 6]; int *y in [-inf, "
       "inf]"},
      {"ROWS\n L  a b\n L  c *d\nCOLUMNS\n    x         c *d      2   * e\nENDATA\n",
       "min; a b: -inf <= <= 0; c *d: -inf <= 2 x <= 0"},
  });
}

TEST(Mps, ReadsTheRowsAndNamesOfGurobiAndXpress) {
  expect_readings({
      {"* Names escaped using: @\nROWS\nLAZYCONS 3\n L a\nDELAYEDROWS\n L b@20c\nMODELCUTS\n L d\n"
       "COLUMNS\n @_1st a 1 b@20c 2\nENDATA\n",
       "min; a: -inf <= 1 1st <= 0; b c: -inf <= 2 1st <= 0",
       ":8: note: the optional cut 'd' is not used"},
  });
}

}  // namespace
}  // namespace billhook::io
