\ The solver's answer is a solution file that says optimal, with the value -1.00000000, at y1 = 1, y5 = 1.
\ But the point violates 'c2' by 1.
\ The true answer is optimal, with the value -1, at y1 = 0, y5 = 1.
\ The fault is hard: infeasible point.
\ The command, with this file as the model: cbc '{model}' -solve -solution '{solution}'
Minimize
 obj: + 0 y1 - 1 y5
Subject To
 c2: + 1 y1 + 1 y5 <= 1
Bounds
 y1 free
 0 <= y5 <= 1
General
 y1 y5
End
