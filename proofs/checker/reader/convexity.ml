(* Finds the evidence that an objective is convex, which certificates do not hold: elimination of the rows that are not
   diagonally dominant, the shortest first. The proved checker checks the result, so nothing here is trusted. *)
open Input

module Waiting = Set.Make (struct type t = int * int let compare = compare end)

let work_limit = 100_000_000 (* machine words written *)

(* Each result passes through [round], and the diagonal starts as [share] of its value. *)
let eliminate ~round ~share (p : Proved.program) : Proved.factorisation =
  let n = Z.to_int p.variables in
  let rows = Array.init n (fun _ -> Hashtbl.create 1) and work = ref 0 in
  let entry i j = Option.value (Hashtbl.find_opt rows.(i) j) ~default:Q.zero in
  let add i j (x : Q.t) =
    let sum : Q.t = round (Q.add (entry i j) x) in
    work := !work + 10 + Z.size sum.num + Z.size sum.den;
    if !work > work_limit then refuse "the proof that the objective is convex exceeds the limit on work";
    if Q.sign sum = 0 then Hashtbl.remove rows.(i) j else Hashtbl.replace rows.(i) j sum
  in
  let dominant i =
    Q.sign (Hashtbl.fold (fun j a t -> if i = j then Q.add t a else Q.sub t (Q.abs a)) rows.(i) Q.zero) >= 0
  in
  let key i = (Hashtbl.length rows.(i), i) and waiting = ref Waiting.empty in
  let enter i = if not (dominant i) then waiting := Waiting.add (key i) !waiting in
  for i = 0 to n - 1 do
    p.hessian (Z.of_int i) |> List.iter (fun (j, (a : Proved.q)) ->
        let j = Z.to_int j and a = Q.make (if p.maximise then Z.neg a.qnum else a.qnum) a.qden in
        add i j (if i = j then Q.mul share a else a));
    enter i
  done;
  let rec proceed found =
    match Waiting.min_elt_opt !waiting with
    | Some (_, k) when Q.sign (entry k k) > 0 ->
        let column = List.of_seq (Hashtbl.to_seq rows.(k)) and weight = round (Q.inv (entry k k)) in
        let others = List.filter (fun (i, _) -> i <> k) column in
        waiting := Waiting.remove (key k) !waiting;
        others |> List.iter (fun (i, a) ->
            let multiple = Q.neg (Q.mul a weight) in
            waiting := Waiting.remove (key i) !waiting;
            Hashtbl.remove rows.(i) k;
            List.iter (fun (j, b) -> add i j (Q.mul multiple b)) others;
            enter i);
        proceed ((weight, column) :: found)
    | _ -> found
  in
  let weights, columns = Array.split (Array.of_list (proceed [])) in
  { diagonal = (fun _ -> exact Q.one); shear = (fun _ -> []);
    pivots = Z.of_int (Array.length weights); pivot = vector weights; factor = forms columns }

(* Rounding keeps the numbers short, and serves for a definite matrix: the diagonal left over covers the errors. *)
let factorise p =
  let round (x : Q.t) =
    let shift = 100 - Z.numbits x.num + Z.numbits x.den in
    let scale = if shift < 0 then Q.div_2exp Q.one (-shift) else Q.mul_2exp Q.one shift in
    Q.div (Q.of_bigint (Q.to_bigint (Q.mul x scale))) scale
  in
  let rounded = eliminate ~round ~share:(Q.sub Q.one (Q.div_2exp Q.one 60)) p in
  if Proved.check_convex p rounded = Accepted then rounded else eliminate ~round:Fun.id ~share:Q.one p
