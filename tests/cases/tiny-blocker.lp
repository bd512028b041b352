Minimize
 obj: + 0 x0 + 0 x1 + 7300 x2 - 88000 x3
Subject To
 r0: - 220 x0 - 0.067 x1 - 598000 x2 <= 1944600.4246125
 r1: x3 = 1 -> - 4.22 x0 - 84500 x1 - 0.000305 x2 <= 406254.85099125
Bounds
 -6 <= x0 <= -5
 x1 free
 -5 <= x2 <= 2
 0 <= x3 <= 1
Generals
 x0
Binaries
 x3
End
