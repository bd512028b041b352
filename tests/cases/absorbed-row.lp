Minimize
 obj: - 790 x0 + 0 x1
Subject To
 r0: + 3e-05 x0 - 90000 x1 <= -66060000.02964
Bounds
 -988 <= x0 <= -985
 x1 free
Generals
 x0
 x1
End
