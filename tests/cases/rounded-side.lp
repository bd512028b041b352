\ Rounding the side to a double moves the optimum by 370.
Minimize
 obj: 0 x0 + 0 x1 + 1200000 x2 - 875003330.091826
Subject To
 r0: - 0.55 x0 - 48400 x1 - 8e-06 x2 = 26329784.795498
Bounds
 -336 <= x0 <= -335
 -545 <= x1 <= -544
 484 <= x2 <= 574
Generals
 x0 x1
End
