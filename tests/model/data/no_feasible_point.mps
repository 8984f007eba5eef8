NAME infeasible
ROWS
 N cost
 G need
COLUMNS
 x cost -1 need 3
 y need -1
RHS
 rhs need 1
BOUNDS
 UP bound x 0.25
ENDATA
