(* The Poincare-Miranda theorem, an equivalent of Brouwer's: n continuous functions on a cube, each of which changes
   sign between its own pair of opposite sides, have a common zero. *)
From Coq Require Import Classical Lia Lra Reals.
From Checker Require Grid.
Open Scope R_scope.

Definition cube (t : nat -> R) := forall j, -1 <= t j <= 1.
Definition near (n : nat) (d : R) (t z : nat -> R) := forall j, (j < n)%nat -> - d < t j - z j < d.
Definition continuous (n : nat) (g : (nat -> R) -> R) := forall z, cube z ->
  forall e, 0 < e -> exists d, 0 < d /\ forall t, near n d t z -> - e < g t - g z < e.

Lemma near_wider n d d' t z : near n d t z -> d <= d' -> near n d' t z.
Proof. intros close wider j J. specialize (close j J). lra. Qed.

Lemma continuous_constant n a : continuous n (fun _ => a).
Proof. intros z _ e E. exists 1. split; intros; lra. Qed.

Lemma continuous_coordinate n j : (j < n)%nat -> continuous n (fun t => t j).
Proof. intros J z _ e E. exists e. split; auto. Qed.

Lemma continuous_sum n g h : continuous n g -> continuous n h -> continuous n (fun t => g t + h t).
Proof.
  intros G H z Z e E. destruct (G z Z (e / 2)) as (d & D & G'), (H z Z (e / 2)) as (d' & D' & H'); try lra.
  exists (Rmin d d'). split; [now apply Rmin_pos |]. intros t close.
  specialize (G' t (near_wider _ _ _ _ _ close (Rmin_l _ _))).
  specialize (H' t (near_wider _ _ _ _ _ close (Rmin_r _ _))). lra.
Qed.

Lemma continuous_after n f g :
  continuous n g -> (forall z, cube z -> continuity_pt f (g z)) -> continuous n (fun t => f (g t)).
Proof.
  intros G F z Z e E. destruct (F z Z e E) as (c & C & F'). destruct (G z Z c C) as (d & D & G').
  exists d. split; [easy |]. intros t close. specialize (G' t close).
  destruct (Req_dec (g z) (g t)) as [-> | differs]; [lra |].
  enough (small : Rabs (f (g t) - f (g z)) < e) by (apply Rabs_def2 in small; lra).
  apply F'. split; [easy |]. apply Rabs_def1; lra.
Qed.

Lemma continuous_multiple n a g : continuous n g -> continuous n (fun t => a * g t).
Proof. intros G. apply (continuous_after n (fun r => a * r) g G). intros z _. generalize (g z). intros r. reg. Qed.

(* Compactness: sets that shrink with e and are never empty come near some point. *)
Lemma cluster_line (B : R -> R -> Prop) :
  (forall e e' r, B e r -> e <= e' -> B e' r) -> (forall e r, B e r -> -1 <= r <= 1) ->
  (forall e, 0 < e -> exists r, B e r) ->
  exists z, -1 <= z <= 1 /\ forall e, 0 < e -> exists r, B e r /\ - e < r - z < e.
Proof.
  intros grows bounded some. set (reached a := forall e, 0 < e -> exists r, B e r /\ a <= r).
  assert (bottom : reached (-1)).
  { intros e E. destruct (some e E) as [r H]. exists r. split; [easy | now apply (bounded e)]. }
  assert (top : is_upper_bound reached 1).
  { intros a A. destruct (A 1 Rlt_0_1) as (r & H & ?). apply bounded in H. lra. }
  destruct (completeness reached) as (z & above & least); [now exists 1 | now exists (-1) |].
  exists z. split; [split; auto |]. intros e E. apply NNPP. intros none.
  enough (z <= z - e) by lra. apply least. intros a A. apply Rnot_lt_le. intros close.
  enough (z + e <= z) by lra. apply above. intros d D.
  destruct (A (Rmin e d)) as (r & H & ?); [now apply Rmin_pos |].
  exists r. split; [apply (grows _ _ _ H), Rmin_r |]. apply Rnot_lt_le. intros ?.
  apply none. exists r. split; [apply (grows _ _ _ H), Rmin_l | lra].
Qed.

Lemma cluster n (A : R -> (nat -> R) -> Prop) :
  (forall e e' t, A e t -> e <= e' -> A e' t) -> (forall e t, A e t -> cube t) ->
  (forall e, 0 < e -> exists t, A e t) ->
  exists z, cube z /\ forall e, 0 < e -> exists t, A e t /\ near n e t z.
Proof.
  intros grows bounded some. induction n as [| n (z & Z & IH)].
  - exists (fun _ => 0). split; [intros j; lra |]. intros e E. destruct (some e E) as [t ?]. now exists t.
  - destruct (cluster_line (fun e r => exists t, A e t /\ near n e t z /\ t n = r)) as (c & C & line).
    + intros e e' r (t & ? & ? & ?) ?. exists t. eauto using near_wider.
    + intros e r (t & T & _ & <-). now apply (bounded e).
    + intros e E. destruct (IH e E) as (t & ? & ?). now exists (t n), t.
    + exists (fun j => if j =? n then c else z j). split; [intros j; now destruct (j =? n) |].
      intros e E. destruct (line e E) as (r & (t & T & close & <-) & ?). exists t. split; [easy |].
      intros j J. destruct (Nat.eqb_spec j n) as [-> | ?]; [easy | apply close; lia].
Qed.

Section Miranda.
  Variables (n : nat) (H : nat -> (nat -> R) -> R).
  Hypothesis sides : forall i t, (i < n)%nat -> cube t -> (t i = -1 -> H i t <= 0) /\ (t i = 1 -> 0 < H i t).

  Let positive i t := if Rlt_dec 0 (H i t) then true else false.
  Let mixed e t := cube t /\ forall i b, (i < n)%nat -> ~ (forall t', near n e t' t -> positive i t' = b).

  Lemma mixed_point e : 0 < e -> exists t, mixed e t.
  Proof.
    intros E. destruct (archimed_cor1 (e / 2)) as (side & fine & some); [lra |].
    apply lt_0_INR in some. set (h := / INR side) in *.
    assert (0 < h) by now apply Rinv_0_lt_compat. assert (INR side * h = 1) by (apply Rinv_r; lra).
    set (place (y : Grid.point) j := Rmin 1 (2 * INR (y j) * h - 1)).
    assert (inside : forall y, cube (place y)).
    { intros y j. pose proof (pos_INR (y j)). unfold place, Rmin. destruct Rle_dec; nra. }
    destruct (Grid.mixed_cell side (fun i y => positive i (place y)) n) as [x X].
    - intros i y I. destruct (sides i _ I (inside y)) as [low high]. unfold positive.
      split; intros Y; destruct Rlt_dec as [P | P]; try easy; exfalso.
      + apply (Rlt_not_le _ _ P), low. unfold place, Rmin. rewrite Y. simpl. destruct Rle_dec; lra.
      + apply P, high. unfold place, Rmin. rewrite Y. destruct Rle_dec; lra.
    - exists (place x). split; [easy |]. intros i b I constant. apply (X i b I). intros y Y. apply constant.
      intros j _. destruct (Y j) as [low%le_INR high%le_INR]. rewrite S_INR in high.
      unfold place, Rmin. do 2 destruct Rle_dec; nra.
  Qed.

  Lemma miranda : (forall i, (i < n)%nat -> continuous n (H i)) ->
    exists z, cube z /\ forall i, (i < n)%nat -> H i z = 0.
  Proof.
    intros smooth. destruct (cluster n mixed) as (z & Z & close); [| now intros e t [] | apply mixed_point |].
    - intros e e' t [T M] ?. split; [easy |]. intros i b I constant. apply (M i b I). eauto using near_wider.
    - exists z. split; [easy |]. intros i I. apply NNPP. intros nonzero%Rabs_pos_lt.
      destruct (smooth i I z Z _ nonzero) as (d & D & steady).
      destruct (close (d / 2)) as (t & [_ M] & tz); [lra |]. apply (M i (positive i z) I). intros t' t't.
      assert (t'z : near n d t' z) by (intros j J; specialize (tz j J); specialize (t't j J); lra).
      specialize (steady t' t'z). unfold positive, Rabs in *.
      destruct Rcase_abs, (Rlt_dec 0 (H i t')), (Rlt_dec 0 (H i z)); easy || lra.
  Qed.
End Miranda.
