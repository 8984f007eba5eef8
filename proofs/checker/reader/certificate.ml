(* A certificate as claims and their evidence. A fault in reading the evidence can only lead to a rejection. *)
open Input

exception Rejected of string

let reject format = Printf.ksprintf (fun why -> raise (Rejected why)) format

type t = { kind : string; members : (string * Q.t array) list; mutable used : string list }

let problem_kinds = [ "exact"; "enclosure"; "infeasible"; "not_sufficient"; "handicap"; "handicap_upper" ]
let program_kinds = [ "optimum"; "optimum_enclosure"; "no_feasible_point"; "unbounded" ]

let read text =
  let members = Json.members (Json.parse text) in
  match (List.assoc_opt "format" members, List.assoc_opt "kind" members) with
  | Some (Json.Number _ as format), Some (Json.Text kind) ->
      ignore (within "format" (Json.whole ~from:1 ~upto:1) format);
      if not (List.mem kind (problem_kinds @ program_kinds)) then refuse "the kind %s is not checked here" (quote kind);
      let members = List.filter (fun (key, _) -> key <> "format" && key <> "kind") members in
      if List.length members > 32 then refuse "there are more than 32 members";
      let numbers = function Json.List items -> Array.map Json.number items | item -> [| Json.number item |] in
      { kind; members = List.map (fun (key, item) -> (key, within (quote key) numbers item)) members; used = [] }
  | _ -> refuse "not a certificate, which is a JSON object with \"format\" and \"kind\""

let has c name = List.mem_assoc name c.members
let unused c = List.filter (fun name -> not (List.mem name c.used)) (List.map fst c.members)

let any_length c name =
  c.used <- name :: c.used;
  Option.value (List.assoc_opt name c.members) ~default:[||]

let member c name count =
  let values = any_length c name in
  if Array.length values <> count then
    reject "%s has %d entries, where this problem needs %d" name (Array.length values) count;
  values

let scalar c name = exact (member c name 1).(0)
let ones_unless c name count = vector (if has c name then member c name count else Array.make count Q.one)

let indices c name count upto =
  member c name count |> Array.map (fun x ->
      match whole ~from:0 ~upto x with Some k -> k | None -> reject "%s must hold whole numbers up to %d" name upto)

(* The columns of a matrix in three members. *)
let compressed c name ~height ~width =
  let values = any_length c name in
  let starts = indices c (name ^ "_starts") (width + 1) (Array.length values) in
  let rows = indices c (name ^ "_rows") (Array.length values) (height - 1) in
  Array.init width (fun j ->
      if starts.(j) > starts.(j + 1) then reject "%s_starts decreases" name;
      List.init (starts.(j + 1) - starts.(j)) (fun k -> (rows.(starts.(j) + k), values.(starts.(j) + k))))

let transposed height columns =
  let rows = Array.make height [] in
  Array.iteri (fun j -> List.iter (fun (i, a) -> rows.(i) <- (j, a) :: rows.(i))) columns;
  rows

let preconditioner c size =
  let columns =
    if has c "inverse_starts" then compressed c "inverse" ~height:size ~width:size
    else
      let values = member c "inverse" (size * size) in
      Array.init size (fun j -> List.init size (fun i -> (i, values.((j * size) + i))))
  in
  let integral (x : Q.t) = Z.equal x.den Z.one in
  if not (Array.for_all integral (any_length c "inverse") && integral (member c "unit" 1).(0)) then
    reject "inverse and unit must be whole numbers";
  let scales = member c "row_scale" size and left_out = ref 0 in
  let places = Array.map (fun x -> if Q.sign x = 0 then incr left_out; !left_out - 1) scales in
  let all = member c "dependencies" (!left_out * size) in
  let dependency i = vector (Array.sub all (lookup 0 places i * size) size) in
  let inverse = forms (transposed size columns) in
  Proved.Preconditioner ({ row_scale = vector scales; divisor = scalar c "unit"; inverse }, dependency)

(* The matrices of an upper bound on kappa may be absent, use all their values, and have increasing rows. *)
let sparse c name ~height ~width =
  if not (has c (name ^ "_starts")) then Array.make width []
  else
    let columns = compressed c name ~height ~width in
    let rec increasing = function (i, _) :: ((j, _) :: _ as rest) -> i < j && increasing rest | _ -> true in
    let stored = Array.fold_left (fun count column -> count + List.length column) 0 columns in
    if stored <> Array.length (any_length c name) then
      reject "%s_starts must run from 0 to the length of %s" name name;
    if not (Array.for_all increasing columns) then reject "%s_rows must increase within a column" name;
    columns

let factorisation c prefix size : Proved.factorisation =
  let pivots = any_length c (prefix ^ "_pivots") and columns = sparse c (prefix ^ "_shear") ~height:size ~width:size in
  let rows = transposed size columns in
  if Array.exists2 (fun row column -> row <> [] && column <> []) rows columns then
    reject "%s_shear has entries in a row and in the column of the same number" prefix;
  { diagonal = ones_unless c (prefix ^ "_scale") size; shear = forms rows;
    pivots = Z.of_int (Array.length pivots); pivot = vector pivots;
    factor = forms (sparse c (prefix ^ "_factor") ~height:size ~width:(Array.length pivots)) }

let about_problem (p : Proved.problem) c : (Proved.claim * Proved.evidence) list =
  let n = Z.to_int p.pairs and m = Z.to_int p.free in
  let unknowns x s y = vector (Array.concat (List.map2 (member c) [ x; s; y ] [ n; n; m ])) in
  let combination () = Proved.Combination (vector (member c "z" (n + m))) in
  let nearby () =
    if has c "distance" && Option.is_none p.bounds then
      [ (Proved.Near_solution (unknowns "x" "s" "y", scalar c "distance"), Proved.Nothing) ]
    else []
  in
  match c.kind with
  | "exact" -> [ (Solution (unknowns "x" "s" "y"), Nothing) ]
  | "enclosure" ->
      let box = Proved.Solution_between (unknowns "x_low" "s_low" "y_low", unknowns "x_high" "s_high" "y_high") in
      if Option.is_some p.bounds then refuse "an enclosure for a problem with bounds is not checked here";
      [ (box, preconditioner c (n + m)) ]
  | "infeasible" -> (No_solution, combination ()) :: nearby ()
  | "not_sufficient" ->
      (Not_sufficient, if has c "z" then combination () else Null_vector (unknowns "u" "r" "y")) :: nearby ()
  | "handicap" -> [ (Handicap_at_least (scalar c "kappa"), Null_vector (unknowns "u" "r" "y")) ]
  | "handicap_upper" ->
      let gram () = (vector (member c "gram_weights" (2 * (n + m))), factorisation c "gram" (n + m)) in
      [ ( Handicap_at_most (scalar c "kappa"),
          Scaling { scaling = ones_unless c "scaling" n; slack = forms (sparse c "slack" ~height:(n + m) ~width:m);
                    form_proof = factorisation c "form" (n + m);
                    gram = (if has c "gram_weights" then Some (gram ()) else None) } ) ]
  | kind -> reject "a certificate of the kind %s is about an LP or a QP" kind

let about_program (p : Proved.program) convexity c : (Proved.program_claim * Proved.evidence) list =
  let columns name = vector (member c name (Z.to_int p.variables)) in
  let dual () = vector (member c "dual" (Z.to_int p.constraints)) in
  let multipliers tangent = let y = dual () in Proved.Multipliers (tangent, y, Lazy.force convexity) in
  let claim : Proved.program_claim * Proved.evidence =
    match c.kind with
    | "optimum" -> let x = columns "primal" in (Optimum (x, scalar c "objective"), multipliers x)
    | "optimum_enclosure" ->
        ( Optimum_between (columns "primal", scalar c "objective_low", scalar c "objective_high"),
          multipliers (columns "tangent") )
    | "no_feasible_point" -> (No_feasible_point, Combination (dual ()))
    | "unbounded" -> (Unbounded, Ray (columns "primal", columns "ray"))
    | kind -> reject "a certificate of the kind %s is not about an LP or a QP" kind
  in
  List.iter (fun name -> reject "a certificate of the kind %s has no member %s" c.kind (quote name)) (unused c);
  [ claim ]
