(* What it means when whlcp-check accepts. The data are rational; every unknown ranges over the reals.
   Checker.v proves that its two functions are [sound] in the sense of the last lines. Indices count from 0. *)
From Coq Require String.
From Coq Require Export List QArith Qreals Reals.
Open Scope R_scope.
Coercion Q2R : Q >-> R.

Fixpoint sum (n : nat) (f : nat -> R) : R := match n with O => 0 | S k => sum k f + f k end.

(* A row of a sparse matrix lists columns and coefficients; its value is its product with a vector. *)
Definition form := list (nat * Q).
Fixpoint value (f : form) (v : nat -> R) : R := match f with nil => 0 | (j, a) :: rest => a * v j + value rest v end.

(* An interval, of which an end that is None is infinite. *)
Record range := { low : option Q; high : option Q }.
Definition within (r : range) (x : R) :=
  (forall l, low r = Some l -> l <= x) /\ (forall u, high r = Some u -> x <= u).

(** * Complementarity problems *)

(* With n pairs and m free variables, v = (x, s, y): x_j is v j, and s_j is v (n + j).
   The n + m rows are those of [Q R C]. An LCP s = Mx + q has Q = M, R = -I and b = -q. *)
Record problem := {
  pairs : nat; free : nat; row : nat -> form; b : nat -> Q; w : nat -> Q; bounds : option (nat -> range) }.

Definition complementary (p : problem) (v : nat -> R) := forall j, (j < pairs p)%nat ->
  let x := v j in let s := v (pairs p + j)%nat in
  match bounds p with
  | None => 0 <= x /\ 0 <= s /\ x * s = w p j
  | Some r => within (r j) x /\ (0 < s -> exists l, low (r j) = Some l /\ x = l)
                             /\ (s < 0 -> exists u, high (r j) = Some u /\ x = u)
  end.

Definition solves (p : problem) (v : nat -> R) :=
  (forall i, (i < pairs p + free p)%nat -> value (row p i) v = b p i) /\ complementary p v.

(* (Q, R) is a P*(kappa) pair. *)
Definition P_star (p : problem) (kappa : R) :=
  0 <= kappa /\
  forall v, (forall i, (i < pairs p + free p)%nat -> value (row p i) v = 0) ->
    let product j := v j * v (pairs p + j)%nat in
    0 <= sum (pairs p) product + 4 * kappa * sum (pairs p) (fun j => Rmax 0 (product j)).

Inductive claim :=
  | Solution (v : nat -> Q) | Near_solution (v : nat -> Q) (distance : Q)
  | Solution_between (lower upper : nat -> Q) | No_solution
  | Not_sufficient | Handicap_at_least (kappa : Q) | Handicap_at_most (kappa : Q).

Definition holds (p : problem) (c : claim) : Prop :=
  match c with
  | Solution v => solves p v
  | Near_solution v distance =>
      complementary p v /\ forall i, (i < pairs p + free p)%nat -> Rabs (value (row p i) v - b p i) <= distance
  | Solution_between lower upper =>
      exists v, solves p v /\ forall j, (j < pairs p + pairs p + free p)%nat -> lower j <= v j <= upper j
  | No_solution => forall v, ~ solves p v
  | Not_sufficient => forall kappa, ~ P_star p kappa
  | Handicap_at_least least => forall kappa, P_star p kappa -> least <= kappa
  | Handicap_at_most kappa => P_star p kappa
  end.

(** * Linear and quadratic programs *)

Record program := {
  variables : nat; variable_range : nat -> range;
  constraints : nat; coefficients : nat -> form; constraint_range : nat -> range;
  maximise : bool; offset : Q; cost : nat -> Q; hessian : nat -> form }.

Definition feasible (p : program) (x : nat -> R) :=
  (forall j, (j < variables p)%nat -> within (variable_range p j) (x j)) /\
  (forall i, (i < constraints p)%nat -> within (constraint_range p i) (value (coefficients p i) x)).

Definition objective (p : program) (x : nat -> R) : R :=
  offset p + sum (variables p) (fun j => x j * (cost p j + value (hessian p j) x / 2)).

Definition better (p : program) (this that : R) := if maximise p then this > that else this < that.

Inductive program_claim :=
  | Optimum (x : nat -> Q) (best : Q) | Optimum_between (x : nat -> Q) (lower upper : Q)
  | No_feasible_point | Unbounded.

Definition program_holds (p : program) (c : program_claim) : Prop :=
  match c with
  | Optimum x best =>
      feasible p x /\ objective p x = best /\ forall x', feasible p x' -> ~ better p (objective p x') best
  | Optimum_between x lower upper =>
      feasible p x /\ lower <= objective p x <= upper /\
      forall x', feasible p x' -> ~ better p (objective p x') (if maximise p then upper else lower)
  | No_feasible_point => forall x, ~ feasible p x
  | Unbounded => forall goal, exists x, feasible p x /\ better p (objective p x) goal
  end.

(** * The promise *)

Inductive verdict := Accepted | Rejected (why : String.string) (place : option nat).

(* The evidence may be anything at all: no mistake in making or reading it can lead to a false claim. *)
Definition sound {Subject Claim Evidence} (true_of : Subject -> Claim -> Prop)
    (check : Subject -> Claim -> Evidence -> verdict) :=
  forall subject claim evidence, check subject claim evidence = Accepted -> true_of subject claim.
