(* Climbing through the list of threads, with waiters, does what a recursion on the tree does. *)
Require Export FlatTree.

Definition or_earlier (early : option bits) p := Progress (stamped p) (out p) (orelse early (climber p)).

Section VisitEach.
  Variables (each : ex -> nat -> list thread -> output -> progress) (between : nat).
  Fixpoint visit_each l shared stamps s := match l with
    | [] => Progress stamps s None
    | x :: l => let p := each x shared stamps s in or_earlier (climber p) (visit_each l between (stamped p) (out p))
    end.
End VisitEach.

Section Climb.
  Variables (all : list nat) (c at_ : nat).
  Notation derive_frame := (derive_frame all c at_).
  Notation climb := (climb all c at_).
  Notation climb_each := (climb_each all c at_).

  Definition go_on a after p := match climber p with
    | Some path => derive_frame a after path (stamped p) (out p)
    | None => p
    end.

  (* This is the step as a recursion on the tree, with no waiters. *)
  Fixpoint visit a after path shared stamps s : progress := match a with
    | SEQ true b x y => go_on y after (visit x (push y after) (path ++ b) shared stamps s)
    | ALTS true b l => visit_each (fun x => visit x after (path ++ b)) (depth after) l shared stamps s
    | _ => derive_frame a after path stamps (share_at_most shared s)
    end.

  Lemma state_of_fuse p a after path shared : state_of (fuse p a) after path shared = state_of a after (path ++ p) shared.
  Proof. destruct a as [| | | |[]|[]|]; cbn; now rewrite ?app_assoc. Qed.

  (* The bits at the root of an expression may as well be at the end of the path. *)
  Lemma derive_frame_root a after path stamps s :
    derive_frame (without_root_bits a) after (path ++ root_bits a) stamps s = derive_frame a after path stamps s.
  Proof.
    assert (Seq : forall b x y, mkseq b x y = fuse b (mkseq [] x y)).
    { intros b x y. destruct x, y as [|[]| | | | |]; cbn; now rewrite ?app_nil_r, ?app_assoc. }
    assert (Alts : forall b l, mkalts b l = fuse b (mkalts [] l)).
    { intros b [|[] []]; cbn; now rewrite ?app_nil_r. }
    assert (Edges : forall b x y, simp y = fuse b (simp x) -> offer_edges all x after (path ++ b) s = offer_edges all y after path s).
    { intros b x y Same. unfold offer_edges. now rewrite Same, state_of_fuse. }
    destruct a; cbn [without_root_bits root_bits FlatModel.derive_frame shape]; unfold empty_match; cbn [nullable bmkeps];
      rewrite ?app_nil_r; auto; destruct (in_dec _ _ _); auto.
    - erewrite Edges; [reflexivity|]. cbn. destruct (mem _ _); cbn; now rewrite ?app_nil_r.
    - rewrite <- app_assoc. erewrite Edges; [reflexivity|apply Alts].
    - erewrite Edges; [reflexivity|apply Seq].
    - rewrite <- app_assoc. erewrite Edges; [reflexivity|]. cbn [der].
      destruct m; [destruct (spent e)|destruct (_ || _)]; [reflexivity|apply Seq|apply Seq|apply Alts].
  Qed.

  (* A frame that is neither shared nor waited at is derived at once. *)
  Lemma climb_below a after shared later w p : shared <= depth after -> deepest w <= depth after ->
    climb (a :: after) shared later w p = climb after shared later w (go_on a after p).
  Proof.
    intros Shared Deep. cbn [FlatModel.climb]. change (depth (a :: after)) with (S (depth after)).
    destruct (Nat.leb_spec (S (depth after)) shared); [lia|].
    replace (wake (S (depth after)) (climber p) w) with (climber p, w).
    - now destruct p as [? ? []].
    - destruct w as [|[d ?] w]; auto. cbn [wake deepest] in *. destruct (Nat.eqb_spec d (S (depth after))); auto; lia.
  Qed.
  Lemma climb_leaf a after path shared later w stamps s : shared <= depth after -> deepest w <= depth after ->
    climb (push a after) shared later w (Progress stamps s (Some (path ++ root_bits a)))
    = climb after shared later w (derive_frame a after path stamps s).
  Proof. intros. destruct a; auto; cbn [push]; now rewrite climb_below, <- derive_frame_root by auto. Qed.
  Lemma climb_piece a after shared later w p : piece a -> shared <= depth after -> deepest w <= depth after ->
    climb (push a after) shared later w p = climb after shared later w (go_on a after p).
  Proof.
    intros [Root _] ? ?. destruct p as [stamps s [path|]].
    - rewrite <- (app_nil_r path), <- Root at 1. now apply climb_leaf.
    - destruct a; auto; cbn [push]; now rewrite climb_below.
  Qed.
  Lemma climb_shared f later w p : climb f (depth f) later w p = later (wait (depth f) (climber p) w) (stamped p) (out p).
  Proof. destruct f; cbn [FlatModel.climb]; now rewrite Nat.leb_refl. Qed.

  (* The first thread to reach a node wins it. *)
  Lemma climb_waited f early shared later w p : deepest w <= depth f ->
    climb f shared later (wait (depth f) early w) p = climb f shared later w (or_earlier early p).
  Proof.
    intros Deep. destruct p as [stamps s late], early as [path|]; auto.
    assert (Wait : wait (depth f) late (wait (depth f) (Some path) w) = wait (depth f) (Some path) w).
    { destruct late; auto. cbn [wait]. destruct (deepest w <? depth f) eqn:E; cbn [deepest]; now rewrite ?E, ?Nat.ltb_irrefl. }
    assert (Wake : wake (depth f) late (wait (depth f) (Some path) w) = wake (depth f) (Some path) w).
    { cbn [wait]. destruct (Nat.ltb_spec (deepest w) (depth f)); destruct w as [|[d q] w]; cbn [wake deepest] in *;
        rewrite ?Nat.eqb_refl; auto; try (destruct (Nat.eqb_spec d (depth f)); auto); unfold depth in *; lia. }
    destruct f; cbn [FlatModel.climb or_earlier climber stamped out orelse]; now rewrite Wait, Wake.
  Qed.
  Lemma deepest_wait d from w : deepest w <= d -> deepest (wait d from w) <= d.
  Proof. destruct from; auto. cbn [wait]. now destruct (_ <? _). Qed.

  (* The threads of a subtree do what a visit to it does, and then its best empty match climbs on. *)
  Theorem climb_subtree a : regular a -> live a -> forall after path shared q w stamps s,
    first_shared q <= depth after -> deepest w <= depth after ->
    climb_each (state_of a after path shared ++ q) w stamps s
    = climb after (first_shared q) (climb_each q) w (visit a after path shared stamps s).
  Proof.
    induction a as [|a Leaf ?|b l IH|b x y IH] using tree_ind; intros Reg Live after path shared q w stamps s Shared Deep.
    - now apply live_zero in Live.
    - pose proof (climb_leaf a after path _ (climb_each q) w stamps (share_at_most shared s) Shared Deep) as Climb.
      each_leaf a; exact Climb.
    - apply live_alts in Live as [Any Lives]. apply regular_alts in Reg.
      cbn [state_of visit]. revert shared w stamps s Deep. induction IH as [|x l IHx _ IHl]; [easy|]. intros shared w stamps s Deep.
      apply Forall_cons_iff in Lives as [? Lives], Reg as [? Reg].
      cbn [in_turn visit_each]. rewrite <- app_assoc. destruct l as [|y l].
      + cbn [in_turn visit_each app]. rewrite IHx by auto. f_equal. now destruct (visit x _ _ _ _ _) as [? ? []].
      + assert (Next : first_shared (in_turn (fun x => state_of x after (path ++ b)) (depth after) (y :: l) (depth after) ++ q) = depth after).
        { cbn [in_turn]. now destruct (state_of_live y (Forall_inv Lives) after (path ++ b) (depth after)) as (? & ? & ? & ->). }
        rewrite IHx, Next, climb_shared, IHl, climb_waited; auto using deepest_wait; [easy|lia].
    - apply live_seq in Live as []. apply regular_seq in Reg as (? & ? & ?). pose proof (depth_push y after).
      cbn [state_of visit]. rewrite IH by (auto; lia). now apply climb_piece.
  Qed.

  Corollary flat_step_visit a : regular a -> live a ->
    let p := visit a [] [] 0 [] (Output [] 0 []) in flat_step all c at_ (flattened a) = (next (out p), climber p).
  Proof.
    intros. unfold flat_step, flattened. now rewrite <- (app_nil_r (state_of _ _ _ _)), climb_subtree by (cbn; auto with arith).
  Qed.
End Climb.
