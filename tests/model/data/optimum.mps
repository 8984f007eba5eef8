NAME optimum
ROWS
 N cost
 G need
COLUMNS
 x cost -1 need 3
 y need -1
RHS
 rhs need 1
QUADOBJ
 x x 6
ENDATA
