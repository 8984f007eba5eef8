(* The meaning given to ACSL's types, in which export.ml writes its output. It is WP's typed memory model with
   real arithmetic, cut down to arrays of double. *)
From Coq Require Export Reals ZArith Lia Lra.
Global Open Scope R_scope.

Notation real := R (only parsing).
Notation integer := Z (only parsing).

Record pointer := { base : Z; offset : Z }.
Definition shift (p : pointer) (i : Z) : pointer := {| base := base p; offset := offset p + i |}.

(* An ACSL label. *)
Definition memory := pointer -> R.

Definition element (l : list R) (i : Z) : R := if (i <? 0)%Z then 0 else List.nth (Z.to_nat i) l 0.

(* [up x] is the least integer above x. *)
Definition ceiling (x : R) : Z := (1 - up (- x))%Z.

Lemma ceiling_spec x : IZR (ceiling x) - 1 < x <= IZR (ceiling x).
Proof. unfold ceiling. rewrite minus_IZR. destruct (archimed (- x)). lra. Qed.

Definition recursion (start : R) (step : Z -> R -> R) (n : Z) : R :=
  nat_rect (fun _ => R) start (fun k => step (Z.of_nat (S k))) (Z.to_nat n).

Lemma recursion_equation start step n :
  recursion start step n = if (n <=? 0)%Z then start else step n (recursion start step (n - 1)).
Proof.
  unfold recursion. destruct (Z.leb_spec n 0).
  - now replace (Z.to_nat n) with O by lia.
  - replace (Z.to_nat n) with (S (Z.to_nat (n - 1))) by lia. cbn [nat_rect]. f_equal. lia.
Qed.
