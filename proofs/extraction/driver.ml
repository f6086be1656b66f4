(* Runs the extracted model on each question of the standard input, and prints its answers.

   notation_test.go writes the questions, and describes the notation of both. An answer has a
   line for each stage of the lexer, then a line of bits, and then an empty line. *)
open Extracted

(* Extraction keeps Coq's unary numbers, so that no arithmetic has to be trusted. *)
let rec nat_of_int n = if n = 0 then O else S (nat_of_int (n - 1))
let rec int_of_nat = function O -> 0 | S n -> 1 + int_of_nat n

(* Reading a question. OCaml leaves the order of arguments open, so each read has its own let. *)

let read_word () = Scanf.scanf " %s" Fun.id
let read_nat () = nat_of_int (int_of_string (read_word ()))

let read_list () =
  let length = int_of_string (read_word ()) in
  Array.to_list (Array.init length (fun _ -> read_nat ()))

let read_limit () =
  match read_word () with
  | "unbounded" -> None
  | digits -> Some (nat_of_int (int_of_string digits))

let rec read_pattern () =
  match read_word () with
  | "one" -> One
  | "char" -> Char (read_list ())
  | "assert" -> Assert (read_list ())
  | ("alt" | "alts") as word ->
      let left = read_pattern () in
      let right = read_pattern () in
      Alt (word = "alts", left, right)
  | "seq" ->
      let first = read_pattern () in
      let second = read_pattern () in
      Seq (first, second)
  | "rep" ->
      let required = read_nat () in
      let optional = read_limit () in
      let body = read_pattern () in
      Rep (body, required, optional)
  | word -> failwith (Printf.sprintf "%S starts no pattern" word)

(* Printing an answer. *)

let show_bits bits =
  let digit bit = if bit then "1" else "0" in
  "<" ^ String.concat "" (List.map digit bits) ^ ">"

let show_contexts contexts =
  let add mask context = Int64.logor mask (Int64.shift_left 1L (int_of_nat context)) in
  Printf.sprintf "%Lx" (List.fold_left add 0L contexts)

let show_counters required optional =
  let least = int_of_nat required in
  match optional with
  | None -> Printf.sprintf "{%d,}" least
  | Some more -> Printf.sprintf "{%d,%d}" least (least + int_of_nat more)

let with_bits bits node = if bits = [] then node else show_bits bits ^ node

let rec show = function
  | ZERO -> "0"
  | ONE bits -> with_bits bits "1"
  | CHAR (bits, set) -> with_bits bits (Printf.sprintf "c%d" (int_of_nat (List.hd set)))
  | ASSERT (bits, contexts) -> with_bits bits ("@" ^ show_contexts contexts)
  | ALTS (derived, bits, subs) -> with_bits bits ((if derived then "A" else "a") ^ show_all subs)
  | SEQ (derived, bits, first, second) ->
      with_bits bits ((if derived then "S" else "s") ^ show_all [ first; second ])
  | STAR (bits, body, required, optional) ->
      with_bits bits (show_counters required optional ^ show_all [ body ])

and show_all subs = "(" ^ String.concat " " (List.map show subs) ^ ")"

(* [stage name f before] prints and returns [f before]. *)
let stage name f before =
  let after = f before in
  Printf.printf "%s %s\n" name (if after = before then "=" else show after);
  after

let answer pattern text contexts =
  let char_at i = List.nth text (int_of_nat i) in
  let context_at i = List.nth contexts (int_of_nat i) in
  let current = ref (go_internalise pattern) in
  Printf.printf "Internalise %s\n" (show !current);
  let step i char =
    current := stage "Derivative" (go_derivative char (List.nth contexts i)) !current;
    current := stage "Simp" go_simp !current;
    current := stage "Prune" go_prune !current
  in
  List.iteri step text;
  (* The bits come from the very function of which the theorems speak, not from the loop above. *)
  match go_lexer char_at context_at pattern (nat_of_int (List.length text)) with
  | Some bits -> Printf.printf "Bits %s\n\n" (show_bits bits)
  | None -> Printf.printf "Bits none\n\n"

let rec answer_all () =
  match read_word () with
  | "" -> ()
  | "question" ->
      let pattern = read_pattern () in
      let text = read_list () in
      let contexts = read_list () in
      answer pattern text contexts;
      answer_all ()
  | word -> failwith (Printf.sprintf "%S starts no question" word)

let () = answer_all ()
