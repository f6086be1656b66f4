(* The trees that the flat step stands for, and how Derivative, Simp and Prune keep their form. *)
Require Export FlatModel Den.

(* The right side of each sequence is a piece of the pattern, with no bits at its root. *)
Definition piece y := root_bits y = [] /\ derived y = false.
Inductive regular : ex -> Prop :=
| RegularZero : regular ZERO
| RegularOne b : regular (ONE b)
| RegularChar b s : regular (CHAR b s)
| RegularAssert b s : regular (ASSERT b s)
| RegularAlts d b l : Forall regular l -> regular (ALTS d b l)
| RegularSeq d b x y : regular x -> regular y -> piece y -> regular (SEQ d b x y)
| RegularStar b x m e : regular x -> regular (STAR b x m e).

(* Each derived node has a thread under it. *)
Inductive live : ex -> Prop :=
| LiveLeaf a : derived a = false -> a <> ZERO -> live a
| LiveAlts b l : l <> [] -> Forall live l -> live (ALTS true b l)
| LiveSeq b x y : live x -> y <> ZERO -> live (SEQ true b x y).
Definition tidy a := a = ZERO \/ live a.
#[export] Hint Constructors regular : core.

Lemma regular_alts d b l : regular (ALTS d b l) -> Forall regular l.
Proof. now inversion 1. Qed.
Lemma regular_seq d b x y : regular (SEQ d b x y) -> regular x /\ regular y /\ piece y.
Proof. now inversion 1. Qed.
Lemma live_alts b l : live (ALTS true b l) -> l <> [] /\ Forall live l.
Proof. now inversion 1. Qed.
Lemma live_seq b x y : live (SEQ true b x y) -> live x /\ y <> ZERO.
Proof. now inversion 1. Qed.
Lemma live_zero : ~ live ZERO.
Proof. now inversion 1. Qed.

(* An induction in which every piece of the pattern is a leaf. *)
Lemma tree_ind (P : ex -> Prop) : P ZERO -> (forall a, derived a = false -> a <> ZERO -> P a) ->
  (forall b l, Forall P l -> P (ALTS true b l)) -> (forall b x y, P x -> P (SEQ true b x y)) -> forall a, P a.
Proof. intros ? Leaf ? ? a. induction a using ex_ind'; try destruct d; auto; now apply Leaf. Qed.
Ltac each_leaf a := destruct a as [| | | |[]|[]|]; try discriminate; try contradiction.

Lemma regular_fuse p a : regular a -> regular (fuse p a).
Proof. destruct 1; cbn; auto. Qed.
Lemma live_fuse p a : live a -> live (fuse p a).
Proof. destruct 1; [destruct a; now apply LiveLeaf|now apply LiveAlts|now apply LiveSeq]. Qed.
Lemma regular_flatten a : regular a -> Forall regular (flatten a).
Proof. destruct 1 as [| | | |[]| |]; cbn; auto. apply Forall_map. eapply Forall_impl; eauto using regular_fuse. Qed.
Lemma live_flatten a : tidy a -> Forall live (flatten a).
Proof.
  intros [->|Live]; [constructor|]. destruct a as [| | | |[]| |]; cbn; auto.
  apply Forall_map. eapply Forall_impl; [apply live_fuse|eapply live_alts, Live].
Qed.
Lemma regular_mkalts b l : Forall regular l -> regular (mkalts b l).
Proof. destruct 1 as [|x [] ? ?]; cbn; auto using regular_fuse. Qed.
Lemma tidy_mkalts b l : Forall live l -> tidy (mkalts b l).
Proof. destruct 1 as [|x [] ? ?]; [now left|right; now apply live_fuse|right; apply LiveAlts; [easy|auto]]. Qed.

Lemma mkseq_cases b x y (P : ex -> Prop) : (x = ZERO \/ y = ZERO -> P ZERO) ->
  (forall p, x = ONE p -> y <> ZERO -> P (fuse (b ++ p) y)) -> (x <> ZERO -> y = ONE [] -> P (fuse b x)) ->
  (x <> ZERO -> y <> ZERO -> P (SEQ true b x y)) -> P (mkseq b x y).
Proof.
  intros Dead Left Right Both.
  destruct x; [auto|..]; destruct y as [|[]| | | | |]; cbn [mkseq]; auto; (now apply Left) || (now apply Right) || now apply Both.
Qed.
Lemma regular_mkseq b x y : regular x -> regular y -> piece y -> regular (mkseq b x y).
Proof. intros. apply mkseq_cases; auto using regular_fuse. Qed.
Lemma tidy_mkseq b x y : tidy x -> piece y -> tidy (mkseq b x y).
Proof.
  intros Tidy []. apply mkseq_cases; intros; [now left|right..].
  - now apply live_fuse, LiveLeaf.
  - apply live_fuse. now destruct Tidy.
  - apply LiveSeq; auto. now destruct Tidy.
Qed.
Lemma Forall_distinct (P : ex -> Prop) l : Forall P l -> forall seen, Forall P (distinct seen l).
Proof. induction 1; intros; cbn [distinct]; auto. destruct (in_dec _ _ _); auto. Qed.
Lemma simp_leaf a : derived a = false -> simp a = a.
Proof. intros. now each_leaf a. Qed.

Lemma simp_form a : regular a -> regular (simp a) /\ tidy (simp a).
Proof.
  induction a as [|a Leaf ?|b l IH|b x y IH] using tree_ind; intros Reg.
  - split; [auto|now left].
  - rewrite simp_leaf by auto. split; [auto|right; now apply LiveLeaf].
  - apply regular_alts in Reg. rewrite Forall_forall in IH, Reg. cbn [simp].
    split; [apply regular_mkalts|apply tidy_mkalts]; apply Forall_distinct, Forall_flat_map, Forall_map, Forall_forall; intros x ?;
      [apply regular_flatten|apply live_flatten]; apply IH; auto.
  - apply regular_seq in Reg as ([]%IH & ? & Piece). cbn [simp]. rewrite (simp_leaf y) by apply Piece.
    auto using regular_mkseq, tidy_mkseq.
Qed.

Lemma prune_form drop a : regular a -> forall rest seen, regular (prune drop rest seen a) /\ tidy (prune drop rest seen a).
Proof.
  induction a as [|a Leaf ?|b l IH|b x y IH] using tree_ind; intros Reg rest seen.
  - cbn. destruct (drop _ _); (split; [auto|now left]).
  - each_leaf a; cbn [prune]; destruct (drop _ _); (split; [auto|(now left) || right; now apply LiveLeaf]).
  - apply regular_alts in Reg. cbn [prune].
    assert (All : Forall (fun x => regular x /\ tidy x) (walk (prune drop rest) rest seen l)).
    { revert seen. induction IH; intros; cbn [walk]; inversion Reg; auto. }
    split; [apply regular_mkalts|apply tidy_mkalts]; apply Forall_flat_map; revert All; apply Forall_impl; intros x [];
      auto using regular_flatten, live_flatten.
  - apply regular_seq in Reg as (Reg & ? & ?). cbn [prune]. destruct (IH Reg (part y ++ rest) seen).
    auto using regular_mkseq, tidy_mkseq.
Qed.

Lemma regular_der all c at_ a : regular a -> regular (der all c at_ a).
Proof.
  induction a using ex_ind'; intros Reg; cbn [der]; auto.
  - destruct (mem _ _); auto.
  - apply regular_alts in Reg. constructor. apply Forall_map. rewrite Forall_forall in *. auto.
  - apply regular_seq in Reg as (? & ? & ?). destruct (nullable _ _); auto. constructor. constructor; auto.
    destruct (chain _ _); auto using regular_flatten, regular_fuse.
  - assert (Round : forall b m e, regular (SEQ true b (fuse [false] (der all c at_ a)) (STAR [] a m e))).
    { inversion Reg. constructor; auto using regular_fuse. now split. }
    destruct m; [destruct (spent e)|destruct (_ || _)]; auto. constructor.
    set (round := fuse _ _) in *. generalize (S m), (@nil bool). intros n. induction n; intros; cbn [starts]; auto.
Qed.

Lemma internalise_form r : regular (internalise r) /\ piece (internalise r).
Proof.
  induction r as [| | | |f x [] y [Reg _]|x [] y []|x []]; (split; [|now split]); cbn [internalise]; auto.
  constructor. constructor; [now apply regular_fuse|]. apply Forall_map, Forall_impl with regular; [apply regular_fuse|].
  destruct f; cbn; auto. destruct Reg as [| | | |[] []| |]; auto.
Qed.

Lemma depth_push a after : depth after <= depth (push a after).
Proof. destruct a; unfold depth; cbn; lia. Qed.
Lemma name_push a after : name (push a after) = part a ++ name after.
Proof. now destruct a. Qed.

Lemma state_of_live a : live a -> forall after path shared, exists f bits q, state_of a after path shared = (shared, f, bits) :: q.
Proof.
  induction a as [|a Leaf ?|b l IH|b x y IH] using tree_ind; intros Live after path shared.
  - now apply live_zero in Live.
  - each_leaf a; cbn [state_of]; eauto.
  - apply live_alts in Live as [? Lives]. destruct IH as [|x l IH _]; [easy|]. cbn [state_of in_turn].
    destruct (IH (Forall_inv Lives) after (path ++ b) shared) as (f & bits & q & ->). cbn. eauto.
  - apply IH. eapply live_seq, Live.
Qed.
