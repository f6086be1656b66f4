(* What the cache assumes of bits: each new thread has one old thread's bits followed by a constant, and
   the shape alone decides which thread and which constant.

   No step looks at bits; it only appends to them. So a step keeps any relation between the bits of two
   expressions of one shape, if appending the same bits to both sides keeps it. We take one expression
   whose threads carry their own numbers, step it, and read each parent and constant off the result. *)
Require Import Bound Shape.

(** * Parts of the pattern *)

(* In a canonical expression, all that no derivative made is a part of a pattern, with that part's bits. *)
Inductive canonical : ex -> Prop :=
| CLeaf b r : canonical (fuse b (internalise r))
| CSeq b x r : canonical x -> canonical (SEQ true b x (internalise r))
| CAlts b l : Forall canonical l -> canonical (ALTS true b l).

Lemma fuse_fuse p q a : fuse p (fuse q a) = fuse (p ++ q) a.
Proof. destruct a; cbn; now rewrite ?app_assoc. Qed.

Lemma spread_cases f r : spread f (internalise r) = [internalise r] \/
  exists x y l, spread f (internalise r) = x :: y :: l /\ internalise r = ALTS false [] (x :: y :: l).
Proof.
  revert f. induction r as [| | | |g x _ y IH| |]; intros []; auto. right. cbn [internalise].
  destruct (IH g) as [->|(? & ? & ? & -> & _)]; cbn; eauto.
Qed.

(* The shape of a part of a pattern decides its bits. *)
Lemma shape_decides_bits r : forall r',
  shape (internalise r) = shape (internalise r') -> internalise r = internalise r'.
Proof.
  induction r as [| | | |f x X y Y|x X y Y|x X m e]; intros [| | | |f' x' y'|x' y'|x' m' e'] E;
    try discriminate E; auto; cbn [internalise shape map] in *; injection E.
  - rewrite !shape_fuse, !map_map, !(map_ext _ shape (shape_fuse [true])). intros Rest ->%X. do 3 f_equal.
    destruct (spread_cases f y) as [S|(? & ? & ? & S & I)], (spread_cases f' y') as [S'|(? & ? & ? & S' & I')];
      rewrite S, S' in *; try discriminate Rest.
    + injection Rest as ->%Y. reflexivity.
    + enough (internalise y = internalise y') by congruence. apply Y. rewrite I, I'. cbn [shape]. now rewrite Rest.
  - now intros ->%Y ->%X.
  - now intros -> -> ->%X.
Qed.

(** * A step keeps a relation between bits *)

Section Related.
  Variable R : bits -> bits -> Prop.
  Hypothesis R_append : forall p q c, R p q -> R (p ++ c) (q ++ c).

  (* [related p q a a'] says that a and a' differ only in the bits on the paths to their threads, and that
     R holds between those, after p and q. *)
  Inductive related : bits -> bits -> ex -> ex -> Prop :=
  | RZero p q : related p q ZERO ZERO
  | RLeaf p q b b' r : R (p ++ b) (q ++ b') -> related p q (fuse b (internalise r)) (fuse b' (internalise r))
  | RSeq p q b b' x x' r : related (p ++ b) (q ++ b') x x' ->
      related p q (SEQ true b x (internalise r)) (SEQ true b' x' (internalise r))
  | RAlts p q b b' l l' : all_related (p ++ b) (q ++ b') l l' -> related p q (ALTS true b l) (ALTS true b' l')
  with all_related : bits -> bits -> list ex -> list ex -> Prop :=
  | RNil p q : all_related p q [] []
  | RCons p q x x' l l' : related p q x x' -> all_related p q l l' -> all_related p q (x :: l) (x' :: l').
  Local Hint Constructors related all_related : core.

  Scheme related_min := Minimality for related Sort Prop
  with all_related_min := Minimality for all_related Sort Prop.
  Combined Scheme related_mutual from related_min, all_related_min.

  Lemma related_shape :
    (forall p q a a', related p q a a' -> shape a = shape a') /\
    (forall p q l l', all_related p q l l' -> map shape l = map shape l').
  Proof. apply related_mutual; intros; cbn [shape map]; rewrite ?shape_fuse; congruence. Qed.

  Lemma related_canonical :
    (forall p q a a', related p q a a' -> canonical a) /\
    (forall p q l l', all_related p q l l' -> Forall canonical l).
  Proof. apply related_mutual; intros; auto using canonical. exact (CLeaf [] Zero). Qed.

  Lemma related_thread_bits :
    (forall p q a a', related p q a a' -> Forall2 R (thread_bits p a) (thread_bits q a')) /\
    (forall p q l l', all_related p q l l' ->
       Forall2 R (flat_map (thread_bits p) l) (flat_map (thread_bits q) l')).
  Proof.
    apply related_mutual; intros; cbn [thread_bits flat_map]; auto using Forall2_app.
    destruct r; cbn; rewrite ?app_nil_r; auto.
  Qed.

  Lemma same_nullable k p q a a' : related p q a a' -> nullable k a = nullable k a'.
  Proof. intros E%related_shape. now rewrite <- nullable_shape, E, nullable_shape. Qed.

  Lemma related_fuse p q b b' a a' : related (p ++ b) (q ++ b') a a' -> related p q (fuse b a) (fuse b' a').
  Proof. inversion 1; subst; rewrite ?fuse_fuse; cbn [fuse]; constructor; now rewrite !app_assoc. Qed.

  Lemma related_app p q l l' k k' :
    all_related p q l l' -> all_related p q k k' -> all_related p q (l ++ k) (l' ++ k').
  Proof. induction 1; cbn; auto. Qed.

  Lemma related_flatten p q a a' : related p q a a' -> all_related p q (flatten a) (flatten a').
  Proof.
    intros Rel. inversion Rel as [|? ? ? ? r| |? ? ? ? l l' All]; subst; cbn [flatten]; auto.
    - destruct r; cbn in *; auto.
    - clear Rel. revert l' All. induction l; inversion 1; subst; cbn; auto using related_fuse.
  Qed.

  Lemma related_flat p q l l' : all_related p q l l' -> all_related p q (flat_map flatten l) (flat_map flatten l').
  Proof. induction 1; cbn; auto using related_app, related_flatten. Qed.

  Lemma bmkeps_fuse k b a : nullable k (fuse b a) = true -> bmkeps k (fuse b a) = b ++ bmkeps k a.
  Proof. destruct a; cbn; now rewrite <- ?app_assoc. Qed.

  Lemma related_bmkeps k :
    (forall p q a a', related p q a a' -> nullable k a = true -> R (p ++ bmkeps k a) (q ++ bmkeps k a')) /\
    (forall p q l l', all_related p q l l' -> existsb (nullable k) l = true ->
       R (p ++ bmkeps k (ALTS true [] l)) (q ++ bmkeps k (ALTS true [] l'))).
  Proof.
    apply related_mutual; try discriminate.
    - intros p q b b' r Bits N. rewrite !bmkeps_fuse, !app_assoc; auto. now destruct r.
    - intros p q b b' x x' r _ IH [N%IH _]%andb_true_iff. cbn [bmkeps]. rewrite !app_assoc. auto.
    - intros p q b b' l l' _ IH N%IH. cbn [bmkeps]. now rewrite !app_assoc.
    - intros p q x x' l l' Rel IHx _ IHl. cbn. rewrite <- (same_nullable k _ _ _ _ Rel).
      destruct (nullable k x); auto.
  Qed.

  Lemma der_fuse all c k b a : der all c k (fuse b a) = fuse b (der all c k a).
  Proof.
    destruct a as [| |? s| | |? ? x|? ? [|m] e]; cbn [fuse der]; auto;
      [destruct (mem c s)|destruct (nullable k x)|destruct (spent e)|destruct (_ || _)]; reflexivity.
  Qed.

  Lemma related_der_seq all c k p q d b b' x x' r :
    (forall p q, R p q -> related p q (der all c k (internalise r)) (der all c k (internalise r))) ->
    related (p ++ b) (q ++ b') x x' -> related (p ++ b) (q ++ b') (der all c k x) (der all c k x') ->
    related p q (der all c k (SEQ d b x (internalise r))) (der all c k (SEQ d b' x' (internalise r))).
  Proof.
    intros Second Rel First. cbn [der]. rewrite <- (same_nullable k _ _ _ _ Rel).
    destruct (nullable k x) eqn:N; auto. apply (related_bmkeps k) in Rel; auto.
    apply Second, related_fuse in Rel. apply RAlts, RCons.
    - apply RSeq. now rewrite !app_nil_r.
    - destruct (chain _ _); auto using related_flatten.
  Qed.

  Lemma related_part p q r : R p q -> related p q (internalise r) (internalise r).
  Proof. intros. rewrite <- (fuse_nil (internalise r)). auto. Qed.

  Lemma related_der_part all c k r : forall p q, R p q ->
    related p q (der all c k (internalise r)) (der all c k (internalise r)).
  Proof.
    induction r as [| | | |f x X y Y|x X y Y|x X m e]; intros p q Bits; cbn [internalise]; try apply RZero.
    - cbn. destruct (mem c s); auto. now apply (related_part p q One).
    - cbn [der map]. rewrite der_fuse. apply RAlts. rewrite !app_nil_r. apply RCons; auto using related_fuse.
      assert (Second := related_fuse _ _ _ _ _ _ (Y _ _ (R_append _ _ [true] Bits))).
      destruct (spread_cases f y) as [->|(? & ? & ? & -> & E)].
      + cbn [map]. rewrite der_fuse. auto.
      + rewrite E in Second. cbn [der fuse] in Second. apply related_flatten in Second.
        cbn [flatten app] in Second. rewrite map_map in *. now rewrite (map_ext _ _ (der_fuse all c k [true])).
    - apply related_der_seq; auto using related_part.
    - assert (Round : forall p q b m e, R p q ->
        let a := SEQ true b (fuse [false] (der all c k (internalise x))) (STAR [] (internalise x) m e) in
        related p q a a).
      { intros ? ? b m' e' ?. apply (RSeq _ _ b b _ _ (Rep x m' e')). auto using related_fuse. }
      cbn zeta in Round. cbn [der]. destruct m as [|m]; [destruct (spent e)|destruct (_ || _)]; auto.
      apply RAlts. rewrite !app_nil_r. generalize (S m) as n, (false :: bmkeps k (internalise x)) as empty.
      intros n empty. enough (All : forall skipped,
        let l := starts (fuse [false] (der all c k (internalise x))) empty (internalise x) e skipped n in
        all_related p q l l) by apply All.
      cbn zeta. induction n; intros; cbn [starts]; auto.
  Qed.

  Lemma related_der all c k :
    (forall p q a a', related p q a a' -> related p q (der all c k a) (der all c k a')) /\
    (forall p q l l', all_related p q l l' -> all_related p q (map (der all c k) l) (map (der all c k) l')).
  Proof.
    apply related_mutual; intros; rewrite ?der_fuse;
      auto using related_fuse, related_der_part, related_der_seq; cbn; auto.
  Qed.

  Lemma related_mkalts p q b b' l l' :
    all_related (p ++ b) (q ++ b') l l' -> related p q (mkalts b l) (mkalts b' l').
  Proof. inversion 1 as [|? ? ? ? ? ? ? Rest]; [|inversion Rest]; subst; cbn; auto using related_fuse. Qed.

  Lemma related_mkseq p q b b' x x' r : related (p ++ b) (q ++ b') x x' ->
    related p q (mkseq b x (internalise r)) (mkseq b' x' (internalise r)).
  Proof.
    intros Rel. pose proof (related_fuse _ _ _ _ _ _ Rel) as Fused. pose proof (RSeq _ _ _ _ _ _ r Rel) as Kept.
    inversion Rel as [|? ? c c' first Bits| |]; subst; [apply RZero|destruct first|..];
      try (destruct r; first [apply RZero|exact Fused|exact Kept]).
    rewrite <- !app_assoc in Bits. apply (RLeaf _ _ _ _ r) in Bits. cbn [internalise fuse]. rewrite !app_nil_r.
    destruct r; exact Bits.
  Qed.

  Lemma related_distinct p q l l' :
    all_related p q l l' -> forall seen, all_related p q (distinct seen l) (distinct seen l').
  Proof.
    induction 1 as [|p q x x' l l' Rel]; intros; cbn [distinct]; auto.
    rewrite (proj1 related_shape _ _ _ _ Rel). destruct (in_dec _ _ _); auto.
  Qed.

  Lemma simp_part b r : simp (fuse b (internalise r)) = fuse b (internalise r).
  Proof. now destruct r. Qed.

  Lemma related_simp :
    (forall p q a a', related p q a a' -> related p q (simp a) (simp a')) /\
    (forall p q l l', all_related p q l l' -> all_related p q (map simp l) (map simp l')).
  Proof.
    apply related_mutual; intros; rewrite ?simp_part; cbn [simp map];
      auto using related_mkalts, related_distinct, related_flat.
    replace (simp (internalise r)) with (internalise r) by now destruct r. now apply related_mkseq.
  Qed.

  Lemma prune_part drop rest seen b r : prune drop rest seen (fuse b (internalise r)) =
    if drop seen (part (internalise r) ++ rest) then ZERO else fuse b (internalise r).
  Proof. now destruct r. Qed.

  Lemma related_prune drop :
    (forall p q a a', related p q a a' ->
       forall rest seen, related p q (prune drop rest seen a) (prune drop rest seen a')) /\
    (forall p q l l', all_related p q l l' ->
       forall rest seen, all_related p q (walk (prune drop rest) rest seen l) (walk (prune drop rest) rest seen l')).
  Proof.
    apply related_mutual; intros; rewrite ?prune_part; cbn [prune walk];
      auto using related_mkalts, related_flat, related_mkseq; try (destruct (drop _ _); now auto).
    rewrite <- (threads_shape x), (proj1 related_shape p q x x'), threads_shape; auto.
  Qed.

  Lemma related_step all drop c k p q a a' : related p q a a' ->
    related p q (Prune drop (simp (der all c k a))) (Prune drop (simp (der all c k a'))).
  Proof.
    intros Rel%(related_der all c k)%related_simp. unfold Prune.
    rewrite <- single_shape, (proj1 related_shape _ _ _ _ Rel), single_shape.
    destruct (single _); auto. now apply related_prune.
  Qed.
End Related.

Lemma run_canonical all drop ch cx r n : canonical (run all drop ch cx (internalise r) n).
Proof.
  set (a := run _ _ _ _ _ n). apply (proj1 (related_canonical (fun _ _ => True)) [] [] a a). subst a.
  induction n; cbn [run]; auto using related_part, related_step.
Qed.

(** * Threads that carry their numbers *)

(* The number n is written as n ones and a zero, so that it can be read off whatever follows. *)
Fixpoint unary n : bits := match n with 0 => [false] | S n => true :: unary n end.

Fixpoint read_unary (b : bits) : nat * bits :=
  match b with
  | true :: b => (S (fst (read_unary b)), snd (read_unary b))
  | _ => (0, tl b)
  end.

Lemma read_unary_app n c : read_unary (unary n ++ c) = (n, c).
Proof. induction n; cbn; now rewrite ?IHn. Qed.

Section NumberAll.
  Variable number : nat -> ex -> ex.
  Fixpoint number_all n l :=
    match l with [] => [] | x :: l => number n x :: number_all (n + length (threads x)) l end.
End NumberAll.

(* [number] replaces the bits of each thread by its number, counting from n. *)
Fixpoint number n a :=
  match a with
  | ZERO => ZERO
  | ONE _ => ONE (unary n)
  | CHAR _ s => CHAR (unary n) s
  | ASSERT _ s => ASSERT (unary n) s
  | ALTS true _ l => ALTS true [] (number_all number n l)
  | ALTS false _ l => ALTS false (unary n) l
  | SEQ true _ x y => SEQ true [] (number n x) y
  | SEQ false _ x y => SEQ false (unary n) x y
  | STAR _ x m e => STAR (unary n) x m e
  end.

Lemma thread_bits_length a : forall q, length (thread_bits q a) = length (threads a).
Proof.
  induction a as [| | | |d b l All|d b x y X _|] using ex_ind'; intros q; try destruct d; auto; cbn [thread_bits threads].
  - induction All; cbn; rewrite ?app_length; auto.
  - unfold under. now rewrite map_length.
Qed.

(* [numbered R n l] says that R holds between each of l and its number, counting from n. *)
Definition numbered (R : bits -> bits -> Prop) n (l : list bits) :=
  forall i, i < length l -> R (unary (n + i)) (nth i l []).

Lemma numbered_app R n l k : numbered R n (l ++ k) -> numbered R n l /\ numbered R (n + length l) k.
Proof.
  unfold numbered. rewrite app_length. intros All. split; intros i ?.
  - rewrite <- (app_nth1 l k) by auto. apply All. lia.
  - rewrite <- (app_nth2_plus l k), <- Nat.add_assoc. apply All. lia.
Qed.

Lemma related_number_part R n q b b' r : numbered R n (thread_bits q (fuse b' (internalise r))) ->
  related R [] q (number n (fuse b (internalise r))) (fuse b' (internalise r)).
Proof.
  intros Bits. replace (number _ _) with (fuse (unary n) (internalise r)) by (destruct r; cbn; now rewrite ?app_nil_r).
  specialize (Bits 0). rewrite Nat.add_0_r in Bits.
  destruct r; [apply RZero|apply RLeaf; cbn in Bits; rewrite app_nil_r in Bits; auto..].
Qed.

Lemma related_number R a : forall a' n q, canonical a -> canonical a' -> shape a = shape a' ->
  numbered R n (thread_bits q a') -> related R [] q (number n a) a'.
Proof.
  induction a as [a IH] using (induction_ltof1 _ size). unfold ltof in IH. intros a' n q A A' E Bits.
  destruct A as [b r|b x r X|b l All], A' as [b' r'|b' x' r' X'|b' l' All'];
    try (destruct r; discriminate E); try (destruct r'; discriminate E); try discriminate E.
  - rewrite !shape_fuse in E. rewrite (shape_decides_bits _ _ E). now apply related_number_part.
  - injection E as E Second. cbn [number]. rewrite (shape_decides_bits _ _ Second).
    apply RSeq, IH; auto. cbn. lia.
  - injection E as E. apply RAlts. cbn [thread_bits size] in *. revert n l' All' E Bits.
    induction All as [|x l X _ IHl]; intros n l' [|x' k X' K] E Bits; try discriminate E; [constructor|].
    injection E as Same E. apply numbered_app in Bits as [First Rest].
    rewrite thread_bits_length, <- threads_shape, <- Same, threads_shape in Rest. constructor.
    + apply IH; auto. cbn. lia.
    + apply IHl; auto. intros y ?. apply IH. unfold list_sum in *. cbn. lia.
Qed.

(** * The transition *)

(* A transition lists a parent and a constant for each new thread. *)
Definition transition all drop c k a : list (nat * bits) :=
  map read_unary (thread_bits [] (Prune drop (simp (der all c k (number 0 a))))).

Lemma transition_bits all drop c k a a' : canonical a -> canonical a' -> shape a = shape a' ->
  Forall2 (fun '(parent, constant) new => exists old, nth_error (thread_bits [] a') parent = Some old /\ new = old ++ constant)
    (transition all drop c k a) (thread_bits [] (Prune drop (simp (der all c k a')))).
Proof.
  intros A A' E.
  pose (R p q := exists parent old constant,
    nth_error (thread_bits [] a') parent = Some old /\ p = unary parent ++ constant /\ q = old ++ constant).
  assert (Rel : related R [] [] (number 0 a) a').
  { apply related_number; auto. intros i ?. exists i, (nth i (thread_bits [] a') []), [].
    rewrite !app_nil_r. auto using nth_error_nth'. }
  apply related_step with (all := all) (drop := drop) (c := c) (k := k) in Rel.
  - apply related_thread_bits in Rel. unfold transition.
    induction Rel as [|p q ? ? (parent & old & constant & ? & -> & ->)]; constructor; auto.
    rewrite read_unary_app. eauto.
  - intros p q more (parent & old & constant & ? & -> & ->). exists parent, old, (constant ++ more).
    now rewrite !app_assoc.
Qed.
