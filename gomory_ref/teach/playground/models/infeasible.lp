\ A triangle that holds no integer point.
Maximize
 obj: x + y
Subject To
 c1: 2 x + 3 y >= 1
 c2: 3 x - 4 y <= 2
 c3: - x + 6 y <= 3
Bounds
 x free
 y free
General
 x y
End
