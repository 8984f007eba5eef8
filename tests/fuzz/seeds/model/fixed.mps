* Fixed form allows blanks in names.
NAME          FIXED
ROWS
 N  COST
 G  ROW 1
COLUMNS
    COL 1     COST               1.0   ROW 1              1.0
RHS
              ROW 1              2.0
BOUNDS
 LO BND       COL 1             -1.0
ENDATA
