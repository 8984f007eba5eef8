(* Membership of an interval, and the least value of c x over one. *)
From Checker Require Export Forms.

Definition inside (r : range) (x : Q) : bool :=
  match low r with Some l => (l <=? x)%X | None => true end &&
  match high r with Some u => (x <=? u)%X | None => true end.
Definition side (r : range) (c : Q) : option Q := if (0 <? c)%X then low r else if (c <? 0)%X then high r else Some 0%Q.
Definition has_side (r : range) (c : Q) : bool := if side r c then true else false.
Definition least (r : range) (c : Q) : Q := match side r c with Some e => (c * e)%X | None => 0%Q end.
Definition attains (r : range) (c x : Q) : bool := has_side r c && (least r c =? c * x)%X.
Definition endless (r : range) (d : Q) : bool := (d =? 0)%X || negb (has_side r (- d)).
Arguments has_side r c%X.
Arguments least r c%X.
Arguments attains r (c x)%X.

Ltac sides := unfold attains, endless, has_side, least, side in *;
  repeat match goal with _ : context [if less ?x ?y then _ else _] |- _ => destruct (less x y) eqn:? end.

Lemma inside_within r x : inside r x = true -> within r x.
Proof. unfold inside. intros H. split; intros e E; rewrite E in H; now learn. Qed.

Lemma least_below r c x : has_side r c = true -> within r x -> least r c <= c * x.
Proof.
  intros H [L U].
  sides; [destruct (low r); [specialize (L _ eq_refl) |] | destruct (high r); [specialize (U _ eq_refl) |] |];
    try easy; learn; real; [nra | nra |]. replace (Q2R c) with 0 by lra. lra.
Qed.

Lemma attains_least r c x x' : attains r c x = true -> within r x' -> c * x <= c * x'.
Proof. unfold attains. intros H W. learn. rewrite <- H. now apply least_below. Qed.

Lemma attains_ends r c x : attains r c x = true ->
  (0 < c -> exists l, low r = Some l /\ Q2R x = l) /\ (c < 0 -> exists u, high r = Some u /\ Q2R x = u).
Proof.
  intros H. sides; [destruct (low r) | destruct (high r) |]; try easy; learn; split; intros; try lra;
    eexists; (split; [easy | nra]).
Qed.

Lemma endless_within r d x a : endless r d = true -> within r x -> 0 <= a -> within r (x + a * d).
Proof.
  intros H [L U] A.
  split; intros e E; [specialize (L e E) | specialize (U e E)]; sides; rewrite ?E in H; learn; easy || nra.
Qed.
