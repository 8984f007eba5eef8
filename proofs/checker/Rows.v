(* A P*(kappa) pair is row sufficient: with a = Q'z and c = R'z, the products a_j c_j cannot be >= 0 and not all 0. *)
From Checker Require Import Rank.
From Checker Require Export Vectors.

Definition check_row_witness (p : problem) (z : nat -> Q) : verdict :=
  require (free p =? 0)%nat "a witness z proves nothing when there are free variables" ;;
  well_formed p ;;
  let A := column p in let products := tabulate (pairs p) (fun j => dot (A j) z * dot (A (pairs p + j)%nat) z)%X in
  every (pairs p) (fun j => require (0 <=? products j) "entry # of (Q'z)(R'z) is negative") ;;
  require (some (pairs p) (fun j => 0 <? products j)) "no entry of (Q'z)(R'z) is positive".

(* On the line r = -ratio u, the sum au + cr is as small as we like beside the product ur. *)
Definition ratio (d a c : R) :=
  if Req_EM_T c 0 then a * a / d + 1 else if Req_EM_T a 0 then d / (c * c) else a / c.

Lemma ratio_fits d a c : 0 < d -> 0 <= a * c -> let k := ratio d a c in 0 < k /\ (a - c * k) * (a - c * k) <= d * k.
Proof.
  intros D sign. unfold ratio. destruct (Req_EM_T c 0) as [-> | C]; [| destruct (Req_EM_T a 0) as [-> | A]]; simpl.
  - assert (a * a / d * d = a * a) by (field; lra). split; nra.
  - assert (0 < c * c) by nra. split; [now apply Rdiv_lt_0_compat | right; now field].
  - assert (0 < a * c) by (pose proof (Rmult_integral_contrapositive_currified a c A C); lra).
    assert (0 < a / c) by (replace (a / c) with (a * c / (c * c)) by (now field); apply Rdiv_lt_0_compat; nra).
    replace (a - c * (a / c)) with 0 by now field. split; nra.
Qed.

Lemma on_line d a c u r m : 0 < d -> 0 <= a * c -> r = - ratio d a c * u ->
  u * r <= 0 /\ u * r - m * (a * u + c * r) <= d * (m * m) /\ (u * r = 0 -> u = 0 /\ r = 0).
Proof.
  intros D sign ->. destruct (ratio_fits d a c D sign) as [K small]. set (k := ratio d a c) in *.
  pose proof (Rle_0_sqr u) as U. unfold Rsqr in U. split; [nra |]. split.
  - apply (Rmult_le_reg_l d); [easy |]. set (h := a * u + c * (- k * u)).
    assert (h * h <= d * k * (u * u))
      by (replace (h * h) with ((a - c * k) * (a - c * k) * (u * u)) by (unfold h; ring); nra).
    pose proof (Rle_0_sqr (h + d * m)). pose proof (Rle_0_sqr h). pose proof (Rle_0_sqr (d * m)). unfold Rsqr in *. lra.
  - intros zero. assert (u * u = 0) by nra. assert (u = 0) by nra. split; nra.
Qed.

(* Every pair but the kth is put on such a line, which leaves one equation fewer than unknowns. *)
Lemma only_zero n k kappa (a c : nat -> R) :
  (k < n)%nat -> 0 <= kappa -> (each j < n, 0 <= a j * c j) -> 0 < a k * c k ->
  exists d, forall u r : nat -> R,
    (each j < n, j <> k -> r j = - ratio d (a j) (c j) * u j) -> sum n (fun j => a j * u j + c j * r j) = 0 ->
    0 <= sum n (fun j => u j * r j) + 4 * kappa * sum n (fun j => Rmax 0 (u j * r j)) -> each j < n, u j = 0 /\ r j = 0.
Proof.
  intros K Kappa signs strict. set (B := (1 + 4 * kappa) / (4 * (a k * c k))).
  assert (0 < B) by (apply Rdiv_lt_0_compat; lra). assert (0 < INR n) by (apply lt_0_INR; lia).
  set (d := / (INR n * ((B + 2) * (B + 2)))). assert (D : 0 < d) by (apply Rinv_0_lt_compat, Rmult_lt_0_compat; nra).
  exists d. intros u r lines orthogonal covered. set (h := a k * u k + c k * r k).
  pose proof (fun j J other => on_line d _ _ _ _ ((B + 2) * h) D (signs j J) (lines j J other)) as line.
  assert (own : 4 * (a k * c k) * (u k * r k) <= h * h)
    by (pose proof (Rle_0_sqr (a k * u k - c k * r k)); unfold Rsqr, h in *; lra).
  assert (flat : h = 0).
  { assert (bound :
    sum n (fun j => u j * r j + 4 * kappa * Rmax 0 (u j * r j) + - ((B + 2) * h) * (a j * u j + c j * r j))
    <= sum n (fun j => d * ((B + 2) * h * ((B + 2) * h)) + if (j =? k)%nat then -2 * (h * h) else 0)).
    { apply sum_le. intros j J. destruct (Nat.eqb_spec j k) as [-> | other].
      - fold h. assert (0 <= d * ((B + 2) * h * ((B + 2) * h))) by (apply Rmult_le_pos; [lra | apply Rle_0_sqr]).
        assert (B * (4 * (a k * c k)) = 1 + 4 * kappa) by (unfold B; field; split; nra).
        assert (B * (4 * (a k * c k)) * (u k * r k) <= B * (h * h)) by nra. assert (0 <= B * (h * h)) by nra.
        cases; nra.
      - destruct (line j J other) as (? & ? & _). rewrite Rmax_left; lra. }
    rewrite 2!sum_plus, !sum_scale, orthogonal, sum_plus, sum_constant, (sum_single n k (fun _ => _)) in bound by easy.
    replace (INR n * _) with (h * h) in bound by (unfold d; field; lra). nra. }
  assert (losses : each j < n, 0 <= -1 * (u j * r j)).
  { intros j J.
    destruct (Nat.eq_dec j k) as [-> | other]; [rewrite flat in own; nra | destruct (line j J other); lra]. }
  rewrite (sum_zero n (fun j => Rmax _ _)) in covered by (intros j J%losses; apply Rmax_left; lra).
  intros j J. pose proof (sum_vanishes _ _ losses ltac:(rewrite sum_scale; lra) j J) as zero. cbv beta in zero.
  destruct (Nat.eq_dec j k) as [-> | other]; [| apply (line j J other); lra].
  assert (a k <> 0 /\ c k <> 0) as [] by (split; nra). unfold h in flat.
  destruct (Rmult_integral (u k) (r k)) as [E | E]; [lra | |]; rewrite E in *; split; nra.
Qed.

Lemma row_witness_sound p z : check_row_witness p z = Accepted -> holds p Not_sufficient.
Proof.
  unfold check_row_witness. cbv zeta. rewrite tabulate_same.
  passed square. passed fit. passed signs. intros strict kappa [Kappa P].
  learn. apply Nat.eqb_eq in square. apply some_true in strict as (k & K & strict). learn.
  pose proof (fun v => column_adjoint p v z fit) as adjoint. unfold unknowns, equations in adjoint.
  rewrite square, !Nat.add_0_r in *. set (n := pairs p) in *.
  set (a j := value (column p j) z). set (c j := a (n + j)%nat).
  destruct (only_zero n k kappa a c) as [d zero]; try easy; [intros j J; now at_index signs j |].
  set (line j (v : nat -> R) := v (n + j)%nat + ratio d (a j) (c j) * v j).
  destruct (underdetermined (map (fun i => value (row p i)) (seq 0 n) ++ map line (seq 0 k ++ seq (S k) (n - S k))))
    with (unknowns := seq 0 (n + n)) as (v & (j & J%in_seq & nonzero) & _ & meets).
  - intros L [(i & <- & _)%in_map_iff | (i & <- & _)%in_map_iff]%in_app_or ? ? ?;
      [apply value_linear | unfold line; ring].
  - apply seq_NoDup.
  - rewrite app_length, !map_length, app_length, !seq_length. lia.
  - assert (null : each i < n, value (row p i) v = 0).
    { intros i I. apply meets, in_or_app. left. apply (in_map (fun i => value (row p i))), in_seq. lia. }
    enough (both_zero : each j < n, v j = 0 /\ v (n + j)%nat = 0).
    { apply nonzero. destruct (below_spec j n); [| replace j with (n + (j - n))%nat by lia]; apply both_zero; lia. }
    apply zero; [| | now apply P].
    + intros i I other. enough (line i v = 0) by (unfold line in *; lra).
      apply meets, in_or_app. right. apply in_map. rewrite in_app_iff, !in_seq. lia.
    + rewrite <- (sum_zero n (fun i => z i * value (row p i) v)) by (intros; rewrite null by easy; ring).
      rewrite <- adjoint, sum_split, <- sum_plus. apply sum_same. intros. unfold c, a. ring.
Qed.
