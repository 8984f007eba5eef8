(* The certificates that are one vector: a solution, a Farkas vector, a witness. *)
From Checker Require Export Ranges.

Definition equations (p : problem) := (pairs p + free p)%nat.
Definition unknowns (p : problem) := (pairs p + pairs p + free p)%nat.
Definition well_formed (p : problem) := fits (equations p) (unknowns p) (row p).
Definition column (p : problem) := columns (equations p) (unknowns p) (row p).

Lemma column_adjoint p v z : well_formed p = Accepted ->
  sum (unknowns p) (fun j => v j * value (column p j) z) = sum (equations p) (fun i => z i * value (row p i) v).
Proof. apply columns_adjoint. Qed.

Definition check_point (p : problem) (v : nat -> Q) (distance : Q) : verdict :=
  every (pairs p) (fun j =>
    let x := v j in let s := v (pairs p + j)%nat in
    match bounds p with
    | None => require ((0 <=? x) && (0 <=? s)) "entry # of x or s is negative" ;;
              require (x * s =? w p j) "entry # of xs = w does not hold"
    | Some r => require (inside (r j) x) "entry # of x is outside its bounds" ;;
                require (attains (r j) s x) "entry # of s has the sign of a bound that x is not at"
    end) ;;
  every (equations p) (fun i => require (size (dot (row p i) v - b p i) <=? distance) "the point misses equation #").

Lemma near_sound p v distance : check_point p v distance = Accepted -> holds p (Near_solution v distance).
Proof.
  intros [signs rows]%both_accepted. unfold equations in *. split; intros j J; [| now at_index rows j].
  at_index signs j. destruct (bounds p); learn; [| easy]. split; [now apply inside_within | now apply attains_ends].
Qed.

Lemma solution_sound p v : check_point p v 0 = Accepted -> holds p (Solution v).
Proof. intros [? rows]%near_sound. split; [| easy]. intros i I%rows. rewrite whole_real in I. cases; lra. Qed.

(* An interval that holds unknown j at every solution. *)
Definition domain (p : problem) (j : nat) : range :=
  let zero_unless (e : option Q) := if e then None else Some 0%Q in
  if below j (pairs p + pairs p) then
    match bounds p with
    | None => {| low := Some 0%Q; high := None |}
    | Some r => if below j (pairs p) then r j
                else {| low := zero_unless (high (r (j - pairs p)%nat));
                        high := zero_unless (low (r (j - pairs p)%nat)) |}
    end
  else {| low := None; high := None |}.

Lemma domain_within p v j : solves p v -> within (domain p j) (v j).
Proof.
  intros [_ S]. unfold domain, complementary in *. cbv zeta in S. destruct (below_spec j (pairs p + pairs p)); [| easy].
  destruct (below_spec j (pairs p)); [specialize (S j ltac:(lia)) | specialize (S (j - pairs p)%nat ltac:(lia))];
    try replace (pairs p + (j - pairs p))%nat with j in S by lia; destruct (bounds p) as [r |]; try easy.
  1, 3: split; intros e [= <-]; now real.
  destruct S as (_ & L & U). split; simpl; intros e E; apply Rnot_lt_le; intros wrong.
  - destruct (high _); inversion E; subst. rewrite whole_real in wrong. now destruct U as (? & ? & _).
  - destruct (low _); inversion E; subst. rewrite whole_real in wrong. now destruct L as (? & ? & _).
Qed.

Definition weighted (p : problem) (j : nat) : bool :=
  if bounds p then false
  else below j (pairs p + pairs p) && (0 <? w p (if below j (pairs p) then j else j - pairs p)%nat)%X.

Lemma weighted_nonzero p v j : solves p v -> weighted p j = true ->
  v j <> 0 /\ forall c, Q2R (least (domain p j) c) = 0.
Proof.
  intros [_ S]. unfold weighted, domain, complementary in *. cbv zeta in S. destruct (bounds p); [easy |].
  destruct (below_spec j (pairs p + pairs p)); [simpl | easy]. intros W. split.
  - destruct (below_spec j (pairs p)); [specialize (S j ltac:(lia)) | specialize (S (j - pairs p)%nat ltac:(lia))];
      try replace (pairs p + (j - pairs p))%nat with j in S by lia; learn; nra.
  - intros c. unfold least, side. simpl. destruct (less 0 c), (less c 0); real; lra.
Qed.

(* With c = -A'z, a solution has c'v + b'z = 0, but the least value of that sum is the gap. *)
Definition check_farkas (p : problem) (z : nat -> Q) : verdict :=
  well_formed p ;;
  let A := column p in let c := tabulate (unknowns p) (fun j => - dot (A j) z)%X in
  every (unknowns p) (fun j => require (has_side (domain p j) (c j)) "entry # of [Q R C]'z has the wrong sign") ;;
  let gap := (total (equations p) (fun i => z i * b p i) + total (unknowns p) (fun j => least (domain p j) (c j)))%X in
  require ((0 <? gap) || (0 =? gap) && some (unknowns p) (fun j => (0 <? c j) && weighted p j))
    "the combination z of the equations is no contradiction".

Lemma farkas_sound p z : check_farkas p z = Accepted -> holds p No_solution.
Proof.
  unfold check_farkas. cbv zeta. rewrite tabulate_same. intros [fit [signs gap]%both_accepted]%both_accepted v S.
  set (c j := (- dot (column p j) z)%X) in *. set (excess j := c j * v j + -1 * least (domain p j) (c j)).
  assert (above : each j < (unknowns p), 0 <= excess j).
  { clear gap. intros j J. at_index signs j. pose proof (least_below _ _ _ T (domain_within p v j S)). unfold excess, c.
    lra. }
  assert (balance : sum (unknowns p) excess + sum (equations p) (fun i => (z i * b p i)%X)
                    + sum (unknowns p) (fun j => least (domain p j) (c j)) = 0).
  { rewrite (sum_same (equations p) _ (fun i => z i * value (row p i) v)) by (intros; real; now rewrite (proj1 S)).
    rewrite <- column_adjoint, <- !sum_plus by easy. apply sum_zero. intros. unfold excess, c. real. ring. }
  pose proof (sum_nonnegative _ _ above). unfold c in balance. learn; [lra |].
  apply some_true in gap as (j & J & [positive W]%andb_prop). destruct (weighted_nonzero p v j S W) as [nonzero zero].
  pose proof (sum_vanishes _ _ above ltac:(lra) j J) as tight. unfold excess in tight. rewrite zero in tight.
  apply less_true in positive. rewrite whole_real in positive. unfold c in tight. nra.
Qed.

Definition product (p : problem) (v : nat -> Q) (j : nat) : Q := (v j * v (pairs p + j)%nat)%X.
Definition inner p v := total (pairs p) (product p v).
Definition gain p v := total (pairs p) (fun j => let a := product p v j in if 0 <? a then a else 0)%X.
Definition check_null (p : problem) (v : nat -> Q) : verdict :=
  every (equations p) (fun i => require (dot (row p i) v =? 0) "row # of Qu + Rr + Cy = 0 does not hold").

Lemma null_covered p v kappa :
  check_null p v = Accepted -> P_star p kappa -> 0 <= kappa /\ 0 <= gain p v /\ 0 <= inner p v + 4 * kappa * gain p v.
Proof.
  intros null [K P]. unfold check_null, equations, inner, gain, product in *. real.
  rewrite (sum_same _ (fun j => Q2R (if less _ _ then _ else _)) (fun j => Rmax 0 (v j * v (pairs p + j)%nat)))
    by (intros; destruct less eqn:L; learn; real; cases; lra).
  split; [easy |]. split; [apply sum_nonnegative; intros; apply Rmax_l |].
  rewrite (sum_same _ _ (fun j => v j * v (pairs p + j)%nat)) by (intros; now real).
  apply (P v). intros i I. now at_index null i.
Qed.

Definition check_witness (p : problem) (v : nat -> Q) : verdict :=
  check_null p v ;;
  require (gain p v <=? 0) "a product u_i r_i is positive, so some kappa covers u and r" ;;
  require (inner p v <? 0) "no product u_i r_i is negative".

Lemma witness_sound p v : check_witness p v = Accepted -> holds p Not_sufficient.
Proof. intros [null H]%both_accepted kappa P%(null_covered p v _ null). learn. nra. Qed.

Definition check_at_least (p : problem) (kappa : Q) (v : nat -> Q) : verdict :=
  check_null p v ;;
  require (0 <=? kappa) "kappa is negative" ;;
  require ((kappa =? 0) || (inner p v <? 0) && (inner p v + 4 * kappa * gain p v <=? 0))
    "a smaller kappa covers u and r".

Lemma at_least_sound p kappa v : check_at_least p kappa v = Accepted -> holds p (Handicap_at_least kappa).
Proof.
  intros [null H]%both_accepted k (? & [? | zero] & ?)%(null_covered p v _ null); learn; try rewrite <- zero in *; nra.
Qed.
