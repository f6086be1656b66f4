(* What the walk's analysis says of a pattern is true of all its matches. *)
Require Export Walk.

Lemma mem_iff c s : mem c s = true <-> In c s.
Proof.
  unfold mem. rewrite existsb_exists. split.
  - now intros (d & ? & ->%Nat.eqb_eq).
  - exists c. now rewrite Nat.eqb_refl.
Qed.

Lemma in_only_if c b s : In c (only_if b s) <-> b = true /\ In c s.
Proof. destruct b; cbn; intuition discriminate. Qed.

Lemma no_overlap s t c : overlaps s t = false -> In c s -> In c t -> False.
Proof.
  intros Apart InS InT. enough (overlaps s t = true) by congruence.
  apply existsb_exists. exists c. now rewrite mem_iff.
Qed.

Lemma after_is_rep x m e : after x m e = Rep x (pred m) (optional_after m e).
Proof. now destruct m. Qed.

Lemma repeats_after m e : repeats (pred m) (optional_after m e) = true -> repeats m e = true.
Proof.
  destruct m, e; cbn [repeats optional_after less option_map pred]; rewrite ?Nat.ltb_lt; auto; lia.
Qed.

Lemma uncontested_after ext x m e :
  body_contested ext x m e = false -> body_contested ext x (pred m) (optional_after m e) = false.
Proof.
  unfold body_contested. destruct (repeats (pred m) _) eqn:Again; auto.
  now rewrite (repeats_after _ _ Again).
Qed.

Lemma empty_extends r c : may_be_empty r = true -> In c (first_set r) -> In c (extends r).
Proof. intros. destruct r; apply in_or_app; left; now apply in_only_if. Qed.

(* This turns membership of a union of sets into a disjunction. *)
Ltac split_sets := repeat (rewrite in_app_iff in * || rewrite in_only_if in * ).

Section Text.
  Variables ch cx : nat -> nat.
  Notation Matches := (Matches ch cx).

  Lemma match_forward r i j : Matches r i j -> i <= j.
  Proof. induction 1; lia. Qed.

  (* This notes, of each match that is assumed, that it does not end before it starts. *)
  Ltac forward := repeat match goal with
    | M : Matches _ ?i ?j |- _ =>
        lazymatch goal with _ : i <= j |- _ => fail | _ => pose proof (match_forward _ _ _ M) end
    end.

  Lemma may_be_empty_sound r i j : Matches r i j -> i = j -> may_be_empty r = true.
  Proof.
    induction 1; intros Same; forward; cbn; rewrite ?orb_true_iff, ?andb_true_iff; auto; try lia.
    - split; [apply IHMatches1|apply IHMatches2]; lia.
    - right. apply IHMatches1. lia.
  Qed.

  (* Without assertions, a pattern that matches the empty text at one place does so at any. *)
  Lemma empty_anywhere r i j p : Matches r i j -> i = j -> asserts r = false -> Matches r p p.
  Proof.
    induction 1; intros Same Plain; forward; cbn in Plain; try apply orb_false_iff in Plain as [];
      try lia; try discriminate; try (constructor; now auto).
    - apply MSeq with p; [apply IHMatches1|apply IHMatches2]; auto; lia.
    - destruct m; [apply MStop|].
      apply MRound with p; [cbn|apply IHMatches1|apply IHMatches2]; auto; lia.
  Qed.

  Lemma chars_sound r i j : Matches r i j -> forall n, chars r = Some n -> j = i + n.
  Proof.
    induction 1; cbn [chars]; intros n Fixed; try (injection Fixed; lia).
    1, 2: destruct (chars x) as [a|], (chars y) as [b|]; try discriminate;
      destruct (Nat.eqb_spec a b); try discriminate; apply IHMatches; congruence.
    - destruct (chars x), (chars y); try discriminate. injection Fixed as <-.
      rewrite (IHMatches2 _ eq_refl), (IHMatches1 _ eq_refl). lia.
    - destruct (spent e), (chars x); try discriminate. injection Fixed. lia.
    - destruct m; cbn in *; destruct (spent e); try easy. destruct (chars x); try discriminate.
      injection Fixed as <-. rewrite (IHMatches2 _ eq_refl), (IHMatches1 _ eq_refl). lia.
  Qed.

  Lemma first_sound r i j : Matches r i j -> i < j -> In (ch i) (first_set r).
  Proof.
    induction 1; intros Long; forward; cbn [first_set]; split_sets; auto; try lia.
    - now apply mem_iff.
    - destruct (Nat.eq_dec i k) as [<-|]; [right|left; apply IHMatches1; lia].
      eauto using may_be_empty_sound.
    - rewrite after_is_rep in IHMatches2. destruct (Nat.eq_dec i k) as [<-|]; [auto|apply IHMatches1; lia].
  Qed.

  (* Text that is taken after an iteration belongs to another iteration. *)
  Lemma further_iteration x m e k j : Matches (after x m e) k j -> k < j ->
    repeats m e = true /\ In (ch k) (first_set x).
  Proof.
    rewrite after_is_rep. intros Rest Long. split; [|exact (first_sound _ _ _ Rest Long)].
    inversion Rest; subst; [lia|].
    destruct m as [|[|m]], e as [[|[|n]]|]; cbn in *; intuition discriminate.
  Qed.

  Lemma later_sound r i j p : Matches r i j -> i < p < j -> In (ch p) (later_set r).
  Proof.
    induction 1; intros Inside; cbn [later_set]; split_sets; auto; try lia.
    - destruct (lt_eq_lt_dec p k) as [[| ->]|]; [intuition|..|intuition].
      right. left. eapply first_sound; intuition eauto.
    - destruct (lt_eq_lt_dec p k) as [[| ->]|]; [intuition|..].
      + right. eapply further_iteration; intuition eauto.
      + rewrite after_is_rep in IHMatches2. cbn [later_set] in IHMatches2. split_sets.
        pose proof (repeats_after m e). intuition.
  Qed.

  (* The text from i to j begins with a character from each of some sets. *)
  Fixpoint opens (sets : list set) i j := match sets with
    | [] => True
    | s :: sets => i < j /\ In (ch i) s /\ opens sets (S i) j
    end.

  Lemma opens_longer sets : forall i k j, opens sets i k -> k <= j -> opens sets i j.
  Proof. induction sets; cbn; intuition eauto; lia. Qed.

  Lemma opens_app one other j : forall i k, opens one i k -> k = i + length one -> k <= j ->
    opens other k j -> opens (one ++ other) i j.
  Proof.
    induction one as [|s one IH]; cbn; intros i k One End ? ?; [now replace i with k by lia|].
    destruct One as (? & ? & ?). repeat split; [lia|easy|]. apply IH with k; auto; lia.
  Qed.

  Lemma opens_firstn n j : forall sets i, opens sets i j -> opens (firstn n sets) i j.
  Proof. induction n; intros [|s sets]; cbn; intuition. Qed.

  Lemma opens_merge j one : forall other i, opens one i j \/ opens other i j -> opens (merge one other) i j.
  Proof. induction one; intros [|t other]; cbn; intuition. Qed.

  Lemma opening_sound r i j : Matches r i j -> opens (opening r) i j.
  Proof.
    induction 1; forward; cbn [opening]; auto using opens_merge; try easy.
    - cbn. rewrite <- mem_iff. auto.
    - destruct (chars x) as [n|] eqn:Chars; [destruct (Nat.eqb_spec n (length (opening x))) as [->|]|];
        eauto using opens_longer.
      apply opens_firstn, opens_app with k; eauto using chars_sound.
    - destruct m; [easy|]. eauto using opens_longer.
  Qed.

  Lemma differ_sound j j' one : forall other i, differ one other = true -> opens one i j -> opens other i j' -> False.
  Proof.
    induction one as [|s one IH]; intros [|t other] i; try discriminate. cbn.
    intros [Apart%negb_true_iff|]%orb_true_iff (_ & ? & ?) (_ & ? & ?); eauto using no_overlap.
  Qed.

  Lemma some_alternative r i j : Matches r i j -> exists a, In a (alternatives r) /\ Matches a i j.
  Proof.
    induction r; intros Match; try (eexists; split; [now left|exact Match]).
    inversion Match; subst; [destruct IHr1 as (a & ? & ?)|destruct IHr2 as (a & ? & ?)]; cbn; eauto using in_or_app.
  Qed.

  Lemma part_soon_sound x y i j j' : part_soon x y = true -> Matches x i j -> Matches y i j' -> i < j -> i < j' -> False.
  Proof.
    intros Soon (a & InX & A)%some_alternative (b & InY & B)%some_alternative ? ?.
    unfold part_soon in Soon. rewrite forallb_forall in Soon. specialize (Soon a InX).
    rewrite forallb_forall in Soon. apply Soon, orb_true_iff in InY as [Apart%negb_true_iff|Differ].
    - apply (no_overlap _ _ (ch i) Apart); eauto using first_sound.
    - apply (differ_sound j j' _ _ i Differ); now apply opening_sound.
  Qed.

  (* This says that extends is right for r. *)
  Definition extends_right r := forall i j j', Matches r i j -> Matches r i j' -> j < j' -> In (ch j) (extends r).

  (* If an uncontested operand stops short at k, what follows it takes no text. *)
  Lemma short_operand x y i k k' j : extends_right x -> operand_contested (extends x) y = false ->
    Matches x i k -> Matches x i k' -> k < k' -> Matches y k j -> j = k.
  Proof.
    intros Ext [_ Apart]%orb_false_iff Short Long Less Rest. forward.
    destruct (Nat.eq_dec j k); auto. exfalso.
    apply (no_overlap _ _ (ch k) Apart); [eauto|]. apply (first_sound _ _ _ Rest). lia.
  Qed.

  (* The same holds for an iteration of an uncontested body. *)
  Lemma short_iteration x m e i k k' j : extends_right x -> body_contested (extends x) x m e = false ->
    Matches x i k -> Matches x i k' -> k < k' -> Matches (after x m e) k j -> j = k.
  Proof.
    intros Ext Apart Short Long Less Rest. forward. destruct (Nat.eq_dec j k); auto. exfalso.
    destruct (further_iteration _ _ _ _ _ Rest) as [Again First]; [lia|].
    unfold body_contested in Apart. rewrite Again in Apart. apply (no_overlap _ _ (ch k) Apart); eauto.
  Qed.

  (* Two matches of an uncontested repeat have the same iterations until the shorter one ends. *)
  Lemma extends_repeat x r i j : extends_right x -> Matches r i j ->
    forall m e j', r = Rep x m e -> body_contested (extends x) x m e = false -> Matches r i j' -> j < j' ->
    In (ch j) (extends x) \/ spent e = false /\ In (ch j) (first_set x).
  Proof.
    intros Ext. induction 1 as [| | | | | |y e i|y m e i k j Allowed Head _ Rest IH];
      intros m' e' j' [= -> <- <-] Apart Long Less.
    - right. split; [|exact (first_sound _ _ _ Long Less)]. inversion Long; subst; cbn in *; intuition lia.
    - inversion Long as [| | | | | | |? ? ? ? k' ? _ Head' Rest']; subst; forward; [lia|].
      destruct (lt_eq_lt_dec k k') as [[Short| <-]|Short].
      + rewrite (short_iteration _ _ _ _ _ _ _ Ext Apart Head Head' Short Rest). eauto.
      + destruct (IH _ _ j' (after_is_rep _ _ _) (uncontested_after _ _ _ _ Apart) Rest' Less) as [|[]]; auto.
        right. destruct m; cbn in *; tauto.
      + pose proof (short_iteration _ _ _ _ _ _ _ Ext Apart Head' Head Short Rest'). lia.
  Qed.

  Theorem extends_sound r : extends_right r.
  Proof.
    induction r as [| | | |f x X y Y|x X y Y|x X m e]; intros i j j' Short Long Less.
    1-4: inversion Short; inversion Long; lia.
    (* An empty match is extended by a first character, and any other by a later one. *)
    all: forward; destruct (Nat.eq_dec i j) as [<-|Nonempty];
      [apply empty_extends; eauto using may_be_empty_sound, first_sound|].
    all: assert (Later := later_sound _ _ _ j Long ltac:(lia)); cbn [extends]; apply in_or_app; right.
    - destruct (part_soon x y) eqn:Soon; auto. apply in_or_app.
      inversion Short; inversion Long; subst; eauto.
      all: exfalso; eapply (part_soon_sound x y); eauto; lia.
    - destruct (operand_contested _ _) eqn:Apart; auto. split_sets.
      inversion Short as [| | | | |? ? ? k ? Head Rest| |]; subst.
      inversion Long as [| | | | |? ? ? k' ? Head' Rest'| |]; subst. forward.
      destruct (lt_eq_lt_dec k k') as [[Cut| <-]|Cut]; [|now eauto|].
      + assert (j = k) as -> by exact (short_operand _ _ _ _ _ _ X Apart Head Head' Cut Rest).
        eauto using may_be_empty_sound.
      + pose proof (short_operand _ _ _ _ _ _ X Apart Head' Head Cut Rest'). lia.
    - destruct (body_contested _ _ _ _) eqn:Apart; auto. split_sets. rewrite negb_true_iff.
      exact (extends_repeat _ _ _ _ X Short _ _ _ eq_refl Apart Long Less).
  Qed.
End Text.
