(* For a P*(kappa) pair, every Newton system at an interior point has a solution: the existence part of
   Lemma 3.1. ACSL cannot say that a vector exists, so this is stated in Coq alone. *)
From Whlcp Require Export Directions.

Definition vector := Z -> R.
Definition matrix := Z -> Z -> R.
Definition times (n : Z) (A : matrix) (u : vector) : vector := fun i => sum n (fun j => A i j * u j).
Definition injective (n : Z) (A : matrix) := forall z, (each i < n, times n A z i = 0) -> each j < n, z j = 0.

Lemma sum_combination n f a g b h : (each i < n, f i = a * g i + b * h i) -> sum n f = a * sum n g + b * sum n h.
Proof. intros E. now rewrite (sum_ext _ _ _ E), sum_plus, !sum_scale. Qed.

Lemma times_zero n A i : times n A (fun _ => 0) i = 0.
Proof. unfold times. sum_induction n; lra. Qed.

Definition extend (m : Z) (z : vector) (last : R) : vector := fun j => if (j =? m)%Z then last else z j.

Lemma times_extend m A z last i : (0 <= m)%Z -> times (Z.succ m) A (extend m z last) i = times m A z i + A i m * last.
Proof.
  intros. unfold times, extend. rewrite sum_step by lia. replace (Z.succ m - 1)%Z with m by lia. rewrite Z.eqb_refl.
  f_equal. apply sum_ext. intros j Hj. destruct (Z.eqb_spec j m); [lia | easy].
Qed.

Lemma find_pivot (f : vector) : forall n, (0 <= n)%Z -> {p | (0 <= p < n)%Z /\ f p <> 0} + {each i < n, f i = 0}.
Proof.
  apply natlike_rec; [right; lia |]. intros m Hm [(p & ? & ?) | none]; [left; exists p; split; [lia | easy] |].
  destruct (Req_EM_T (f m) 0); [right | left; exists m; split; [lia | easy]].
  intros i Hi. destruct (Z.eq_dec i m) as [-> |]; [easy | apply none; lia].
Qed.

(* Gaussian elimination: remove the last unknown with row p, whose place the last row takes. *)
Lemma solve : forall n, (0 <= n)%Z -> forall A b, {u | injective n A -> each i < n, times n A u i = b i}.
Proof.
  apply (natlike_rec (fun n => forall A b, {u | injective n A -> each i < n, times n A u i = b i})).
  { intros. exists b. lia. }
  intros m Hm IH A b. destruct (find_pivot (fun i => A i m) (Z.succ m) ltac:(lia)) as [(p & Hp & pivot) | none].
  2:{ exists b. intros one. exfalso. apply R1_neq_R0. rewrite <- (one (extend m (fun _ => 0) 1)) with (j := m).
      - unfold extend. now rewrite Z.eqb_refl.
      - intros i Hi. rewrite times_extend, times_zero, none by easy. lra.
      - lia. }
  set (reduce (column : vector) i := let k := if (i =? p)%Z then m else i in column k - A k m / A p m * column p).
  set (B i j := reduce (fun k => A k j) i). set (back z (b : vector) := extend m z ((b p - times m A z p) / A p m)).
  assert (lift : forall z b, (each i < m, times m B z i = reduce b i) ->
                             each i < (Z.succ m), times (Z.succ m) A (back z b) i = b i).
  { clear b. intros z b E i Hi. unfold back. rewrite times_extend by easy.
    destruct (Z.eq_dec i p) as [-> | other]; [now field |].
    assert (exists k, (0 <= k < m)%Z /\ (if (k =? p)%Z then m else k) = i) as (k & Hk & row).
    { destruct (Z.eq_dec i m); [exists p; rewrite Z.eqb_refl | exists i; destruct (Z.eqb_spec i p)]; lia. }
    specialize (E k Hk). unfold times at 1, B, reduce in E. rewrite row in E.
    rewrite (sum_combination m _ 1 (fun j => A i j * z j) (- (A i m / A p m)) (fun j => A p j * z j)) in E
      by (intros; lra).
    unfold times. lra. }
  destruct (IH B (reduce b)) as [u solves]. exists (back u b). intros one. apply lift, solves. intros z E j Hj.
  rewrite <- (one (back z (fun _ => 0))) with (j := j); [| | lia].
  - unfold back, extend. destruct (Z.eqb_spec j m); [lia | easy].
  - apply lift. intros i Hi. rewrite (E i Hi). unfold reduce. lra.
Qed.

Definition array (k : Z) : pointer := {| base := k; offset := 0 |}.

Section Pair.
Variables (n : Z) (Q R : matrix) (kappa : real).
Hypothesis size : (0 <= n)%Z.

(* Row i of Q u + R r. *)
Definition residual (u r : vector) : vector := fun i => times n Q u i + times n R r i.

Definition p_star (u r : vector) :=
  (1 + 4 * kappa) * sum n (fun i => Rmax (u i * r i) 0) + sum n (fun i => Rmin (u i * r i) 0) >= 0.

Definition p_star_pair := forall u r, (each i < n, residual u r i = 0) -> p_star u r.

Definition solves_newton (x s a dx ds : vector) :=
  each i < n, residual dx ds i = 0 /\ s i * dx i + x i * ds i = a i.

(* The reduction that src/step uses: dx = x u and ds = a / x - s u. *)
Let reduced (x s : vector) : matrix := fun i j => Q i j * x j - R i j * s j.

Definition newton (x s a : vector) : vector * vector :=
  let u := proj1_sig (solve n size (reduced x s) (fun i => - times n R (fun j => a j / x j) i)) in
  (fun j => x j * u j, fun j => a j / x j - s j * u j).

Lemma residual_reduced x s u b i :
  residual (fun j => x j * u j) (fun j => b j - s j * u j) i = times n (reduced x s) u i + times n R b i.
Proof. unfold residual, times, reduced. rewrite <- !sum_plus. apply sum_ext. intros. lra. Qed.

Lemma residual_ext u r u' r' : (each j < n, u j = u' j) -> (each j < n, r j = r' j) ->
  forall i, residual u r i = residual u' r' i.
Proof. intros Eu Er i. unfold residual, times. f_equal; apply sum_ext; intros j Hj; now rewrite ?Eu, ?Er. Qed.

Lemma residual_move x s dx ds step i :
  residual (fun j => x j + step * dx j) (fun j => s j + step * ds j) i = residual x s i + step * residual dx ds i.
Proof. unfold residual, times. rewrite <- !sum_plus, <- sum_scale, <- sum_plus. apply sum_ext. intros. lra. Qed.

Lemma newton_solves x s a : p_star_pair -> (each i < n, x i > 0 /\ s i > 0) ->
  solves_newton x s a (fst (newton x s a)) (snd (newton x s a)).
Proof.
  intros pair interior i Hi. unfold newton. destruct (solve _ _ _ _) as [u solves]. cbn [fst snd proj1_sig].
  split; [| specialize (interior i Hi); field; lra].
  rewrite (residual_reduced x s u (fun j => a j / x j)), solves; [lra | | easy]. intros z E j Hj.
  set (dx j := x j * z j). set (ds j := 0 - s j * z j).
  set (L p := (match base p with 0 => dx | 1 => ds | 2 => x | _ => s end)%Z (offset p)).
  enough (dx j = 0) by (specialize (interior j Hj); unfold dx in *; nra).
  refine (proj1 (lemma_3_1_unique L (array 0) (array 1) (array 2) (array 3) kappa n _ j Hj)). repeat split.
  - intros k Hk. exact (proj1 (interior k Hk)).
  - intros k Hk. exact (proj2 (interior k Hk)).
  - apply (pair dx ds). intros k Hk. unfold dx, ds.
    rewrite (residual_reduced x s z (fun _ => 0)), times_zero, (E k Hk). lra.
  - intros k _. change (s k * dx k + x k * ds k = 0). unfold dx, ds. lra.
Qed.

End Pair.

Definition entries (M : list real) (n : Z) : matrix := fun i j => Entry M i j n.

Lemma row_is_residual L Q R x s i n :
  Row L Q R x s i n n = residual n (entries Q n) (entries R n) (fun j => L (shift x j)) (fun j => L (shift s j)) i.
Proof. unfold residual, times. now rewrite <- sum_plus. Qed.

Lemma list_of_vector n (u : vector) : exists l, each i < n, element l i = u i.
Proof.
  exists (List.map (fun k => u (Z.of_nat k)) (List.seq 0 (Z.to_nat n))). intros i Hi. unfold element.
  destruct (Z.ltb_spec i 0); [lia |].
  rewrite (List.nth_indep _ 0 (u (Z.of_nat 0))) by (rewrite List.map_length, List.seq_length; lia).
  rewrite (List.map_nth (fun k => u (Z.of_nat k))), List.seq_nth by lia. f_equal. lia.
Qed.

Lemma pair_of_lists {Q R kappa n} : PStarPair Q R kappa n -> p_star_pair n (entries Q n) (entries R n) kappa.
Proof.
  intros pair u r null. destruct (list_of_vector n u) as [lu Eu], (list_of_vector n r) as [lr Er]. unfold p_star.
  rewrite (sum_ext n (fun i => Rmax _ _) (fun i => Rmax (element lu i * element lr i) 0)),
          (sum_ext n (fun i => Rmin _ _) (fun i => Rmin (element lu i * element lr i) 0))
    by (intros i Hi; now rewrite Eu, Er).
  apply (pair lu lr). intros i Hi. rewrite <- (null i Hi), <- (residual_ext _ _ _ _ _ _ _ Eu Er).
  unfold residual, times. now rewrite <- sum_plus.
Qed.

Theorem lemma_3_1_exists n Q R kappa x s a : (0 <= n)%Z -> PStarPair Q R kappa n ->
  (each i < n, x i > 0 /\ s i > 0) -> exists dx ds, solves_newton n (entries Q n) (entries R n) x s a dx ds.
Proof.
  intros size pair interior. do 2 eexists. exact (newton_solves n _ _ kappa size x s a (pair_of_lists pair) interior).
Qed.
