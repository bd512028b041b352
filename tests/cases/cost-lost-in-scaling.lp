\ Scaling makes the second cost so large that the first seems to be noise.
Minimize
 obj: - 20 x0 - 1600000 x1 + 0 x2
Subject To
 r0: 500 x0 + 0.32 x2 <= 2850.036
 r1: 0.00023 x1 + 700000 x2 >= -1399159.99977
Bounds
 3 <= x0 <= 4
 0 <= x1 <= 4
 -1 <= x2 <= 5
Generals
 x0 x1 x2
End
