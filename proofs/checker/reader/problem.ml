(* A problem in the native format. A key that is not understood is refused. *)
open Input

(* An array as written: each row lists columns and cells. Cells in one place add up. *)
type table = { rows : (int * Json.t) list array; columns : int }

let dense rows =
  let columns = if rows = [||] then 0 else Array.length rows.(0) in
  let row i cells =
    if Array.length cells <> columns then
      refuse "row %d has %d entries, but row 1 has %d" (i + 1) (Array.length cells) columns;
    Array.to_list (Array.mapi (fun j cell -> (j, cell)) cells)
  in
  { rows = Array.mapi row rows; columns }

let sparse ~bytes members =
  Json.only [ "rows"; "columns"; "base"; "entries" ] members;
  let need key = match List.assoc_opt key members with Some x -> x | None -> refuse "%s is missing" key in
  let count key upto = within key (Json.whole ~from:0 ~upto) (need key) in
  let height = count "rows" (bytes + 2_000_000) and columns = count "columns" (bytes + 2_000_000) in
  let base = if List.mem_assoc "base" members then count "base" 1 else 1 in
  let index name size item = within name (Json.whole ~from:base ~upto:(base + size - 1)) item - base in
  let rows = Array.make height [] in
  let add = function
    | Json.List [| i; j; cell |] ->
        let i = index "an entry's row" height i in
        rows.(i) <- (index "an entry's column" columns j, cell) :: rows.(i)
    | _ -> refuse "an entry must be [row, column, value]"
  in
  (match need "entries" with Json.List entries -> Array.iter add entries | _ -> refuse "entries must be a list");
  { rows; columns }

(* A list of numbers is a column. *)
let table ~bytes = function
  | Json.Object members -> sparse ~bytes members
  | Json.List items when Array.exists (function Json.List _ -> true | _ -> false) items ->
      dense (Array.map (function Json.List cells -> cells | _ -> refuse "a list holds both rows and numbers") items)
  | Json.List cells -> dense (Array.map (fun cell -> [| cell |]) cells)
  | cell -> dense [| [| cell |] |]

let shape t = Printf.sprintf "%d x %d" (Array.length t.rows) t.columns

let matrix height columns t =
  let t = if columns = 0 && t.columns = 0 then { t with rows = Array.make height [] } else t in
  if Array.length t.rows <> height || t.columns <> columns then
    refuse "it is %s, but must be %d x %d" (shape t) height columns;
  let row i = within (Printf.sprintf "row %d" (i + 1)) (List.rev_map (fun (j, cell) -> (j, Json.number cell))) in
  Array.mapi row t.rows

(* A row or a column. *)
let cells length t =
  let height = Array.length t.rows in
  if height * t.columns <> length || min height t.columns > 1 then
    refuse "it is %s, but must be a vector of %d" (shape t) length;
  let cells = Array.make length [] in
  Array.iteri (fun i -> List.iter (fun (j, cell) -> cells.(i + j) <- cell :: cells.(i + j))) t.rows;
  cells

let entries read length t = Array.mapi (fun i -> within (Printf.sprintf "entry %d" (i + 1)) read) (cells length t)
let total = List.fold_left (fun sum cell -> Q.add sum (Json.number cell)) Q.zero

(* Lower bounds have the [side] -1, and upper ones 1. One number stands for all. *)
let bounds side length t =
  let bound = function
    | [ Json.Null ] -> None
    | [ Json.Text word ] when infinite (String.trim word) = side -> None
    | cells -> Some (total cells)
  in
  if Array.length t.rows * t.columns = 1 then Array.make length (entries bound 1 t).(0) else entries bound length t

(* For a bound, null means that there is none. Any other array that is null counts as left out. *)
let is_bound key = key = "lower" || key = "upper"

let read text : Proved.problem =
  let members = Json.members (Json.parse text) in
  let given keys =
    match List.filter (fun (key, _) -> List.mem key keys) members with
    | [] -> None
    | [ (key, Json.Null) ] when not (is_bound key) -> None
    | [ (key, item) ] -> Some (key, within key (table ~bytes:(String.length text)) item)
    | _ -> refuse "%s are two names for one array" (String.concat " and " keys)
  in
  let need keys = match given keys with Some part -> part | None -> refuse "%s is missing" (List.hd keys) in
  let take read (key, t) = within key read t in
  let optional keys read default = Option.fold ~none:default ~some:(take read) (given keys) in
  Option.iter (fun x -> ignore (within "format" (Json.whole ~from:1 ~upto:2) x)) (List.assoc_opt "format" members);
  let present = List.filter (fun (key, item) -> item <> Json.Null || is_bound key) members in
  let shared = [ "format"; "name"; "w"; "omega"; "x0"; "s0"; "C" ] in
  let lcp = [ "M"; "q"; "lower"; "upper" ] and pair = [ "Q"; "R"; "b"; "A"; "B"; "d" ] in
  let is_lcp = List.mem_assoc "M" present || List.mem_assoc "q" present in
  Json.only (lcp @ pair @ shared) members;
  Json.only ((if is_lcp then lcp else pair) @ shared) present;
  let first = need (if is_lcp then [ "M" ] else [ "Q"; "A" ]) in
  let free = match given [ "C" ] with Some (_, t) when t.rows = [||] || t.columns = 0 -> None | part -> part in
  let n = (snd first).columns and m = Option.fold ~none:0 ~some:(fun (_, t) -> t.columns) free in
  if n + m = 0 then refuse "%s is empty" (fst first);
  if is_lcp && m > 0 then refuse "C does not go with M and q";
  let rows = take (matrix (n + m) n) first in
  let beside offset = Array.iteri (fun i -> List.iter (fun (j, a) -> rows.(i) <- (offset + j, a) :: rows.(i))) in
  beside n (if is_lcp then Array.init n (fun i -> [ (i, Q.minus_one) ])
            else take (matrix (n + m) n) (need [ "R"; "B" ]));
  Option.iter (fun part -> beside (2 * n) (take (matrix (n + m) m) part)) free;
  let b = take (entries total (n + m)) (need (if is_lcp then [ "q" ] else [ "b"; "d" ])) in
  let b = if is_lcp then Array.map Q.neg b else b in
  let w = optional [ "w"; "omega" ] (entries total n) (Array.make n Q.zero) in
  if Array.exists (fun x -> Q.sign x < 0) w then refuse "a weight is negative";
  (* No claim is about the start point. *)
  List.iter (fun key -> ignore (optional [ key ] (entries total n) [||])) [ "x0"; "s0" ];
  let lower = optional [ "lower" ] (bounds (-1) n) (Array.make n (Some Q.zero)) in
  let ends = Array.combine lower (optional [ "upper" ] (bounds 1 n) (Array.make n None)) in
  let plain = Array.for_all (function Some low, None -> Q.sign low = 0 | _ -> false) ends in
  if Array.exists (function Some low, Some high -> Q.gt low high | _ -> false) ends then refuse "lower exceeds upper";
  if (not plain) && Array.exists (fun x -> Q.sign x <> 0) w then refuse "bounds do not go with weights";
  { pairs = Z.of_int n; free = Z.of_int m; row = forms rows; b = vector b; w = vector w;
    bounds = (if plain then None else Some (ranges ends)) }
