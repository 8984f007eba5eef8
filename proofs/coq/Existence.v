(* Every problem that meets the hypotheses of the repaired theorem has a run of every length, which keeps
   Qx + Rs fixed. So the method is well defined, and RepairedRun is not an empty hypothesis. *)
From Whlcp Require Export Newton Run.

Section Problem.
Variables (n : Z) (list_Q list_R list_b : list real) (kappa : real) (x0 s0 omega : vector).
Let Q := entries list_Q n.
Let R := entries list_R n.
Hypothesis two : (n >= 2)%Z.
Hypothesis handicap : kappa >= 0.
Hypothesis sufficient : PStarPair list_Q list_R kappa n.
Hypothesis start : each i < n, residual n Q R x0 s0 i = element list_b i.
Hypothesis interior : each i < n, x0 i > 0 /\ s0 i > 0.
Hypothesis weights : (each i < n, 0 < omega i <= x0 i * s0 i) \/ (each i < n, omega i = 0).

Let size : (0 <= n)%Z.
Proof. lia. Qed.

Let pair : p_star_pair n Q R kappa := pair_of_lists sufficient.
Let c0 i := x0 i * s0 i.
Let kt := KappaTilde kappa (Ratio (fun p => (if (base p =? 0)%Z then c0 else omega) (offset p)) (array 0) (array 1) n).
Let time := nat_rect (fun _ => real) 1 (fun _ t => (1 - Theta t kt n) * t).
Let target t i := Target (c0 i) (omega i) t.
Let move (P D : vector * vector) a : vector * vector :=
  (fun i => fst P i + a * fst D i, fun i => snd P i + a * snd D i).
Let direction (P : vector * vector) := newton n Q R size (fst P) (snd P).
Let corrector t P := direction P (fun i => CorrectorRhs (fst P i) (snd P i) (target t i) 5).
Let corrected t P := move P (corrector t P) 1.
Let predictor P := direction P (fun i => RepairedRhs (fst P i) (snd P i) (omega i)).
Let predicted t P := move P (predictor P) (Theta t kt n).
Let point := nat_rect (fun _ => (vector * vector)%type) (x0, s0)
                      (fun k P => predicted (time k) (corrected (time k) P)).

Let table (b : Z) (k : nat) : vector :=
  let D := corrector (time k) (point k) in
  let C := corrected (time k) (point k) in
  match b with
  | 4 => fst (point k) | 5 => snd (point k) | 6 => fst D | 7 => snd D | 8 => fst C | 9 => snd C
  | 10 => fst (predictor C) | 11 => snd (predictor C) | _ => target (time k)
  end%Z.

(* The whole history, laid out as RepairedRun reads it. *)
Let L : memory := fun p =>
  match base p with
  | 0%Z => c0 (offset p)
  | 1%Z => omega (offset p)
  | 2%Z => time (Z.to_nat (offset p))
  | 3%Z => Theta (time (Z.to_nat (offset p))) kt n
  | b => table b (Z.to_nat (offset p / n)) (offset p mod n)%Z
  end.

Local Notation row b k := (shift (array b) (k * n)).
Let run := RepairedRun L (array 4) (array 5) (array 12) (array 10) (array 11) (array 8) (array 9) (array 6) (array 7)
                       (array 0) (array 1) (array 2) (array 3) kappa kt n.

Lemma cell b k : (4 <= b)%Z -> each i < n, L (shift (row b k) i) = table b (Z.to_nat k) i.
Proof.
  intros Hb i Hi. transitivity (table b (Z.to_nat ((k * n + i) / n)) ((k * n + i) mod n)%Z).
  - destruct b as [| [[| |] | [| |] |] |]; lia || reflexivity.
  - rewrite <- (Z.div_unique (k * n + i) n k i), <- (Z.mod_unique (k * n + i) n k i) by lia. easy.
Qed.

Lemma first_cell b : (4 <= b)%Z -> each i < n, L (shift (array b) i) = table b 0 i.
Proof. exact (cell b 0). Qed.

Lemma run_of_zero : run 0.
Proof.
  repeat split; try lia; try easy; try (intros i Hi; rewrite !first_cell by easy; easy || now apply interior).
  - intros i Hi. destruct (interior i Hi). change (0 < x0 i * s0 i). positive.
  - intros i Hi. now rewrite (first_cell 4), (first_cell 5).
Qed.

Lemma rows_interior a b k : (4 <= a)%Z -> (4 <= b)%Z -> Interior L (row a k) (row b k) n ->
  each i < n, table a (Z.to_nat k) i > 0 /\ table b (Z.to_nat k) i > 0.
Proof. intros Ha Hb [Hx Hs] i Hi. rewrite <- !cell by easy. auto. Qed.

Lemma rows_p_star a b k : (4 <= a)%Z -> (4 <= b)%Z ->
  (each i < n, residual n Q R (table a (Z.to_nat k)) (table b (Z.to_nat k)) i = 0) ->
  PStar L (row a k) (row b k) kappa n.
Proof.
  intros Ha Hb E. change (p_star n kappa (fun i => L (shift (row a k) i)) (fun i => L (shift (row b k) i))).
  apply pair. intros i Hi. rewrite <- (E i Hi). apply residual_ext; now apply cell.
Qed.

Lemma run_extends k : (0 <= k)%Z -> run k -> run (k + 1) /\
  each i < n, residual n Q R (table 6 (Z.to_nat k)) (table 7 (Z.to_nat k)) i = 0
              /\ residual n Q R (table 10 (Z.to_nat k)) (table 11 (Z.to_nat k)) i = 0.
Proof.
  intros Hk so_far. pose proof (run_invariant so_far k ltac:(lia)) as N.
  pose proof so_far as [[[[[setting _] _] _] _] _]. pose proof N as [[[Ht _] I] _].
  pose proof (fun a => newton_solves n Q R kappa size _ _ a pair (rows_interior 4 5 k ltac:(lia) ltac:(lia) I))
    as first.
  assert (D1 : CorrectorDirection L (row 6 k) (row 7 k) (row 4 k) (row 5 k) (row 12 k) 5 n).
  { intros i Hi. rewrite !cell by easy. exact (proj2 (first _ i Hi)). }
  pose proof (rows_p_star 6 7 k ltac:(lia) ltac:(lia) (fun i Hi => proj1 (first _ i Hi))) as P1.
  assert (Mx : Moved L (row 8 k) (row 4 k) (row 6 k) 1 n) by (intros i Hi; now rewrite !cell).
  assert (Ms : Moved L (row 9 k) (row 5 k) (row 7 k) 1 n) by (intros i Hi; now rewrite !cell).
  destruct (corrector_centres setting N D1 P1 Mx Ms) as [[[_ I'] _] _].
  pose proof (fun a => newton_solves n Q R kappa size _ _ a pair (rows_interior 8 9 k ltac:(lia) ltac:(lia) I'))
    as second.
  pose proof (rows_p_star 10 11 k ltac:(lia) ltac:(lia) (fun i Hi => proj1 (second _ i Hi))) as P2.
  split; [| intros i Hi; exact (conj (proj1 (first _ i Hi)) (proj1 (second _ i Hi)))].
  split; [apply so_far |]. intros j Hj. destruct (Z.eq_dec j k) as [-> |]; [| apply so_far; lia].
  assert (next : Z.to_nat (k + 1) = S (Z.to_nat k)) by lia.
  destruct (setting_parts setting) as (Hn%IZR_le & _ & _ & ? & _).
  repeat split; try assumption; try (intros i Hi; rewrite !cell by easy; rewrite ?next).
  - change (0 < Theta (L (shift (array 2) k)) kt n). unfold Theta. positive.
  - apply Rle_refl.
  - change (L (shift (array 2) (k + 1))) with (time (Z.to_nat (k + 1))). now rewrite next.
  - exact (proj2 (second _ i Hi)).
  - reflexivity.
  - reflexivity.
  - reflexivity.
Qed.

Lemma runs : forall k, (0 <= k)%Z -> run k.
Proof. apply natlike_ind; [exact run_of_zero |]. intros k Hk so_far. now apply (run_extends k). Qed.

Lemma feasible k : each i < n, residual n Q R (table 4 k) (table 5 k) i = residual n Q R x0 s0 i
                               /\ residual n Q R (table 8 k) (table 9 k) i = residual n Q R x0 s0 i.
Proof.
  intros i Hi.
  assert (step : forall k, residual n Q R (table 8 k) (table 9 k) i = residual n Q R (table 4 k) (table 5 k) i
    /\ residual n Q R (table 4 (S k)) (table 5 (S k)) i = residual n Q R (table 8 k) (table 9 k) i).
  { clear k. intros k. pose proof (Nat2Z.is_nonneg k) as Hk.
    destruct (proj2 (run_extends _ Hk (runs _ Hk)) i Hi) as [A B]. rewrite Nat2Z.id in A, B. split.
    - etransitivity; [exact (residual_move n Q R (table 4 k) (table 5 k) (table 6 k) (table 7 k) 1 i) | lra].
    - etransitivity; [exact (residual_move n Q R (table 8 k) (table 9 k) (table 10 k) (table 11 k) _ i) |].
      rewrite B. lra. }
  induction k as [| k [_ IH]]; rewrite (proj1 (step _)); [easy | now rewrite (proj2 (step k))].
Qed.

Theorem repaired_run_exists : exists (M : memory) x s W px ps xc sc dx ds c w t theta kt,
  (each i < n, M (shift x i) = x0 i /\ M (shift s i) = s0 i /\ M (shift w i) = omega i)
  /\ forall k, (0 <= k)%Z ->
       RepairedRun M x s W px ps xc sc dx ds c w t theta kappa kt n k
       /\ M (shift theta k) = Theta (M (shift t k)) kt n
       /\ Feasible M list_Q list_R list_b (shift x (k * n)) (shift s (k * n)) n
       /\ Feasible M list_Q list_R list_b (shift xc (k * n)) (shift sc (k * n)) n.
Proof.
  exists L, (array 4), (array 5), (array 12), (array 10), (array 11), (array 8), (array 9), (array 6), (array 7),
    (array 0), (array 1), (array 2), (array 3), kt.
  split; [intros i Hi; now rewrite (first_cell 4), (first_cell 5) |].
  intros k Hk. split; [now apply runs |]. split; [easy |].
  split; intros i Hi; destruct (feasible (Z.to_nat k) i Hi) as [A B]; rewrite row_is_residual, <- (start i Hi);
    [rewrite <- A | rewrite <- B]; apply residual_ext; now apply cell.
Qed.

End Problem.
