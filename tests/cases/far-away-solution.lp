\ Every solution has x5 near 1e10, so its tiny coefficient in a Farkas proof is no noise.
Minimize
 obj: 0 x0
Subject To
 r0: - 1800000 x0 - 3400 x1 = 77386200
 r1: - 5100 x5 <= 433650.3055174
 r2: 634000 x5 >= 276934000
 r3: - 0.00065 x1 + 0.07 x2 - 830000 x3 - 27.1 x5 <= -5321500.65025
 r4: 1.4 x1 + 0.056 x3 - 34800 x4 = -9700912.735975
 r5: 10000 x2 - 179000 x4 >= -49663812.5985
Bounds
 -45 <= x0 <= -42
 4 <= x1 <= 5
 8 <= x2 <= 12
 -inf <= x3 <= 7
 230 <= x4 <= 325.8
Generals
 x0 x5
End
