\ The last place of the side of r1 is larger than the tolerance.
Minimize
 obj: - 7.8 x0 + 0 x1 - 578000 x2 + 0.64 x3 - 307 x4 + 0 x5 - 660 x6 + 214904.24
Subject To
 r0: - 44.8 x3 - 6700 x6 <= 43303.96
 r1: x2 = 1 -> - 151680000 x3 + 90.4 x5 = 146565505557.6
 r2: x0 = 1 -> + 5270 x1 - 0.0064 x3 + 9710000 x4 - 580000 x6 >= 6805667113.3092
Bounds
 0 <= x0 <= 1
 5204 <= x1 <= 6204
 0 <= x2 <= 1
 -966.3125 <= x3 <= -966.25
 -inf <= x4 <= 698.0009
 -392 <= x5 <= -388
 0 <= x6 <= 1
Generals
 x6
Binaries
 x0
 x2
End
