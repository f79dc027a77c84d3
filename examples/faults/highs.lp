\ The solver's answer is a solution file that says infeasible.
\ But there is a feasible point, with value 5; the optimum is 5.
\ That point is y2 = 2, y3 = 5.
\ The true answer is optimal, with the value 5, at y2 = 2, y3 = 5.
\ The fault is hard: wrong status.
\ The command, with this file as the model: highs '{model}' --solution_file '{solution}'
Minimize
 obj: + 0 y2 + 1 y3
Subject To
 c1: + 7796518 y2 - 5309945 y3 <= -5646745
 c3: - 2857520 y2 - 90000 y3 <= -6000000
Bounds
 0 <= y2 <= 2
 0 <= y3 <= 5
General
 y2 y3
End
