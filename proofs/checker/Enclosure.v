(* A box holds a solution. As t runs over [-1, 1], each pair runs through its box along xs = w, and each free variable
   through its interval, as centre + slope t + bend e with |e| <= 1. Krawczyk's test then gives the t of a solution. *)
From Checker Require Export Vectors Krawczyk.

Record piece := { centre : Q; slope : Q; bend : Q }.
Definition place (c : piece) (t e : R) := centre c + slope c * t + bend c * e.

Section Pair.
  Variables (weight xl xh sl sh : Q).

  Definition straight (l h : Q) := {| centre := (l + h) / 2; slope := (h - l) / 2; bend := 0 |}%X.
  Definition corner := (0 <? xh)%X && (0 <? sh)%X.

  Definition pieces : piece * piece :=
    let (x, s) := (straight xl xh, straight sl sh) in
    (if 0 <? weight then
       (x, {| centre := centre s; slope := - slope s;
              bend := (size (weight - centre x * centre s) + size (centre x * slope s - centre s * slope x)
                       + slope x * slope s) / xl |})
     else if corner then
       ({| centre := xh / 4; slope := slope x; bend := xh / 4 |},
        {| centre := sh / 4; slope := - slope s; bend := sh / 4 |})
     else (x, {| centre := centre s; slope := - slope s; bend := 0 |}))%X.

  Definition check_pair : verdict :=
    require ((0 <=? xl) && (0 <=? sl) && (0 <=? weight)) "the box lets entry # of x or s be negative" ;;
    if (0 <? weight)%X
    then require ((weight <=? xl * sh) && (xh * sl <=? weight)) "the interval of entry # of s does not hold w / x"
    else require (negb corner || (xl =? 0) && (sl =? 0)) "the box does not keep entry # of xs at 0".

  Definition deviation (t : R) : R :=
    if (0 <? weight)%X then (weight / place (fst pieces) t 0 - place (snd pieces) t 0) / bend (snd pieces)
    else 2 * Rabs t - 1.

  Definition boxed (l h : Q) (c : piece) (v : R) := l <= v <= h /\ (Q2R (slope c) = 0 -> v = centre c).

  Hypothesis (accepted : check_pair = Accepted) (x_ordered : xl <= xh) (s_ordered : sl <= sh).

  Lemma hyperbola (x a s c t : R) : 0 <= a -> 0 <= c -> 0 < x - a -> -1 <= t <= 1 ->
    Rabs (weight / (x + a * t) - (s - c * t)) <= (Rabs (weight - x * s) + Rabs (x * c - s * a) + a * c) / (x - a).
  Proof.
    clear. intros A C positive T. assert (x - a <= x + a * t) by nra.
    replace (_ - (s - c * t)) with ((weight - x * s + (x * c - s * a) * t + a * c * (t * t)) / (x + a * t))
      by (field; lra).
    unfold Rdiv. rewrite Rabs_mult, Rabs_inv, (Rabs_pos_eq (x + a * t)) by lra.
    apply Rmult_le_compat; [apply Rabs_pos | left; apply Rinv_0_lt_compat; lra | | now apply Rinv_le_contravar].
    assert (0 <= a * c * (t * t) <= a * c) by (assert (0 <= a * c) by nra; assert (0 <= t * t <= 1) by nra; nra).
    generalize (x * c - s * a) (weight - x * s). intros k g.
    assert (- Rabs k <= k * t <= Rabs k) by (clear - T; cases; nra). cases; lra.
  Qed.

  Lemma follows t : -1 <= t <= 1 ->
    let e := deviation t in let x := place (fst pieces) t e in let s := place (snd pieces) t e in
    continuity_pt deviation t /\ Rabs e <= 1 /\ 0 <= x /\ 0 <= s /\ x * s = weight /\
    boxed xl xh (fst pieces) x /\ boxed sl sh (snd pieces) s.
  Proof.
    generalize accepted. clear accepted. unfold check_pair, deviation, pieces, boxed, place.
    destruct (0 <? weight)%X eqn:W; intros tests T.
    - cbn [fst snd straight centre slope bend]. set (beta := times _ (reciprocal xl)). learn. real.
      assert (0 < xl) by nra. set (x := (xl + xh) * / 2 + (xh + - xl) * / 2 * t).
      assert (X : xl <= x <= xh) by (unfold x; nra). rewrite !Rmult_0_l, !Rmult_0_r, !Rplus_0_r.
      set (line := (sl + sh) * / 2 + - ((sh + - sl) * / 2) * t).
      assert (bound : Rabs (weight / x - line) <= beta).
      { eapply Rle_trans; [| eapply Rle_trans; [
          apply (hyperbola ((xl + xh) * / 2) ((xh + - xl) * / 2) ((sl + sh) * / 2) ((sh + - sl) * / 2) t); lra |]];
          right; [unfold line, x | unfold beta; real; unfold Rdiv, Rminus]; do 2 f_equal; lra. }
      assert (E : Rabs ((weight / x - line) / beta) <= 1 /\ line + beta * ((weight / x - line) / beta) = weight / x).
      { revert bound. generalize (weight / x) (Q2R beta). clear. intros s c bound. destruct (Req_dec c 0) as [-> | C].
        - unfold Rdiv. rewrite Rinv_0. cases; lra.
        - assert ((s - line) / c * c = s - line) by now field. split; cases; nra. }
      destruct E as [small ->]. assert (S : weight / x * x = weight) by (field; lra).
      assert (sl <= weight / x <= sh) by (split; apply (Rmult_le_reg_r x); nra).
      split; [| repeat split; lra || (unfold x; nra)]. unfold Rdiv at 1.
      apply (continuity_pt_mult _ (fun _ => _)); [| now apply continuity_pt_const].
      apply continuity_pt_minus; [apply continuity_pt_div |]; cbv beta; real; [reg .. | fold x; lra | reg].
    - cbv zeta. split; [reg |]. unfold corner in *.
      destruct ((0 <? xh)%X && (0 <? sh)%X) eqn:C; [| apply both_accepted in tests as [tests _]];
        cbn [fst snd straight centre slope bend]; learn; try easy; real; (replace (Q2R weight) with 0 by lra).
      + replace (Q2R xl) with 0 by lra. replace (Q2R sl) with 0 by lra. cases; repeat split; nra.
      + replace (Q2R xl) with 0 by lra. replace (Q2R xh) with 0 by lra. split; [cases; lra | repeat split; nra].
      + replace (Q2R sl) with 0 by lra. replace (Q2R sh) with 0 by lra. split; [cases; lra | repeat split; nra].
  Qed.
End Pair.

Section Box.
  (* [dependency i] is the combination of the rows that shows a row i which is left out to follow from the others. *)
  Variables (p : problem) (lower upper : nat -> Q) (P : preconditioner) (dependency : nat -> nat -> Q).
  Notation n := (pairs p).
  Notation N := (equations p).

  Definition of_pair {A} (f : Q -> Q -> Q -> Q -> Q -> A) (k : nat) :=
    f (w p k) (lower k) (upper k) (lower (n + k)) (upper (n + k)).
  Definition owner (j : nat) := if below j n then j else (j - n)%nat.
  Definition piece_of (j : nat) : piece :=
    if below j n then fst (of_pair pieces j)
    else if below j (n + n) then snd (of_pair pieces (j - n)) else straight (lower j) (upper j).
  Definition curve (c : piece) (k : nat) : form := [(O, centre c); (S k, slope c); (S (N + k), bend c)].

  Definition check_left_out (shape : nat -> piece) (A : nat -> form) (i : nat) : verdict :=
    let z := dependency i in let sums := tabulate (unknowns p) (fun j => dot (A j) z)%X in
    require (negb (z i =? 0)
             && negb (some N (fun l => negb (kept P l || (l =? i)%nat || (z l =? 0))))
             && negb (some (unknowns p) (fun j => negb ((sums j =? 0) || (slope (shape j) =? 0))))
             && (total (unknowns p) (fun j => centre (shape j) * sums j)%X =? total N (fun l => z l * b p l)%X))
      "row # is left out, but not shown to follow".

  Definition check_enclosure : verdict :=
    require (if bounds p then false else true) "an enclosure is not about a problem with bounds" ;;
    well_formed p ;;
    every (unknowns p) (fun j => require (lower j <=? upper j) "the box is empty: a low end is above its high end") ;;
    every n (of_pair check_pair) ;;
    let shape := tabulate (unknowns p) piece_of in let A := column p in
    let moving j := negb (slope (shape j) =? 0)%X in
    every N (fun i => if kept P i then Accepted else check_left_out shape A i) ;;
    contracts N (fun i => merge [(O, - b p i)%X] (substitute (row p i) (fun j => curve (shape j) (owner j))))
      (fun k => moving (n + k)%nat || below k n && moving k) P.

  Lemma left_out_follows (v : nat -> R) i :
    (i < N)%nat -> well_formed p = Accepted -> check_left_out piece_of (column p) i = Accepted ->
    (each j < (unknowns p), Q2R (slope (piece_of j)) = 0 -> v j = centre (piece_of j)) ->
    (each l < N, kept P l = true -> value (row p l) v = b p l) -> value (row p i) v = b p i.
  Proof.
    unfold check_left_out. cbv zeta. rewrite tabulate_same. set (z := dependency i).
    intros I fit [[[own others]%andb_prop steady]%andb_prop balanced]%require_accepted%andb_prop fixed met. learn.
    enough (z i * value (row p i) v + -1 * (z i * b p i)%X = 0) as E by (autorewrite with real in E; nra).
    rewrite <- (sum_single N i (fun l => z l * value (row p l) v + -1 * (z l * b p l)%X)) by easy.
    rewrite (sum_same _ _ (fun l => z l * value (row p l) v + -1 * (z l * b p l)%X)).
    - rewrite sum_plus, sum_scale, <- balanced, <- column_adjoint, <- sum_scale, <- sum_plus by easy.
      apply sum_zero. intros j J. pose proof (some_false _ _ steady j J) as E. cbv beta in E. real.
      learn; [rewrite E | rewrite (fixed j J E)]; ring.
    - intros l L. pose proof (some_false _ _ others l L) as E. cbv beta in E. real.
      destruct (l =? i)%nat; [easy |]. learn; [rewrite met by easy | easy | rewrite E]; ring.
  Qed.

  Let e (t : nat -> R) k := if below k n then of_pair deviation k (t k) else 0.
  Let symbols (t : nat -> R) j := match j with O => 1 | S k => if below k N then t k else e t (k - N) end.
  Let point (t : nat -> R) j := place (piece_of j) (t (owner j)) (e t (owner j)).

  Lemma enclosure_sound : check_enclosure = Accepted -> holds p (Solution_between lower upper).
  Proof.
    unfold check_enclosure. cbv zeta. rewrite tabulate_same.
    passed plain. passed fit. passed ordered. passed paired. passed left_out. intros test.
    assert (sizes : (N = n + free p /\ unknowns p = n + n + free p)%nat) by easy.
    assert (order : each j < (unknowns p), lower j <= upper j) by (intros j J; now at_index ordered j).
    pose proof (fun t (T : cube t) k (K : (k < n)%nat) => follows _ _ _ _ _ (every_accepted _ _ paired k K)
                  (order k ltac:(lia)) (order (n + k)%nat ltac:(lia)) (t k) (T k)) as follow. cbv zeta in follow.
    assert (in_box : forall t, cube t -> each j < (unknowns p), boxed (lower j) (upper j) (piece_of j) (point t j)).
    { intros t T j J. unfold point, piece_of, owner, e, of_pair. destruct (below_spec j n); indices.
      - now apply follow.
      - replace (lower j) with (lower (n + (j - n))) by (f_equal; lia).
        replace (upper j) with (upper (n + (j - n))) by (f_equal; lia). now apply follow.
      - specialize (order j J). specialize (T (j - n)%nat). unfold boxed, place. simpl. real. split; nra. }
    destruct (krawczyk _ _ _ _ test symbols) as (t & T & zero).
    - intros [| k]; simpl; unfold e; indices; auto using continuous_constant, continuous_coordinate.
      apply (continuous_after N (of_pair deviation (k - N)));
        [apply continuous_coordinate; lia | intros; now apply follow].
    - intros t [| k] T; simpl; unfold e; indices; [| specialize (T k) | now apply follow |]; clear - T; cases; lra.
    - intros t k K. simpl. now indices.
    - assert (met : each i < N, kept P i = true -> value (row p i) (point t) = b p i).
      { intros i I keep. specialize (zero i I keep). autorewrite with real in zero.
        rewrite (value_same (row p i) _ (point t)) in zero; [simpl in zero; autorewrite with real in zero; lra |].
        intros j a J%(fits_accepted _ _ _ fit i I). assert (owner j < N)%nat by (unfold owner; indices).
        unfold point, place. simpl. indices. replace (N + owner j - N)%nat with (owner j) by lia. ring. }
      exists (point t). split; [split | intros j J; now apply in_box].
      + intros i I. at_index left_out i. destruct (kept P i) eqn:keep; [now apply met |].
        apply left_out_follows; try easy. intros j J. now apply in_box.
      + intros k K. cbv zeta. destruct (bounds p); [easy |]. unfold point, piece_of, owner, e.
        destruct (below_spec k n), (below_spec (n + k) n); try lia. replace (n + k - n)%nat with k by lia. indices.
        repeat split; now apply follow.
  Qed.
End Box.
