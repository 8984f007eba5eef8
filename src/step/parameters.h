/* Generic: the parameters of Theorem 3.14. */

/* (3.1), with r = max c / min omega. */
void WH(kappa_tilde)(REAL *kappa_tilde, REAL kappa, REAL r);

/* K = 1 + 4 kappa_tilde */
void WH(big_k)(REAL *K, REAL kappa_tilde);

/* (1 + t) / (4 sqrt(10 n) K) */
void WH(theta)(REAL *theta, REAL t, REAL kappa_tilde, int n);

/* 1 / (sqrt(6) K) */
void WH(tau)(REAL *tau, REAL kappa_tilde);
