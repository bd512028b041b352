\ As a network in doubles, it misses its only solution by a hair.
Minimize
 obj: + 0 x0 + 0 x1
Subject To
 r0: - 3200 x1 = 22400
 r1: - 916000 x0 - 0.03 x1 = 916000.21
Bounds
 -2 <= x0 <= -1
 -7 <= x1 <= -6
End
