Minimize
 obj: + 0 x0 + 0 x1 + 0 x2
Subject To
 r0: + 0.004 x0 + 0.004 x1 + 3180000 x2 = 601019995.228
Bounds
 -539 <= x0 <= -534
 -655 <= x1 <= -654
 188 <= x2 <= 189
Generals
 x0
 x1
 x2
End
