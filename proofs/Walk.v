(* A model of the walk by the text, after analyse.go, compile.go and text.go in
   internal/parse/walk. It holds definitions only. A character is one byte here, and
   sequences and alternations have two operands. proofs/README.md lists what is left out. *)
Require Export Spec.

(** * The analysis *)

Definition overlaps (s t : set) := existsb (fun c => mem c t) s.
Definition only_if (b : bool) (s : set) : set := if b then s else [].
Definition has_members (s : set) := match s with [] => false | _ => true end.

(* A repeat with these counts can have a second iteration. *)
Definition repeats m (e : option nat) := match e with None => true | Some n => 1 <? m + n end.

(* This is summary.nullable: there may be an empty match. *)
Fixpoint may_be_empty r := match r with
  | Zero | Char _ => false
  | One | Assert _ => true
  | Alt _ x y => may_be_empty x || may_be_empty y
  | Seq x y => may_be_empty x && may_be_empty y
  | Rep x m _ => (m =? 0) || may_be_empty x
  end.

(* There is an assertion inside. *)
Fixpoint asserts r := match r with
  | Zero | One | Char _ => false
  | Assert _ => true
  | Alt _ x y | Seq x y => asserts x || asserts y
  | Rep x _ _ => asserts x
  end.

(* Every match has so many characters, unless this is None. *)
Fixpoint chars r : option nat := match r with
  | Zero | Char _ => Some 1
  | One | Assert _ => Some 0
  | Alt _ x y => match chars x, chars y with Some a, Some b => if a =? b then Some a else None | _, _ => None end
  | Seq x y => match chars x, chars y with Some a, Some b => Some (a + b) | _, _ => None end
  | Rep x m e => if spent e then option_map (Nat.mul m) (chars x) else None
  end.
Definition varies r := match chars r with None => true | Some _ => false end.

(* A match can start with these. *)
Fixpoint first_set r : set := match r with
  | Zero | One | Assert _ => []
  | Char s => s
  | Alt _ x y => first_set x ++ first_set y
  | Seq x y => first_set x ++ only_if (may_be_empty x) (first_set y)
  | Rep x _ _ => first_set x
  end.

(* These can come after the first character of a match. *)
Fixpoint later_set r : set := match r with
  | Zero | One | Assert _ | Char _ => []
  | Alt _ x y => later_set x ++ later_set y
  | Seq x y => later_set x ++ first_set y ++ later_set y
  | Rep x m e => later_set x ++ only_if (repeats m e) (first_set x)
  end.

(* This is maxOpening. The proofs would hold for any number. *)
Definition max_opening := 4.

(* This unites two openings set by set, as far as the shorter goes. *)
Fixpoint merge (one other : list set) : list set := match one, other with
  | s :: one, t :: other => (s ++ t) :: merge one other
  | _, _ => []
  end.

(* This has a set for each of the first few characters that every match has. *)
Fixpoint opening r : list set := match r with
  | Zero => [[]]
  | One | Assert _ | Rep _ 0 _ => []
  | Char s => [s]
  | Alt _ x y => merge (opening x) (opening y)
  | Seq x y =>
      match chars x with
      | Some n => if n =? length (opening x) then firstn max_opening (opening x ++ opening y) else opening x
      | None => opening x
      end
  | Rep x _ _ => opening x
  end.

(* Two openings have no character in common at some place. *)
Fixpoint differ (one other : list set) := match one, other with
  | s :: one, t :: other => negb (overlaps s t) || differ one other
  | _, _ => false
  end.

(* Alternations that lie directly inside one another count as one. *)
Fixpoint alternatives r := match r with Alt _ x y => alternatives x ++ alternatives y | _ => [r] end.

(* No alternative of x can match where one of y does, other than by the empty text. *)
Definition part_soon x y :=
  let apart a b := negb (overlaps (first_set a) (first_set b)) || differ (opening a) (opening b) in
  forallb (fun a => forallb (apart a) (alternatives y)) (alternatives x).

(* These say whether an operand that is followed by rest, or the body x of a repeat, is
   contested. The argument ext is the extends of that operand or body. *)
Definition operand_contested ext rest :=
  may_be_empty rest && asserts rest && has_members ext || overlaps ext (first_set rest).
Definition body_contested ext x m e := repeats m e && overlaps ext (first_set x).

(* These can come right after a match, inside a longer match from the same place. *)
Fixpoint extends r : set :=
  only_if (may_be_empty r) (first_set r) ++
  match r with
  | Zero | One | Assert _ | Char _ => []
  | Alt _ x y => if part_soon x y then extends x ++ extends y else later_set r
  | Seq x y =>
      if operand_contested (extends x) y then later_set r
      else extends y ++ only_if (may_be_empty y) (extends x)
  | Rep x m e =>
      if body_contested (extends x) x m e then later_set r
      else extends x ++ only_if (negb (spent e)) (first_set x)
  end.

(** * The walk *)

(* This is Outcome, with the end and the value of a match. *)
Inductive outcome := GaveUp | NoMatch | Matched (stop : nat) (v : value).

Definition wrap (f : value -> value) o := match o with Matched j v => Matched j (f v) | _ => o end.
Definition add_iteration v w := match w with Stars vs => Stars (v :: vs) | _ => w end.

(* After a contested part, a failure proves nothing, as that part might have taken less. *)
Definition doubt_if (contested : bool) o := match o with
  | NoMatch => if contested then GaveUp else NoMatch
  | _ => o
  end.

(* So many optional iterations are left after one iteration. *)
Definition optional_after m e := match m with 0 => less e | _ => e end.

(* If r is a repeat of one class, this is the least number of characters that it takes. *)
Definition run_minimum r := match r with Rep (Char _) m _ => Some m | _ => None end.

Section Walk.
  (* The text is given as in the specification. The span ends at limit. *)
  Variables (ch cx : nat -> nat) (limit : nat).

  Definition next_in s i := (i <? limit) && mem (ch i) s.

  (* This is opCheckLongest, which a part has only if it may fall short. *)
  Definition check_longest (may_fall_short : bool) r o := match o with
    | Matched j _ => if may_fall_short && next_in (extends r) j then GaveUp else o
    | _ => o
    end.

  (* This is opBranch: an alternative r, whose walk would give o, is tried only if it can start here. *)
  Definition if_candidate r i o := if may_be_empty r || next_in (first_set r) i then o else NoMatch.

  (* This is opLongest. A match up to the end of the span spares the later alternative its trial. *)
  Definition first_longest one other := match one, other with
    | GaveUp, _ => GaveUp
    | NoMatch, _ => wrap Right other
    | Matched j v, GaveUp => if j =? limit then Matched j (Left v) else GaveUp
    | Matched j v, NoMatch => Matched j (Left v)
    | Matched j v, Matched k w => if j <? k then Matched k (Right w) else Matched j (Left v)
    end.

  (* This takes the iterations of a repeat of x, each by body. It gives up when fuel runs out. *)
  Fixpoint iterate (body : nat -> outcome) x contested fuel m e i := match fuel with
    | 0 => GaveUp
    | S fuel =>
        let leave := Matched i (Stars []) in
        let go_on k v :=
          wrap (add_iteration v) (doubt_if contested (iterate body x contested fuel (pred m) (optional_after m e) k)) in
        match m with
        | S _ => match body i with Matched k v => go_on k v | failure => failure end
        | 0 =>
            if spent e || negb (next_in (first_set x) i) then leave
            else match body i with
                 | Matched k v => if i <? k then go_on k v else leave
                 | NoMatch => leave
                 | GaveUp => GaveUp
                 end
        end
    end.

  (* This is the value of a run from i to k. *)
  Definition run_value i k := Stars (map (fun p => Chr (ch p)) (seq i (k - i))).

  (* This is opShorten. A run from i ends spare characters after least, and gives them back
     one by one until the rest matches. *)
  Fixpoint shorten (rest : nat -> outcome) i least spare := match rest (least + spare), spare with
    | NoMatch, S fewer => shorten rest i least fewer
    | o, _ => wrap (Pair (run_value i (least + spare))) o
    end.

  (* This walks r from position i. A repeat has fuel for its required iterations, one more for
     each character, and one to leave. *)
  Fixpoint walk r i : outcome := match r with
    | Zero => NoMatch
    | One => Matched i Empty
    | Char s => if next_in s i then Matched (S i) (Chr (ch i)) else NoMatch
    | Assert s => if mem (cx i) s then Matched i Empty else NoMatch
    | Alt _ x y => first_longest (if_candidate x i (walk x i)) (if_candidate y i (walk y i))
    | Seq x y =>
        let contested := operand_contested (extends x) y in
        check_longest (contested && varies y) r
          match walk x i with
          | Matched k v =>
              match contested, run_minimum x with
              | true, Some m => shorten (walk y) i (i + m) (k - (i + m))
              | _, _ => wrap (Pair v) (doubt_if contested (walk y k))
              end
          | failure => failure
          end
    | Rep x m e =>
        let contested := body_contested (extends x) x m e in
        (* As in opOpenUnlessEmpty, a repeat that cannot start needs no check. *)
        if (m =? 0) && negb (next_in (first_set x) i) then Matched i (Stars [])
        else check_longest contested r (iterate (walk x) x contested (S (m + limit)) m e i)
    end.
End Walk.
