Minimize
 obj: + 0 x0 + 0 x1 + 0 x2
Subject To
 r0: - 1 x1 + 1 x2 = 2404.5875
 r1: - 800 x0 - 1 x1 <= 0
 r2: - 8660000 x1 + 7900000 x2 >= 20820241250
Bounds
 0 <= x0 <= 3
 -inf <= x1 <= 0
 x2 >= 0
Generals
 x0
End
