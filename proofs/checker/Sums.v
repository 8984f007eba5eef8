(* Finite sums of reals, and the values of forms. *)
From Coq Require Export Bool Lia Lra.
From Checker Require Export Specification.
Export ListNotations.

Notation "'each' i < n , P" :=
  (forall i : nat, (i < n)%nat -> P) (at level 200, i name, n at level 9, right associativity).

Ltac cases :=
  unfold Rmax, Rabs in *;
  repeat match goal with
         | |- context [Rle_dec ?a ?b] => destruct (Rle_dec a b)
         | |- context [Rcase_abs ?a] => destruct (Rcase_abs a)
         | _ : context [Rcase_abs ?a] |- _ => destruct (Rcase_abs a)
         end.

Lemma sum_le n f g : (each i < n, f i <= g i) -> sum n f <= sum n g.
Proof. induction n; intros H; simpl; [lra |]. apply Rplus_le_compat; auto. Qed.

Lemma sum_same n f g : (each i < n, f i = g i) -> sum n f = sum n g.
Proof. induction n; intros H; simpl; [easy |]. f_equal; auto. Qed.

Lemma sum_zero n f : (each i < n, f i = 0) -> sum n f = 0.
Proof. induction n; intros H; simpl; [easy |]. rewrite IHn, H by auto. lra. Qed.

Lemma sum_plus n f g : sum n (fun i => f i + g i) = sum n f + sum n g.
Proof. induction n; simpl; lra. Qed.

Lemma sum_scale n a f : sum n (fun i => a * f i) = a * sum n f.
Proof. induction n; simpl; [| rewrite IHn]; ring. Qed.

Lemma sum_constant n a : sum n (fun _ => a) = INR n * a.
Proof. induction n; [simpl | rewrite S_INR; simpl]; lra. Qed.

Lemma sum_split n k f : sum (n + k) f = sum n f + sum k (fun i => f (n + i)%nat).
Proof. induction k; [rewrite Nat.add_0_r | rewrite Nat.add_succ_r]; simpl; lra. Qed.

Lemma sum_single n k f : (k < n)%nat -> sum n (fun i => if (i =? k)%nat then f i else 0) = f k.
Proof.
  induction n; intros K; [lia |]. simpl. destruct (Nat.eqb_spec n k) as [-> | ?]; [| rewrite IHn by lia; lra].
  rewrite sum_zero; [lra |]. intros i I. destruct (Nat.eqb_spec i k); [lia | easy].
Qed.

Lemma sum_nonnegative n f : (each i < n, 0 <= f i) -> 0 <= sum n f.
Proof. intros H. rewrite <- (sum_zero n (fun _ => 0)) by easy. now apply sum_le. Qed.

Lemma sum_term n f : (each i < n, 0 <= f i) -> each k < n, f k <= sum n f.
Proof. intros H k K. rewrite <- (sum_single n k f K). apply sum_le. intros i I. destruct (i =? k)%nat; auto; lra. Qed.

Lemma sum_vanishes n f : (each i < n, 0 <= f i) -> sum n f <= 0 -> each k < n, f k = 0.
Proof. intros H ? k K. pose proof (sum_term n f H k K). specialize (H k K). lra. Qed.

Fixpoint over {A} (l : list A) (f : A -> R) : R := match l with [] => 0 | a :: l => f a + over l f end.

Lemma over_rev_append {A} (l k : list A) f : over (rev_append l k) f = over l f + over k f.
Proof. revert k. induction l; intros; simpl; [| rewrite IHl; simpl]; lra. Qed.

Lemma over_le {A} (l : list A) f g : (forall a, In a l -> f a <= g a) -> over l f <= over l g.
Proof. induction l; simpl; intros H; [lra |]. apply Rplus_le_compat; auto. Qed.

Lemma over_same {A} (l : list A) f g : (forall a, In a l -> f a = g a) -> over l f = over l g.
Proof. induction l; simpl; intros H; [easy |]. f_equal; auto. Qed.

Lemma over_scale {A} (l : list A) c f : over l (fun a => c * f a) = c * over l f.
Proof. induction l; simpl; [| rewrite IHl]; ring. Qed.

Lemma value_over f v : value f v = over f (fun e => snd e * v (fst e)).
Proof. induction f as [| [] ? IH]; simpl; congruence. Qed.

Lemma value_same f u v : (forall j a, In (j, a) f -> u j = v j) -> value f u = value f v.
Proof. intros H. rewrite !value_over. apply over_same. intros [j a] I. simpl. now rewrite (H j a). Qed.

Lemma value_linear f a u v : value f (fun j => u j + a * v j) = value f u + a * value f v.
Proof. induction f as [| [] ? IH]; simpl; [| rewrite IH]; ring. Qed.

Lemma value_zero f v : (forall j, v j = 0) -> value f v = 0.
Proof. intros H. induction f as [| [] ? IH]; simpl; [| rewrite IH, H]; ring. Qed.
