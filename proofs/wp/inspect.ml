(* A Frama-C module for prove.py.

   WP's real model lets a division by zero yield some number. So before WP runs, this adds the assertion
   `divisor != 0` to every floating division.

   Afterwards it prints what prove.py judges, one fact a line, as `@ KIND WORD...`. *)
open Cil_types

let emitter = Emitter.create "inspect" [ Emitter.Code_annot ] ~correctness:[] ~tuning:[]
let fact words = print_endline (String.concat " " ("@" :: words))
let name = Kernel_function.get_name

class divisions = object (self)
  inherit Visitor.frama_c_inplace

  method! vexpr e =
    (match e.enode, self#current_stmt, self#current_kf with
    | BinOp (Div, _, divisor, ty), Some stmt, Some kf when Cil.isFloatingType ty ->
        let value = Logic_utils.numeric_coerce Lreal (Logic_utils.expr_to_term divisor) in
        (* Written as two inequalities, because WP 25 mistypes `!=` on a cell that a loop assigns. *)
        let side relation = Logic_const.prel ~loc:e.eloc (relation, value, Logic_const.treal_zero ()) in
        let guard = Logic_const.por ~loc:e.eloc (side Rgt, side Rlt) in
        Annotations.add_assert emitter ~kf stmt { guard with pred_name = [ "divisor" ] }
    | _ -> ());
    Cil.DoChildren
end

let () = Ast.apply_after_computed (fun file -> Visitor.visitFramacFileSameGlobals (new divisions) file)

let describe_function kf =
  if not (Cil_builtins.is_builtin (Kernel_function.get_vi kf)) then begin
    let behaviors = try (Annotations.funspec ~populate:false kf).spec_behavior with Annotations.No_funspec _ -> [] in
    let complete b = Cil.is_default_behavior b && b.b_assigns <> WritesAny && b.b_post_cond <> [] in
    fact [ "function"; name kf;
           (if Kernel_function.is_definition kf then "defined" else "declared");
           (if List.exists complete behaviors then "contract" else "none");
           Filename.basename ((fst (Kernel_function.get_location kf)).Filepath.pos_path :> string) ]
  end

(* WP settles some termination claims from the control flow alone, without a goal. *)
let describe_termination = function
  | Property.IPPredicate { ip_kind = PKTerminates; ip_kf; _ } as claim ->
      (match Property_status.get claim with
      | Property_status.Best (Property_status.True, _) -> fact [ "terminates"; name ip_kf ]
      | _ -> ())
  | _ -> ()

let place location = Format.asprintf "%a" Printer.pp_location location

let describe_clause p =
  let at = place p.tp_statement.pred_loc in
  if p.tp_kind = Admit then fact [ "assumption"; at ];
  if p.tp_statement.pred_name = [] then fact [ "unnamed"; at ]

class clauses = object
  inherit Visitor.frama_c_inplace

  method! vannotation a =
    (match a with
    | Dlemma (lemma, _, _, p, _, _) -> fact [ (if p.tp_kind = Admit then "assumption" else "lemma"); lemma ]
    | Dfun_or_pred ({ l_body = LBinductive _; l_var_info; _ }, _) -> fact [ "assumption"; l_var_info.lv_name ]
    | Dfun_or_pred ({ l_body = LBnone | LBreads _; l_var_info; _ }, _) -> fact [ "opaque"; l_var_info.lv_name ]
    | _ -> ());
    Cil.DoChildren

  method! vbehavior b =
    List.iter (fun p -> describe_clause p.ip_content) (b.b_requires @ b.b_assumes @ List.map snd b.b_post_cond);
    Cil.SkipChildren

  method! vspec spec =
    (match spec.spec_terminates with
    | Some { ip_content = { tp_statement = p; _ }; _ } when p.pred_content <> Ptrue ->
        fact [ "assumption"; place p.pred_loc ]
    | _ -> ());
    Cil.DoChildren

  method! vexpr e =
    (match e.enode with Const (CReal _) -> fact [ "literal"; place e.eloc ] | _ -> ());
    Cil.DoChildren

  method! vcode_annot a =
    (match a.annot_content with AAssert (_, p) | AInvariant (_, _, p) -> describe_clause p | _ -> ());
    Cil.DoChildren
end

let describe_goal goal =
  let open Wp in
  let owner = match Wpo.get_index goal with Wpo.Function (kf, _) -> name kf | Wpo.Axiomatic _ -> "lemmas" in
  let proofs = List.filter (fun (_, result) -> VCS.is_valid result) (Wpo.get_results goal) in
  let prover, steps =
    match proofs with
    | (prover, result) :: _ ->
        (List.hd (String.split_on_char ' ' (VCS.title_of_prover prover)), result.VCS.prover_steps)
    | [] -> ("none", 0)
  in
  let broken = List.exists (fun (_, result) -> result.VCS.verdict = VCS.Failed) (Wpo.get_results goal) in
  fact [ (if Wpo.is_smoke_test goal then "smoke" else "goal"); owner; Wpo.get_gid goal;
         (if proofs = [] && broken then "error" else prover); string_of_int steps ]

let report () =
  Globals.Functions.iter describe_function;
  Visitor.visitFramacFileSameGlobals (new clauses) (Ast.get ());
  Property_status.iter describe_termination;
  Wp.Wpo.iter_on_goals describe_goal

let () = Db.Main.extend report
