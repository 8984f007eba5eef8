(* JSON as RFC 8259 defines it. Numbers stay text, and no object may have a key twice. *)
open Input

type t = Null | Boolean | Number of string | Text of string | List of t array | Object of (string * t) list

let parse text =
  let at = ref 0 in
  let peek () = if !at < String.length text then text.[!at] else '\000' in
  let fail why =
    let line = ref 1 and start = ref 0 in
    String.iteri (fun i c -> if i < !at && c = '\n' then (incr line; start := i + 1)) text;
    let why = if peek () = '\000' then "the JSON ends too early" else why in
    refuse "line %d, column %d: %s" !line (!at - !start + 1) why
  in
  let take c = peek () = c && (incr at; true) in
  let blanks () = while take ' ' || take '\n' || take '\r' || take '\t' do () done in
  let next c = blanks (); take c in
  let expect c = if not (next c) then fail (Printf.sprintf "expected '%c'" c) in
  let word spelling meaning = if String.for_all take spelling then meaning else fail ("expected " ^ spelling) in
  let digits () =
    if not (is_digit (peek ())) then fail "expected a digit";
    while is_digit (peek ()) do incr at done
  in
  let number () =
    let start = !at in
    ignore (take '-');
    if not (take '0') then digits ();
    if take '.' then digits ();
    if take 'e' || take 'E' then (ignore (take '+' || take '-'); digits ());
    Number (String.sub text start (!at - start))
  in
  let one_of characters =
    match String.index_opt characters (peek ()) with Some k -> incr at; k | None -> fail "not an escape of JSON"
  in
  (* No key or number has a character beyond ASCII, so such an escape need only stay unlike them all. *)
  let escape () =
    if not (take 'u') then "\"\\/\b\012\n\r\t".[one_of "\"\\/bfnrt"]
    else
      let code = ref 0 in
      for _ = 1 to 4 do
        let k = one_of "0123456789abcdefABCDEF" in
        code := (16 * !code) + if k < 16 then k else k - 6
      done;
      Char.chr (min !code 255)
  in
  let string () =
    expect '"';
    let buffer = Buffer.create 16 in
    while not (take '"') do
      let c = peek () in
      if c < ' ' then fail "a string holds a control character";
      incr at;
      Buffer.add_char buffer (if c = '\\' then escape () else c)
    done;
    Buffer.contents buffer
  in
  let sequence close item =
    let rec more items = let items = item () :: items in if next ',' then more items else (expect close; items) in
    if next close then [] else List.rev (more [])
  in
  let rec value depth () =
    if depth > 32 then fail "the nesting exceeds the limit of 32 levels";
    if next '[' then List (Array.of_list (sequence ']' (value (depth + 1))))
    else if take '{' then
      let seen = Hashtbl.create 8 in
      Object
        (sequence '}' (fun () ->
             let key = string () in
             if Hashtbl.mem seen key then fail (quote key ^ " is given twice");
             Hashtbl.add seen key ();
             expect ':';
             (key, value (depth + 1) ())))
    else
      match peek () with
      | '"' -> Text (string ())
      | 'n' -> word "null" Null
      | 't' -> word "true" Boolean
      | 'f' -> word "false" Boolean
      | '-' | '0' .. '9' -> number ()
      | _ -> fail "expected a JSON value"
  in
  let root = value 0 () in
  blanks ();
  if !at < String.length text then fail "there is text after the JSON";
  root

let members = function Object members -> members | _ -> refuse "expected a JSON object"

let number = function
  | Number text | Text text -> number (String.trim text)
  | _ -> refuse "expected a number"

let whole ~from ~upto item =
  match whole ~from ~upto (number item) with
  | Some k -> k
  | None -> refuse "expected a whole number from %d to %d" from upto

let only keys =
  List.iter (fun (key, _) ->
      if not (List.mem key keys) then refuse "the key %s is none of %s" (quote key) (String.concat ", " keys))
