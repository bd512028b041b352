Minimize
 obj: + 0 x0 - 9600 x1 - 0.00011 x2 + 0.478 x3 + 0 x4 - 8000 x5 - 900000 x6 - 3897600 const#1
Subject To
 r0: + 0.43 x2 - 77 x3 = 0
 r1: - 0.0056 x0 + 3000000 x1 + 7350 x3 + 0.9 x4 + 0.28 x5 <= -1230006053.9381
 r2: x6 = 1 -> - 903000 x0 - 0.82 x1 - 3700000 x4 <= 24881591586.2
Bounds
 x0 >= 0
 -412 <= x1 <= -406
 200 <= x2 <= 730
 0 <= x3 <= 1
 -8970 <= x4 <= 0
 0 <= x5 <= 2
 0 <= x6 <= 1
 const#1 = 1
Generals
 x1
 x3
 x5
Binaries
 x6
Semi-Continuous
 x2
End
