(* Sparse linear algebra. Forms whose indices increase stay so, with one entry to an index. That makes the tests
   sharp, but no proof depends on it. *)
From Checker Require Export Exact.

Definition mapped {A B} (g : A -> B) (l : list A) : list B := rev_append (fold_left (fun k a => g a :: k) l []) [].

Lemma over_mapped {A B} (g : A -> B) l f : over (mapped g l) f = over l (fun a => f (g a)).
Proof.
  unfold mapped. rewrite over_rev_append. simpl.
  enough (H : forall k, over (fold_left (fun k a => g a :: k) l k) f = over k f + over l (fun a => f (g a)))
    by (rewrite H; simpl; lra).
  induction l; intros; simpl; [| rewrite IHl; simpl]; lra.
Qed.

Definition gather (f : form) (g : nat -> Q -> Q) : Q := fold_left (fun t e => add t (g (fst e) (snd e))) f 0%Q.
Definition dot (f : form) (v : nat -> Q) : Q := gather f (fun j a => a * v j)%X.

Lemma gather_real f g : Q2R (gather f g) = over f (fun e => g (fst e) (snd e)).
Proof.
  unfold gather. rewrite <- Rplus_0_l, <- (whole_real 0). generalize 0%Q.
  induction f; intros; simpl; [| rewrite IHf; real]; lra.
Qed.

Lemma dot_real f v : Q2R (dot f v) = value f v.
Proof. unfold dot. rewrite gather_real, value_over. apply over_same. intros. now real. Qed.

Definition scale (c : Q) (f : form) : form :=
  if (c =? 0)%X then [] else mapped (fun e => (fst e, c * snd e)%X) f.
Arguments scale c%X f.

Lemma value_scale c f v : value (scale c f) v = c * value f v.
Proof.
  unfold scale. destruct equal eqn:E; learn; [rewrite E; simpl; lra |].
  rewrite !value_over, over_mapped, <- over_scale. apply over_same. intros. simpl. real. ring.
Qed.

Fixpoint merge_onto (f : form) : form -> form -> form :=
  fix rest g done :=
    match f, g with
    | [], _ => rev_append done g
    | _, [] => rev_append done f
    | (i, a) :: f', (j, c) :: g' =>
        match Nat.compare i j with
        | Lt => merge_onto f' g ((i, a) :: done)
        | Eq => merge_onto f' g' ((i, add a c) :: done)
        | Gt => rest g' ((j, c) :: done)
        end
    end.
Definition merge (f g : form) := merge_onto f g [].

Lemma value_merge f g v : value (merge f g) v = value f v + value g v.
Proof.
  enough (H : forall done, value (merge_onto f g done) v = value f v + value g v + value done v)
    by (unfold merge; rewrite H; simpl; lra).
  assert (ends : forall k l, value (rev_append k l) v = value k v + value l v)
    by (intros; rewrite !value_over; apply over_rev_append).
  revert g. induction f as [| [i a] f IHf]; induction g as [| [j c] g IHg]; intros done.
  1-3: simpl; rewrite ends; simpl; lra.
  simpl in *. destruct (Nat.compare_spec i j) as [-> | | ]; rewrite ?IHf, ?IHg; simpl; real; lra.
Qed.

(* A sum of many forms is merged in pairs, like the carries of a binary counter. *)
Fixpoint carry (f : form) (digits : list form) : list form :=
  match digits with [] => [f] | [] :: higher => f :: higher | g :: higher => [] :: carry (merge g f) higher end.
Definition substitute (f : form) (rows : nat -> form) : form :=
  fold_left merge (fold_left (fun digits e => carry (scale (snd e) (rows (fst e))) digits) f []) [].
Definition sorted (f : form) : form := substitute f (fun j => [(j, 1%Q)]).

Lemma value_substitute f rows v : value (substitute f rows) v = value f (fun j => value (rows j) v).
Proof.
  set (all digits := over digits (fun g => value g v)).
  assert (carries : forall digits g, all (carry g digits) = value g v + all digits).
  { unfold all. induction digits as [| [| e h] ? IH]; intros; cbn [carry over]; rewrite ?IH, ?value_merge; simpl; lra. }
  assert (merges : forall digits g, value (fold_left merge digits g) v = value g v + all digits).
  { unfold all. induction digits as [| h ? IH]; intros; simpl; rewrite ?IH, ?value_merge; lra. }
  enough (adds : forall digits, all (fold_left (fun digits e => carry (scale (snd e) (rows (fst e))) digits) f digits)
                                = all digits + value f (fun j => value (rows j) v))
    by (unfold substitute; rewrite merges, adds; unfold all; simpl; lra).
  induction f as [| [j a] f IH]; intros; simpl; [| rewrite IH, carries, value_scale]; lra.
Qed.

Lemma value_sorted f v : value (sorted f) v = value f v.
Proof. unfold sorted. rewrite value_substitute. apply value_same. intros. simpl. real. lra. Qed.

#[export] Hint Rewrite dot_real value_scale value_merge value_substitute value_sorted : real.
Global Opaque scale merge substitute sorted.

(** * Transposition *)

Definition entry := (nat * (nat * Q))%type. (* column, row, coefficient *)
Fixpoint entries_onto (l : list entry) (n : nat) (rows : nat -> form) : list entry :=
  match n with
  | O => l
  | S i => entries_onto (fold_left (fun l e => (fst e, (i, snd e)) :: l) (rows i) l) i rows
  end.

Fixpoint split (middle : nat) (l left right : list entry) :=
  match l with
  | [] => (rev_append left [], rev_append right [])
  | e :: l => if below (fst e) middle then split middle l (e :: left) right else split middle l left (e :: right)
  end.

Fixpoint group (depth first count : nat) (l : list entry) : nat -> form :=
  match depth with
  | O => let kept := mapped snd l in fun _ => kept
  | S depth =>
      if below count 2 then let kept := mapped snd l in fun _ => kept
      else let half := Nat.div2 count in let middle := (first + half)%nat in
           let (front, back) := split middle l [] [] in
           let left := group depth first half front in let right := group depth middle (count - half) back in
           fun j => if below j middle then left j else right j
  end.

(* The k columns of a matrix of n rows. *)
Definition columns (n k : nat) (rows : nat -> form) : nat -> form := group k 0 k (entries_onto [] n rows).
Definition fits (n k : nat) (rows : nat -> form) : verdict :=
  every n (fun i => require (forallb (fun e => below (fst e) k) (rows i)) "an index is out of range").
Arguments columns (n k)%nat rows : simpl never.
Arguments fits (n k)%nat rows.

Lemma fits_accepted n k rows : fits n k rows = Accepted -> each i < n, forall j a, In (j, a) (rows i) -> (j < k)%nat.
Proof.
  intros H i I j a J. at_index H i. rewrite forallb_forall in T. generalize (T _ J). simpl. now indices.
Qed.

Lemma over_split middle f l : forall left right,
  over (fst (split middle l left right)) f = over left f + over l (fun e => if below (fst e) middle then f e else 0) /\
  over (snd (split middle l left right)) f = over right f + over l (fun e => if below (fst e) middle then 0 else f e).
Proof.
  induction l as [| e l IH]; intros; simpl; [rewrite !over_rev_append; simpl; lra |].
  destruct below; [specialize (IH (e :: left) right) | specialize (IH left (e :: right))]; simpl in IH; lra.
Qed.

Lemma in_split_parts middle e l : forall left right,
  (In e (fst (split middle l left right)) -> In e left \/ In e l /\ (fst e < middle)%nat) /\
  (In e (snd (split middle l left right)) -> In e right \/ In e l /\ (middle <= fst e)%nat).
Proof.
  induction l as [| d l IH]; intros; simpl; [rewrite <- !rev_alt, <- !in_rev; tauto |].
  indices; [specialize (IH (d :: left) right) | specialize (IH left (d :: right))];
    simpl in IH; intuition (subst; auto).
Qed.

Lemma group_adjoint v z depth : forall first count l, (count <= S depth)%nat ->
  (forall e, In e l -> first <= fst e < first + count)%nat ->
  sum count (fun j => v (first + j)%nat * value (group depth first count l (first + j)) z)
  = over l (fun e => v (fst e) * (snd (snd e) * z (fst (snd e)))).
Proof.
  assert (leaf : forall first count (l : list entry), (count < 2)%nat ->
    (forall e, In e l -> first <= fst e < first + count)%nat ->
    sum count (fun j => v (first + j)%nat * value (mapped snd l) z)
    = over l (fun e => v (fst e) * (snd (snd e) * z (fst (snd e))))).
  { intros first [| [|]] l ? range; [| | lia]; simpl.
    - destruct l as [| e l]; [easy |]. specialize (range e (or_introl eq_refl)). lia.
    - rewrite value_over, over_mapped, <- over_scale, Rplus_0_l. apply over_same. intros e E%range. do 2 f_equal. lia. }
  induction depth as [| depth IH]; intros first count l short range; simpl; [apply leaf; [lia | easy] |].
  destruct (below_spec count 2); [now apply leaf |].
  assert (half : (0 < Nat.div2 count < count)%nat)
    by (pose proof (Nat.div2_odd count); destruct Nat.odd; simpl in *; lia).
  set (h := Nat.div2 count) in *. clearbody h.
  pose proof (over_split (first + h) (fun e => v (fst e) * (snd (snd e) * z (fst (snd e)))) l [] []) as [F B].
  pose proof (fun e => in_split_parts (first + h) e l [] []) as parts. destruct split as [front back]. simpl in *.
  rewrite <- (IH first h) in F; [| lia | intros e [[] | [E%range ?]]%parts; lia].
  rewrite <- (IH (first + h) (count - h))%nat in B; [| lia | intros e [[] | [E%range ?]]%parts; lia].
  replace count with (h + (count - h))%nat at 1 by lia. rewrite sum_split.
  erewrite (sum_same h), F, (sum_same (count - h)), B; [| intros; rewrite ?Nat.add_assoc; now indices ..].
  clear. induction l; simpl; [| destruct below]; lra.
Qed.

(* v'(A'z) = z'(Av) *)
Lemma columns_adjoint n k rows v z : fits n k rows = Accepted ->
  sum k (fun j => v j * value (columns n k rows j) z) = sum n (fun i => z i * value (rows i) v).
Proof.
  intros fit. pose proof (fits_accepted _ _ _ fit) as range. clear fit. unfold columns.
  rewrite (group_adjoint v z k 0 k); [| lia |].
  - set (term := fun e => v (fst e) * _).
    enough (H : forall l, over (entries_onto l n rows) term = over l term + sum n (fun i => z i * value (rows i) v))
      by (rewrite H; simpl; lra).
    unfold term, entry. clear. induction n as [| n IH]; intros l; simpl; [lra |]. rewrite IH.
    generalize (rows n). intros f. revert l. induction f as [| [j a] f IHf]; intros; simpl; [| rewrite IHf; simpl]; lra.
  - assert (start : forall e : entry, In e [] -> (0 <= fst e < 0 + k)%nat) by easy. revert start.
    generalize (@nil entry).
    induction n as [| n IH]; intros l inside; simpl; [easy |]. apply IH; [eauto |].
    specialize (range n (le_n _)). revert l inside. induction (rows n) as [| [j a] f IHf]; intros; simpl in *; [auto |].
    eapply IHf; [eauto | | eassumption].
    intros d [<- | ?]; [specialize (range j a (or_introl eq_refl)); simpl; lia | auto].
Qed.
