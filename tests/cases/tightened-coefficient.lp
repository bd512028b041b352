\ Tightening the coefficient of x1 cancels all but the last digits of the side of r4.
Minimize
 obj: 0 x0 + 93 x1 + 0 x2 - 998000 x3 + 0 x4
Subject To
 r0: - 0.01 x2 + x4 = -0.0171
 r1: - 0.01 x0 + 0.01 x2 = -6.0469
 r2: - 0.01 x0 + 1.97 x3 <= -6.14
 r3: 0.01 x2 <= 244000
 r4: 7400000 x1 - x4 >= 1117400000
Bounds
 -inf <= x0 <= 614
 151 <= x1 <= 152
 -1 <= x3 <= 0
Generals
 x1 x3
End
