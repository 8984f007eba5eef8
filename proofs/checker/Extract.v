(* Writes the checker as OCaml, with Zarith's integers for nat, positive and Z. Beside the directives of Coq's own
   library there is one, for the greatest common divisor. *)
From Coq Require Import ExtrOcamlBasic ExtrOcamlNatBigInt ExtrOcamlZBigInt ExtrOcamlNativeString.
From Checker Require Import Checker.

(* prove.sh reads this list. *)
Definition promise :
  Specification.sound Specification.holds check /\ Specification.sound Specification.program_holds check_program :=
  conj check_sound check_program_sound.
Print Assumptions promise.

Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".
Extraction "proved.ml" check check_program.
