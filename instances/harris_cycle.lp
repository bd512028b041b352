\ The dual method cycles from the slack basis, although ties go to the largest pivot, under
\ --method dual --pricing dantzig --ratio-test harris --anti-cycling none --scaling none
Minimize
 nothing: 0 x + 0 y + 0 z
Subject To
 a:          3 y -    z <= -54
 b:  -8 x -  3 y        <=  82
 c: -15 x + 71 y - 15 z <= -55
Bounds
 y <= 1
End
