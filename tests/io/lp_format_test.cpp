#include "tests/io/sample_file.h"

namespace billhook::io {
namespace {

// The rows start on line 3.
std::string lp_with(const std::string& rows) { return "min\nst\n" + rows + "\nend\n"; }

TEST(LpFormat, ReadsHeadingsInEverySpelling) {
  expect_readings({
      {"\\ note\nMAXIMISE\n 2 x + 1\nsuch that\n x<4\nBOUND\n x>1\ninteger\n "
       "x\nsemi-continuous\nEND",
       "max 2 x + 1; R1: -inf <= 1 x <= 4; int x in [1, inf]"},
      {"min -x\ns.t. -x >= -1\nlazy constraints\n x >= 0\nend",
       "min -1 x; R1: -1 <= -1 x <= inf; R2: 0 <= 1 x <= inf"},
      {"Minimize\n obj:\nSubject To:\nBounds\nGenerals\nEnd\n", "min"},
      {lp_with("end: bin + st >= 1\n bin <= 2\nbin\n st"),
       "min; end: 1 <= 1 bin 1 st <= inf; R2: -inf <= 1 bin <= 2; int st in [0, 1]"},
  });
}

TEST(LpFormat, ReadsTerms) {
  expect_readings({
      {lp_with("c:2x-3.5e1y+x=<4"), "min; c: -inf <= 3 x -35 y <= 4"},
      {lp_with("c\t:\n+2\nx\n- -\n3 * y\n=>\n-4"), "min; c: -4 <= 2 x 3 y <= inf"},
      {lp_with("1-a: 2e + 3ex + info + nano = 1"), "min; 1-a: 1 <= 2 e 3 ex 1 info 1 nano <= 1"},
      {lp_with("x[a-b,1] + y(1:2) + 3 >= 5 - 1"), "min; R1: 1 <= 1 x[a-b,1] 1 y(1:2) <= inf"},
      {lp_with("x >= 2\n-y <= 3\nR1: z = 0"),
       "min; R1_1: 2 <= 1 x <= inf; R2: -inf <= -1 y <= 3; R1: 0 <= 1 z <= 0"},
      {lp_with("a: -1 <= x + 1 <= 5 b: 4 >= y >= -inf\nc: 3 <= z\nd: >= 2"),
       "min; a: -2 <= 1 x <= 4; b: -inf <= 1 y <= 4; c: 3 <= 1 z <= inf; d: 2 <= <= inf"},
      {lp_with("y >= 0\nx <= 9 y"), "min; R1: 0 <= 1 y <= inf; R2: -inf <= -9 y 1 x <= 0",
       ":4: warning: column 'y' is moved over"},
  });
}

TEST(LpFormat, ReadsBounds) {
  expect_readings({
      {"min a+b+c+d+e\nbounds\n a Free\n -inf <= b <= 1e30\n c = 2\n 5 >= d\n e >= 1\n"
       "gen\n d\nbin\n a e\nend",
       "min 1 a 1 b 1 c 1 d 1 e; int a in [0, 1]; b in [-inf, inf]; c in [2, 2]; int d in [0, 5]; "
       "int e in [1, 1]"},
      {"min x\nbounds\n x <= -1\nend", "min 1 x; x in [0, -1]",
       ":3: warning: the upper bound -1 of 'x' is below its lower bound 0"},
  });
}

TEST(LpFormat, KeepsAnUpperBoundThatCbcFollowsWithFree) {
  expect_readings({
      {"min x\nbounds\n x <= -3\n x Free\nend", "min 1 x; x in [-inf, -3]",
       ":4: warning: 'x' is free but keeps its upper bound -3"},
      {"min x\nbounds\n 1 <= x <= 3\n x free\nend", "min 1 x; x in [-inf, inf]",
       ":4: warning: 'x' already has"},
  });
}

TEST(LpFormat, RenamesARowWhoseLabelIsTaken) {
  expect_readings({
      {lp_with("c: x >= 1\nc: x <= 2\nc_2: x = 3"),
       "min; c: 1 <= 1 x <= inf; c_3: -inf <= 1 x <= 2; c_2: 3 <= 1 x <= 3",
       ":4: warning: a second row is called 'c'; it becomes 'c_3'"},
  });
}

TEST(LpFormat, ReadsGurobisDialect) {
  const std::string header = "\\ LP format - for model browsing. Use MPS format.\n";
  expect_readings({
      {lp_with("Lazy Constraints 2\n x >= 1\nLazy Constraints\n 2 x >= 1"),
       "min; R1: 1 <= 1 x <= inf; R2: 1 <= 2 x <= inf"},
      {header + "min 1e-2 a-b - Na+\nbounds\n 1 <= a-b <= 3\nSemi-continuous\n a-b\nend",
       "min 0.01 a-b -1 Na+; a-b in [0, 3]; a-b is 0 or in [1, 3]",
       ":2: warning: 'a-b' is one name, as Gurobi reads it"},
      {"\\ LP format \u2013 for model browsing.\nmin a-b\nend", "min 1 a-b", ":2: warning: 'a-b'"},
      {"min a-b\nend", "min 1 a -1 b"},
  });
}

TEST(LpFormat, ReadsXpresssDialect) {
  const std::string header = "\\Names escaped using: @\n";
  expect_readings({
      {header + lp_with("r@201: x@5B1@5D + @_end + a@40b + c@0A <= 4\n x@5B1@5D + @_end + a@40b + "
                        "c@0A >= 1"),
       "min; r 1: 1 <= 1 x[1] 1 end 1 a@b 1 c@0A <= 4"},
      {header + "min a@2Eb + a.b\nend", "min 1 a@2Eb 1 a.b"},
      {"min x@5B\nend", "min 1 x@5B"},
      {lp_with("Delayed rows\n x >= 1\nModel cuts\n c: x >= 0"), "min; R1: 1 <= 1 x <= inf",
       ":6: note: the optional cut 'c' is not used"},
      {lp_with("s: 3 x - 2 y = S2"), "min; S2 s y:-2 x:3"},
      {lp_with("Model cuts\ns: x + 2 y = S1"), "min; S1 s x:1 y:2"},
      {lp_with("S1 >= 0\nx = S1"), "min; R1: 0 <= 1 S1 <= inf; R2: 0 <= -1 S1 1 x <= 0",
       ":4: warning: column 'S1' is moved over"},
      {"min s + t\nbounds\n s <= 6\nSemi Continuous\n s > 2\nSemi Integers\n t >= 3\nend",
       "min 1 s 1 t; s in [0, 6]; int t in [0, inf]; s is 0 or in [2, 6]; t is 0 or in [3, inf]"},
      {"min s\nbounds\n s >= 1\nSemi Continuous\n s > 2\nend",
       ":5: 's' has both the lower bound 1 and the threshold 2; give one of them"},
      {"min s\nPartial Integers\n s > 2\nend", ":3: partial integers are not supported"},
  });
}

TEST(LpFormat, RefusesWithTheLineAndTheCause) {
  expect_readings({
      {lp_with("1,5 x >= 1"), ":3: '1,5' has a decimal comma; use a point"},
      {lp_with("x >= nan"), ":3: 'nan' is not a number"},
      {lp_with("x >= 5kg"), ":3: expected a number on the right-hand side, but found 'kg'"},
      {lp_with("x y >= 1"), ":3: expected a sign, <=, >= or =, but found 'y'"},
      {lp_with("x\u2212y >= 1"), ":3: the symbol '\u2212' is not an operator; use -, <= or >="},
      {lp_with("2\u00a0x >= 1"), ":3: a no-break space; use a plain one"},
      {lp_with("x <> 1"), ":3: unknown operator '<>'"},
      {lp_with("x >="), ":4: expected a right-hand side, but found 'end'"},
      {lp_with("1 <= x >= 0"), ":3: a range needs <= twice, or >= twice"},
      {lp_with("x + [ x ^ 2 ] <= 1"), ":3: quadratic terms: the model is not linear"},
      {lp_with("x * y <= 1"), ":3: a product: the model is not linear"},
      {"max: 3x;",
       ":1: 'max:' belongs to lp_solve's language; the CPLEX LP format has no colon there"},
      {"min x\nst\n x >= 1\n", ":3: the file ends without End; it may be cut short"},
      {"a,b,c\n",
       ":1: expected Minimize or Maximize (LP format), or NAME or ROWS (MPS), but found 'a,b,c'"},
  });
}

}  // namespace
}  // namespace billhook::io
