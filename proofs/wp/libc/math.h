/* The C library in real arithmetic. These contracts are assumed; their domains are proved at each call. */
#ifndef WH_PROOFS_MATH_H
#define WH_PROOFS_MATH_H

/*@ requires domain: x >= 0;
    assigns \nothing;
    ensures value: \result == \sqrt(x); */
double sqrt(double x);

/*@ requires domain: x > 0;
    assigns \nothing;
    ensures value: \result == \log(x); */
double log(double x);

/*@ assigns \nothing;
    ensures value: \result == \abs(x); */
double fabs(double x);

#endif
