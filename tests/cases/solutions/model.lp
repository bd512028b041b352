Maximize
 obj: 3 x + 2 y + z + 0.5 averyveryverylongname(1,2) + 0 u
Subject To
 a: 3 x + y <= 10
 averyveryverylongrow: x - z >= 1
 c: 7 averyveryverylongname(1,2) + y <= 4
Bounds
 z <= 2
 y <= 1
 u free
Generals
 y
End
