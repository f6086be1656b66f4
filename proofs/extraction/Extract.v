(* Extracts the model to OCaml, as extracted.ml, for driver.ml to run.

   The theorems hold for any list of contexts and any sound rule for dropping threads.
   The definitions here choose those of the Go code, and add nothing else. *)
Require Import Model.
Require Import Extraction ExtrOcamlBasic.

(* Each place of a short text is a context of its own, and some more serve as labels: see notation_test.go. *)
Definition go_contexts := seq 0 64.

Definition go_internalise := internalise.
Definition go_derivative := der go_contexts.
Definition go_simp := simp.
Definition go_prune := Prune (go_drop go_contexts).
Definition go_lexer := lexer go_contexts (go_drop go_contexts).

Extraction "extracted.ml" go_internalise go_derivative go_simp go_prune go_lexer.
