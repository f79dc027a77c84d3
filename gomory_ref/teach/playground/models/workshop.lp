\ Five products share wood and time.
Maximize
 obj: 7 a + 9 b + 4 c + 6 d + 5 e
Subject To
 wood: 5 a + 8 b + 2 c + 7 d + 3 e <= 43
 time: 6 a + 3 b + 5 c + 2 d + 4 e <= 38
 mix: 2 a - 3 b + c >= 1
General
 a b c d e
End
