\ Pay exactly ten million with the fewest coins. docs/provers.md compares our proof with the provers' own tactics.
Minimize
 coins: a + b + c + d + e + f + g
Subject To
 pay: 150631 a + 175954 b + 258176 c + 439563 d + 514002 e + 782554 f + 961168 g = 10000000
General
 a b c d e f g
End
