(* The model of Frames.Step in internal/automata/flat, for the POSIX choice and a match with one start.
   It holds definitions only. It differs from the Go code in these ways:
   - A frame is a list, and frames are compared by shape, where Go numbers them.
   - A head derivative is computed each time, where Go keeps it.
   - A thread carries its bits, where Go records a move and appends the bits later.
   - When a thread can go no further, the climb goes up frame by frame, where Go jumps to the next waiter.
   - The pattern that matches nothing starts with no thread, where Go gives it one that leads nowhere. *)
Require Export Model.

(* A frame lists what is still to match. The empty list is the end. *)
Definition frame := list ex.
Definition depth (f : frame) := S (length f).
Definition name (f : frame) : thread := map shape f.

Definition root_bits a := match a with
  | ZERO => []
  | ONE b | CHAR b _ | ASSERT b _ | ALTS _ b _ | SEQ _ b _ _ | STAR b _ _ _ => b
  end.
Definition without_root_bits a := match a with
  | ZERO => ZERO
  | ONE _ => ONE []
  | CHAR _ s => CHAR [] s
  | ASSERT _ s => ASSERT [] s
  | ALTS d _ l => ALTS d [] l
  | SEQ d _ x y => SEQ d [] x y
  | STAR _ x m e => STAR [] x m e
  end.

(* This is Frames.frame. *)
Definition push a (after : frame) : frame := match a with ONE _ => after | _ => without_root_bits a :: after end.

(* A state lists threads. Each has the depth that it shares with the one before, a frame, and the bits on its path. *)
Definition state := list (nat * frame * bits).
Definition first_shared (q : state) := match q with [] => 0 | (shared, _, _) :: _ => shared end.

(* [state_of] is Frames.flatten, which turns a tree into a state. *)
Section Alternatives.
  Variables (each : ex -> nat -> state) (between : nat).
  Fixpoint in_turn l shared : state := match l with [] => [] | x :: l => each x shared ++ in_turn l between end.
End Alternatives.
Fixpoint state_of a after (path : bits) shared : state := match a with
  | ZERO => []
  | SEQ true b x y => state_of x (push y after) (path ++ b) shared
  | ALTS true b l => in_turn (fun x => state_of x after (path ++ b)) (depth after) l shared
  | _ => [(shared, push a after, path ++ root_bits a)]
  end.
Definition flattened a := state_of a [] [] 0.

(* A waiter is the depth of an open node, and the bits of the first thread to reach it. The deepest comes first. *)
Definition waiters := list (nat * bits).
Definition deepest (w : waiters) := match w with [] => 0 | (d, _) :: _ => d end.
Definition wait d (from : option bits) (w : waiters) := match from with
  | Some path => if deepest w <? d then (d, path) :: w else w
  | None => w
  end.
Definition wake d (from : option bits) (w : waiters) := match w with
  | (d', path) :: rest => if d' =? d then (Some path, rest) else (from, w)
  | [] => (from, w)
  end.

(* The output of a step so far: the frames with a [met] stamp, Step.shared and Step.Next. *)
Record output := Output { met : list thread; sharing : nat; next : state }.
Definition share_at_most d s := Output (met s) (Nat.min (sharing s) d) (next s).

(* The frames with a [derived] stamp, the output, and the bits of the thread that climbs, if one does. *)
Record progress := Progress { stamped : list thread; out : output; climber : option bits }.

Section Step.
  Variables (all : list nat) (c at_ : nat).

  (* This is Step.isNew, Frames.isCovered and Step.add. *)
  Definition offer f path s :=
    if in_dec thread_dec (name f) (met s) then s
    else if ocovers all (kin all (met s) (name f)) (name f) then Output (name f :: met s) (sharing s) (next s)
    else Output (name f :: met s) (depth f) (next s ++ [(sharing s, f, path)]).

  (* This is the loop over the edges of a head derivative, which Frames.derivePOSIX makes from [a]. *)
  Definition offer_each (edges : state) s :=
    fold_left (fun s '(shared, f, path) => offer f path (share_at_most shared s)) edges s.
  Definition offer_edges a after path := offer_each (state_of (simp a) after path (depth after)).

  Definition empty_match a (path : bits) := if nullable at_ a then Some (path ++ bmkeps at_ a) else None.

  (* This is Frames.deriveFrame, for the frame of [a] and [after]. *)
  Fixpoint derive_frame a after path stamps s : progress :=
    let this := shape a :: name after in
    match a with
    | ONE b => Progress stamps s (Some (path ++ b))
    | SEQ _ b head tail =>
      if in_dec thread_dec this stamps then Progress stamps s None else
      let s := offer_edges (SEQ true b (der all c at_ head) tail) after path s in
      match empty_match head (path ++ b) with
      | Some path => derive_frame tail after path (this :: stamps) s
      | None => Progress (this :: stamps) s None
      end
    | _ =>
      if in_dec thread_dec this stamps then Progress stamps s None else
      Progress (this :: stamps) (offer_edges (der all c at_ a) after path s) (empty_match a path)
    end.

  (* This is Frames.climb. It gives the next state, and the bits of Step.Accept. [later] takes the later threads. *)
  Fixpoint climb (f : frame) shared (later : waiters -> list thread -> output -> state * option bits) w p :=
    if depth f <=? shared then later (wait (depth f) (climber p) w) (stamped p) (out p) else
    let (from, w) := wake (depth f) (climber p) w in
    match f, from with
    | [], _ => (next (out p), from)
    | _ :: after, None => climb after shared later w (Progress (stamped p) (out p) None)
    | a :: after, Some path => climb after shared later w (derive_frame a after path (stamped p) (out p))
    end.

  (* This is the loop of Frames.Step. *)
  Fixpoint climb_each (q : state) w stamps s := match q with
    | [] => (next s, None)
    | (shared, f, path) :: q =>
      climb f (first_shared q) (climb_each q) w (Progress stamps (share_at_most shared s) (Some path))
    end.

  Definition flat_step q := climb_each q [] [] (Output [] 0 []).
End Step.

(* The state after n characters, and the bits that the step after those accepts. *)
Fixpoint flat_run all (ch cx : nat -> nat) q n := match n with
  | 0 => q
  | S n => fst (flat_step all (ch n) (cx n) (flat_run all ch cx q n))
  end.
Definition flat_lexer all ch cx r n :=
  snd (flat_step all (ch n) (cx n) (flat_run all ch cx (flattened (internalise r)) n)).
