(* Prints the ACSL of the given headers as Coq, from Frama-C's typed syntax tree:

     frama-c -load-script export.ml FILE.h ...

   writes Acsl.v (definitions and statements) and stated.txt (the names of the statements) to the current
   folder. Anything outside the small subset below stops the export. README.md gives the rules. *)
open Cil_types

let sprintf = Printf.sprintf
let words = String.concat " "

let refuse printer item =
  Kernel.abort "no Coq form for: %a" printer item

(* memory: the state in which cells are read. self: the function being defined, and whether it has recurred. *)
type scope = { memory : string option; self : (logic_info * bool ref) option }

let is_integer t = Logic_typing.is_integral_type t.term_type

let is_double ty =
  match Cil.unrollType ty with TFloat (FDouble, _) -> true | _ -> false

let sort ty =
  match ty with
  | Linteger -> "integer"
  | Lreal -> "real"
  | Ltype ({ lt_name = "\\list"; _ }, [ Lreal ]) -> "list real"
  | Ctype c when is_double c -> "real"
  | Ctype c when Cil.isPointerType c && is_double (Cil.typeOf_pointed c) -> "pointer"
  | _ -> refuse Printer.pp_logic_type ty

(* A variable of type double would have a range, which the Coq form lacks. *)
let binder v =
  match v.lv_type with
  | Ctype c when is_double c -> refuse Printer.pp_logic_var v
  | ty -> sprintf "(%s : %s)" v.lv_name (sort ty)

let label l = match l with FormalLabel name -> name | _ -> refuse Printer.pp_logic_label l
let at scope l = { scope with memory = Some (label l) }

let decimal text =
  let digits part = part <> "" && String.for_all (fun c -> '0' <= c && c <= '9') part in
  match String.split_on_char '.' text with
  | [ whole; "0" ] when digits whole -> whole
  | [ whole; part ] when digits whole && digits part ->
      let numerator = Integer.to_string (Integer.of_string (whole ^ part)) in
      sprintf "(%s / 1%s)" numerator (String.make (String.length part) '0')
  | _ -> refuse Format.pp_print_string text

let infix integer a symbol b = sprintf "(%s %s %s)%%%s" a symbol b (if integer then "Z" else "R")

let rec term scope t =
  let binary a symbol b = infix (is_integer t) (term scope a) symbol (term scope b) in
  match t.term_node with
  | TConst (Integer (i, _)) -> sprintf "(%s)%%Z" (Integer.to_string i)
  | TConst (LReal r) -> decimal r.r_literal
  | TLval (TVar v, TNoOffset) -> v.lv_name
  | TLval (TMem p, TNoOffset) when scope.memory <> None && sort p.term_type = "pointer" ->
      sprintf "(%s %s)" (Option.get scope.memory) (term scope p)
  | Tat (a, l) -> term (at scope l) a
  | TLogic_coerce (ty, a) when sort ty = sort a.term_type -> term scope a
  | TLogic_coerce (Lreal, a) when is_integer a -> sprintf "(IZR %s)" (term scope a)
  | TCastE (ty, a) when sort (Ctype ty) = "pointer" && sort a.term_type = "pointer" -> term scope a
  | TUnOp (Neg, a) -> infix (is_integer t) "" "-" (term scope a)
  | TBinOp (PlusPI, p, i) -> sprintf "(shift %s %s)" (term scope p) (term scope i)
  | TBinOp (PlusA, a, b) -> binary a "+" b
  | TBinOp (MinusA, a, b) -> binary a "-" b
  | TBinOp (Mult, a, b) -> binary a "*" b
  | TBinOp (Div, a, b) when not (is_integer t) -> binary a "/" b
  | Tif (test, a, b) -> sprintf "(if %s then %s else %s)" (condition scope test) (term scope a) (term scope b)
  | Tapp (f, labels, arguments) when not (is_integer t) || f.l_var_info.lv_name = "\\ceil" ->
      application scope f labels arguments
  | _ -> refuse Printer.pp_term t

and condition scope t =
  match t.term_node with
  | TBinOp (Le, a, b) when is_integer a && is_integer b -> infix true (term scope a) "<=?" (term scope b)
  | TBinOp (Eq, a, b) when is_integer a && is_integer b -> infix true (term scope a) "=?" (term scope b)
  | TBinOp (Gt, a, b) -> sprintf "Rlt_dec %s %s" (term scope b) (term scope a)
  | _ -> refuse Printer.pp_term t

and application scope f labels arguments =
  let name =
    match f.l_var_info.lv_name with
    | "\\sqrt" -> "sqrt"
    | "\\log" -> "ln"
    | "\\abs" -> "Rabs"
    | "\\min" -> "Rmin"
    | "\\max" -> "Rmax"
    | "\\ceil" -> "ceiling"
    | "\\nth" -> "element"
    | name -> name
  in
  match scope.self with
  | Some (self, recurred) when self == f ->
      recurred := true;
      "previous'"
  | _ -> sprintf "(%s)" (words ((name :: List.map label labels) @ List.map (term scope) arguments))

let rec predicate scope p =
  let connect a symbol b = sprintf "(%s %s\n    %s)" (predicate scope a) symbol (predicate scope b) in
  match p.pred_content with
  | Prel (relation, a, b) ->
      let symbol =
        match relation with Rlt -> "<" | Rle -> "<=" | Rgt -> ">" | Rge -> ">=" | Req -> "=" | Rneq -> "<>"
      in
      infix (is_integer a) (term scope a) symbol (term scope b)
  | Pand (a, b) -> connect a "/\\" b
  | Por (a, b) -> connect a "\\/" b
  | Pimplies (a, b) -> connect a "->" b
  | Pnot a -> sprintf "(~ %s)" (predicate scope a)
  | Pforall (variables, a) -> sprintf "(forall %s, %s)" (words (List.map binder variables)) (predicate scope a)
  | Pat (a, l) -> predicate (at scope l) a
  | Papp (f, labels, arguments) -> application scope f labels arguments
  | _ -> refuse Printer.pp_predicate p

let nowhere = { memory = None; self = None }
let scope_of labels = match labels with [ l ] -> at nowhere l | _ -> nowhere
let memories labels = List.map (fun l -> sprintf "(%s : memory)" (label l)) labels

(* A recursive function becomes a use of [recursion]. Coq then checks that it satisfies the ACSL equation as
   written, so the reading of the recursive call as [previous'] is not trusted. *)
let function_definition f binders body =
  let name = f.l_var_info.lv_name and scope = scope_of f.l_labels and recurred = ref false in
  let plain = term scope body in
  let folded = term { scope with self = Some (f, recurred) } body in
  match body.term_node, List.rev f.l_profile with
  | _ when not !recurred -> sprintf "Definition %s %s : real :=\n  %s.\n" name binders folded
  | Tif (_, base, step), n :: _ ->
      let step = term { scope with self = Some (f, recurred) } step in
      let arguments = List.map label f.l_labels @ List.map (fun v -> v.lv_name) f.l_profile in
      sprintf "Definition %s %s : real :=\n  recursion %s (fun %s previous' => %s) %s.\n" name binders
        (term scope base) n.lv_name step n.lv_name
      ^ sprintf "Lemma %s_equation %s : %s %s =\n  %s.\nProof. exact (recursion_equation _ _ _). Qed.\n" name
          binders name (words arguments) plain
  | _ -> refuse Printer.pp_term body

let definition f =
  let binders = words (memories f.l_labels @ List.map binder f.l_profile) in
  match f.l_body with
  | LBterm body when f.l_type = Some Lreal -> function_definition f binders body
  | LBpred body ->
      sprintf "Definition %s %s : Prop :=\n  %s.\n" f.l_var_info.lv_name binders
        (predicate (scope_of f.l_labels) body)
  | _ -> refuse Printer.pp_logic_info f

let quantified binders body = if binders = [] then body else sprintf "forall %s,\n  %s" (words binders) body

type item = Definition of string | Statement of string * string

let items global =
  match global with
  | GAnnot (Dfun_or_pred (f, _), _) -> [ Definition (definition f) ]
  | GAnnot (Dlemma (name, labels, [], p, _, _), _) ->
      [ Statement (name, quantified (memories labels) (predicate (scope_of labels) p.tp_statement)) ]
  | GFunDecl (_, v, _) when Cil_builtins.is_builtin v -> []
  | _ -> refuse Printer.pp_global global

let write path lines =
  let channel = open_out path in
  List.iter (fun line -> output_string channel (line ^ "\n")) lines;
  close_out channel

let export () =
  let all = List.concat_map items (Ast.get ()).globals in
  let definitions = List.filter_map (function Definition text -> Some text | _ -> None) all in
  let statements = List.filter_map (function Statement (name, text) -> Some (name, text) | _ -> None) all in
  write "Acsl.v"
    ([ "(* Generated by export.ml. *)"; "From Whlcp Require Export Model.\n" ]
    @ definitions @ [ "Module Statement.\n" ]
    @ List.map (fun (name, text) -> sprintf "Definition %s : Prop :=\n  %s.\n" name text) statements
    @ [ "End Statement." ]);
  write "stated.txt" (List.map fst statements)

let () = Db.Main.extend export
