\ The ratio test of any_tie.py cycles on this model.
Maximize
 obj: + 2 y1 + 1 y2 + 1 y3 + 2 y4
Subject To
 c1: - 2 y1 - 1 y2 - 2 y3 + 1 y4 <= 0
 c2: + 1 y2 <= 4
 c3: - 3 y2 - 4 y3 - 4 y4 <= 0
 c4: + 6 y1 + 3 y2 + 3 y3 + 5 y4 <= -7
 c5: - 1 y1 - 4 y2 - 1 y4 <= 0
 c6: - 1 y1 <= 3
Bounds
 y1 free
 y2 free
 y3 free
 y4 free
General
 y1 y2 y3 y4
End
