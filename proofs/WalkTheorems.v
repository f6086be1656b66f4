(* The results about the walk by the text. To trust them, read this file, Spec.v and Walk.v. *)
Require Import WalkCorrect.

(* If the walk from i finds a match, its value is the POSIX one, and no match in the span is longer. *)
Theorem walk_match_is_posix ch cx limit r i j v : i <= limit -> walk ch cx limit r i = Matched j v ->
  j <= limit /\ Posix ch cx r i j v /\ forall j', j' <= limit -> Matches ch cx r i j' -> j' <= j.
Proof.
  intros Within Answer. pose proof (walk_invariant ch cx limit r i Within) as Invariant.
  rewrite Answer in Invariant. destruct Invariant as (? & ? & ?). auto.
Qed.

(* If the walk from i says that there is no match, there is none in the span. *)
Theorem walk_no_match_is_right ch cx limit r i : i <= limit -> walk ch cx limit r i = NoMatch ->
  forall j, j <= limit -> ~ Matches ch cx r i j.
Proof.
  intros Within Answer. pose proof (walk_invariant ch cx limit r i Within) as Invariant.
  now rewrite Answer in Invariant.
Qed.
