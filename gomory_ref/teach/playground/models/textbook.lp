\ A classroom example for the fractional cut.
Maximize
 obj: 4 x1 - x2
Subject To
 c1: 7 x1 - 2 x2 <= 14
 c2: x2 <= 3
 c3: 2 x1 - 2 x2 <= 3
General
 x1 x2
End
