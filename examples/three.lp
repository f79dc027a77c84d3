\ Three variables, for a picture that turns.
Maximize
 obj: 6 x1 + 5 x2 + 7 x3
Subject To
 c1: 2 x1 + 4 x2 + 3 x3 <= 17
 c2: x1 + x2 + 4 x3 <= 13
 c3: 3 x1 + x2 + x3 <= 12
General
 x1 x2 x3
End
