\ The dual method cycles from the slack basis, in 6 pivots, under
\ --method dual --pricing dantzig --ratio-test textbook --anti-cycling none --scaling none
Minimize
 nothing: 0 x + 0 y + 0 z
Subject To
 a:  4 x       -   z <= -1
 b: -4 x - 6 y -   z <=  2
 c: 15 x - 4 y - 5 z <= -2
End
