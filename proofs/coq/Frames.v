(* A predicate on arrays carries over to any memory state in which their first n cells are the same. *)
From Whlcp Require Export Sums.

(* Rewrites cell i of every array that a hypothesis says is the same. *)
Ltac same_cells i Hi := repeat match goal with E : Same _ _ _ _ _ |- _ => try rewrite (E i Hi); clear E end.

(* Two recursions over the same cells are equal. *)
Ltac same_terms :=
  let k := fresh "k" in let Hk := fresh "Hk" in
  apply recursion_ext; intros k ? Hk; same_cells (k - 1)%Z Hk; reflexivity.

Lemma extremes_frame {A B x n} : (1 <= n)%Z -> Same A B x x n -> Min A x n = Min B x n /\ Max A x n = Max B x n.
Proof. intros Hn E. unfold Min, Max. rewrite (E 0%Z) by lia. split; same_terms. Qed.

Lemma reduced_frame : Statement.reduced_frame.
Proof. intros A B Q R u x s rhs n [[[[E ?] ?] ?] ?] i Hi. rewrite <- (E i Hi). same_terms. Qed.

Lemma null_frame : Statement.null_frame.
Proof. intros A B Q R dx ds n [[E ?] ?] i Hi. rewrite <- (E i Hi). same_terms. Qed.

Lemma feasible_frame : Statement.feasible_frame.
Proof. intros A B Q R b x s n [[E ?] ?] i Hi. rewrite <- (E i Hi). same_terms. Qed.

Lemma gap_frame : Statement.gap_frame.
Proof. intros A B x s w n [[? ?] ?]. apply (f_equal sqrt). same_terms. Qed.

Lemma setting_frame : Statement.setting_frame.
Proof.
  intros A B c w kappa kt n [[[[[two Hk] [Hc Hw]] ->] Sc] Sw]. assert (Hn : (1 <= n)%Z) by lia.
  destruct (extremes_frame Hn Sc) as [least largest]. repeat split; try assumption.
  - intros i Hi. rewrite <- (Sc i Hi). auto.
  - destruct Hw; [left | right]; intros i Hi; rewrite <- ?(Sc i Hi), <- (Sw i Hi); auto.
  - unfold Ratio. now rewrite least, largest, (proj1 (extremes_frame Hn Sw)).
  - apply (f_equal sqrt). same_terms.
Qed.

Lemma neighbourhood_frame : Statement.neighbourhood_frame.
Proof.
  intros A B x s W W2 c w t kt n [[[[[[Hn%Z.ge_le [[[Ht path] [Hx Hs]] near]] Sx] Ss] Sc] Sw] path2].
  assert (SW : Same A B W W2 n) by (intros i Hi; now rewrite (path i Hi), (path2 i Hi), (Sc i Hi), (Sw i Hi)).
  split; [split; [easy |] |].
  - split; intros i Hi; [rewrite <- (Sx i Hi) | rewrite <- (Ss i Hi)]; auto.
  - replace (Delta B x s W2 5 n) with (Delta A x s W 5 n) by (apply (f_equal sqrt); same_terms).
    unfold PathRadius, Ratio. destruct (extremes_frame Hn Sc) as [<- <-], (extremes_frame Hn Sw) as [<- _]. exact near.
Qed.
