(* The contracts of the ghost lemma functions. *)
From Whlcp Require Export Repaired.

Lemma wh_lemma_corrector : Statement.wh_lemma_corrector.
Proof.
  unfold Statement.wh_lemma_corrector. intros * S N direction pstar Mx Ms.
  pose proof (repaired_corrector S N direction pstar Mx Ms) as C. split; apply C.
Qed.

Lemma wh_lemma_predictor : Statement.wh_lemma_predictor.
Proof.
  unfold Statement.wh_lemma_predictor. intros * S C short direction pstar Mx Ms next.
  pose proof (conj (conj (conj direction pstar) Mx) Ms) as P.
  split; [exact (repaired_neighbourhood S C short P next) | exact (repaired_gap S C short P next)].
Qed.
