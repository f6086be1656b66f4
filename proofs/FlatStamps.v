(* A visit to a tree offers what its derivative does, though it passes over the frames that it has derived before. *)
Require Export FlatOffer.
Require Import Shape.

(* The spine of a sequence is longer than that of its tail, so the two are never the same frame. *)
Fixpoint spine a := match a with SEQ _ _ _ tail => S (spine tail) | _ => 0 end.
Lemma spine_shape a : spine (shape a) = spine a.
Proof. induction a; cbn; auto. Qed.

Section Stamps.
  Variables (all : list nat) (c at_ : nat).
  Notation der := (der all c at_).
  Notation derive_frame := (derive_frame all c at_).
  Notation visit := (visit all c at_).
  Notation go_on := (go_on all c at_).
  Notation offer_tree := (offer_tree all).
  Notation empty_match := (empty_match at_).

  Lemma offer_der_seq d b x y after path s : sharing s <= depth after ->
    cap (depth after) (offer_tree (der (SEQ d b x y)) after path s) =
    let s := cap (depth after) (offer_tree (SEQ true b (der x) y) after path s) in
    match empty_match x (path ++ b) with Some path => cap (depth after) (offer_tree (der y) after path s) | None => s end.
  Proof.
    intros Low. unfold FlatModel.empty_match. cbn [Model.der]. destruct (nullable at_ x); auto. cbn zeta. rewrite offer_alts, offer_cons.
    replace (offer_tree (SEQ true [] (der x) y) after (path ++ b) s) with (offer_tree (SEQ true b (der x) y) after path s)
      by (cbn; now rewrite app_nil_r).
    destruct (chain at_ y); [rewrite offer_flatten by auto|rewrite offer_cons]; rewrite offer_fuse; apply cap_cap.
  Qed.
  Lemma empty_match_seq d b x y path :
    empty_match (SEQ d b x y) path = match empty_match x (path ++ b) with Some path => empty_match y path | None => None end.
  Proof. unfold FlatModel.empty_match. cbn. destruct (nullable at_ x); auto. now rewrite <- !app_assoc. Qed.
  Lemma empty_match_cons d b x l path :
    empty_match (ALTS d b (x :: l)) path = orelse (empty_match x (path ++ b)) (empty_match (ALTS d b l) path).
  Proof. unfold FlatModel.empty_match. cbn. destruct (nullable at_ x); cbn; now rewrite <- ?app_assoc. Qed.

  (* A frame is done if all the threads of its derivative have been met, and [Onward] holds should it be nullable. *)
  Definition done (Onward : Prop) s a rest := incl (names (der a) rest) (met s) /\ (nullable at_ a = true -> Onward).
  Lemma done_shape Onward s a b rest : shape a = shape b -> done Onward s a rest -> done Onward s b rest.
  Proof.
    unfold done. intros Same. rewrite <- (names_shape (der a)), <- (names_shape (der b)).
    now rewrite <- (der_shape _ _ _ a), <- (der_shape _ _ _ b), <- (nullable_shape _ a), <- (nullable_shape _ b), Same.
  Qed.
  Lemma done_weaken (Onward Onward' : Prop) s s' a rest :
    done Onward s a rest -> (Onward -> Onward') -> incl (met s) (met s') -> done Onward' s' a rest.
  Proof. intros [] ? ?. split; eauto using incl_tran. Qed.
  Lemma met_after d s s' a after path : cap d s' = cap d (offer_tree a after path s) ->
    incl (names a (name after)) (met s') /\ incl (met s) (met s').
  Proof. intros [= -> _ _]. split; intros ? ?; apply met_offer; auto. Qed.

  Lemma derive_frame_stamped a after path stamps s : part a <> [] -> In (shape a :: name after) stamps ->
    derive_frame a after path stamps s = Progress stamps s None.
  Proof. intros. destruct a; try easy; cbn [FlatModel.derive_frame]; now destruct (in_dec _ _ _). Qed.

  (* Deriving a frame a head at a time offers what its derivative does, if its stamped tails are done. *)
  Lemma derive_frame_offers a Onward after : regular a -> forall path stamps s,
    (forall y, spine y <= spine a -> In (shape y :: name after) stamps -> done Onward s y (name after)) ->
    let p := derive_frame a after path stamps s in
    cap (depth after) (out p) = cap (depth after) (offer_tree (der a) after path (cap (depth after) s)) /\
    (climber p = empty_match a path \/ Onward).
  Proof.
    induction a as [| |b chars|b contexts| |d b x _ y IH|]; intros Reg path stamps s Done; cbn [FlatModel.derive_frame];
      try (split; [symmetry; apply cap_cap|now left]); destruct (in_dec _ _ _) as [[Met Null]%Done|_]; auto; cbn [out climber];
      try (split; [now rewrite offer_met, cap_cap|unfold FlatModel.empty_match; destruct (nullable _ _); auto]);
      try (split; [now apply offer_edges_tree, regular_der|now left]).
    apply regular_seq in Reg as (? & Reg & ?). rewrite offer_der_seq, empty_match_seq by auto.
    assert (Head : regular (SEQ true b (der x) y)) by auto using regular_der.
    apply (offer_edges_tree all _ after path s) in Head. cbn zeta. rewrite <- Head.
    destruct (empty_match x _); auto. apply IH; auto. intros z Short [[= Same]|Old].
    - apply (f_equal spine) in Same. cbn in Same. rewrite !spine_shape in Same. lia.
    - eapply done_weaken; [apply Done; cbn; auto|auto|]. apply met_after in Head. apply Head.
  Qed.

  (* Deriving a frame stamps it and some of its tails. Each of those is done if the frame is. *)
  Lemma derive_frame_stamps a after : forall path stamps s, let stamps' := stamped (derive_frame a after path stamps s) in
    incl stamps stamps' /\ (part a <> [] -> In (shape a :: name after) stamps') /\
    forall t, In t stamps' -> In t stamps \/
      exists y, t = shape y :: name after /\ forall Onward s, done Onward s a (name after) -> done Onward s y (name after).
  Proof.
    induction a as [| |b chars|b contexts| |d b x _ y IH|]; intros path stamps s; cbn [FlatModel.derive_frame];
      try destruct (in_dec _ _ _); try destruct (empty_match x _) eqn:Empty; cbn [stamped];
      try (split; [apply incl_refl|split; [easy|now left]]);
      try (split; [apply incl_tl, incl_refl|split; [now left|intros t [<-|]; [right|]; eauto]]).
    edestruct IH as (Grows & _ & New). split; [|split].
    - intros ? ?. apply Grows. now right.
    - intros _. apply Grows. now left.
    - intros t [[<-|]|(z & -> & Tail)]%New; eauto. right. exists z. split; auto. intros Onward s' [Met Null]. apply Tail. split.
      + pose proof (offer_der_seq d b x y after path (Output [] 0 []) (Nat.le_0_l _)) as Seq. rewrite Empty in Seq.
        apply met_after in Seq as [Seq _]. intros t [|[]]%Seq%met_offer. auto.
      + intros Nullable. apply Null. cbn. unfold FlatModel.empty_match in Empty. now destruct (nullable at_ x).
  Qed.

  (* A frame is reached if it has been derived, or is one of those at which a thread waits. *)
  Definition reached (Waits : thread -> Prop) stamps f := Waits f \/ f <> [] /\ In f stamps.
  Definition also (Waits : thread -> Prop) (climber : option bits) f g := Waits g \/ climber <> None /\ g = f.

  (* The invariant: to derive a stamped frame again would meet no new thread, and reach no new frame. *)
  Definition settled Waits stamps s := forall y rest, In (shape y :: rest) stamps -> done (reached Waits stamps rest) s y rest.
  Lemma settled_weaken (Waits Waits' : thread -> Prop) stamps s :
    settled Waits stamps s -> (forall f, Waits f -> reached Waits' stamps f) -> settled Waits' stamps s.
  Proof. intros Settled ? y rest ?%Settled. eapply done_weaken; eauto using incl_refl. intros [|]; auto. now right. Qed.

  (* [p] has the output [s] and the climber [from] that it should. The climber may differ if it could achieve nothing. *)
  Record agrees Waits after stamps p s from : Prop := {
    same_output : cap (depth after) (out p) = s;
    same_climber : climber p = from \/ reached Waits (stamped p) (name after);
    stamps_grow : incl stamps (stamped p);
    still_settled : settled (also Waits (climber p) (name after)) (stamped p) (out p) }.

  Lemma derive_frame_agrees a Waits after path stamps s : regular a -> settled Waits stamps s ->
    agrees Waits after stamps (derive_frame a after path stamps s)
      (cap (depth after) (offer_tree (der a) after path (cap (depth after) s))) (empty_match a path).
  Proof.
    intros Reg Settled. destruct (derive_frame_stamps a after path stamps s) as (Grows & _ & New).
    destruct (derive_frame_offers a (reached Waits stamps (name after)) after Reg path stamps s) as [Out Climber]; [auto|].
    destruct (met_after _ _ _ _ _ _ Out) as [Met Kept]. set (p := derive_frame _ _ _ _ _) in *.
    assert (Reach : forall f, reached Waits stamps f -> reached (also Waits (climber p) (name after)) (stamped p) f).
    { unfold reached, also. intuition. }
    split; auto.
    - unfold reached in *. intuition.
    - intros y rest [Old%Settled|(z & [= Same ->] & Tail)]%New; [eapply done_weaken; eauto|].
      apply done_shape with z; auto. apply Tail. split; auto. intros Nullable. destruct Climber as [->|]; auto.
      left. right. unfold FlatModel.empty_match. now rewrite Nullable.
  Qed.

  (* If a visit to the left side of a sequence agrees with the derivative, so does going on to the right side. *)
  Lemma go_on_agrees y (Waits : thread -> Prop) (after : frame) stamps p s from : regular y -> piece y -> (forall f, Waits f -> length f <= length after) ->
    agrees Waits (push y after) stamps p s from -> let s := cap (depth after) s in
    agrees Waits after stamps (go_on y after p)
      match from with Some path => cap (depth after) (offer_tree (der y) after path s) | None => s end
      match from with Some path => empty_match y path | None => None end.
  Proof.
    intros Reg [Root _] Short [<- Climber Grows Settled].
    replace (cap (depth after) (cap (depth (push y after)) (out p))) with (cap (depth after) (out p))
      by (eapply cap_lower; [apply (depth_push y)|now rewrite cap_cap]).
    cbn zeta. destruct (list_eq_dec ex_dec (part y) []) as [One|Part].
    { destruct y; try easy. cbn in Root. subst b.
      replace (go_on (ONE []) after p) with p by (destruct p as [? ? []]; cbn; now rewrite ?app_nil_r).
      split; auto; destruct from; auto; [symmetry; apply cap_cap|]. cbn. now rewrite app_nil_r. }
    replace (name (push y after)) with (shape y :: name after) in * by now destruct y.
    assert (Onward : forall o stamps', reached (also Waits o (shape y :: name after)) stamps' (name after) -> reached Waits stamps' (name after)).
    { intros o ? [[|[_ Loop%(f_equal (@length _))]]|]; [now left|cbn in Loop; lia|now right]. }
    destruct (in_dec thread_dec (shape y :: name after) (stamped p)) as [Old|New].
    - (* The node has been derived before, so it does not matter which thread reaches it. *)
      replace (go_on y after p) with (Progress (stamped p) (out p) None)
        by (destruct p as [? ? []]; auto; symmetry; now apply derive_frame_stamped).
      destruct (Settled _ _ Old) as [Met Null]. split; cbn [stamped out climber]; auto.
      + destruct from; auto. now rewrite offer_met, cap_cap.
      + destruct from; auto. unfold FlatModel.empty_match. destruct (nullable at_ y); eauto.
      + eapply settled_weaken; eauto. intros f [|[_ ->]]; [now do 2 left|now right].
    - destruct Climber as [<-|[Long%Short|[]]]; [|cbn in Long; unfold name in Long; rewrite map_length in Long; lia|easy].
      unfold FlatClimb.go_on. destruct (climber p) as [path|] eqn:Climber.
      + destruct (derive_frame_agrees y _ after path _ _ Reg Settled) as [? Climber' ? ?].
        split; eauto using incl_tran; [destruct Climber'; eauto|].
        eapply settled_weaken; eauto. intros f [[|[_ ->]]|]; [now do 2 left| |left; now right].
        right. split; [easy|]. now apply derive_frame_stamps.
      + split; auto. eapply settled_weaken; eauto. intros f [|[]]; [now do 2 left|easy].
  Qed.

  Theorem visit_agrees a : regular a -> live a -> forall (Waits : thread -> Prop) after path shared stamps s,
    shared <= depth after -> (forall f, Waits f -> length f <= length after) -> settled Waits stamps s ->
    agrees Waits after stamps (visit a after path shared stamps s)
      (cap (depth after) (offer_tree (der a) after path (cap shared s))) (empty_match a path).
  Proof.
    induction a as [|a Leaf ?|b l IH|b x y IH] using tree_ind; intros Reg Live Waits after path shared stamps s Low Short Settled.
    - now apply live_zero in Live.
    - pose proof (derive_frame_agrees a Waits after path stamps (cap shared s) Reg Settled) as Agrees.
      rewrite (cap_idle _ (cap shared s)) in Agrees by auto. each_leaf a; exact Agrees.
    - apply live_alts in Live as [Any Lives]. apply regular_alts in Reg. cbn [Model.der FlatClimb.visit]. rewrite offer_alts.
      assert (First : l = [] -> shared = depth after) by easy. clear Any.
      revert Waits shared stamps s Low Short Settled First. induction IH as [|x l IHx _ IHl]; intros.
      + rewrite First by auto. split; cbn [visit_each stamped out climber]; auto using incl_refl; [symmetry; apply cap_cap|].
        eapply settled_weaken; eauto. intros. now do 2 left.
      + apply Forall_cons_iff in Lives as [Live Lives], Reg as [Reg Regs]. cbn [visit_each map]. rewrite offer_cons, empty_match_cons.
        destruct (IHx Reg Live Waits after (path ++ b) shared stamps s) as [<- Climber1 Grows1 Settled1]; auto.
        set (p1 := visit x _ _ _ _ _) in *.
        destruct (IHl Regs Lives (also Waits (climber p1) (name after)) (depth after) (stamped p1) (out p1)) as [? Climber2 Grows2 ?]; auto.
        { intros f [|[_ ->]]; auto. unfold name. now rewrite map_length. }
        split; cbn [or_earlier stamped out climber]; eauto using incl_tran.
        * destruct Climber1 as [<-|[|[]]]; [|right; now left|right; right; auto].
          destruct (climber p1); auto. destruct Climber2 as [|[[|[]]|]]; [now left|right; now left|easy|right; now right].
        * eapply settled_weaken; eauto. intros f Either. left. unfold also in *. rewrite or_dom. tauto.
    - apply live_seq in Live as [Live ?]. apply regular_seq in Reg as (Reg & ? & ?). pose proof (depth_push y after) as Deep.
      rewrite offer_der_seq, empty_match_seq, offer_seq by auto. cbn [FlatClimb.visit].
      rewrite (cap_lower _ _ _ _ Deep (eq_sym (cap_cap _ _))). apply go_on_agrees; auto. apply IH; auto; [lia|].
      intros f ?%Short. unfold depth in Deep. lia.
  Qed.

  Theorem flat_step_tree a : regular a -> tidy a ->
    flat_step all c at_ (flattened a) = (flattened (Prune (go_drop all) (simp (der a))), empty_match a []).
  Proof.
    intros Reg [->|Live]; auto. rewrite flat_step_visit, <- offer_is_prune by auto using regular_der.
    destruct (visit_agrees a Reg Live (fun _ => False) [] [] 0 [] (Output [] 0 [])) as [[= _ _ ->] [->|[|[]]] _ _]; auto with arith; easy.
  Qed.
End Stamps.

Lemma run_form all ch cx r n : let a := run all (go_drop all) ch cx (internalise r) n in regular a /\ tidy a.
Proof.
  induction n as [|n [Reg _]]; cbn [run].
  - destruct (internalise_form r) as (? & _ & ?). split; auto. destruct (ex_dec (internalise r) ZERO); [now left|right; now apply LiveLeaf].
  - apply (regular_der all (ch n) (cx n)), simp_form in Reg. unfold Prune. destruct (single _); auto. now apply prune_form.
Qed.

Theorem flat_run_tree all ch cx r n :
  flat_run all ch cx (flattened (internalise r)) n = flattened (run all (go_drop all) ch cx (internalise r) n).
Proof. induction n; auto. cbn [flat_run run]. now rewrite IHn, flat_step_tree by apply run_form. Qed.

Theorem flat_lexer_tree all ch cx r n : flat_lexer all ch cx r n = lexer all (go_drop all) ch cx r n.
Proof. unfold flat_lexer. now rewrite flat_run_tree, flat_step_tree by apply run_form. Qed.
