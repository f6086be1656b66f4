(* What is proved of the flat step. To trust it, read this file, FlatModel.v and Model.v.

   The proof has three parts:
   - FlatClimb.v: the list of threads with its waiters does what a recursion on the tree does.
   - FlatStamps.v: that recursion offers the leaves of the derivative, but for some that were offered before.
   - FlatOffer.v: offering those leaves keeps just the threads that Simp and Prune keep.
   FlatTree.v says what form the trees have. *)
Require Import FlatStamps.

(* Let [a] be what the bit-coded lexer holds after n characters of any text. The flat step on the threads of [a] gives
   the threads of Prune (Simp (Derivative a)), in the same order, with the same shared depths and the same bits.
   It accepts exactly if [a] is nullable, and then with the bits of Bmkeps. *)
Theorem flat_step_is_pruned_derivative all ch cx r n c at_ :
  let a := run all (go_drop all) ch cx (internalise r) n in
  flat_step all c at_ (flattened a) =
  (flattened (Prune (go_drop all) (simp (der all c at_ a))), if nullable at_ a then Some (bmkeps at_ a) else None).
Proof. apply flat_step_tree; apply run_form. Qed.

(* So a lexer that takes only flat steps gives the answer of the bit-coded lexer. Theorems.v says that this is
   the code of the POSIX value. *)
Theorem flat_lexer_is_bit_coded_lexer all ch cx r n : flat_lexer all ch cx r n = lexer all (go_drop all) ch cx r n.
Proof. apply flat_lexer_tree. Qed.
