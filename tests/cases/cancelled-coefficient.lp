\ Substitution leaves a coefficient that is zero but for its last digit.
Minimize
 obj: + 0 x0 + 0.0987 x1 + 0 x2 - 3000 x3 + 0.008 x4 - 200 x5 + 0 x6 + 3000 x7 + 0.005 x8 - 45 x9
Subject To
 r0: - 11380000 x4 + 3200000000 x5 - 2300000000 x9 = 18173970000
 r1: + 0.6 x3 + 0.0124 x5 + 0.96 x9 = -2.8366
 r2: - 0.0055 x0 - 760 x6 = 1519.9725
 r3: + 1140 x4 + 3.912 x5 <= -7387.506
 r4: - 4000000 x1 + 800 x6 + 1780 x7 + 6450000 x8 + 8310 x9 <= 38799630
 r5: - 13 x0 + 0.7 x2 - 384000 x5 + 950 x6 - 0.967 x7 + 223 x9 <= -1346505.449
Bounds
 5 <= x0 <= 6
 3 <= x1 <= 3.359
 x2 >= -8
 0.67 <= x3 <= 6.15
 x4 >= -6.5
 1.5 <= x5 <= 3.5
 -2 <= x6 <= -1
 -3 <= x7 <= -2
 -4 <= x8 <= 2
 -4 <= x9 <= 0
Generals
 x0
 x6
 x7
 x8
 x9
Semi-Continuous
 x1
 x3
End
