(* whlcp-check: reads the files, calls the proved checker, and says each accepted claim of Specification.v in words. *)
open Input

let usage =
  {|usage: whlcp-check PROBLEM CERTIFICATE...

Checks certificates with a checker that is proved in Coq, and prints a line for each.
PROBLEM is in whlcp's JSON, or is an LP or a QP in free MPS. One file may be - for
standard input. The exit status is 0 if all are accepted, 2 if a file cannot be read,
and otherwise 1.
|}

let shown name (x : Proved.q) =
  let x = Q.make x.qnum x.qden in
  let text = Q.to_string x and about = Q.to_float x in
  if String.length text < 40 then text
  else if classify_float about = FP_normal then Printf.sprintf "the certificate's %s (about %.15g)" name about
  else "the certificate's " ^ name

let problem_statement : Proved.claim -> string = function
  | Solution _ -> "the point is an exact solution"
  | Near_solution (_, distance) ->
      "the point is a solution once each entry of b is moved by at most " ^ shown "distance" distance
  | Solution_between _ -> "the box holds an exact solution"
  | No_solution -> "the problem has no solution"
  | Not_sufficient -> "(Q, R) is a P*(kappa) pair for no kappa"
  | Handicap_at_least kappa -> "the handicap of (Q, R) is at least " ^ shown "kappa" kappa
  | Handicap_at_most kappa -> "the handicap of (Q, R) is at most " ^ shown "kappa" kappa

let program_statement (p : Proved.program) (claim : Proved.program_claim) =
  let optimum = if p.maximise then "maximum" else "minimum" in
  match claim with
  | Optimum (_, best) -> Printf.sprintf "the point is feasible and attains the %s, %s" optimum (shown "objective" best)
  | Optimum_between (_, low, high) ->
      Printf.sprintf "the point is feasible, and its objective and the %s lie between %s and %s" optimum
        (shown "objective_low" low) (shown "objective_high" high)
  | No_feasible_point -> "there is no feasible point"
  | Unbounded -> "the objective is unbounded on the feasible points"

let prove check statement =
  List.map (fun (claim, evidence) ->
      match check claim evidence with
      | Proved.Accepted -> statement claim
      | Rejected (why, place) ->
          let index = Option.fold ~none:"" ~some:(fun i -> Z.to_string (Z.succ i)) place in
          Certificate.reject "%s" (String.concat index (String.split_on_char '#' why)))

(* The result takes a certificate to what it proves. *)
let read_subject text =
  let start = String.trim text in
  if start <> "" && (start.[0] = '{' || start.[0] = '[') then
    let p = Problem.read text in
    fun c -> prove (Proved.check p) problem_statement (Certificate.about_problem p c)
  else if start = "" then refuse "the file is empty"
  else
    let p = Mps.read text in
    let convexity = lazy (Convexity.factorise p) in
    fun c -> prove (Proved.check_program p) (program_statement p) (Certificate.about_program p convexity c)

let complain why = prerr_endline ("whlcp-check: " ^ why); 2

let with_file path use =
  let name = if path = "-" then "standard input" else path in
  try use (contents path) with
  | Refused why -> complain (name ^ ": " ^ why)
  | Out_of_memory | Stack_overflow -> complain (name ^ ": out of memory")

let judge proves ~label path =
  with_file path (fun text ->
      let certificate = Certificate.read text and prefix = if label then path ^ ": " else "" in
      match proves certificate with
      | statements ->
          let notes =
            List.map (fun name -> "the member " ^ quote name ^ " was not checked") (Certificate.unused certificate)
          in
          Printf.printf "%saccepted: %s.\n%!" prefix (String.concat "; " (statements @ notes));
          0
      | exception Certificate.Rejected why -> Printf.printf "%srejected: %s.\n%!" prefix why; 1)

let () =
  Gc.set { (Gc.get ()) with space_overhead = 200 };
  exit
    (match List.tl (Array.to_list Sys.argv) with
    | [ ("--help" | "-h") ] -> print_string usage; 0
    | paths when List.length (List.filter (( = ) "-") paths) > 1 -> complain "only one file can be standard input"
    | problem :: (_ :: others as certificates) ->
        with_file problem (fun text ->
            let proves = read_subject text in
            List.fold_left (fun status path -> max status (judge proves ~label:(others <> []) path)) 0 certificates)
    | _ -> complain "expected a PROBLEM and a CERTIFICATE; see whlcp-check --help")
