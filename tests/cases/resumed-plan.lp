\ Three products over six weeks. It must not change, as a checkpoint of it is kept beside it.
Minimize
 + 120 setup00 + 1 stock00 + 199 setup10 + 2 stock10 + 93 setup20 + 3 stock20
 + 154 setup01 + 1 stock01 + 181 setup11 + 2 stock11 + 76 setup21 + 3 stock21
 + 63 setup02 + 1 stock02 + 180 setup12 + 2 stock12 + 126 setup22 + 3 stock22
 + 119 setup03 + 1 stock03 + 109 setup13 + 2 stock13 + 180 setup23 + 3 stock23
 + 198 setup04 + 1 stock04 + 200 setup14 + 2 stock14 + 181 setup24 + 3 stock24
 + 161 setup05 + 1 stock05 + 98 setup15 + 2 stock15 + 119 setup25 + 3 stock25
 + 9 hired + 9 borrowed
Subject To
 balance00: make00 - stock00 = 28
 link00: make00 - 120 setup00 <= 0
 balance01: make01 - stock01 + stock00 = 12
 link01: make01 - 120 setup01 <= 0
 balance02: make02 - stock02 + stock01 = 24
 link02: make02 - 120 setup02 <= 0
 balance03: make03 - stock03 + stock02 = 20
 link03: make03 - 120 setup03 <= 0
 balance04: make04 - stock04 + stock03 = 8
 link04: make04 - 120 setup04 <= 0
 balance05: make05 - stock05 + stock04 = 29
 link05: make05 - 120 setup05 <= 0
 balance10: make10 - stock10 = 10
 link10: make10 - 120 setup10 <= 0
 balance11: make11 - stock11 + stock10 = 13
 link11: make11 - 120 setup11 <= 0
 balance12: make12 - stock12 + stock11 = 26
 link12: make12 - 120 setup12 <= 0
 balance13: make13 - stock13 + stock12 = 9
 link13: make13 - 120 setup13 <= 0
 balance14: make14 - stock14 + stock13 = 17
 link14: make14 - 120 setup14 <= 0
 balance15: make15 - stock15 + stock14 = 8
 link15: make15 - 120 setup15 <= 0
 balance20: make20 - stock20 = 16
 link20: make20 - 120 setup20 <= 0
 balance21: make21 - stock21 + stock20 = 23
 link21: make21 - 120 setup21 <= 0
 balance22: make22 - stock22 + stock21 = 27
 link22: make22 - 120 setup22 <= 0
 balance23: make23 - stock23 + stock22 = 20
 link23: make23 - 120 setup23 <= 0
 balance24: make24 - stock24 + stock23 = 30
 link24: make24 - 120 setup24 <= 0
 balance25: make25 - stock25 + stock24 = 21
 link25: make25 - 120 setup25 <= 0
 load0: make00 + 7 setup00 + make10 + 10 setup10 + make20 + 13 setup20 - hours0 = 0
 room0: hours0 - hired - borrowed <= 88
 load1: make01 + 7 setup01 + make11 + 10 setup11 + make21 + 13 setup21 - hours1 = 0
 room1: hours1 - hired - borrowed <= 88
 load2: make02 + 7 setup02 + make12 + 10 setup12 + make22 + 13 setup22 - hours2 = 0
 room2: hours2 - hired - borrowed <= 88
 load3: make03 + 7 setup03 + make13 + 10 setup13 + make23 + 13 setup23 - hours3 = 0
 room3: hours3 - hired - borrowed <= 88
 load4: make04 + 7 setup04 + make14 + 10 setup14 + make24 + 13 setup24 - hours4 = 0
 room4: hours4 - hired - borrowed <= 88
 load5: make05 + 7 setup05 + make15 + 10 setup15 + make25 + 13 setup25 - hours5 = 0
 room5: hours5 - hired - borrowed <= 88
Bounds
 hired <= 20
 borrowed <= 30
Binaries
 setup00 setup01 setup02 setup03 setup04 setup05
 setup10 setup11 setup12 setup13 setup14 setup15
 setup20 setup21 setup22 setup23 setup24 setup25
SOS
 pair: S1:: setup05:1 setup15:2
End
