(* Files and numbers. *)

exception Refused of string

let refuse format = Printf.ksprintf (fun why -> raise (Refused why)) format
let within place read x = try read x with Refused why -> refuse "%s: %s" place why

(* A user's text, fit for a message. *)
let quote text =
  let shown = if String.length text > 40 then String.sub text 0 40 ^ "..." else text in
  "\"" ^ String.map (fun c -> if c < ' ' || c > '~' then '?' else c) shown ^ "\""

let after count text = String.sub text count (String.length text - count)

let contents path =
  let text =
    try
      let channel = if path = "-" then stdin else open_in_bin path in
      let buffer = Buffer.create 65536 in
      Fun.protect ~finally:(fun () -> close_in channel) (fun () ->
          try while true do Buffer.add_channel buffer channel 65536 done with End_of_file -> ());
      Buffer.contents buffer
    with Sys_error why ->
      let prefix = path ^ ": " in
      refuse "%s" (if String.starts_with ~prefix why then after (String.length prefix) why else why)
  in
  if String.contains text '\000' then refuse "UTF-16, compressed and binary files are not read; give UTF-8 text";
  if String.starts_with ~prefix:"\xEF\xBB\xBF" text then after 3 text else text

let is_digit c = '0' <= c && c <= '9'
let is_digits text = text <> "" && String.for_all is_digit text

let sign text =
  if text <> "" && (text.[0] = '-' || text.[0] = '+') then (text.[0] = '-', after 1 text) else (false, text)

(* A decimal, with an exponent after e or d, or two such around a slash. *)
let number text =
  let wrong () = refuse "%s is not a number" (quote text) in
  let integer part =
    let negative, digits = sign part in
    if not (is_digits digits) then wrong ();
    if String.length digits > 10_000_000 then refuse "a number has more than 10000000 digits";
    let size = Z.of_string_base 10 digits in
    if negative then Z.neg size else size
  in
  let shifted mantissa exponent =
    if Z.gt (Z.abs exponent) (Z.of_int 20_000) then refuse "the exponent of %s exceeds 20000" (quote text);
    let digits, places =
      match String.split_on_char '.' mantissa with
      | [ whole ] -> (whole, 0)
      | [ whole; fraction ] when String.for_all is_digit fraction -> (whole ^ fraction, String.length fraction)
      | _ -> wrong ()
    in
    let power = Z.to_int exponent - places in
    (if power < 0 then Q.div else Q.mul) (Q.of_bigint (integer digits)) (Q.of_bigint (Z.pow (Z.of_int 10) (abs power)))
  in
  let decimal part =
    if is_digits (snd (sign part)) then Q.of_bigint (integer part)
    else
      match String.split_on_char 'e' (String.map (function 'E' | 'd' | 'D' -> 'e' | c -> c) part) with
      | [ mantissa ] -> shifted mantissa Z.zero
      | [ mantissa; exponent ] -> shifted mantissa (integer exponent)
      | _ -> wrong ()
  in
  match String.split_on_char '/' text with
  | [ top ] -> decimal top
  | [ top; bottom ] ->
      let divisor = decimal bottom in
      if Q.sign divisor = 0 then refuse "%s divides by zero" (quote text);
      Q.div (decimal top) divisor
  | _ -> wrong ()

(* The sign of a word for infinity, or 0. *)
let infinite text =
  let negative, word = sign (String.lowercase_ascii text) in
  if word <> "inf" && word <> "infinity" then 0 else if negative then -1 else 1

let whole ~from ~upto (x : Q.t) =
  if Z.equal x.den Z.one && Z.leq (Z.of_int from) x.num && Z.leq x.num (Z.of_int upto) then Some (Z.to_int x.num)
  else None

(* The checker's own types. Its vectors and matrices are functions, defined at every index. *)

let exact (x : Q.t) =
  if not (Q.is_real x) then refuse "a number is not finite";
  { Proved.qnum = x.num; qden = x.den }

let lookup beyond items i = if Z.lt i (Z.of_int (Array.length items)) then items.(Z.to_int i) else beyond
let vector values = lookup (exact Q.zero) (Array.map exact values)

let forms rows =
  lookup [] (Array.map (List.filter_map (fun (j, a) -> if Q.sign a = 0 then None else Some (Z.of_int j, exact a))) rows)

let ranges ends =
  lookup { Proved.low = None; high = None }
    (Array.map (fun (low, high) -> { Proved.low = Option.map exact low; high = Option.map exact high }) ends)
