(* A linear or quadratic program in free MPS, with the conventions of src/cli/manual/models.md. Where that page lets
   whlcp choose between readings, or pass over a part of the file, this reader refuses. *)
open Input

let keywords = [ "NAME"; "OBJSENSE"; "ROWS"; "COLUMNS"; "RHS"; "RANGES"; "BOUNDS"; "QUADOBJ"; "QMATRIX"; "ENDATA" ]

(* The lines of each section, as their numbers and words. PuLP gives the sense in a comment. *)
let sections text maximise =
  let found = ref [] in
  let take number line =
    let words =
      List.filter (( <> ) "") (String.split_on_char ' ' (String.map (function '\t' | '\r' -> ' ' | c -> c) line))
    in
    if String.contains (String.trim line) '\r' then refuse "lines must end in LF or CRLF";
    if String.uppercase_ascii (String.trim line) = "*SENSE:MAXIMIZE" then maximise := true;
    match (words, !found) with
    | [], _ -> ()
    | _ when line.[0] = '*' -> ()
    | _, (_, lines) :: _ when line.[0] = ' ' || line.[0] = '\t' -> lines := (number, words) :: !lines
    | word :: rest, _ ->
        let name = String.uppercase_ascii word in
        if not (List.mem name keywords) then
          refuse "%s starts neither a problem in JSON nor a section of MPS that is read here" (quote word);
        if List.mem_assoc name !found then refuse "there are two %s sections" name;
        if rest <> [] && name <> "NAME" && name <> "OBJSENSE" then refuse "%s must stand alone" name;
        found := (name, ref (if rest = [] || name = "NAME" then [] else [ (number, rest) ])) :: !found
  in
  List.iteri (fun i -> within (Printf.sprintf "line %d" (i + 1)) (take (i + 1))) (String.split_on_char '\n' text);
  (match !found with ("ENDATA", { contents = [] }) :: _ -> () | _ -> refuse "the file must end with ENDATA");
  fun name take ->
    let lines = Option.fold ~none:[] ~some:( ! ) (List.assoc_opt name !found) in
    List.iter (fun (number, words) -> within (Printf.sprintf "line %d" number) take words) (List.rev lines)

let fields () = refuse "the number of fields is wrong; names with blanks and comments after $ are not read"

let put table key value =
  if Hashtbl.mem table key then refuse "this was already given";
  Hashtbl.add table key value

let find what table name =
  match Hashtbl.find_opt table name with Some x -> x | None -> refuse "there is no %s %s" what (quote name)

let pairs take = function [ a; x ] -> take a x | [ a; x; b; y ] -> take a x; take b y | _ -> fields ()

(* Q's own infinities stand for those of RHS, RANGES and BOUNDS. *)
let extended word =
  let x = if infinite word = 0 then number word else Q.make (Z.of_int (infinite word)) Z.zero in
  if Float.abs (Q.to_float x) >= 1e30 then Q.make (Z.of_int (Q.sign x)) Z.zero else x

let interval (low, high) =
  let side none x =
    if Q.is_real x then Some x
    else if Q.classify x = none then None
    else refuse "a bound makes a row or a column infinite"
  in
  (side Q.MINF low, side Q.INF high)

let one_set () =
  let first = ref None in
  fun name -> if !first = None then first := Some name else if !first <> Some name then refuse "only one set is read"

let by_row section name row =
  let values = Hashtbl.create 64 and set = one_set () in
  section name (fun words ->
      let words = if List.length words mod 2 = 1 then (set (List.hd words); List.tl words) else words in
      pairs (fun name x -> put values (row name) (extended x)) words);
  Hashtbl.find_opt values

let row_range kind rhs width =
  let b = Option.value rhs ~default:Q.zero in
  match (kind, width) with
  | "N", _ -> (Q.minus_inf, Q.inf)
  | "E", None -> (b, b)
  | "L", None -> (Q.minus_inf, b)
  | _, None -> (b, Q.inf)
  | _, Some r -> if kind = "G" || (kind = "E" && Q.sign r > 0) then (b, Q.add b (Q.abs r)) else (Q.sub b (Q.abs r), b)

let column_ranges section columns =
  let n = Hashtbl.length columns and is_column = Hashtbl.mem columns and set = one_set () in
  let low = Array.make n None and high = Array.make n Q.inf in
  section "BOUNDS" (fun words ->
      let kind = String.uppercase_ascii (List.hd words) in
      let valued = List.mem kind [ "LO"; "UP"; "FX" ] in
      if not (valued || List.mem kind [ "FR"; "MI"; "PL" ]) then refuse "the type of bound %s is not read" (quote kind);
      let name, value =
        match List.tl words with
        | [ group; name; value ] -> set group; (name, value)
        | [ name ] when not valued -> (name, "0")
        | [ group; name ] when (not valued) && not (is_column group) -> set group; (name, "0")
        | [ name; value ] when valued || not (is_column value) -> (name, value)
        | [ _; _ ] -> refuse "either word may be the column"
        | _ -> fields ()
      in
      let j = find "column" columns name and x = extended value in
      if List.mem kind [ "LO"; "FX"; "FR"; "MI" ] then low.(j) <- Some (if valued then x else Q.minus_inf);
      if List.mem kind [ "UP"; "FX"; "FR"; "PL" ] then high.(j) <- (if valued then x else Q.inf));
  let default high = if Q.sign high < 0 then Q.minus_inf else Q.zero in
  Array.map2 (fun low high -> interval (Option.value low ~default:(default high), high)) low high

let matrix height entries =
  let rows = Array.make height [] in
  Hashtbl.iter (fun (i, j) a -> if i >= 0 then rows.(i) <- (j, a) :: rows.(i)) entries;
  forms rows

let hessian section columns =
  let entries = Hashtbl.create 64 and column = find "column" columns in
  let take mirrored words =
    let i = column (List.hd words) in
    List.tl words |> pairs (fun name x ->
        let j = column name in
        put entries (i, j) (number x);
        if mirrored && i <> j then put entries (j, i) (number x))
  in
  section "QUADOBJ" (take true);
  section "QMATRIX" (take false);
  let mirror i j = Option.value (Hashtbl.find_opt entries (j, i)) ~default:Q.zero in
  Hashtbl.iter (fun (i, j) a -> if not (Q.equal a (mirror i j)) then refuse "QMATRIX is not symmetric") entries;
  matrix (Hashtbl.length columns) entries

let read text : Proved.program =
  let maximise = ref false and objective = -1 in
  let section = sections text maximise in
  section "NAME" (fun _ -> refuse "expected a section, in the margin");
  section "OBJSENSE" (fun words ->
      match List.map String.uppercase_ascii words with
      | [ ("MIN" | "MINIMIZE" | "MINIMISE") ] -> maximise := false
      | [ ("MAX" | "MAXIMIZE" | "MAXIMISE") ] -> maximise := true
      | _ -> refuse "OBJSENSE is MIN or MAX");
  let rows = Hashtbl.create 64 and kinds = Queue.create () in
  section "ROWS" (function
    | [ kind; name ] ->
        let kind = String.uppercase_ascii kind and count = Queue.length kinds in
        if not (List.mem kind [ "N"; "E"; "L"; "G" ]) then refuse "a row's type is N, E, L or G";
        if kind = "N" && Hashtbl.length rows = count then put rows name objective
        else (put rows name count; Queue.add kind kinds)
    | _ -> fields ());
  let row = find "row" rows and columns = Hashtbl.create 64 and entries = Hashtbl.create 64 in
  section "COLUMNS" (fun words ->
      let column = List.hd words in
      if List.exists (fun word -> String.uppercase_ascii word = "'MARKER'") words then
        refuse "integer variables are not read";
      if not (Hashtbl.mem columns column) then put columns column (Hashtbl.length columns);
      pairs (fun name x -> put entries (row name, Hashtbl.find columns column) (number x)) (List.tl words));
  let n = Hashtbl.length columns and m = Queue.length kinds and zero_unless = Option.value ~default:Q.zero in
  if n = 0 then refuse "the model has no variables";
  let rhs = by_row section "RHS" row and width = by_row section "RANGES" row in
  if not (Q.is_real (zero_unless (rhs objective))) then refuse "the objective's constant is infinite";
  let row_ranges =
    Array.mapi (fun i kind -> interval (row_range kind (rhs i) (width i))) (Array.of_seq (Queue.to_seq kinds))
  in
  { variables = Z.of_int n; variable_range = ranges (column_ranges section columns);
    constraints = Z.of_int m; coefficients = matrix m entries; constraint_range = ranges row_ranges;
    maximise = !maximise; offset = exact (Q.neg (zero_unless (rhs objective)));
    cost = vector (Array.init n (fun j -> zero_unless (Hashtbl.find_opt entries (objective, j))));
    hessian = hessian section columns }
