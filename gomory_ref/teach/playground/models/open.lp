\ A covering model: the region is open upward.
Minimize
 obj: 7 a + 9 b
Subject To
 c1: 5 a + 8 b >= 43
 c2: 6 a + 3 b >= 28
General
 a b
End
