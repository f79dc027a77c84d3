* The solver's answer is a solution file that says optimal, with the value 1.00000000, at y3 = 0, y6 = -20, y7 = 1, y8 = 0.
* But there is a better point, with value 0; the optimum is 0.
* That point is y3 = 0, y6 = -25, y7 = 0, y8 = 0.
* The true answer is optimal, with the value 0, at y3 = 0, y6 = -25, y7 = 0, y8 = 0.
* The fault is hard: not optimal.
* The command, with this file as the model: lp_solve -S3 -fmps '{mps}'
NAME          GOMORY   FREE
ROWS
 N  obj
 E  c5
COLUMNS
    MARK-1    'MARKER'                 'INTORG'
    y3        obj       -1
    y3        c5        -1
    y6        obj       0
    y6        c5        -2
    y7        obj       1
    y7        c5        10
    MARK-1    'MARKER'                 'INTEND'
    y8        obj       -1
RHS
    RHS-1     c5        50
BOUNDS
 LO BND-1     y3        0
 UP BND-1     y3        1
 MI BND-1     y6
 UP BND-1     y6        0
 LO BND-1     y7        0
 UP BND-1     y7        1
 FX BND-1     y8        0
ENDATA
