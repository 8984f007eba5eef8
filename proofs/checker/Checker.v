(* The checker, and the theorems that it meets Specification.v. *)
From Checker Require Export Rows Enclosure Handicap Programs.

Inductive evidence :=
  | Nothing
  | Combination (z : nat -> Q) (* of the rows *)
  | Null_vector (v : nat -> Q)
  | Preconditioner (P : preconditioner) (dependency : nat -> nat -> Q)
  | Scaling (E : monotone_scaling)
  | Multipliers (tangent y : nat -> Q) (convexity : factorisation)
  | Ray (x d : nat -> Q).

Definition mismatch := require false "the evidence is of the wrong kind".

Definition check (p : problem) (c : claim) (e : evidence) : verdict :=
  match c, e with
  | Solution v, _ => check_point p v 0
  | Near_solution v distance, _ => check_point p v distance
  | Solution_between lower upper, Preconditioner P dependency => check_enclosure p lower upper P dependency
  | No_solution, Combination z => check_farkas p z
  | Not_sufficient, Null_vector v => check_witness p v
  | Not_sufficient, Combination z => check_row_witness p z
  | Handicap_at_least kappa, Null_vector v => check_at_least p kappa v
  | Handicap_at_most kappa, Scaling E => check_at_most p kappa E
  | _, _ => mismatch
  end.

Definition check_program (p : program) (c : program_claim) (e : evidence) : verdict :=
  match c, e with
  | Optimum x best, Multipliers _ y F => check_optimum p x best y F
  | Optimum_between x lower upper, Multipliers t y F => check_between p x lower upper t y F
  | No_feasible_point, Combination y => check_no_point p y
  | Unbounded, Ray x d => check_ray p x d
  | _, _ => mismatch
  end.

Theorem check_sound : sound holds check.
Proof.
  intros p [] []; try discriminate;
    first [ apply solution_sound | apply near_sound | apply enclosure_sound | apply farkas_sound | apply witness_sound
          | apply row_witness_sound | apply at_least_sound | apply at_most_sound ].
Qed.

Theorem check_program_sound : sound program_holds check_program.
Proof.
  intros p [] []; try discriminate;
    first [apply optimum_sound | apply between_sound | apply no_point_sound | apply ray_sound].
Qed.
