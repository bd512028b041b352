Minimize
 obj: + 0 x0 + 0 x1 + 0 x2
Subject To
 r0: + 0.02 x0 - 88800000 x1 - 5.76 x2 = -80985602002
Bounds
 -166 <= x0 <= -158
 912 <= x1 <= 913
 347 <= x2 <= 348
Generals
 x0
 x1
 x2
End
