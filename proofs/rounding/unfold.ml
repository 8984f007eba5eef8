(* A Frama-C module that runs each function named `unfold_NAME` on symbolic doubles, so that Gappa
   and Coq are given the operations of the shipped source and not a copy of them.

   For each path it prints the JSON line `@ [NAME, parameters, conditions, results]`. A term is a
   parameter, ["const", hexadecimal] or [operator, operand...]. Integers are concrete, so loops
   unroll. Numbers are taken to be finite, and a path that yields the unknown ball is left out. *)
open Cil_types
module Cells = Map.Make (String)

type value =
  | Int of int
  | Const of float
  | Term of string
  | Pointer of string * int
  | Record of (string * value) list

type state = { cells : value Cells.t; conditions : string list }

(* A computation yields one (state, value) for each path. *)
let ( let* ) paths continue = List.concat_map continue paths
let refuse printer item = Kernel.abort "cannot unfold: %a" printer item
let list items = "[" ^ String.concat ", " items ^ "]"
let quote = Printf.sprintf "%S"

let text = function
  | Term t -> t
  | Const c -> list [ quote "const"; quote (Printf.sprintf "%h" c) ]
  | Int i -> string_of_int i
  | _ -> Kernel.abort "a number was expected"

let apply operator operands = list (quote operator :: List.map text operands)
let cell base index = if index = 0 then base else Printf.sprintf "%s[%d]" base index
let variable v = string_of_int v.vid

let rec load state key ty =
  match Cil.unrollType ty with
  | TComp ({ cfields = Some fields; _ }, _) ->
      Record (List.map (fun f -> (f.fname, load state (key ^ "." ^ f.fname) f.ftype)) fields)
  | _ -> Cells.find key state.cells

let rec store key state = function
  | Record fields -> List.fold_left (fun s (name, v) -> store (key ^ "." ^ name) s v) state fields
  | value -> { state with cells = Cells.add key value state.cells }

let truth b = Int (if b then 1 else 0)

let binary state e operator a b =
  let fork yes no =
    let assume relation = { state with conditions = relation :: state.conditions } in
    [ (assume yes, Int 1); (assume no, Int 0) ]
  in
  let arithmetic symbol f =
    match a, b with
    | Const x, Const y -> [ (state, Const (f x y)) ]
    | _ -> [ (state, Term (apply symbol [ a; b ])) ]
  in
  match operator, a, b with
  | PlusPI, Pointer (base, i), Int j -> [ (state, Pointer (base, i + j)) ]
  | PlusA, Int i, Int j -> [ (state, Int (i + j)) ]
  | MinusA, Int i, Int j -> [ (state, Int (i - j)) ]
  | Lt, Int i, Int j -> [ (state, truth (i < j)) ]
  | Eq, Int i, Int j -> [ (state, truth (i = j)) ]
  | Ne, Int i, Int j -> [ (state, truth (i <> j)) ]
  | _, Int _, _ | _, _, Int _ -> refuse Printer.pp_exp e
  | PlusA, _, _ -> arithmetic "+" ( +. )
  | MinusA, _, _ -> arithmetic "-" ( -. )
  | Mult, _, _ -> arithmetic "*" ( *. )
  | Div, _, _ -> arithmetic "/" ( /. )
  | Gt, _, _ -> fork (apply "<" [ b; a ]) (apply "<=" [ a; b ])
  | Ge, _, _ -> fork (apply "<=" [ b; a ]) (apply "<" [ a; b ])
  | Eq, _, _ -> fork (apply "=" [ a; b ]) (apply "<>" [ a; b ])
  | _ -> refuse Printer.pp_exp e

let rec evaluate state e =
  match e.enode with
  | Const (CReal (c, FDouble, _)) -> [ (state, Const c) ]
  | Const (CInt64 _) | SizeOf _ | SizeOfE _ ->
      [ (state, Int (Integer.to_int_exn (Option.get (Cil.constFoldToInt e)))) ]
  | Lval place -> [ (state, load state (address state place) (Cil.typeOfLval place)) ]
  | AddrOf place | StartOf place -> [ (state, Pointer (address state place, 0)) ]
  | CastE (ty, a) -> (
      let* state, value = evaluate state a in
      match Cil.unrollType ty, value with
      | TFloat (FDouble, _), Int i -> [ (state, Const (float i)) ]
      | TFloat (FDouble, _), (Const _ | Term _) | TInt _, Int (0 | 1) | TPtr _, Pointer _ ->
          [ (state, value) ]
      | _ -> refuse Printer.pp_exp e)
  | UnOp (operator, a, _) -> (
      let* state, value = evaluate state a in
      match operator, value with
      | LNot, Int i -> [ (state, truth (i = 0)) ]
      | Neg, Int i -> [ (state, Int (-i)) ]
      | Neg, _ -> [ (state, Term (apply "neg" [ value ])) ]
      | _ -> refuse Printer.pp_exp e)
  | BinOp (operator, a, b, _) ->
      let* state, a = evaluate state a in
      let* state, b = evaluate state b in
      binary state e operator a b
  | _ -> refuse Printer.pp_exp e

and address state (host, offset) =
  let base =
    match host with
    | Var v -> variable v
    | Mem e -> (
        match evaluate state e with
        | [ (_, Pointer (base, i)) ] -> cell base i
        | _ -> refuse Printer.pp_exp e)
  in
  match offset with
  | NoOffset -> base
  | Field (f, NoOffset) -> base ^ "." ^ f.fname
  | _ -> refuse Printer.pp_offset offset

let rec evaluate_all state = function
  | [] -> [ (state, []) ]
  | e :: rest ->
      let* state, value = evaluate state e in
      let* state, values = evaluate_all state rest in
      [ (state, value :: values) ]

let rec initialise state place = function
  | SingleInit e -> List.map (fun (s, v) -> store (address s place) s v) (evaluate state e)
  | CompoundInit (_, parts) ->
      let part states (offset, init) =
        let* state = states in
        initialise state (Cil.addOffsetLval offset place) init
      in
      List.fold_left part [ state ] parts

let rec call state f arguments =
  match f.vname with
  | "sqrt" | "fabs" | "log" -> [ (state, Term (apply f.vname arguments)) ]
  | "__finite" -> [ (state, Int 1) ]
  | "wh_dball_unknown" -> []
  | _ ->
      let kf = Globals.Functions.get f in
      let bind state formal = store (variable formal) state in
      let state = List.fold_left2 bind state (Kernel_function.get_formals kf) arguments in
      execute state (Kernel_function.find_first_stmt kf)

and execute state stmt =
  let next state = execute state (List.hd stmt.succs) in
  let invoke place f arguments =
    let* state, arguments = evaluate_all state arguments in
    let* state, result = call state f arguments in
    next (match place with Some p -> store (address state p) state result | None -> state)
  in
  match stmt.skind with
  | Return (None, _) -> [ (state, Record []) ]
  | Return (Some e, _) -> evaluate state e
  | Instr (Set (place, e, _)) -> List.concat_map next (initialise state place (SingleInit e))
  | Instr (Local_init (v, AssignInit init, _)) ->
      List.concat_map next (initialise state (Cil.var v) init)
  | Instr (Local_init (v, ConsInit (f, arguments, _), _)) -> invoke (Some (Cil.var v)) f arguments
  | Instr (Call (place, { enode = Lval (Var f, NoOffset); _ }, arguments, _)) ->
      invoke place f arguments
  | If (test, _, _, _) -> (
      let yes, no = Cil.separate_if_succs stmt in
      let* state, value = evaluate state test in
      match value with
      | Int i -> execute state (if i <> 0 then yes else no)
      | _ -> refuse Printer.pp_exp test)
  | Instr (Skip _) | Block _ | UnspecifiedSequence _ | Loop _ | Break _ | Goto _ -> next state
  | _ -> refuse Printer.pp_stmt stmt

let unfold kf =
  match Extlib.string_del_prefix "unfold_" (Kernel_function.get_name kf) with
  | None -> ()
  | Some name ->
      let parameters = List.map (fun v -> quote v.vname) (Kernel_function.get_formals kf) in
      let print (state, result) =
        let results = match result with Record fields -> List.map snd fields | v -> [ v ] in
        let conditions = List.rev state.conditions in
        print_endline
          ("@ " ^ list (quote name :: List.map list [ parameters; conditions; List.map text results ]))
      in
      let start = { cells = Cells.empty; conditions = [] } in
      List.iter print (call start (Kernel_function.get_vi kf) (List.map (fun p -> Term p) parameters))

let () = Db.Main.extend (fun () -> Globals.Functions.iter unfold)
