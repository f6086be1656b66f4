(* The specification of lookaround: what a pattern with looks matches, and what it is for contexts to
   answer its looks. What it matches is defined with no context, from the text alone. *)
Require Export Spec.

(* A pattern is an [re] that has looks in place of assertions. The body of a look may hold others. *)
Inductive direction := Ahead | Behind.

Inductive pattern :=
| LOne
| LChar (s : list nat)
| Look (d : direction) (negated : bool) (body : pattern)
| LAlt (f : bool) (x y : pattern)
| LSeq (x y : pattern)
| LRep (x : pattern) (m : nat) (e : option nat).

(* [Rounds R m e i j] says that rounds of R lead from i to j, as MStop and MRound do in Spec.v. *)
Inductive Rounds (R : nat -> nat -> Prop) : nat -> option nat -> nat -> nat -> Prop :=
| RStop e i : Rounds R 0 e i i
| RRound m e i k j :
    allowed m e i k -> R i k -> Rounds R (pred m) (if m then less e else e) k j -> Rounds R m e i j.

(* [Lang ch n p i j] says that p matches from i up to j, in a text of n characters. A look matches the
   empty span at i if its body matches some span of the text that starts there, or that ends there. *)
Fixpoint Lang (ch : nat -> nat) n p i j : Prop :=
  match p with
  | LOne => j = i
  | LChar s => j = S i /\ mem (ch i) s = true
  | Look d negated body =>
      let found := exists k, k <= n /\ if d then Lang ch n body i k else Lang ch n body k i in
      j = i /\ if negated then ~ found else found
  | LAlt _ x y => Lang ch n x i j \/ Lang ch n y i j
  | LSeq x y => exists k, Lang ch n x i k /\ Lang ch n y k j
  | LRep x m e => Rounds (Lang ch n x) m e i j
  end.

(* [looks p] lists the looks that a match of p meets. Those inside them count through [Lang]. *)
Fixpoint looks p :=
  match p with
  | Look _ _ _ => [p]
  | LAlt _ x y | LSeq x y => looks x ++ looks y
  | LRep x _ _ => looks x
  | _ => []
  end.

(* [yes l] lists the contexts that say yes to the look l. The contexts of a text answer a list of looks
   if, at each place, the context there says yes to exactly those that hold there. *)
Definition answers ch n (cx : nat -> nat) (yes : pattern -> list nat) (ls : list pattern) :=
  forall l i, In l ls -> i <= n -> (mem (cx i) (yes l) = true <-> Lang ch n l i i).

(* [asking yes p] is what the lexers run. Each look is an assertion, which asks the context. *)
Fixpoint asking (yes : pattern -> list nat) p :=
  match p with
  | LOne => One
  | LChar s => Char s
  | Look _ _ _ => Assert (yes p)
  | LAlt f x y => Alt f (asking yes x) (asking yes y)
  | LSeq x y => Seq (asking yes x) (asking yes y)
  | LRep x m e => Rep (asking yes x) m e
  end.
