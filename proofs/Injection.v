(* The injection lexer gives the POSIX value. The plan is Ausaf, Dyckhoff and Urban's: [mkeps] gives the
   POSIX value of the empty text, and [inj] takes the POSIX value of a derivative to that of the pattern. *)
Require Import Posix.

Section Text.
  Variables (all : list nat) (ch cx : nat -> nat).
  Hypothesis all_contexts : forall i, In (cx i) all.
  Notation Matches := (Matches ch cx).
  Notation Posix := (Posix ch cx).
  Local Hint Constructors Spec.Matches Spec.Posix : core.

  (** * The empty text *)

  Lemma empty_no_longer x y i : no_longer ch cx x y i i i.
  Proof. intros k ? _ ?%matches_le. lia. Qed.

  Lemma matches_nullable r i j : Matches r i j -> i = j -> re_nullable (cx i) r = true.
  Proof.
    induction 1 as [| | | | |x y i k j X IHx Y IHy| |x m e i k j _ X IHx Y _]; intros E; cbn;
      auto using orb_true_intro; try lia.
    - apply matches_le in X, Y. assert (k = i) as -> by lia. now rewrite IHx, IHy.
    - apply matches_le in X, Y. rewrite IHx by lia. apply orb_true_r.
  Qed.

  Lemma not_nullable r i : re_nullable (cx i) r = false -> ~ Matches r i i.
  Proof. intros N M%matches_nullable; congruence. Qed.

  Lemma mkeps_posix r i : re_nullable (cx i) r = true -> Posix r i i (mkeps (cx i) r).
  Proof.
    induction r as [| | | |f x X y Y|x X y Y|x X m e]; cbn; intros N; auto; try discriminate.
    - destruct (re_nullable (cx i) x) eqn:E; auto using not_nullable.
    - apply andb_true_iff in N as []. eauto using empty_no_longer.
    - induction m as [|m IH]; cbn in *; auto.
      apply PRound with i; cbn; auto using empty_no_longer, orb_true_intro.
  Qed.

  Lemma nullable_matches r i : re_nullable (cx i) r = true -> Matches r i i.
  Proof. eauto using posix_matches, mkeps_posix. Qed.

  (** * The language of a derivative *)

  (* [begins x y i j] says that x and then y match from i to j, and that x takes a character. *)
  Definition begins x y i j := exists k, i < k /\ Matches x i k /\ Matches y k j.

  (* [derives dx x i] says that dx has the language of x without the character at i. *)
  Definition derives dx x i := forall j, Matches dx (S i) j <-> i < j /\ Matches x i j.

  Lemma begins_lt x y i j : begins x y i j -> i < j.
  Proof. intros (k & ? & _ & ?%matches_le). lia. Qed.

  Lemma seq_begins dx x y i j : derives dx x i -> Matches (Seq dx y) (S i) j <-> begins x y i j.
  Proof.
    intros Dx. split.
    - inversion 1 as [| | | | |? ? ? k ? First| |]; subst. apply Dx in First. exists k. tauto.
    - intros (k & ? & ? & ?). apply MSeq with k; auto. now apply Dx.
  Qed.

  Lemma matches_alt f x y i j : Matches (Alt f x y) i j <-> Matches x i j \/ Matches y i j.
  Proof. split; [inversion 1|intros []]; auto. Qed.

  Lemma matches_seq x y i j :
    Matches (Seq x y) i j <-> begins x y i j \/ Matches x i i /\ Matches y i j.
  Proof.
    split; [|intros [(k & _ & ? & ?)|[]]; eauto].
    inversion 1 as [| | | | |? ? ? k ? First| |]; subst. pose proof (matches_le _ _ _ _ _ First).
    destruct (Nat.eq_dec k i) as [->|]; auto. left. exists k. repeat split; auto; lia.
  Qed.

  Lemma matches_required x m e i j : Matches (Rep x (S m) e) i j <-> Matches (Seq x (Rep x m e)) i j.
  Proof.
    split; inversion 1; subst; cbn [after] in *; [eauto|].
    apply MRound with k; cbn; eauto using matches_le.
  Qed.

  Lemma matches_den r i j : Matches r i j <-> D ch cx r i j <> None.
  Proof.
    pose proof (all_right ch cx r i j) as Right. unfold right in Right. destruct (D ch cx r i j); [|tauto].
    destruct Right as (v & ?%posix_matches & _). now split.
  Qed.

  (* This is [empty_later], said of patterns: the first character can go to the first round. *)
  Lemma first_round_begins x m e i j : i < j -> m = 0 \/ (forall k, Matches x k k) ->
    Matches (Rep x m e) i j -> begins x (Rep x m e) i j.
  Proof.
    intros Lt Late M%matches_den. apply pre_dom, empty_later in M; auto.
    - apply cat_dom in M as (k & ? & First & Rest). exists k. rewrite !matches_den. rewrite rd_dom in First.
      repeat split; [lia|exact First|now apply pre_dom].
    - destruct Late as [|Late]; auto. right. intros k. apply matches_den, Late.
  Qed.

  Lemma re_starts_derives dx x e m i : derives dx x i -> Matches x i i ->
    derives (re_starts dx x e m) (Rep x (S m) e) i.
  Proof.
    intros Dx Nullable. induction m as [|m IH]; intros j; cbn [re_starts].
    - rewrite seq_begins, matches_required, matches_seq by eassumption.
      intuition eauto using begins_lt, first_round_begins.
    - rewrite matches_alt, (IH j), seq_begins, (matches_required x (S m)), matches_seq by eassumption.
      intuition eauto using begins_lt.
  Qed.

  Lemma re_der_derives r i : derives (re_der all (ch i) (cx i) r) r i.
  Proof.
    induction r as [| | | |f x X y Y|x X y Y|x X m e]; intros j; cbn [re_der].
    1,2,4: split; [inversion 1|intros [? M]; inversion M; lia].
    - destruct (mem (ch i) s) eqn:E; (split; [inversion 1|intros [? M]; inversion M]); subst; auto.
      congruence.
    - rewrite !matches_alt, (X j), (Y j). tauto.
    - rewrite (matches_seq x). destruct (re_nullable (cx i) x) eqn:N.
      + apply nullable_matches in N. rewrite matches_alt, seq_begins, (Y j) by eassumption.
        intuition eauto using begins_lt.
      + apply not_nullable in N. rewrite seq_begins by eassumption. intuition eauto using begins_lt.
    - destruct m as [|m]; [destruct (spent e) eqn:Spent|destruct (_ || _) eqn:Late].
      + split; [inversion 1|intros [? M]; inversion M; cbn in *; [lia|intuition congruence]].
      + rewrite seq_begins by eassumption. split.
        * intros B. split; [eauto using begins_lt|]. destruct B as (k & ? & ? & ?).
          apply MRound with k; cbn; auto.
        * intros [? M]. inversion M; subst; [lia|]. exists k. cbn in *. tauto.
      + rewrite seq_begins, matches_required, matches_seq by eassumption.
        split; [eauto using begins_lt|]. intros [Lt [|[Nullable Rest]]]; auto.
        apply orb_true_iff in Late as [N%negb_true_iff%not_nullable|Everywhere]; [tauto|].
        rewrite forallb_forall in Everywhere. apply first_round_begins; auto using nullable_matches.
      + apply orb_false_iff in Late as [N%negb_false_iff _].
        apply re_starts_derives; auto using nullable_matches.
  Qed.

  (** * Injection keeps the POSIX value *)

  (* [injects f dx x i] says that f takes each POSIX value of the derivative dx to one of x. *)
  Definition injects f dx x i := forall j v, Posix dx (S i) j v -> Posix x i j (f v).

  Lemma injects_first f dx x y i j u : derives dx x i -> injects f dx x i -> Posix (Seq dx y) (S i) j u ->
    exists k v w, u = Pair v w /\ i < k /\ Posix x i k (f v) /\ Posix y k j w /\ no_longer ch cx x y i k j.
  Proof.
    intros Dx Inj P. inversion P as [| | | | |? ? ? k ? v w First Rest Longest| |]; subst.
    pose proof (posix_le _ _ _ _ _ _ First). exists k, v, w. repeat split; auto.
    intros k' ? ?. apply Longest, Dx; auto. split; auto; lia.
  Qed.

  Lemma injects_round f dx x m e i j u : derives dx x i -> injects f dx x i -> (m = 0 -> spent e = false) ->
    Posix (Seq dx (after x m e)) (S i) j u ->
    exists v vs, u = Pair v (Stars vs) /\ Posix (Rep x m e) i j (Stars (f v :: vs)).
  Proof.
    intros Dx Inj Unspent P. destruct (injects_first _ _ _ _ _ _ _ Dx Inj P) as (k & v & w & -> & ? & ? & Rest & ?).
    destruct (posix_stars _ _ _ _ _ _ _ _ Rest) as [vs ->]. exists v, vs. split; auto.
    apply PRound with k; auto. destruct m; cbn; auto; lia.
  Qed.

  (* If the first part cannot take the character, the empty text is its longest match. *)
  Lemma empty_is_longest dx x y i j :
    derives dx x i -> ~ Matches (Seq dx y) (S i) j -> no_longer ch cx x y i i j.
  Proof. intros Dx No k ? ? ?. apply No. eapply seq_begins; eauto. now exists k. Qed.

  Lemma injects_starts f empty dx x e m i : derives dx x i -> injects f dx x i -> Posix x i i empty ->
    injects (fun v => Stars (inj_rounds f empty v)) (re_starts dx x e m) (Rep x (S m) e) i.
  Proof.
    intros Dx Inj Nullable. induction m as [|m IH]; intros j u P; cbn [re_starts] in P.
    - now destruct (injects_round f dx x 1 e i j u) as (v & vs & -> & ?).
    - inversion P; subst.
      + now destruct (injects_round f dx x (S (S m)) e i j v) as (w & vs & -> & ?).
      + apply PRound with i; cbn; eauto using empty_is_longest.
  Qed.

  Lemma inj_posix r i : injects (inj (ch i) (cx i) r) (re_der all (ch i) (cx i) r) r i.
  Proof.
    induction r as [| | | |f x X y Y|x X y Y|x X m e]; intros j u P; cbn [re_der] in P;
      try pose proof (re_der_derives x i) as Dx.
    1,2,4: inversion P.
    - destruct (mem (ch i) s) eqn:E; inversion P; subst; cbn; auto.
    - pose proof (posix_le _ _ _ _ _ _ P). inversion P; subst; cbn; auto.
      apply PRight; auto. rewrite (Dx j) in *. intuition.
    - destruct (re_nullable (cx i) x) eqn:N; [inversion P; subst|].
      + edestruct (injects_first _ _ _ y i j v Dx X) as (k & ? & ? & -> & ? & ? & ? & ?); cbn; eauto.
      + cbn. apply PSeq with i; eauto using mkeps_posix, empty_is_longest.
      + destruct (injects_first _ _ _ _ _ _ _ Dx X P) as (k & ? & ? & -> & ? & ? & ? & ?). cbn. eauto.
    - destruct m as [|m]; [destruct (spent e) eqn:Spent|destruct (_ || _) eqn:Late].
      + inversion P.
      + now destruct (injects_round _ _ x 0 e i j u Dx X) as (v & vs & -> & ?).
      + now destruct (injects_round _ _ x (S m) e i j u Dx X) as (v & vs & -> & ?).
      + apply orb_false_iff in Late as [N%negb_false_iff%mkeps_posix _].
        exact (injects_starts _ _ _ _ _ _ _ Dx X N _ _ P).
  Qed.

  Lemma injection_lexer_posix n : forall r i,
    match injection_lexer all ch cx r i n with
    | Some v => Posix r i (i + n) v
    | None => ~ Matches r i (i + n)
    end.
  Proof.
    induction n as [|n IH]; intros r i; cbn [injection_lexer].
    - rewrite Nat.add_0_r. destruct (re_nullable (cx i) r) eqn:N; auto using mkeps_posix, not_nullable.
    - specialize (IH (re_der all (ch i) (cx i) r) (S i)). rewrite Nat.add_succ_r.
      destruct (injection_lexer _ _ _ _ _ _); cbn in *; [now apply inj_posix|].
      intros M. apply IH, re_der_derives. split; auto; lia.
  Qed.
End Text.
