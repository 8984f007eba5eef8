/* Generic: the parameters of Theorem 3.14. */

/* (3.1), with r = max c / min omega. */
/*@ requires output: \valid(kappa_tilde);
    assigns *kappa_tilde;
    ensures eq_3_1: *kappa_tilde == KappaTilde(kappa, r); */
void WH(kappa_tilde)(REAL *kappa_tilde, REAL kappa, REAL r);

/* K = 1 + 4 kappa_tilde */
/*@ requires output: \valid(K);
    assigns *K;
    ensures big_k: *K == 1 + 4 * kappa_tilde; */
void WH(big_k)(REAL *K, REAL kappa_tilde);

/* (1 + t) / (4 sqrt(10 n) K) */
/*@ requires output: \valid(theta);
    requires domain: kappa_tilde >= 0 && n >= 1;
    assigns *theta;
    ensures theorem_3_14: *theta == Theta(t, kappa_tilde, n);
    ensures fraction: 0 <= t <= 1 ==> 0 < *theta < 1; */
void WH(theta)(REAL *theta, REAL t, REAL kappa_tilde, int n);

/* 1 / (sqrt(6) K) */
/*@ requires output: \valid(tau);
    requires domain: kappa_tilde >= 0;
    assigns *tau;
    ensures theorem_3_14: *tau == Tau(kappa_tilde); */
void WH(tau)(REAL *tau, REAL kappa_tilde);
