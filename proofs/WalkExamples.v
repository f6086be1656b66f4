(* A walk that always gave up would satisfy the theorems too. These examples show that the
   model answers, and gives up, where the package comment of internal/parse/walk says. *)
Require Import Walk.

Local Notation a := 0.
Local Notation b := 1.
Local Notation c := 2.
Local Notation d := 3.
Local Notation x := 4.

Definition just char := Char [char].

(* This walks the whole of a text. The patterns here have no assertion, so any context will do. *)
Definition walk_text r text := walk (fun i => nth i text 0) (fun _ => 0) (length text) r 0.

(* In (a|ab)(c|bcd), the first operand is contested because of b. *)
Definition contested_choice :=
  Seq (Alt false (just a) (Seq (just a) (just b)))
      (Alt false (just c) (Seq (just b) (Seq (just c) (just d)))).

Example gives_up_before_d : walk_text contested_choice [a; b; c; d] = GaveUp.
Proof. reflexivity. Qed.

Example answers_before_x :
  walk_text contested_choice [a; b; c; x] = Matched 3 (Pair (Right (Pair (Chr a) (Chr b))) (Left (Chr c))).
Proof. reflexivity. Qed.

Example finds_no_match : walk_text contested_choice [x] = NoMatch.
Proof. reflexivity. Qed.

(* In [ab]*b[ab]*, the first run gives characters back until b matches. *)
Definition contested_run := let run := Rep (Char [a; b]) 0 None in Seq run (Seq (just b) run).

Example shortens_the_run :
  walk_text contested_run [b; a; b; a] = Matched 4 (Pair (Stars [Chr b; Chr a]) (Pair (Chr b) (Stars [Chr a]))).
Proof. reflexivity. Qed.
