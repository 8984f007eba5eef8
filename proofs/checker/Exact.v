(* The checker's arithmetic, loops and verdicts. Every loop that can be long is tail recursive. *)
From Coq Require Import Qabs.
From Coq Require String.
From Checker Require Export Sums.
Export String.StringSyntax.
Delimit Scope string_scope with string.

(* Fractions are never reduced. A sum has the least common denominator, which keeps them short enough. *)
Definition add (x y : Q) : Q :=
  let (p, q) := (Zpos (Qden x), Zpos (Qden y)) in
  if (p =? q)%Z then Qnum x + Qnum y # Qden x
  else let g := Z.gcd p q in let k := (q / g)%Z in Qnum x * k + Qnum y * (p / g) # Z.to_pos (p * k).
Definition times := Qmult.
Definition opposite := Qopp.
Definition reciprocal := Qinv.
Definition size (x : Q) : Q := Qabs x.
Definition at_most (x y : Q) : bool := Qle_bool x y.
Definition less (x y : Q) : bool := negb (at_most y x).
Definition equal (x y : Q) : bool := (Qnum x * Zpos (Qden y) =? Qnum y * Zpos (Qden x))%Z.
Definition below (i j : nat) : bool := match Nat.compare i j with Lt => true | _ => false end.

Declare Scope exact_scope.
Delimit Scope exact_scope with X.
Arguments add (x y)%X : simpl never.
Arguments times (x y)%X : simpl never.
Arguments opposite x%X : simpl never.
Arguments reciprocal x%X : simpl never.
Arguments size x%X : simpl never.
Arguments at_most (x y)%X.
Arguments less (x y)%X.
Arguments equal (x y)%X.
Notation "0" := 0%Q : exact_scope.
Notation "1" := 1%Q : exact_scope.
Notation "2" := 2%Q : exact_scope.
Notation "4" := 4%Q : exact_scope.
Infix "+" := add : exact_scope.
Infix "*" := times : exact_scope.
Notation "- x" := (opposite x) : exact_scope.
Notation "x - y" := (add x (opposite y)) : exact_scope.
Notation "x / y" := (times x (reciprocal y)) : exact_scope.
Infix "<=?" := at_most (at level 70) : exact_scope.
Infix "<?" := less (at level 70) : exact_scope.
Infix "=?" := equal (at level 70) : exact_scope.
Bind Scope exact_scope with Q.
Open Scope exact_scope.
Open Scope R_scope.

Lemma add_real x y : Q2R (add x y) = x + y.
Proof.
  rewrite <- Q2R_plus. apply Qeq_eqR. destruct x as [a p], y as [c q]. unfold add, Qeq, Qplus. cbn [Qnum Qden].
  destruct (Z.eqb_spec (Zpos p) (Zpos q)) as [same | _]; cbn [Qnum Qden]; rewrite Pos2Z.inj_mul; [rewrite same; ring |].
  destruct (Z.gcd_divide_l (Zpos p) (Zpos q)) as [k K], (Z.gcd_divide_r (Zpos p) (Zpos q)) as [l L].
  pose proof (Z.gcd_nonneg (Zpos p) (Zpos q)). set (g := Z.gcd _ _) in *. clearbody g.
  assert (0 < g)%Z by (destruct g; lia). assert (0 < k)%Z by nia. assert (0 < l)%Z by nia.
  rewrite K, L, !Z.div_mul, Z2Pos.id by (lia || now repeat apply Z.mul_pos_pos). ring.
Qed.

Lemma whole_real k : Q2R (k # 1) = IZR k.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma times_real x y : Q2R (times x y) = x * y.
Proof. apply Q2R_mult. Qed.

Lemma opposite_real x : Q2R (opposite x) = - x.
Proof. apply Q2R_opp. Qed.

Lemma reciprocal_real (x : Q) : Q2R (reciprocal x) = / x.
Proof.
  unfold reciprocal. destruct (Qeq_dec x 0) as [zero | ?]; [| now apply Q2R_inv].
  rewrite (Qeq_eqR _ _ zero), (Qeq_eqR (Qinv x) 0), whole_real, Rinv_0 by now rewrite zero. easy.
Qed.

Lemma size_real x : Q2R (size x) = Rabs x.
Proof. unfold size. apply Qabs_case; intros H%Qle_Rle; rewrite ?Q2R_opp, whole_real in *; cases; lra. Qed.

Lemma at_most_true x y : at_most x y = true <-> x <= y.
Proof. unfold at_most. rewrite Qle_bool_iff. split; [apply Qle_Rle | apply Rle_Qle]. Qed.
Lemma at_most_false x y : at_most x y = false <-> y < x.
Proof. rewrite <- not_true_iff_false, at_most_true. lra. Qed.
Lemma less_true x y : less x y = true <-> x < y.
Proof. unfold less. now rewrite negb_true_iff, at_most_false. Qed.
Lemma less_false x y : less x y = false <-> y <= x.
Proof. unfold less. now rewrite negb_false_iff, at_most_true. Qed.
Lemma equal_true x y : equal x y = true <-> Q2R x = y.
Proof. unfold equal. rewrite Z.eqb_eq. split; [apply Qeq_eqR | apply eqR_Qeq]. Qed.
Lemma equal_false x y : equal x y = false <-> Q2R x <> y.
Proof. now rewrite <- not_true_iff_false, equal_true. Qed.
Lemma below_spec i j : BoolSpec (i < j)%nat (j <= i)%nat (below i j).
Proof. unfold below. destruct (Nat.compare_spec i j); constructor; lia. Qed.
Arguments below : simpl never.

Ltac indices :=
  repeat match goal with
         | |- context [below ?i ?j] => destruct (below_spec i j); try lia
         | |- context [(?i =? ?j)%nat] => destruct (Nat.eqb_spec i j); try lia
         end.

#[export] Hint Rewrite add_real times_real opposite_real reciprocal_real size_real whole_real : real.
Ltac real := autorewrite with real.

(* The sum of f 0 to f (n - 1), and whether a test holds for one of them. *)
Fixpoint total_onto (start : Q) (n : nat) (f : nat -> Q) : Q :=
  match n with O => start | S k => total_onto (add start (f k)) k f end.
Definition total := total_onto 0.
Fixpoint some (n : nat) (test : nat -> bool) : bool :=
  match n with O => false | S k => if test k then true else some k test end.

Lemma total_real n f : Q2R (total n f) = sum n f.
Proof.
  enough (H : forall a, Q2R (total_onto a n f) = a + sum n f) by (unfold total; rewrite H; real; lra).
  induction n; intros a; simpl; [| rewrite IHn; real]; lra.
Qed.
#[export] Hint Rewrite total_real : real.

Lemma some_true n test : some n test = true -> exists k, (k < n)%nat /\ test k = true.
Proof. induction n; simpl; [easy |]. destruct (test n) eqn:T; [eauto | intros (k & ? & ?)%IHn; eauto]. Qed.

Lemma some_false k test : some k test = false -> each j < k, test j = false.
Proof.
  induction k; simpl; intros H j J; [lia |]. destruct (test k) eqn:?; [easy |].
  destruct (Nat.eq_dec j k) as [-> | ?]; [easy | apply IHk; [easy | lia]].
Qed.

(* The same function, with its first values computed once and kept in a tree. *)
Fixpoint tree {A} (depth first count : nat) (f : nat -> A) : nat -> A :=
  match depth with
  | O => f
  | S depth =>
      if below count 2 then let kept := f first in fun i => if (i =? first)%nat then kept else f i
      else let half := Nat.div2 count in let middle := (first + half)%nat in
           let left := tree depth first half f in let right := tree depth middle (count - half) f in
           fun i => if below i middle then left i else right i
  end.
Definition tabulate {A} (n : nat) (f : nat -> A) := tree n 0 n f.
Arguments tabulate {A} n%nat f : simpl never.

Lemma tabulate_same {A} n (f : nat -> A) : tabulate n f = f.
Proof.
  unfold tabulate. generalize n at 2. generalize O. induction n as [| n IH]; intros first count; [easy |].
  simpl. rewrite !IH. apply FunctionalExtensionality.functional_extensionality. intros i.
  destruct (below count 2); indices; congruence.
Qed.

(* In a reason, # stands for the index of the innermost loop. *)
Definition require (test : bool) (why : String.string) := if test then Accepted else Rejected why None.
Definition both (first : verdict) (second : unit -> verdict) := match first with Accepted => second tt | no => no end.
Fixpoint every_from (i count : nat) (test : nat -> verdict) : verdict :=
  match count with
  | O => Accepted
  | S count => match test i with
               | Accepted => every_from (S i) count test
               | Rejected why None => Rejected why (Some i)
               | no => no
               end
  end.
Definition every := every_from 0.
Arguments require test why%string.
Notation "first ;; second" := (both first (fun _ => second)) (at level 100, second at level 200, right associativity).

Lemma require_accepted test why : require test why = Accepted -> test = true.
Proof. now destruct test. Qed.

Lemma both_accepted first second : both first second = Accepted -> first = Accepted /\ second tt = Accepted.
Proof. now destruct first. Qed.

Lemma every_accepted n test : every n test = Accepted -> each i < n, test i = Accepted.
Proof.
  intros H i I. unfold every in H. assert (range : (0 <= i < 0 + n)%nat) by lia. clear I. revert H range. generalize O.
  induction n as [| n IH]; intros k H range; [lia |]. simpl in H. destruct (test k) as [| ? []] eqn:T; try easy.
  destruct (Nat.eq_dec i k) as [-> | ?]; [easy | apply (IH _ H); lia].
Qed.

(* Turns what has been accepted or tested into facts about reals. *)
Ltac learn :=
  repeat match goal with
         | H : both _ _ = Accepted |- _ => apply both_accepted in H; destruct H as [? H]
         | H : require _ _ = Accepted |- _ => apply require_accepted in H
         | H : andb _ _ = true |- _ => apply andb_prop in H; destruct H as [? H]
         | H : orb _ _ = true |- _ => apply orb_prop in H; destruct H as [H | H]
         | H : andb _ _ = false |- _ => apply andb_false_elim in H; destruct H as [H | H]
         | H : negb _ = true |- _ => apply negb_true_iff in H
         | H : negb _ = false |- _ => apply negb_false_iff in H
         | H : at_most _ _ = true |- _ => apply at_most_true in H; autorewrite with real in H
         | H : at_most _ _ = false |- _ => apply at_most_false in H; autorewrite with real in H
         | H : less _ _ = true |- _ => apply less_true in H; autorewrite with real in H
         | H : less _ _ = false |- _ => apply less_false in H; autorewrite with real in H
         | H : equal _ _ = true |- _ => apply equal_true in H; autorewrite with real in H
         | H : equal _ _ = false |- _ => apply equal_false in H; autorewrite with real in H
         end.

(* Names the first test of [first ;; second = Accepted -> ...], and leaves the rest. *)
Tactic Notation "passed" simple_intropattern(first) :=
  let rest := fresh in intros rest; apply both_accepted in rest; destruct rest as [first rest]; revert rest.

(* From [H : every n test = Accepted], learns [test i]. *)
Ltac at_index H i :=
  let T := fresh "T" in pose proof (every_accepted _ _ H i ltac:(lia)) as T; cbv beta zeta in T; learn.
