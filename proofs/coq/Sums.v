(* Sums, norms and extremes of the first n values of a function. Each recursive ACSL function is one of these
   by computation. *)
From Whlcp Require Export Acsl.

Notation "'each' i < n , P" := (forall i : Z, (0 <= i < n)%Z -> P)
  (at level 200, i name, n at level 9, right associativity).

Definition sum (n : Z) (f : Z -> R) : R := recursion 0 (fun k previous => previous + f (k - 1)%Z) n.
Definition norm (n : Z) (f : Z -> R) : R := sqrt (sum n (fun i => Square (f i))).
Definition least (n : Z) (f : Z -> R) : R := recursion (f 0%Z) (fun k previous => Rmin previous (f (k - 1)%Z)) n.
Definition greatest (n : Z) (f : Z -> R) : R := recursion (f 0%Z) (fun k previous => Rmax previous (f (k - 1)%Z)) n.

Lemma count_up (P : Z -> Prop) :
  (forall n, (n <= 0)%Z -> P n) -> (forall n, (0 < n)%Z -> P (n - 1)%Z -> P n) -> forall n, P n.
Proof.
  intros start step n. destruct (Z_le_gt_dec 0 n) as [Hn | Hn]; [| apply start; lia].
  pattern n. apply natlike_ind; [apply start; lia | | exact Hn].
  intros k Hk Pk. apply step; [lia |]. now replace (Z.succ k - 1)%Z with k by lia.
Qed.

Lemma recursion_start a f n : (n <= 0)%Z -> recursion a f n = a.
Proof. intros. rewrite recursion_equation. destruct (Z.leb_spec n 0); [easy | lia]. Qed.

Lemma recursion_step a f n : (0 < n)%Z -> recursion a f n = f n (recursion a f (n - 1)).
Proof. intros. rewrite recursion_equation. destruct (Z.leb_spec n 0); [lia | easy]. Qed.

Lemma recursion_ext a f g n :
  (forall k p, (0 <= k - 1 < n)%Z -> f k p = g k p) -> recursion a f n = recursion a g n.
Proof.
  induction n as [n Hn | n Hn IH] using count_up; intros E.
  - now rewrite !recursion_start.
  - rewrite !(recursion_step _ _ n), IH, E by (intros; try apply E; lia). easy.
Qed.

Lemma sum_start n f : (n <= 0)%Z -> sum n f = 0.
Proof. apply recursion_start. Qed.

Lemma sum_step n f : (0 < n)%Z -> sum n f = sum (n - 1) f + f (n - 1)%Z.
Proof. apply recursion_step. Qed.

Ltac sum_induction n :=
  let Hn := fresh "Hn" in
  induction n as [n Hn | n Hn IH] using count_up; [rewrite !sum_start by exact Hn | rewrite !(sum_step n) by exact Hn].

(* Case analysis on every minimum, maximum and absolute value in the goal. *)
Ltac cases :=
  unfold Rmin, Rmax, Rabs;
  repeat match goal with
         | |- context [Rle_dec ?a ?b] => destruct (Rle_dec a b)
         | |- context [Rcase_abs ?a] => destruct (Rcase_abs a)
         end.

Ltac positive :=
  solve [ assumption | lra
        | apply Rmult_lt_0_compat; positive | apply Rdiv_lt_0_compat; positive | apply Rinv_0_lt_compat; positive
        | apply sqrt_lt_R0; positive | apply Rplus_lt_0_compat; positive ].

Lemma div_le a b c : 0 < b -> a <= c * b -> a / b <= c.
Proof. intros. apply Rmult_le_reg_r with b; [easy |]. replace (a / b * b) with a by (field; lra). easy. Qed.

Lemma le_div a b c : 0 < b -> c * b <= a -> c <= a / b.
Proof. intros. apply Rmult_le_reg_r with b; [easy |]. replace (a / b * b) with a by (field; lra). easy. Qed.

Lemma div_times a b : 0 < b -> a / b * b = a.
Proof. intros. field. lra. Qed.

Lemma square_nonneg a : 0 <= Square a.
Proof. unfold Square. nra. Qed.

Lemma square_le a b : 0 <= a <= b -> Square a <= Square b.
Proof. unfold Square. nra. Qed.

Lemma sqrt_le_square a b : 0 <= b -> a <= b * b -> sqrt a <= b.
Proof. intros. rewrite <- (sqrt_square b) by easy. now apply sqrt_le_1_alt. Qed.

Lemma square_le_sqrt a b : b * b <= a -> b <= sqrt a.
Proof.
  intros. destruct (Rle_dec 0 b); [| pose proof (sqrt_pos a); lra].
  rewrite <- (sqrt_square b) by easy. now apply sqrt_le_1_alt.
Qed.

Lemma sum_le n f g : (each i < n, f i <= g i) -> sum n f <= sum n g.
Proof.
  sum_induction n; intros E; [lra |]. apply Rplus_le_compat; [apply IH; intros |]; apply E; lia.
Qed.

Lemma sum_ext n f g : (each i < n, f i = g i) -> sum n f = sum n g.
Proof. intros E. apply Rle_antisym; apply sum_le; intros i Hi; rewrite (E i Hi); lra. Qed.

Lemma sum_plus n f g : sum n (fun i => f i + g i) = sum n f + sum n g.
Proof. sum_induction n; lra. Qed.

Lemma sum_scale n a f : sum n (fun i => a * f i) = a * sum n f.
Proof. sum_induction n; [| rewrite IH]; lra. Qed.

Lemma sum_const n a : (0 <= n)%Z -> sum n (fun _ => a) = IZR n * a.
Proof.
  sum_induction n; intros.
  - replace n with 0%Z by lia. lra.
  - rewrite IH, minus_IZR by lia. lra.
Qed.

Lemma sum_nonneg n f : (each i < n, 0 <= f i) -> 0 <= sum n f.
Proof.
  intros E. rewrite <- (Rmult_0_l (sum n f)), <- sum_scale. apply sum_le. intros i Hi. specialize (E i Hi). lra.
Qed.

Lemma term_le_sum n f : (each i < n, 0 <= f i) -> each i < n, f i <= sum n f.
Proof.
  sum_induction n; intros E i Hi; [lia |].
  assert (E' : each j < (n - 1), 0 <= f j) by (intros; apply E; lia).
  pose proof (sum_nonneg _ _ E'). pose proof (E (n - 1)%Z ltac:(lia)).
  destruct (Z.eq_dec i (n - 1)) as [-> |]; [lra |]. specialize (IH E' i ltac:(lia)). lra.
Qed.

Lemma squares_nonneg n f : 0 <= sum n (fun i => Square (f i)).
Proof. apply sum_nonneg. intros. apply square_nonneg. Qed.

Lemma norm_nonneg n f : 0 <= norm n f.
Proof. apply sqrt_pos. Qed.

Lemma norm_squared n f : Square (norm n f) = sum n (fun i => Square (f i)).
Proof. apply sqrt_sqrt, squares_nonneg. Qed.

Lemma norm_one n : (0 <= n)%Z -> norm n (fun _ => 1) = sqrt (IZR n).
Proof. intros. unfold norm, Square. rewrite sum_const by easy. f_equal. lra. Qed.

Lemma abs_le_norm n f : each i < n, Rabs (f i) <= norm n f.
Proof.
  intros i Hi. apply square_le_sqrt. replace (_ * _) with (Square (f i)) by (unfold Square; cases; lra).
  apply (term_le_sum n (fun i => Square (f i))); [intros; apply square_nonneg | easy].
Qed.

Lemma cauchy_schwarz n f g : sum n (fun i => Rabs (f i) * Rabs (g i)) <= norm n f * norm n g.
Proof.
  unfold norm. sum_induction n; [rewrite sqrt_0; lra |].
  fold (norm (n - 1) f) (norm (n - 1) g) in IH. rewrite <- !norm_squared.
  pose proof (sqrt_cauchy (norm (n - 1) f) (Rabs (f (n - 1)%Z)) (norm (n - 1) g) (Rabs (g (n - 1)%Z))) as C.
  rewrite <- !Rsqr_abs in C. unfold Rsqr, Square in *. lra.
Qed.

(* The triangle inequality, in the form in which it is used. *)
Lemma norm_combination n f a g b h : 0 <= a -> 0 <= b ->
  (each i < n, Rabs (f i) <= a * Rabs (g i) + b * Rabs (h i)) -> norm n f <= a * norm n g + b * norm n h.
Proof.
  intros Ha Hb E. pose proof (norm_nonneg n g). pose proof (norm_nonneg n h).
  apply sqrt_le_square; [nra |].
  apply Rle_trans with
    (sum n (fun i => a * a * Square (g i) + b * b * Square (h i) + 2 * (a * b) * (Rabs (g i) * Rabs (h i)))).
  - apply sum_le. intros i Hi. pose proof (square_le _ _ (conj (Rabs_pos _) (E i Hi))) as S.
    revert S. unfold Square. cases; lra.
  - rewrite !sum_plus, !sum_scale, <- !norm_squared. unfold Square.
    pose proof (Rmult_le_compat_l (a * b) _ _ ltac:(nra) (cauchy_schwarz n g h)). lra.
Qed.

Lemma norm_dominated n f a g : 0 <= a -> (each i < n, Rabs (f i) <= a * Rabs (g i)) -> norm n f <= a * norm n g.
Proof.
  intros Ha E. replace (a * _) with (a * norm n g + 0 * norm n g) by lra.
  apply norm_combination; [easy | lra |]. intros i Hi. specialize (E i Hi). lra.
Qed.

Lemma norm_le_sum n f g : (each i < n, Rabs (f i) <= g i) -> norm n f <= sum n g.
Proof.
  intros E. assert (G : each i < n, 0 <= g i) by (intros i Hi; exact (Rle_trans _ _ _ (Rabs_pos _) (E i Hi))).
  apply sqrt_le_square; [now apply sum_nonneg |]. rewrite <- sum_scale. apply sum_le. intros i Hi.
  pose proof (term_le_sum n g G i Hi). generalize (E i Hi). unfold Square. cases; nra.
Qed.

Lemma least_le n f : each i < n, least n f <= f i.
Proof.
  unfold least. induction n as [n Hn | n Hn IH] using count_up; intros i Hi; [lia |]. rewrite recursion_step by easy.
  destruct (Z.eq_dec i (n - 1)) as [-> |]; [apply Rmin_r |]. eapply Rle_trans; [apply Rmin_l | apply IH; lia].
Qed.

Lemma le_greatest n f : each i < n, f i <= greatest n f.
Proof.
  unfold greatest. induction n as [n Hn | n Hn IH] using count_up; intros i Hi; [lia |].
  rewrite recursion_step by easy.
  destruct (Z.eq_dec i (n - 1)) as [-> |]; [apply Rmax_r |]. eapply Rle_trans; [apply IH; lia | apply Rmax_l].
Qed.

Lemma recursion_keeps (P : R -> Prop) a f n :
  P a -> (forall k p, (0 <= k - 1 < n)%Z -> P p -> P (f k p)) -> P (recursion a f n).
Proof.
  intros Pa. induction n as [n Hn | n Hn IH] using count_up; intros E.
  - now rewrite recursion_start.
  - rewrite recursion_step by easy. apply E; [lia |]. apply IH. intros. apply E; [lia | easy].
Qed.

(* An extreme is one of the values, so it has any property that they all have. *)
Lemma least_has (P : R -> Prop) n f : (1 <= n)%Z -> (each i < n, P (f i)) -> P (least n f).
Proof. intros Hn E. unfold least. apply recursion_keeps; [apply E; lia |]. intros. apply Rmin_case; auto. Qed.

Lemma greatest_has (P : R -> Prop) n f : (1 <= n)%Z -> (each i < n, P (f i)) -> P (greatest n f).
Proof. intros Hn E. unfold greatest. apply recursion_keeps; [apply E; lia |]. intros. apply Rmax_case; auto. Qed.
