(* A quadratic form S is semidefinite if T'ST - L diag(pivot) L' is diagonally dominant and T is onto. *)
From Checker Require Export Forms.

(* A quadratic form is a sum of products of two linear ones. The test is sharp if its matrix is symmetric. *)
Definition products := nat -> form * form.
Definition quadratic (count : nat) (terms : products) (z : nat -> R) :=
  sum count (fun k => value (fst (terms k)) z * value (snd (terms k)) z).

(* A lower bound on z_i f(z) that is linear in the squares of z. *)
Definition squares (i : nat) (f : form) : form :=
  (i, gather f (fun j a => if (j =? i)%nat then 0 else - size a / 2)%X)
  :: mapped (fun e => (fst e, if (fst e =? i)%nat then snd e else - size (snd e) / 2)%X) f.

Lemma squares_below i f z : value (squares i f) (fun j => z j * z j) <= z i * value f z.
Proof.
  unfold squares. cbn [value]. rewrite gather_real, !value_over, over_mapped.
  induction f as [| [j a] f IH]; cbn [over fst snd] in *; [lra |].
  destruct (Nat.eqb_spec j i) as [-> | _]; real; [lra |].
  pose proof (Rle_0_sqr (z i + z j)). pose proof (Rle_0_sqr (z i - z j)). unfold Rsqr in *.
  enough (- Rabs a * / 2 * (z i * z i + z j * z j) <= a * (z i * z j)) by lra. clear IH. cases; nra.
Qed.

Definition dominant (strict : bool) (n count : nat) (terms : products) : verdict :=
  let left k := fst (terms k) in
  fits count n left ;;
  let users := columns count n left in
  let bound := tabulate n (fun i => squares i (substitute (users i) (fun k => snd (terms k)))) in
  fits n n bound ;;
  let shares := columns n n bound in
  every n (fun j => let margin := dot (shares j) (fun _ => 1%Q) in
                    require (if strict then 0 <? margin else 0 <=? margin)
                      "row # of the remainder is not diagonally dominant").

Definition definite (strict : bool) (n : nat) (S : (nat -> R) -> R) :=
  forall z, 0 <= S z /\ (strict = true -> S z <= 0 -> each j < n, z j = 0).

Lemma dominant_sound strict n count terms :
  dominant strict n count terms = Accepted -> definite strict n (quadratic count terms).
Proof.
  unfold dominant. cbv zeta. rewrite tabulate_same. set (bound := fun i => squares i _).
  intros [fit [fit' margins]%both_accepted]%both_accepted z.
  set (share j := z j * z j * value (columns n n bound j) (fun _ => 1%Q)).
  assert (lower : sum n share <= quadratic count terms z).
  { unfold share, quadratic. rewrite (columns_adjoint _ _ _ (fun j => z j * z j)) by easy.
    rewrite (sum_same count _ (fun k => value (snd (terms k)) z * value (fst (terms k)) z)) by (intros; ring).
    rewrite <- (columns_adjoint _ _ _ z (fun k => value (snd (terms k)) z) fit). apply sum_le. intros i _.
    real. rewrite Rmult_1_l, <- value_substitute. apply squares_below. }
  assert (shares : each j < n, 0 <= share j).
  { intros j J. at_index margins j. apply Rmult_le_pos; [apply Rle_0_sqr | destruct strict; learn; real; lra]. }
  split; [apply sum_nonnegative in shares; lra |]. intros -> ? j J. at_index margins j.
  destruct (Rmult_integral _ _ (sum_vanishes _ _ shares ltac:(lra) j J)) as [? | zero];
    [nra | rewrite whole_real in zero; lra].
Qed.

Record factorisation := {
  diagonal : nat -> Q; shear : nat -> form; (* T is their sum, by rows *)
  pivots : nat; pivot : nat -> Q; factor : nat -> form (* by columns *) }.

Section Factorised.
  Variables (strict : bool) (n count : nat) (terms : products) (F : factorisation).

  Definition change (i : nat) : form :=
    if below i n then merge [(i, diagonal F i)] (sorted (shear F i)) else [(i, 1%Q)].
  Definition unsheared (j : nat) := below j n && if shear F j then true else false.

  Definition check_semidefinite : verdict :=
    every n (fun i => require (negb (diagonal F i =? 0)) "entry # of a scale is 0" ;;
                      require (forallb (fun e => unsheared (fst e)) (shear F i))
                        "a shear changes row # by a row that it changes") ;;
    every (pivots F) (fun k => require (0 <=? pivot F k) "pivot # is negative") ;;
    let T := tabulate n change in let all := (count + pivots F)%nat in
    dominant strict n all (tabulate all (fun k =>
      if below k count then let (f, g) := terms k in (substitute f T, substitute g T)
      else let L := sorted (factor F (k - count)) in (scale (- pivot F (k - count)) L, L))).

  Lemma semidefinite_sound : check_semidefinite = Accepted -> definite strict n (quadratic count terms).
  Proof.
    unfold check_semidefinite. cbv zeta. rewrite !tabulate_same.
    intros [regular [signs remainder%dominant_sound]%both_accepted]%both_accepted x.
    set (z i := if below i n then (x i - value (shear F i) (fun j => x j / diagonal F j)) / diagonal F i else x i).
    assert (plain : each i < n, forall j a, In (j, a) (shear F i) -> (j < n)%nat /\ shear F j = []).
    { intros i I j a J. at_index regular i. rewrite forallb_forall in T. generalize (T _ J). unfold unsheared. simpl.
      indices; now destruct (shear F j). }
    assert (onto : forall i, value (change i) z = x i).
    { intros i. unfold change. destruct (below_spec i n) as [I | I]; real; simpl; unfold z at 1; indices; [| real; lra].
      at_index regular i. rewrite (value_same _ z (fun j => x j / diagonal F j)); [now field |].
      intros j a [? E]%(plain i I). unfold z. rewrite E. indices. simpl. lra. }
    destruct (remainder z) as [nonnegative zero]. set (rest := quadratic _ _ z) in *.
    assert (rest <= quadratic count terms x).
    { unfold rest, quadratic. rewrite sum_split, <- (Rplus_0_r (sum count (fun k => value _ x * _))).
      apply Rplus_le_compat; [| rewrite <- (sum_zero (pivots F) (fun _ => 0)) by easy];
        apply sum_le; intros k K; indices.
      - destruct (terms k) as [f g]. simpl. real. right. f_equal; apply value_same; intros; apply onto.
      - replace (count + k - count)%nat with k by lia. at_index signs k. simpl. real.
        pose proof (Rle_0_sqr (value (factor F k) z)). unfold Rsqr in *. nra. }
    split; [lra |]. intros S ? i I. specialize (zero S ltac:(lra)). rewrite <- onto. unfold change. indices. real.
    simpl.
    rewrite (value_same _ z (fun _ => 0)), value_zero, (zero i I); [ring | easy |]. intros j a [J _]%(plain i I). auto.
  Qed.
End Factorised.
