\ The solver was ended by signal 6 (Aborted).
\ | 2 integer variables, none of which are binary
\ | 11 lines were read
\ | GLPK Integer Optimizer 5.0
\ | 2 rows, 2 columns, 4 non-zeros
\ | 2 integer variables, none of which are binary
\ | Preprocessing...
\ | Assertion failed: q->lb < q->ub
\ | Error detected in file npp/npp3.c at line 666
\ The true answer is infeasible.
\ The fault is hard: crash.
\ The command, with this file as the model: glpsol --lp '{model}' -w '{solution}'
Maximize
 obj: + 0 y1 + 0 y2
Subject To
 c2: + 1 y1 + 1 y2 >= 1
 c4: - 2 y1 - 1 y2 >= 0
Bounds
 0 <= y1 <= +inf
 -inf <= y2 <= 0
General
 y1 y2
End
