(* What the cache assumes: the next shape depends only on the shape before.

   No step of the lexer looks at bits to decide what nodes to build. So this file shows, one function at a
   time, that it makes no difference to the shape whether the bits are erased before or after. The one
   exception is [mkseq], which drops a ONE on the right only if it has no bits. An expression that is [ok]
   has no ONE with bits there, which is why the lemmas on Simp and Prune ask for that. *)
Require Import Bound.

(** * Tests and parts that ignore bits *)

Lemma shape_fuse p a : shape (fuse p a) = shape a.
Proof. now destruct a. Qed.

Lemma fuse_nil a : fuse [] a = a.
Proof. now destruct a. Qed.

Lemma shape_shape a : shape (shape a) = shape a.
Proof.
  induction a using ex_ind'; cbn; f_equal; auto.
  rewrite map_map. now apply map_ext_Forall.
Qed.

Lemma nullable_shape k a : nullable k (shape a) = nullable k a.
Proof.
  induction a using ex_ind'; cbn; rewrite ?IHa, ?IHa1, ?IHa2; auto.
  induction H; cbn; congruence.
Qed.

Lemma everywhere_shape all a : everywhere all (shape a) = everywhere all a.
Proof.
  unfold everywhere.
  induction all; cbn; now rewrite ?nullable_shape, ?IHall.
Qed.

Lemma part_shape a : part (shape a) = part a.
Proof.
  pose proof (shape_shape a).
  destruct a; auto; cbn [shape part] in *; congruence.
Qed.

(* An expression and its shape have the same threads, so a policy drops the same ones from both. *)
Lemma threads_shape a : threads (shape a) = threads a.
Proof.
  (* The one thread of a leaf is its part. *)
  induction a using ex_ind'; try destruct d; auto;
    try (exact (f_equal (fun t => [t]) (part_shape _)));
    try match goal with |- threads (shape ?a) = _ => exact (f_equal (fun t => [t]) (part_shape a)) end;
    cbn [shape threads].
  - (* ALTS *)
    induction H; cbn; congruence.
  - (* SEQ *)
    now rewrite part_shape, IHa1.
Qed.

Lemma single_shape a : single (shape a) = single a.
Proof. induction a; try destruct d; auto. Qed.

(** * The functions that Simp and Prune build with *)

Lemma flatten_shape a : flatten (shape a) = map shape (flatten a).
Proof.
  destruct a as [| | | |[]| |]; auto.
  cbn. rewrite !map_map. apply map_ext.
  intros. now rewrite fuse_nil, shape_fuse.
Qed.

Lemma flat_shape l : flat_map flatten (map shape l) = map shape (flat_map flatten l).
Proof. induction l; cbn; now rewrite ?map_app, ?flatten_shape, ?IHl. Qed.

Lemma mkalts_shape b l : mkalts [] (map shape l) = shape (mkalts b l).
Proof.
  destruct l as [|x []]; auto.
  cbn. now rewrite fuse_nil, shape_fuse.
Qed.

(* This would be false if y were a ONE with bits: [mkseq] keeps that, but drops its shape. *)
Lemma mkseq_shape b x y :
  rhs y = true -> mkseq [] (shape x) (shape y) = shape (mkseq b x y).
Proof. destruct x, y as [|[]| | | | |]; easy. Qed.

Lemma distinct_shape l : forall seen, distinct seen (map shape l) = map shape (distinct seen l).
Proof.
  induction l; intros; cbn [map distinct]; auto.
  rewrite shape_shape. destruct (in_dec _ _ _); cbn; now rewrite IHl.
Qed.

(** * The three stages of a step *)

(* The derivative adds bits of its own, so they are erased once more on the left. *)
Lemma der_shape all c k a : shape (der all c k (shape a)) = shape (der all c k a).
Proof.
  induction a using ex_ind'; cbn [shape der]; rewrite ?nullable_shape, ?everywhere_shape; auto.
  - (* CHAR *)
    now destruct (mem c s).
  - (* ALTS *)
    f_equal. rewrite !map_map. now apply map_ext_Forall.
  - (* SEQ *)
    replace (chain k (shape a2)) with (chain k a2) by (destruct a2; cbn; now rewrite ?nullable_shape).
    destruct (nullable k a1); cbn [shape map]; rewrite IHa1, shape_shape; auto.
    do 2 f_equal.
    destruct (chain k a2); cbn [map]; now rewrite <- ?flatten_shape, !shape_fuse, IHa2.
  - (* STAR *)
    destruct m; [destruct (spent e)|destruct (_ || _)]; cbn [shape];
      rewrite ?shape_fuse, ?IHa, ?shape_shape; auto.
    (* The case with empty rounds is left. Their bits differ on the two sides, so allow any bits. *)
    f_equal.
    enough (G : forall q p p' y y',
      map shape (starts (fuse [false] (der all c k (shape a))) y (shape a) e p q) =
      map shape (starts (fuse [false] (der all c k a)) y' a e p' q)) by apply G.
    induction q; intros; cbn [starts map shape]; auto.
    rewrite !shape_fuse, IHa, shape_shape. f_equal. apply IHq.
Qed.

(* Simplifying the shape gives the shape of the simplified expression. *)
Lemma simp_shape a : ok a = true -> simp (shape a) = shape (simp a).
Proof.
  induction a using ex_ind'; intros O; try destruct d; auto; cbn [shape simp].
  - (* ALTS *)
    rewrite <- mkalts_shape, <- distinct_shape, <- flat_shape, !map_map.
    do 3 f_equal. apply map_ext_in.
    cbn [ok] in O. rewrite forallb_forall in O. rewrite Forall_forall in H. auto.
  - (* SEQ *)
    apply ok_seq in O as (X & Y & R). rewrite IHa1, IHa2 by auto.
    apply mkseq_shape. now destruct a2 as [| | | |[]|[]|].
Qed.

(* The same holds of pruning, with any policy, because a policy sees only threads, which have no bits. *)
Lemma prune_shape drop a : forall rest seen,
  ok a = true -> prune drop rest seen (shape a) = shape (prune drop rest seen a).
Proof.
  assert (Leaf : forall a rest seen,
    (if drop seen (part (shape a) ++ rest) then ZERO else shape a) =
    shape (if drop seen (part a ++ rest) then ZERO else a)).
  { intros. rewrite part_shape. now destruct (drop _ _). }
  induction a using ex_ind'; intros rest seen O; try destruct d;
    try match goal with |- prune _ _ _ (shape ?a) = _ => exact (Leaf a rest seen) end;
    cbn [shape prune].
  - (* ALTS *)
    rewrite <- mkalts_shape, <- flat_shape. do 2 f_equal. cbn [ok] in O.
    revert seen. induction H; intros; cbn [walk map]; auto.
    cbn in O. apply andb_true_iff in O as [].
    now rewrite threads_shape, H, IHForall.
  - (* SEQ *)
    apply ok_seq in O as (X & Y & R). rewrite part_shape, IHa1 by auto.
    now apply mkseq_shape.
Qed.

(** * A whole step *)

(* Two expressions of one shape still have one shape after a step on the same character and context. *)
Theorem step_shape all drop c k a b :
  ok a = true -> ok b = true -> shape a = shape b ->
  shape (Prune drop (simp (der all c k a))) = shape (Prune drop (simp (der all c k b))).
Proof.
  (* The next shape can be computed from the shape alone. *)
  assert (Next : forall a, ok a = true ->
    shape (Prune drop (simp (der all c k a))) = Prune drop (simp (shape (der all c k (shape a))))).
  { intros x O.
    destruct (within_der all c k x O) as [O1 _].
    destruct (good_simp _ O1) as [[O2 _] _].
    rewrite der_shape, simp_shape by auto.
    unfold Prune. rewrite single_shape. destruct (single _); auto.
    now rewrite prune_shape. }
  intros A B E. now rewrite !Next, E.
Qed.
