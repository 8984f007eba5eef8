(* An upper bound on kappa. With D = diag(scaling) and any E, the pair ([Q C], [RD E]) is monotone if
   S = -(QDR' + RDQ' + CE' + EC') is semidefinite and no z but 0 has z'[Q R C E] = 0. *)
From Checker Require Import Rank.
From Checker Require Export Vectors Semidefinite.

Record monotone_scaling := {
  scaling : nat -> Q; slack : nat -> form; (* E, by columns *)
  form_proof : factorisation;
  (* Weights c, with the proof that [Q R C E] diag(c) [Q R C E]' is definite. *)
  gram : option ((nat -> Q) * factorisation) }.

Lemma monotone N (f g : nat -> form) :
  (forall z, sum N (fun j => value (f j) z * value (g j) z) <= 0) ->
  (forall z, (each j < N, value (f j) z = 0 /\ value (g j) z = 0) -> each i < N, z i = 0) ->
  forall a c : nat -> R, (forall z, sum N (fun j => a j * value (f j) z + c j * value (g j) z) = 0) ->
  0 <= sum N (fun j => a j * c j).
Proof.
  intros semidefinite independent a c null.
  destruct (onto N (fun j z => value (f j) z - value (g j) z)) with (target := fun j => a j - c j)
    as (z & k & _ & K & meets).
  - intros j ? ? ?. rewrite !value_linear. ring.
  - intros z _ same. apply independent. intros j J.
    assert (signs : each i < N, 0 <= value (f i) z * value (g i) z) by (intros i I%same; nra).
    pose proof (sum_vanishes _ _ signs (semidefinite z) j J) as zero. specialize (same j J). cbv beta in zero.
    split; nra.
  - apply (Rmult_le_reg_l (k * k)); [nra |]. rewrite Rmult_0_r, <- sum_scale.
    apply Rle_trans with (sum N (fun j =>
      - k * (a j * value (f j) z + c j * value (g j) z) + -1 * (value (f j) z * value (g j) z))).
    + rewrite sum_plus, !sum_scale, null. specialize (semidefinite z). lra.
    + apply sum_le. intros j J%meets. replace (value (f j) z) with (value (g j) z + k * (a j - c j)) by lra.
      pose proof (Rle_0_sqr (value (g j) z + k * a j)). unfold Rsqr in *. lra.
Qed.

Section Handicap.
  Variables (p : problem) (kappa : Q) (E : monotone_scaling).
  Notation n := (pairs p).
  Notation N := (equations p).

  Definition extended (A : nat -> form) j := if below j (unknowns p) then A j else slack E (j - unknowns p).
  Definition first (A : nat -> form) j := A (if below j n then j else n + j)%nat.
  Definition second (A : nat -> form) j := if below j n then scale (scaling E j) (A (n + j)%nat) else slack E (j - n).
  Definition form_terms (A : nat -> form) : products := fun k =>
    if below k N then (scale (- (1)) (first A k), second A k) else (scale (- (1)) (second A (k - N)), first A (k - N)).

  Definition check_at_most : verdict :=
    require (0 <=? kappa) "kappa is negative" ;;
    every n (fun j => require ((1 <=? scaling E j) && (scaling E j <=? 1 + 4 * kappa))
                        "entry # of scaling is not between 1 and 1 + 4 kappa") ;;
    well_formed p ;;
    let A := column p in
    check_semidefinite (if gram E then false else true) N (N + N) (form_terms A) (form_proof E) ;;
    match gram E with
    | None => Accepted
    | Some (c, F) => check_semidefinite true N (N + N) (fun k => (scale (c k) (extended A k), extended A k)) F
    end.

  Lemma at_most_sound : check_at_most = Accepted -> holds p (Handicap_at_most kappa).
  Proof.
    passed Kappa. passed scalings. passed fit. passed S%semidefinite_sound. intros G.
    learn. split; [easy |]. intros v null. cbv zeta.
    assert (sizes : (N = n + free p /\ unknowns p = n + n + free p)%nat) by easy.
    set (f := first (column p)). set (g := second (column p)).
    assert (twice :
      forall z, quadratic (N + N) (form_terms (column p)) z = -2 * sum N (fun j => value (f j) z * value (g j) z)).
    { intros z. unfold quadratic, form_terms. rewrite sum_split, <- sum_plus, <- sum_scale. apply sum_same. intros j J.
      indices. replace (N + j - N)%nat with j by lia. cbn [fst snd]. real. unfold f, g. ring. }
    set (a j := v (if below j n then j else n + j)%nat).
    set (c j := if below j n then v (n + j)%nat / scaling E j else 0).
    apply Rle_trans with ((1 + 4 * kappa) * sum N (fun j => a j * c j)).
    - apply Rmult_le_pos; [lra |]. apply (monotone N f g).
      + intros z. destruct (S z) as [sign _]. rewrite twice in sign. lra.
      + intros z zero. destruct (gram E) as [[weights F] |].
        * apply (semidefinite_sound _ _ _ _ _ G z); [easy |]. right. apply sum_zero. intros k K. cbn [fst snd].
          apply Rmult_eq_0_compat_l. unfold f, g, first, second, extended in *.
          destruct (below_spec k n); [| destruct (below_spec k (n + n)); [| destruct (below_spec k (unknowns p))]].
          -- generalize (zero k ltac:(lia)). now indices.
          -- at_index scalings (k - n)%nat. generalize (zero (k - n)%nat ltac:(lia)). indices. real.
             replace (n + (k - n))%nat with k by lia. nra.
          -- generalize (zero (k - n)%nat ltac:(lia)). indices. now replace (n + (k - n))%nat with k by lia.
          -- generalize (zero (k - N)%nat ltac:(lia)). indices.
            now replace (k - N - n)%nat with (k - unknowns p)%nat by lia.
        * apply S; [easy |]. rewrite twice, sum_zero; [lra |]. intros j [-> _]%zero. ring.
      + intros z. rewrite <- (sum_zero N (fun i => z i * value (row p i) v)) by (intros; rewrite null by easy; ring).
        rewrite <- column_adjoint by easy. unfold equations, unknowns. rewrite !sum_split, <- sum_plus.
        f_equal; apply sum_same; intros j J; unfold a, c, f, g, first, second; indices.
        * at_index scalings j. real. field. lra.
        * rewrite Nat.add_assoc. ring.
    - unfold equations. rewrite sum_split, (sum_zero (free p)), Rplus_0_r by (intros; unfold c; indices; ring).
      rewrite <- !sum_scale, <- sum_plus. apply sum_le. intros j J. at_index scalings j. unfold a, c. indices.
      replace (v j * v (n + j)%nat) with (scaling E j * (v j * (v (n + j)%nat / scaling E j))) by (field; lra).
      generalize (v j * (v (n + j)%nat / scaling E j)). intros t.
      destruct (Rle_dec 0 t);
        [rewrite Rmax_right by nra; assert (t <= scaling E j * t) by nra | rewrite Rmax_left by nra]; nra.
  Qed.
End Handicap.
