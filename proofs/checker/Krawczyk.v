(* Krawczyk's test for n equations that are linear in the symbols 1, t_0 ... t_(n-1) and others of size at most 1.
   Symbol 0 is the constant, and symbol k + 1 is t_k. theory/certificates.md describes the test. *)
From Coq Require Import Classical.
From Checker Require Import Rank.
From Checker Require Export Forms Miranda.

(* P = inverse diag(row_scale) / divisor. Certificates call the divisor "unit". *)
Record preconditioner := { row_scale : nat -> Q; divisor : Q; inverse : nat -> form (* by rows *) }.

Definition truncate (x : Q) : Q := Z.sgn (Qnum x) * (Z.abs (Qnum x) / Zpos (Qden x)) # 1.
Definition cut (c : Q) (f : form) : form :=
  mapped (fun e => (fst e, if snd e =? 0 then 0 else truncate (c * snd e)%X)%X) f.
Definition cuts (f : form) : Q := gather f (fun _ a => if a =? 0 then 0 else 1)%X.
Definition norm (f : form) : Q := gather f (fun _ a => size a)%X.

Lemma truncate_close (x : Q) : Rabs (x - truncate x) <= 1.
Proof.
  destruct x as [a q]. unfold truncate. real. unfold Q2R. cbn [Qnum Qden]. set (k := (Z.sgn a * _)%Z).
  assert (k * Zpos q - Zpos q <= a <= k * Zpos q + Zpos q)%Z as [L%IZR_le U%IZR_le].
  { pose proof (Z.div_mod (Z.abs a) (Zpos q)). pose proof (Z.mod_pos_bound (Z.abs a) (Zpos q)).
    unfold k. destruct (Z.sgn_spec a) as [[? ->] | [[? ->] | [? ->]]]; lia. }
  rewrite ?minus_IZR, ?plus_IZR, mult_IZR in *. assert (0 < IZR (Zpos q)) by now apply IZR_lt.
  assert (IZR a * / IZR (Zpos q) * IZR (Zpos q) = IZR a) by (field; lra). cases; nra.
Qed.

Lemma over_bounded {A} (l : list A) f g M : (forall a, Rabs (f a) <= g a * M) -> Rabs (over l f) <= over l g * M.
Proof. intros H. induction l as [| a l IH]; simpl; [| specialize (H a)]; cases; lra. Qed.

Lemma over_difference {A} (l : list A) f g : over l f - over l g = over l (fun a => f a - g a).
Proof. induction l; simpl; lra. Qed.

Section Bounded.
  Variables (X : nat -> R) (M : R).
  Hypothesis bounded : forall j, Rabs (X j) <= M.

  Lemma norm_bound f : Rabs (value f X) <= norm f * M.
  Proof.
    unfold norm. rewrite value_over, gather_real. apply over_bounded. intros e. real. rewrite Rabs_mult.
    apply Rmult_le_compat_l; [apply Rabs_pos | easy].
  Qed.

  Lemma cut_bound (c : Q) f : Rabs (c * value f X - value (cut c f) X) <= cuts f * M.
  Proof.
    unfold cut, cuts. rewrite !value_over, gather_real, over_mapped, <- over_scale, over_difference.
    apply over_bounded. intros [j a]. cbn [fst snd]. destruct equal eqn:E; learn; real; [rewrite E; cases; lra |].
    rewrite <- Rmult_assoc, <- Rmult_minus_distr_r, Rabs_mult, <- times_real.
    apply Rmult_le_compat; auto using Rabs_pos, truncate_close.
  Qed.
End Bounded.

Fixpoint count_onto (start n : nat) (test : nat -> bool) : nat :=
  match n with O => start | S k => count_onto (if test k then S start else start) k test end.

Lemma count_length test n : forall start, count_onto start n test = (start + length (filter test (seq 0 n)))%nat.
Proof.
  induction n; intros; [easy |]. rewrite seq_S, filter_app, app_length. simpl. rewrite IHn. destruct test; simpl; lia.
Qed.

Lemma largest n (f : nat -> R) :
  (each j < n, f j = 0) \/ exists k, (k < n)%nat /\ f k <> 0 /\ each j < n, Rabs (f j) <= Rabs (f k).
Proof.
  assert (cover : forall j n, (j < S n -> j < n \/ j = n)%nat) by lia.
  induction n as [| n [zero | (k & K & nonzero & top)]]; [now left | |].
  - destruct (Req_dec (f n) 0); [left | right; exists n; repeat split; auto]; intros j [J | ->]%cover; auto; [| lra].
    rewrite (zero j J), Rabs_R0. apply Rabs_pos.
  - right. destruct (Rle_dec (Rabs (f n)) (Rabs (f k))); [exists k | exists n]; repeat split; auto; try (cases; lra);
      intros j [J%top | ->]%cover; lra.
Qed.

Section Krawczyk.
  Variables (n : nat) (residual : nat -> form) (moves : nat -> bool) (P : preconditioner).

  Definition kept (i : nat) := negb (row_scale P i =? 0)%X.

  Definition contracts : verdict :=
    require (count_onto 0 n kept =? count_onto 0 n moves)%nat
      "the unknowns that are fixed are not as many as the rows left out" ;;
    fits n n (inverse P) ;;
    let scaled := tabulate n (fun i => let f := residual i in (cut (row_scale P i) f, cuts f)) in
    every n (fun k =>
      require (negb (moves k) ||
               (norm (merge (substitute (inverse P k) (fun i => fst (scaled i))) [(S k, - divisor P)%X])
                + gather (inverse P k) (fun i y => size y * snd (scaled i))%X <? divisor P))
        "Krawczyk's test fails in row #").

  Hypothesis accepted : contracts = Accepted.
  Let image k (X : nat -> R) := value (inverse P k) (fun i => row_scale P i * value (residual i) X).

  Lemma close_to_identity k X M : (k < n)%nat -> moves k = true -> 0 < M -> (forall j, Rabs (X j) <= M) ->
    Rabs (image k X - divisor P * X (S k)) < divisor P * M.
  Proof.
    intros K moving positive bounded. unfold contracts in accepted. cbv zeta in accepted.
    rewrite tabulate_same in accepted.
    apply both_accepted in accepted as [_ [_ rows]%both_accepted]. at_index rows k; [congruence |]. cbn [fst snd] in T.
    set (f := merge _ _) in T. pose proof (norm_bound X M bounded f) as main. unfold f in main at 1.
    autorewrite with real in main. simpl in main. autorewrite with real in main.
    set (g := gather _ _) in T. set (rounded := value (inverse P k) _) in main.
    assert (Rabs (image k X - rounded) <= g * M); [| apply (Rmult_lt_compat_r M) in T; [cases; lra | easy]].
    unfold image, rounded, g. rewrite !(value_over (inverse P k)), over_difference, gather_real. apply over_bounded.
    intros e. real. rewrite <- Rmult_minus_distr_l, Rabs_mult, Rmult_assoc.
    apply Rmult_le_compat_l; [apply Rabs_pos | now apply cut_bound].
  Qed.

  Let direction (t : nat -> R) (j : nat) := match j with S k => if below k n then t k else 0 | O => 0 end.

  (* The preconditioner is square, and its product with the Jacobian is injective. So it is injective itself. *)
  Lemma injective X :
    (each k < n, moves k = true -> image k X = 0) -> each i < n, kept i = true -> value (residual i) X = 0.
  Proof.
    intros zero. pose proof accepted as [square%require_accepted [fit _]%both_accepted]%both_accepted.
    apply Nat.eqb_eq in square. rewrite !count_length in square.
    set (equation i (t : nat -> R) := value (residual i) (direction t) + t n * value (residual i) X).
    destruct (underdetermined (map equation (filter kept (seq 0 n)))) with (unknowns := n :: filter moves (seq 0 n))
      as (t & (j & J & nonzero) & outside & meets); [| | rewrite map_length; simpl; lia |].
    - intros L (i & <- & _)%in_map_iff a u v. unfold equation.
      rewrite (value_same _ (direction _) (fun j => direction u j + a * direction v j)), value_linear; [ring |].
      intros [| j] _ _; simpl; indices; ring.
    - constructor; [rewrite filter_In, in_seq; lia | apply NoDup_filter, seq_NoDup].
    - assert (met : each i < n, kept i = true -> equation i t = 0).
      { intros i I ?. apply meets, in_map, filter_In. rewrite in_seq. split; [lia | easy]. }
      destruct (largest n t) as [still | (k & K & tk & top)].
      + intros i I keep. specialize (met i I keep). unfold equation in met.
        rewrite value_zero in met by (intros [| l]; simpl; indices; auto).
        destruct J as [<- | [J%in_seq _]%filter_In]; [nra | destruct nonzero; apply still; lia].
      + assert (moving : moves k = true).
        { apply NNPP. intros fixed. apply tk, outside. simpl. rewrite filter_In. intros [? | []]; [lia | easy]. }
        assert (flat : image k (direction t) = 0).
        { transitivity (value (inverse P k) (fun i => 0 + - t n * (row_scale P i * value (residual i) X))).
          - apply value_same. intros i y I%(fits_accepted _ _ _ fit k K). specialize (met i I).
            unfold kept, equation in met.
            destruct equal eqn:E; [learn; rewrite E; ring | specialize (met eq_refl); nra].
          - rewrite value_linear, value_zero by easy. fold (image k X). rewrite zero by easy. ring. }
        apply Rabs_pos_lt in tk. pose proof (close_to_identity k (direction t) _ K moving tk) as close.
        rewrite flat in close. simpl in close. destruct (below_spec k n); [| lia].
        lapply close; [clear; cases; lra |]. intros [| l]; simpl; indices; auto; rewrite Rabs_R0; lra.
  Qed.

  Lemma krawczyk (X : (nat -> R) -> nat -> R) :
    (forall j, continuous n (fun t => X t j)) -> (forall t j, cube t -> Rabs (X t j) <= 1) ->
    (forall t, each k < n, X t (S k) = t k) ->
    exists t, cube t /\ each i < n, kept i = true -> value (residual i) (X t) = 0.
  Proof.
    intros smooth bounded coordinates.
    assert (values : forall f (g : (nat -> R) -> nat -> R),
      (forall j, continuous n (fun t => g t j)) -> continuous n (fun t => value f (g t))).
    { intros f g G. induction f as [| [j a] f IH]; simpl; [apply continuous_constant |].
      apply continuous_sum; [now apply continuous_multiple | easy]. }
    destruct (miranda n (fun k t => if moves k then image k (X t) else t k)) as (t & T & zero).
    - intros k t K T. destruct (moves k) eqn:moving; [| lra].
      pose proof (close_to_identity k (X t) 1 K moving Rlt_0_1 (fun j => bounded t j T)) as close.
      rewrite coordinates in close by easy. split; intros E; rewrite E in close; cases; lra.
    - intros k K. destruct (moves k); [| now apply continuous_coordinate].
      apply values. intros i. now apply continuous_multiple, values.
    - exists t. split; [easy |]. apply injective. intros k K moving. specialize (zero k K). now rewrite moving in zero.
  Qed.
End Krawczyk.
