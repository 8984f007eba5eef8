(* The combinatorial core of the Poincare-Miranda theorem. Each point of a grid has n labels; label i is false on the
   side where coordinate i is 0, and true on the opposite side. Then on some cell every label takes both values.
   The proof counts modulo 2: by Stokes's formula the product of the labels' differentials sums to 1 over the grid,
   and it is 0 on a cell where a label is constant. *)
From Coq Require Import Arith Bool Btauto FunctionalExtensionality Lia List.
Import ListNotations.

Definition point := nat -> nat.
Definition set (d c : nat) (x : point) : point := fun i => if i =? d then c else x i.
Definition step (d : nat) (x : point) : point := fun i => if i =? d then S (x i) else x i.

Ltac indices := repeat match goal with |- context [?i =? ?j] => destruct (Nat.eqb_spec i j) end; try lia.

(* A cell is a list of directions and its lowest corner. *)
Definition cochain := list nat -> point -> bool.
Fixpoint extent (E : list nat) (i : nat) : nat :=
  match E with [] => 0 | d :: E => (if i =? d then 1 else 0) + extent E i end.
Definition face T (y : point) E (x : point) := forall i, x i <= y i /\ y i + extent T i <= x i + extent E i.

Fixpoint differential (c : cochain) (E : list nat) (x : point) : bool :=
  match E with
  | [] => false
  | d :: E => xorb (xorb (c E x) (c E (step d x))) (differential (fun T => c (d :: T)) E x)
  end.

Lemma differential_local E : forall c c' x,
  (forall T y, face T y E x -> c T y = c' T y) -> differential c E x = differential c' E x.
Proof.
  induction E as [| d E IH]; intros c c' x same; [easy |]. simpl.
  rewrite !same, (IH _ (fun T => c' (d :: T))); [easy | | |].
  - intros T y F. apply same. intros i. specialize (F i). simpl. lia.
  - intros i. unfold step. simpl. indices.
  - intros i. simpl. lia.
Qed.

Lemma differential_xor E : forall c c' x,
  differential (fun T y => xorb (c T y) (c' T y)) E x = xorb (differential c E x) (differential c' E x).
Proof.
  induction E as [| d E IH]; intros; simpl; [easy |].
  rewrite (IH (fun T => c (d :: T)) (fun T => c' (d :: T))). btauto.
Qed.

Lemma differential_constant b E x : differential (fun _ _ => b) E x = false.
Proof. induction E as [| d E IH]; simpl; [easy |]. rewrite IH. btauto. Qed.

Lemma differential_step d E : forall c x, differential (fun T y => c T (step d y)) E x = differential c E (step d x).
Proof.
  induction E as [| e E IH]; intros; simpl; [easy |]. rewrite (IH (fun T => c (e :: T))).
  do 3 f_equal. extensionality i. unfold step. indices.
Qed.

Lemma differential_twice E : forall c x, differential (differential c) E x = false.
Proof.
  induction E as [| d E IH]; intros; simpl; [easy |].
  rewrite !differential_xor, differential_step, (IH (fun T => c (d :: T))).
  change (fun T y => c T y) with c. btauto.
Qed.

Fixpoint parity (n : nat) (g : nat -> bool) : bool := match n with 0 => false | S n => xorb (parity n g) (g n) end.

Lemma parity_same n g h : (forall c, c < n -> g c = h c) -> parity n g = parity n h.
Proof. induction n; intros same; simpl; [easy |]. rewrite IHn, same; auto. Qed.

Lemma parity_xor n g h : parity n (fun c => xorb (g c) (h c)) = xorb (parity n g) (parity n h).
Proof. induction n; simpl; [easy |]. rewrite IHn. btauto. Qed.

Lemma parity_telescope n g : parity n (fun c => xorb (g c) (g (S c))) = xorb (g 0) (g n).
Proof. induction n; simpl; [| rewrite IHn]; btauto. Qed.

Lemma parity_true n g : parity n g = true -> exists c, g c = true.
Proof. induction n; simpl; [easy |]. destruct (g n) eqn:G; [eauto | now rewrite xorb_false_r]. Qed.

Section Grid.
  Variable side : nat.

  (* The sum over the first k coordinates; the others are those of x. *)
  Fixpoint total (k : nat) (g : point -> bool) (x : point) : bool :=
    match k with 0 => g x | S k => parity side (fun c => total k g (set k c x)) end.
  Fixpoint directions (k : nat) : list nat := match k with 0 => [] | S k => k :: directions k end.

  Lemma extent_directions k i : extent (directions k) i = if i <? k then 1 else 0.
  Proof.
    induction k; [easy |]. cbn [directions extent]. rewrite IHk.
    destruct (Nat.ltb_spec i k), (Nat.ltb_spec i (S k)); indices.
  Qed.

  Lemma total_same k g h : forall x,
    (forall y, (forall i, k <= i -> y i = x i) -> g y = h y) -> total k g x = total k h x.
  Proof.
    induction k; intros x same; simpl; [now apply same |]. apply parity_same. intros c _. apply IHk.
    intros y Y. apply same. intros i I. rewrite Y by lia. unfold set. indices.
  Qed.

  Lemma total_true k g : forall x, total k g x = true -> exists y, g y = true.
  Proof. induction k; simpl; intros x T; [eauto |]. apply parity_true in T as [c T]. eauto. Qed.

  Lemma total_false k g x : (forall y, (forall i, k <= i -> y i = x i) -> g y = false) -> total k g x = false.
  Proof.
    intros zero. rewrite (total_same _ _ _ _ zero). apply not_true_is_false. intros T. now apply total_true in T as [].
  Qed.

  Lemma total_xor k g h : forall x, total k (fun y => xorb (g y) (h y)) x = xorb (total k g x) (total k h x).
  Proof. induction k; intros; simpl; [easy |]. rewrite <- parity_xor. now apply parity_same. Qed.

  Lemma total_step k d g : k <= d -> forall x, total k (fun y => g (step d y)) x = total k g (step d x).
  Proof.
    induction k; intros D x; simpl; [easy |]. apply parity_same. intros c _. rewrite IHk by lia.
    f_equal. extensionality i. unfold step, set. indices.
  Qed.

  (* Stokes's formula, where nothing passes through the sides across the first k directions. *)
  Definition sealed (k : nat) (c : cochain) :=
    forall d T y, d < k -> extent T d = 0 -> y d = 0 \/ y d = side -> c T y = false.
  Definition flux k (c : cochain) x :=
    xorb (total k (c (directions k)) (set k 0 x)) (total k (c (directions k)) (set k side x)).

  Lemma stokes k : forall c x, sealed k c -> total (S k) (differential c (directions (S k))) x = flux k c x.
  Proof.
    induction k as [k IH] using lt_wf_ind. intros c x seal. unfold flux.
    rewrite <- (parity_telescope side (fun e => total k (c (directions k)) (set k e x))).
    cbn [total directions]. apply parity_same. intros e _. cbn [differential].
    rewrite !total_xor, total_step by easy.
    replace (step k (set k e x)) with (set k (S e) x) by (extensionality i; unfold step, set; indices).
    replace (total k (differential _ _) _) with false; [apply xorb_false_r |].
    destruct k as [| k]; [easy |]. rewrite IH; [| lia |].
    - unfold flux. rewrite !total_false; [easy | |]; intros y Y; apply (seal k); try lia.
      1, 3: simpl; rewrite extent_directions, Nat.ltb_irrefl; indices.
      all: rewrite Y by lia; unfold set; indices.
    - intros d T y D flat. apply seal; [lia |]. simpl. indices.
  Qed.

  Variable label : nat -> point -> bool.

  Fixpoint product (k : nat) : cochain :=
    match k with 0 => fun _ _ => true | S k => differential (fun T y => label k y && product k T y) end.

  Lemma product_vanishes k i b : i < k -> forall E x,
    (forall y, face [] y E x -> label i y = b) -> product k E x = false.
  Proof.
    induction k as [| k IH]; intros I E x constant; [lia |]. simpl.
    destruct (Nat.eq_dec i k) as [-> | other].
    - rewrite (differential_local _ _ (fun T y => b && product k T y)).
      + destruct b; simpl; [| apply differential_constant].
        destruct k; [apply (differential_constant true) | apply differential_twice].
      + intros T y F. rewrite constant; [easy |]. intros j. specialize (F j). simpl. lia.
    - rewrite (differential_local _ _ (fun _ _ => false)); [apply differential_constant |].
      intros T y F. rewrite IH; [apply andb_false_r | lia |].
      intros z Z. apply constant. intros j. specialize (F j). specialize (Z j). lia.
  Qed.

  Definition opposed n := forall i y, i < n -> (y i = 0 -> label i y = false) /\ (y i = side -> label i y = true).

  Lemma product_total n : opposed n -> forall x, total n (product n (directions n)) x = true.
  Proof.
    induction n as [| n IH]; intros sides x; [easy |]. cbn [product]. rewrite stokes.
    - unfold flux. rewrite total_false, (total_same _ _ (product n (directions n))), IH; [easy | | |].
      + intros i y I. apply sides. lia.
      + intros y Y. rewrite (proj2 (sides n y (le_n _))); [easy |]. rewrite Y by lia. unfold set. indices.
      + intros y Y. rewrite (proj1 (sides n y (le_n _))); [easy |]. rewrite Y by lia. unfold set. indices.
    - intros d T y D flat [Y | Y]; [rewrite (product_vanishes n d false) | rewrite (product_vanishes n d true)];
        try apply andb_false_r; try easy; intros z Z; specialize (Z d); apply sides; lia.
  Qed.

  Lemma mixed_cell n : opposed n ->
    exists x, forall i b, i < n -> ~ (forall y, (forall j, x j <= y j <= S (x j)) -> label i y = b).
  Proof.
    intros sides. destruct (total_true _ _ _ (product_total n sides (fun _ => 0))) as [x X].
    exists x. intros i b I constant. rewrite (product_vanishes n i b) in X; [easy | easy |].
    intros y Y. apply constant. intros j. specialize (Y j). rewrite extent_directions in Y. destruct (j <? n); lia.
  Qed.
End Grid.
