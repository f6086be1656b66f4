(* Offering the leaves of a tree from left to right gives the threads of Prune (simp a), with their nesting and bits. *)
Require Export FlatClimb.
Require Import Shape.

(* These are the threads of a tree, but for those that a ZERO follows. *)
Fixpoint names a (rest : thread) : list thread := match a with
  | ZERO | SEQ true _ _ ZERO => []
  | SEQ true _ x y => names x (part y ++ rest)
  | ALTS true _ l => flat_map (fun x => names x rest) l
  | _ => [part a ++ rest]
  end.
Lemma names_shape a : forall rest, names (shape a) rest = names a rest.
Proof.
  induction a as [|a Leaf ?|b l IH|b x y IH] using tree_ind; intros rest; auto.
  - pose proof (f_equal (fun t => [t ++ rest]) (part_shape a)) as Part. each_leaf a; exact Part.
  - cbn [shape names]. induction IH as [|x l E _ IH]; cbn [map flat_map]; now rewrite ?E, ?IH.
  - cbn [shape names]. rewrite part_shape, IH. now destruct y.
Qed.

(* To cap an output is to note that the step has gone up to a depth. Outputs are compared after a cap, as the
   step always goes up from a subtree before it adds a thread outside it. *)
Notation cap := share_at_most.
Lemma cap_idle d s : sharing s <= d -> cap d s = s.
Proof. destruct s. unfold cap. cbn. intros. f_equal. lia. Qed.
Lemma sharing_cap d s : sharing (cap d s) <= d.
Proof. cbn. lia. Qed.
Lemma sharing_cap_le d e s : d <= e -> sharing (cap d s) <= e.
Proof. cbn. lia. Qed.
#[export] Hint Resolve sharing_cap sharing_cap_le depth_push : core.
Lemma cap_cap d s : cap d (cap d s) = cap d s.
Proof. now apply cap_idle. Qed.
Lemma cap_lower d e s t : d <= e -> cap e s = cap e t -> cap d s = cap d t.
Proof. unfold cap. intros ? [= -> ? ->]. f_equal. lia. Qed.

Section Offer.
  Variable all : list nat.

  (* This offers each leaf of a tree in turn, and goes up to an ALTS after each of its alternatives. *)
  Fixpoint offer_tree a after path s := match a with
    | ZERO | SEQ true _ _ ZERO => s
    | SEQ true b x y => offer_tree x (push y after) (path ++ b) s
    | ALTS true b l => fold_left (fun s x => cap (depth after) (offer_tree x after (path ++ b) s)) l s
    | _ => offer all (push a after) (path ++ root_bits a) s
    end.
  Definition offer_trees l after path s := fold_left (fun s x => cap (depth after) (offer_tree x after path s)) l s.

  Lemma offer_leaf a after path s : derived a = false -> a <> ZERO ->
    offer_tree a after path s = offer all (push a after) (path ++ root_bits a) s.
  Proof. intros. now each_leaf a. Qed.
  Lemma offer_alts b l after path s : offer_tree (ALTS true b l) after path s = offer_trees l after (path ++ b) s.
  Proof. reflexivity. Qed.
  Lemma offer_seq b x y after path s : y <> ZERO ->
    offer_tree (SEQ true b x y) after path s = offer_tree x (push y after) (path ++ b) s.
  Proof. now destruct y. Qed.
  Lemma offer_cons x l after path s :
    offer_trees (x :: l) after path s = offer_trees l after path (cap (depth after) (offer_tree x after path s)).
  Proof. reflexivity. Qed.
  Lemma sharing_trees l after path : forall s, sharing s <= depth after -> sharing (offer_trees l after path s) <= depth after.
  Proof. induction l; intros; auto. rewrite offer_cons. auto. Qed.
  Lemma offer_fuse p a after path s : offer_tree (fuse p a) after path s = offer_tree a after (path ++ p) s.
  Proof. destruct a as [| | | |[]|[]|]; cbn; now rewrite ?app_assoc. Qed.

  (* Offering a tree meets its threads, and does nothing if they have all been met. *)
  Lemma met_offer a : forall after path s t,
    In t (met (offer_tree a after path s)) <-> In t (names a (name after)) \/ In t (met s).
  Proof.
    induction a as [|a Leaf ?|b l IH|b x y IH] using tree_ind; intros after path s t.
    - cbn. tauto.
    - rewrite offer_leaf by auto. replace (names a (name after)) with [name (push a after)] by now each_leaf a.
      unfold offer. destruct (in_dec _ _ _); [|destruct (ocovers _ _ _)]; cbn [In met]; intuition (subst; auto).
    - rewrite offer_alts. cbn [names]. revert s. induction IH as [|x l E _ IH]; intros s; [cbn; tauto|].
      rewrite offer_cons, IH. cbn [flat_map cap met]. rewrite E, in_app_iff. tauto.
    - cbn [offer_tree names]. rewrite <- name_push. destruct y; auto. cbn. tauto.
  Qed.
  Lemma offer_met a : forall after path s, sharing s <= depth after -> incl (names a (name after)) (met s) ->
    offer_tree a after path s = s.
  Proof.
    induction a as [|a Leaf ?|b l IH|b x y IH] using tree_ind; intros after path s Low Met; auto.
    - rewrite offer_leaf by auto. unfold offer. destruct (in_dec _ _ _) as [|[]]; auto. apply Met. each_leaf a; now left.
    - rewrite offer_alts. induction IH as [|x l E _ IH]; auto. apply incl_app_inv in Met as [].
      rewrite offer_cons, E, cap_idle; auto.
    - cbn [offer_tree names] in *. rewrite <- name_push in Met. pose proof (depth_push y after). destruct y; auto; apply IH; auto; lia.
  Qed.

  (* Simp changes nothing that is offered. *)
  Lemma offer_flatten a after path s : sharing s <= depth after ->
    offer_trees (flatten a) after path s = cap (depth after) (offer_tree a after path s).
  Proof.
    intros Low. destruct a as [| | | |[]| |]; auto; rewrite cap_idle; auto; [|now apply sharing_trees].
    rewrite offer_alts. cbn [flatten]. clear Low. revert s. induction l; intros; auto. cbn [map]. now rewrite !offer_cons, offer_fuse.
  Qed.
  Lemma offer_flat l after path : forall s, sharing s <= depth after ->
    offer_trees (flat_map flatten l) after path s = offer_trees l after path s.
  Proof.
    induction l as [|x l IH]; intros; auto. rewrite offer_cons, <- IH, <- offer_flatten by auto. apply fold_left_app.
  Qed.
  Lemma offer_mkalts b l after path s :
    cap (depth after) (offer_tree (mkalts b l) after path s) = cap (depth after) (offer_trees l after (path ++ b) s).
  Proof. destruct l as [|x []]; auto. cbn [mkalts]. rewrite offer_fuse. symmetry. apply cap_cap. Qed.
  Lemma offer_mkseq b x y after path s : piece y -> offer_tree (mkseq b x y) after path s = offer_tree (SEQ true b x y) after path s.
  Proof.
    intros [Root Leaf]. apply mkseq_cases; auto.
    - intros [->| ->]; [now destruct y|auto].
    - intros p -> ?. now rewrite offer_fuse, offer_seq, offer_leaf, Root, app_nil_r, app_assoc.
    - intros _ ->. apply offer_fuse.
  Qed.
  Lemma offer_distinct l after path : forall seen s, sharing s <= depth after ->
    (forall x, In x seen -> incl (names x (name after)) (met s)) ->
    offer_trees (distinct seen l) after path s = offer_trees l after path s.
  Proof.
    induction l as [|x l IH]; intros seen s Low Met; auto. cbn [distinct]. destruct (in_dec _ _ _); rewrite !offer_cons.
    - rewrite offer_met, cap_idle; auto. rewrite <- names_shape. auto.
    - apply IH; auto. intros y [<-|Seen] t; rewrite ?names_shape; intros; apply met_offer; auto. right. now apply (Met y).
  Qed.
  Lemma offer_simp a : regular a -> forall after path s, sharing s <= depth after ->
    cap (depth after) (offer_tree (simp a) after path s) = cap (depth after) (offer_tree a after path s).
  Proof.
    induction a as [|a Leaf ?|b l IH|b x y IH] using tree_ind; intros Reg after path s Low; auto.
    - now rewrite simp_leaf.
    - cbn [simp]. rewrite offer_mkalts, offer_distinct, offer_flat, offer_alts by easy. f_equal. apply regular_alts in Reg.
      revert s Low. induction IH as [|x l E _ IH]; intros; auto. inversion Reg. cbn [map]. rewrite !offer_cons, E; auto.
    - apply regular_seq in Reg as (? & ? & Piece). cbn [simp]. rewrite (simp_leaf y), offer_mkseq by apply Piece.
      destruct (ex_dec y ZERO) as [->|]; auto. rewrite !offer_seq by auto. pose proof (depth_push y after).
      eapply cap_lower, IH; auto; lia.
  Qed.

  (* The edges of a tree offer what the tree does. *)
  Lemma offer_state a : live a -> forall after path shared s,
    cap (depth after) (offer_each all (state_of a after path shared) s) = cap (depth after) (offer_tree a after path (cap shared s)).
  Proof.
    induction a as [|a Leaf ?|b l IH|b x y IH] using tree_ind; intros Live after path shared s.
    - now apply live_zero in Live.
    - now each_leaf a.
    - apply live_alts in Live as [Any Lives]. rewrite offer_alts. cbn [state_of]. revert shared s.
      induction IH as [|x l E _ IH]; [easy|]. intros. apply Forall_cons_iff in Lives as [].
      rewrite offer_cons, <- E by auto. cbn [in_turn]. unfold offer_each at 1. rewrite fold_left_app.
      destruct l; [symmetry; apply cap_cap|now apply IH].
    - apply live_seq in Live as []. rewrite offer_seq by auto. eapply cap_lower, IH; auto.
  Qed.
  Lemma offer_edges_tree a after path s : regular a ->
    cap (depth after) (offer_edges all a after path s) = cap (depth after) (offer_tree a after path (cap (depth after) s)).
  Proof.
    intros Reg. rewrite <- offer_simp by auto. unfold offer_edges. destruct (simp_form a Reg) as [_ [->|]].
    - symmetry. apply cap_cap.
    - now apply offer_state.
  Qed.

  (* Prune keeps just the threads that offering does. Its list of the threads seen has repeats, which do not matter. *)
  Notation pruned := (prune (go_drop all)).
  Notation once := (nodup thread_dec).
  Lemma kin_once seen : forall t, kin all (once seen) t = kin all seen t.
  Proof.
    induction seen as [|u seen IH]; intros; auto. cbn [nodup kin]. destruct (in_dec _ u seen) as [|New].
    - now destruct (thread_dec _ _).
    - cbn [kin]. rewrite IH. destruct (in_dec _ _ _) as [Old%nodup_In|]; easy.
  Qed.
  Lemma offer_drop f path s seen : met s = once seen ->
    offer all f path s = if go_drop all seen (name f) then Output (once (name f :: seen)) (sharing s) (next s)
      else Output (once (name f :: seen)) (depth f) (next s ++ [(sharing s, f, path)]).
  Proof.
    destruct s as [m d q]. unfold offer, go_drop. cbn [met sharing next nodup]. intros ->. rewrite kin_once.
    destruct (in_dec _ _ (once seen)) as [Old|Old]; rewrite nodup_In in Old; now destruct (in_dec _ _ seen).
  Qed.

  Notation states after path := (in_turn (fun x => state_of x after path) (depth after)).
  Lemma state_of_mkalts b l after path shared : state_of (mkalts b l) after path shared = states after (path ++ b) l shared.
  Proof. destruct l as [|x []]; auto. cbn. now rewrite state_of_fuse, app_nil_r. Qed.
  Lemma state_of_mkseq b x y after path shared : piece y -> y <> ZERO ->
    state_of (mkseq b x y) after path shared = state_of x (push y after) (path ++ b) shared.
  Proof.
    intros [Root Leaf] ?. apply mkseq_cases; auto.
    - now intros [->| ->].
    - intros p -> _. rewrite state_of_fuse, app_assoc. each_leaf y; cbn in *; now rewrite Root, app_nil_r.
    - intros _ ->. apply state_of_fuse.
  Qed.
  Definition unless_empty (q : state) (if_empty otherwise : nat) := match q with [] => if_empty | _ => otherwise end.
  Lemma state_of_flatten a k after path shared : tidy a -> let q := state_of a after path shared in
    states after path (flatten a ++ k) shared = q ++ states after path k (unless_empty q shared (depth after)).
  Proof.
    intros [->|Live] q; auto. replace (unless_empty q shared (depth after)) with (depth after)
      by (unfold q; now destruct (state_of_live a Live after path shared) as (? & ? & ? & ->)).
    subst q. destruct a as [| | | |[]| |]; auto; [now apply live_zero in Live|]. apply live_alts in Live as [Any _].
    cbn [flatten state_of]. revert shared. induction l as [|x l IH]; [easy|]. intros. cbn [map app in_turn].
    rewrite state_of_fuse, <- app_assoc. destruct l; auto. now rewrite IH.
  Qed.

  Lemma offer_prune a : regular a -> live a -> forall after path s seen, sharing s <= depth after -> met s = once seen ->
    let q := state_of (pruned (name after) seen a) after path (sharing s) in
    cap (depth after) (offer_tree a after path s)
    = Output (once (rev (under (name after) (threads a)) ++ seen)) (unless_empty q (sharing s) (depth after)) (next s ++ q).
  Proof.
    induction a as [|a Leaf ?|b l IH|b x y IH] using tree_ind; intros Reg Live after path s seen Low Met; cbn zeta.
    - now apply live_zero in Live.
    - rewrite offer_leaf, (offer_drop _ _ _ seen), name_push by auto. pose proof (depth_push a after) as Deep.
      replace (pruned (name after) seen a) with (if go_drop all seen (part a ++ name after) then ZERO else a) by now each_leaf a.
      replace (threads a) with [part a] by now each_leaf a.
      destruct (go_drop _ _ _); unfold cap; cbn [met sharing next].
      + cbn [state_of]. now rewrite app_nil_r, Nat.min_l.
      + rewrite Nat.min_r by auto. now each_leaf a.
    - apply live_alts in Live as [_ Lives]. apply regular_alts in Reg. cbn [prune threads].
      rewrite state_of_mkalts, offer_alts, cap_idle by now apply sharing_trees.
      revert s seen Low Met. induction IH as [|x l E _ IH]; intros s seen Low Met.
      + destruct s. cbn in *. now rewrite Met, app_nil_r.
      + apply Forall_cons_iff in Lives as [Live Lives], Reg as [Reg Regs]. cbn [walk flat_map].
        rewrite offer_cons, state_of_flatten, (E Reg Live _ _ _ seen) by (auto; now apply prune_form).
        erewrite IH; auto; [|now destruct (state_of _ _ _ _)|reflexivity]. cbn [sharing next].
        unfold under. rewrite map_app, rev_app_distr, <- !app_assoc. f_equal.
        destruct (state_of (pruned _ _ x) _ _ _); auto. cbn [unless_empty app]. now destruct (in_turn _ _ _ _).
    - apply live_seq in Live as [Live ?]. apply regular_seq in Reg as (Reg & ? & ?). pose proof (depth_push y after) as Deep.
      cbn [prune threads]. rewrite state_of_mkseq, offer_seq, <- name_push by auto.
      specialize (IH Reg Live (push y after) (path ++ b) s seen ltac:(lia) Met). cbn zeta in IH. unfold cap in *.
      injection IH as -> Share ->. f_equal.
      + unfold under. rewrite map_map, name_push. do 3 f_equal. apply map_ext. intros. apply app_assoc.
      + destruct (state_of _ _ _ _); cbn [unless_empty] in *; lia.
  Qed.

  Lemma prune_single a : regular a -> live a -> single a = true -> forall rest after path shared,
    state_of (pruned rest [] a) after path shared = state_of a after path shared.
  Proof.
    induction a as [|a Leaf ?|b l IH|b x y IH] using tree_ind; intros Reg Live Single rest after path shared; try easy.
    - now each_leaf a.
    - apply live_seq in Live as []. apply regular_seq in Reg as (? & ? & ?). cbn [prune]. rewrite state_of_mkseq by auto. now apply IH.
  Qed.

  Theorem offer_is_prune a : regular a -> next (offer_tree a [] [] (Output [] 0 [])) = flattened (Prune (go_drop all) (simp a)).
  Proof.
    intros Reg. change (next ?s) with (next (cap (depth []) s)). rewrite <- offer_simp by (cbn; auto with arith).
    destruct (simp_form a Reg) as [? [->|]]; auto. rewrite (offer_prune _) with (seen := []) by (cbn; auto with arith).
    unfold Prune. destruct (single _) eqn:Single; auto. now apply prune_single.
  Qed.
End Offer.
