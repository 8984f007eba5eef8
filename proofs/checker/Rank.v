(* Fewer homogeneous equations than unknowns have a solution other than 0. *)
From Coq Require Import FunctionalExtensionality Lia List Lra Reals.
Open Scope R_scope.

Definition linear (L : (nat -> R) -> R) := forall a u v, L (fun j => u j + a * v j) = L u + a * L v.

Lemma underdetermined equations : (forall L, In L equations -> linear L) ->
  forall unknowns, NoDup unknowns -> (length equations < length unknowns)%nat ->
  exists v, (exists j, In j unknowns /\ v j <> 0) /\ (forall j, ~ In j unknowns -> v j = 0) /\
            forall L, In L equations -> L v = 0.
Proof.
  induction equations as [| L rest IH]; intros all_linear unknowns distinct more.
  - destruct unknowns as [| k others]; [easy |]. exists (fun j => if j =? k then 1 else 0). repeat split; [| | easy].
    + exists k. rewrite Nat.eqb_refl. split; [now left | lra].
    + intros j J. destruct (Nat.eqb_spec j k); [destruct J; now left | easy].
  - specialize (IH (fun L I => all_linear L (or_intror I))). simpl in more.
    destruct (IH unknowns distinct) as (u & (k & K & uk) & u_zero & u_solves); [lia |].
    destruct (in_split _ _ K) as (front & back & ->). apply NoDup_remove in distinct as [distinct absent].
    destruct (IH _ distinct) as (v & (l & I & vl) & v_zero & v_solves); [rewrite app_length in *; simpl in *; lia |].
    assert (part : forall j, In j (front ++ back) -> In j (front ++ k :: back))
      by (intros j; rewrite !in_app_iff; simpl; tauto).
    destruct (Req_dec (L v) 0) as [Lv | Lv].
    + exists v. repeat split; eauto. intros L' [<- | ?]; auto.
    + exists (fun j => u j + - (L u / L v) * v j). repeat split.
      * exists k. rewrite (v_zero k absent). split; [easy | lra].
      * intros j J. rewrite (u_zero j), (v_zero j) by auto. lra.
      * intros L' I'. rewrite (all_linear L' I'). destruct I' as [<- | I']; [now field |].
        rewrite (u_solves L'), (v_solves L') by easy. lra.
Qed.

Definition supported (n : nat) (v : nat -> R) := forall j, (n <= j)%nat -> v j = 0.

(* So n linear functions of n unknowns that are all 0 only at 0 take any values, up to a common factor. *)
Lemma onto n (L : nat -> (nat -> R) -> R) : (forall i, linear (L i)) ->
  (forall v, supported n v -> (forall i, (i < n)%nat -> L i v = 0) -> forall j, (j < n)%nat -> v j = 0) ->
  forall target, exists v c, supported n v /\ c <> 0 /\ forall i, (i < n)%nat -> L i v = c * target i.
Proof.
  intros all_linear injective target. set (front (v : nat -> R) j := if j <? n then v j else 0).
  assert (short : forall v, supported n (front v)).
  { intros v j J. unfold front. destruct (Nat.ltb_spec j n); [lia | easy]. }
  destruct (underdetermined (map (fun i v => L i (front v) - v n * target i) (seq 0 n))) with (unknowns := seq 0 (S n))
    as (v & (j & J%in_seq & nonzero) & _ & solves); [| apply seq_NoDup | rewrite map_length, !seq_length; lia |].
  - intros ? (i & <- & _)%in_map_iff a u v.
    replace (front (fun j => u j + a * v j)) with (fun j => front u j + a * front v j); [rewrite all_linear; ring |].
    extensionality j. unfold front. destruct (j <? n); ring.
  - assert (meets : forall i, (i < n)%nat -> L i (front v) = v n * target i).
    { intros i I. apply Rminus_diag_uniq, (solves (fun v => L i (front v) - v n * target i)), in_map_iff.
      exists i. rewrite in_seq. split; [easy | lia]. }
    exists (front v), (v n). repeat split; [easy | | easy]. intros zero. apply nonzero.
    destruct (Nat.eq_dec j n) as [-> | ?]; [easy |].
    rewrite <- (injective _ (short v)) with (j := j); [| intros; rewrite meets, zero by easy; ring | lia].
    unfold front. destruct (Nat.ltb_spec j n); [easy | lia].
Qed.
