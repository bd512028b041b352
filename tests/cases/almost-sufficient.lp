\ A value of x2 that is 1e-9 short of enough misses r1 by 0.005.
Minimize
 obj: + 0 x0 + 0 x1 - 1500 x2 + 5880000 x3
Subject To
 r0: + 0.000574 x0 - 729000 x1 = -728999.999426
 r1: - 20.4 x1 + 5830000 x2 - 6280000 x3 <= -19740020.4052087
Bounds
 0 <= x0 <= 8
 1 <= x1 <= 8
 0 <= x2 <= 3
 5 <= x3 <= 6
Generals
 x0
 x1
 x2
 x3
End
