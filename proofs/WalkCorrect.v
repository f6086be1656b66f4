(* The invariant in the package comment of internal/parse/walk holds of the model.

   Each part takes its longest match, so whatever value the walk builds is the POSIX one for the
   text that it covers. The work is to show that the whole could not have been longer, or have
   matched at all, had a part taken less. WalkAnalysis.v rules that out for a part that is not
   contested. After one that is, the walk checks the next character, shortens a run or gives up. *)
Require Export WalkAnalysis.

Section Text.
  Variables (ch cx : nat -> nat) (limit : nat).
  Notation Matches := (Matches ch cx).
  Notation Posix := (Posix ch cx).
  Notation next_in := (next_in ch limit).

  Lemma value_matches r i j v : Posix r i j v -> Matches r i j.
  Proof. induction 1; eauto using MOne, MChar, MAssert, MLeft, MRight, MSeq, MStop, MRound. Qed.

  Lemma next_in_iff s i : next_in s i = true <-> i < limit /\ In (ch i) s.
  Proof. unfold Walk.next_in. now rewrite andb_true_iff, Nat.ltb_lt, mem_iff. Qed.

  (* This is the invariant, except that a match which may fall short need not be the longest. *)
  Definition right_unless (may_fall_short : bool) r i o := match o with
    | GaveUp => True
    | NoMatch => forall j, j <= limit -> ~ Matches r i j
    | Matched j v => j <= limit /\ Posix r i j v /\
        (may_fall_short = false -> forall j', j' <= limit -> Matches r i j' -> j' <= j)
    end.
  Notation invariant := (right_unless false).

  (* A longer match would go on with a character of extends, so the check removes the doubt. *)
  Lemma check_longest_right short r i o : right_unless short r i o -> invariant r i (check_longest ch limit short r o).
  Proof.
    destruct o as [| |j v], short; auto. intros (Within & Value & _). cbn.
    destruct (next_in _ _) eqn:Next; cbn; auto. repeat split; auto. intros _ j' ? Long.
    destruct (le_lt_dec j' j); auto. enough (next_in (extends r) j = true) by congruence.
    apply next_in_iff. split; [lia|]. eapply extends_sound; eauto using value_matches.
  Qed.

  Lemma starts_here r i j : Matches r i j -> i < j <= limit -> next_in (first_set r) i = true.
  Proof. intros Match ?. apply next_in_iff. split; [|apply (first_sound _ _ _ _ _ Match)]; lia. Qed.

  Lemma if_candidate_right r i o : invariant r i o -> invariant r i (if_candidate ch limit r i o).
  Proof.
    unfold if_candidate. destruct (_ || _) eqn:Tried; auto. apply orb_false_iff in Tried as [Empty Next].
    intros _ j ? Match. pose proof (match_forward _ _ _ _ _ Match). destruct (Nat.eq_dec i j) as [Same|].
    - now rewrite (may_be_empty_sound _ _ _ _ _ Match Same) in Empty.
    - rewrite (starts_here _ _ _ Match) in Next; [easy|lia].
  Qed.

  Lemma first_longest_right f x y i one other :
    invariant x i one -> invariant y i other -> invariant (Alt f x y) i (first_longest limit one other).
  Proof.
    destruct one as [| |j v], other as [| |k w]; cbn [first_longest wrap right_unless]; auto.
    - intros X Y j ? Match. inversion Match; subst; [eapply X|eapply Y]; eauto.
    - intros X (? & ? & Y). repeat split; auto using PRight.
      intros _ j' ? Match. inversion Match; subst; auto. now destruct (X j').
    - intros (? & ? & _) _. destruct (Nat.eqb_spec j limit); cbn; auto. repeat split; auto using PLeft. lia.
    - intros (? & ? & X) Y. repeat split; auto using PLeft.
      intros _ j' ? Match. inversion Match; subst; auto. now destruct (Y j').
    - intros (? & ? & X) (? & ? & Y). specialize (X eq_refl). specialize (Y eq_refl).
      assert (Longest : forall j', j' <= limit -> Matches (Alt f x y) i j' -> j' <= j \/ j' <= k).
      { intros j' ? Match. inversion Match; subst; auto. }
      destruct (Nat.ltb_spec j k); repeat split; auto using PLeft.
      2, 3: intros _ j' ? Match%Longest; lia.
      apply PRight; auto. intros Match%X; lia.
  Qed.

  (* A head that takes its longest match cuts the text where POSIX does. *)
  Lemma longest_cut x y i k j : j <= limit ->
    (forall k', k' <= limit -> Matches x i k' -> k' <= k) -> no_longer ch cx x y i k j.
  Proof. intros ? Longest k' ? Head Rest%match_forward. apply Longest in Head; lia. Qed.

  (* The first operand has taken its longest match, and the rest has then been walked once. *)
  Lemma sequence_right x y i k v o : invariant x i (Matched k v) -> invariant y k o ->
    let contested := operand_contested (extends x) y in
    right_unless (contested && varies y) (Seq x y) i (wrap (Pair v) (doubt_if contested o)).
  Proof.
    intros (Within & Value & Longest) Y. specialize (Longest eq_refl).
    pose proof (value_matches _ _ _ _ Value) as Head. pose proof (extends_sound ch cx x) as Ext.
    destruct o as [| |j w]; cbn; auto.
    - destruct (operand_contested _ _) eqn:Apart; cbn; auto. intros j ? Match.
      inversion Match as [| | | | |? ? ? k' ? Head' Rest| |]; subst. pose proof (match_forward _ _ _ _ _ Rest).
      assert (k' = k \/ k' < k) as [->|Cut] by (apply Longest in Head'; lia); [now apply (Y j)|].
      (* The rest is empty after the shorter operand. It has no assertion, so it can be empty at k. *)
      assert (j = k') as -> by exact (short_operand _ _ _ _ _ _ _ _ Ext Apart Head' Head Cut Rest).
      apply (Y k Within), (empty_anywhere _ _ _ _ _ _ Rest eq_refl).
      apply orb_false_iff in Apart as [Choosy _]. rewrite (may_be_empty_sound _ _ _ _ _ Rest eq_refl) in Choosy.
      specialize (Ext _ _ _ Head' Head Cut). now destruct (extends x), (asserts y).
    - destruct Y as (? & Value' & Y). repeat split; eauto using PSeq, longest_cut.
      intros Sure j' ? Match. apply value_matches in Value'.
      inversion Match as [| | | | |? ? ? k' ? Head' Rest| |]; subst.
      pose proof (match_forward _ _ _ _ _ Rest). pose proof (match_forward _ _ _ _ _ Value').
      assert (k' = k \/ k' < k) as [->|Cut] by (apply Longest in Head'; lia); [now auto|].
      apply andb_false_iff in Sure as [Apart|Fixed].
      + pose proof (short_operand _ _ _ _ _ _ _ _ Ext Apart Head' Head Cut Rest). lia.
      + unfold varies in Fixed. destruct (chars y) as [n|] eqn:Chars; [|discriminate].
        rewrite (chars_sound _ _ _ _ _ Rest n Chars), (chars_sound _ _ _ _ _ Value' n Chars). lia.
  Qed.

  (* A run can stop anywhere from its minimum on, and has one value there. *)
  Lemma run_prefix r i j : Matches r i j -> forall m, run_minimum r = Some m ->
    i + m <= j /\ forall p, i + m <= p <= j -> Posix r i p (run_value ch i p).
  Proof.
    unfold run_value. induction 1 as [| | | | | |x e i|x m e i k j Allowed Head _ _ IH]; try discriminate;
      destruct x; try discriminate; intros ? [= <-].
    - split; [lia|]. intros p ?. replace p with i by lia. rewrite Nat.sub_diag. apply PStop.
    - inversion Head; subst. destruct (IH (pred m)) as [? Rest]; [now destruct m|].
      split; [lia|]. intros p ?. destruct (Nat.eq_dec p i) as [->|].
      + replace m with 0 by lia. rewrite Nat.sub_diag. apply PStop.
      + replace (p - i) with (S (p - S i)) by lia. apply PRound with (S i); auto using PChar.
        * apply Rest. lia.
        * intros k' ? Longer. inversion Longer. lia.
  Qed.

  (* Each longer run has been seen to fail, so the first that lets the rest match is the POSIX one. *)
  Lemma shorten_right x y rest i k m : run_minimum x = Some m -> Matches x i k -> k <= limit ->
    (forall p, p <= limit -> invariant y p (rest p)) ->
    forall spare, i + m + spare <= k ->
    (forall p j, i + m + spare < p -> j <= limit -> Matches x i p -> ~ Matches y p j) ->
    right_unless (varies y) (Seq x y) i (shorten ch rest i (i + m) spare).
  Proof.
    intros Run Head ? Y spare. induction spare as [spare IH] using lt_wf_ind. intros ? Failed.
    specialize (Y (i + m + spare) ltac:(lia)).
    (* Every match of the sequence has its cut among the ends that are left to try. *)
    assert (Cut : forall j, j <= limit -> Matches (Seq x y) i j ->
      exists p, i + m <= p <= i + m + spare /\ Matches y p j).
    { intros j ? Match. inversion Match as [| | | | |? ? ? p ? Head' Rest| |]; subst. exists p.
      repeat split; [now apply (run_prefix _ _ _ Head')| |easy].
      apply Nat.nlt_ge. intros Late. now apply (Failed p j). }
    assert (Found : forall j w, invariant y (i + m + spare) (Matched j w) ->
      right_unless (varies y) (Seq x y) i (Matched j (Pair (run_value ch i (i + m + spare)) w))).
    { intros j w (? & Value & _). repeat split; auto.
      - apply PSeq with (i + m + spare); [apply (run_prefix _ _ _ Head _ Run); lia|easy|].
        intros p ?. now apply Failed.
      - unfold varies. destruct (chars y) as [n|] eqn:Chars; [|discriminate].
        intros _ j' ? (p & ? & Rest)%Cut; auto. apply value_matches in Value.
        rewrite (chars_sound _ _ _ _ _ Rest n Chars), (chars_sound _ _ _ _ _ Value n Chars). lia. }
    destruct spare as [|fewer]; cbn [shorten]; destruct (rest _); cbn [wrap]; auto.
    - intros j ? (p & ? & Rest)%Cut; auto. apply (Y j); auto. now replace (i + m + 0) with p by lia.
    - apply IH; try lia. intros p j ? ?.
      destruct (Nat.eq_dec p (i + m + S fewer)) as [->|]; [auto|apply Failed; lia].
  Qed.

  (* A repeat may be left where no iteration can take any text. *)
  Lemma leave_right short x e i : i <= limit ->
    (forall k, spent e = false -> i < k <= limit -> ~ Matches x i k) ->
    right_unless short (Rep x 0 e) i (Matched i (Stars [])).
  Proof.
    intros ? NoMore. repeat split; auto using PStop. intros _ j ? Match.
    inversion Match as [| | | | | | |? ? ? ? k ? Allowed Head Rest]; subst; auto.
    destruct Allowed. apply match_forward in Rest.
    destruct (NoMore k); auto; lia.
  Qed.

  (* One iteration has taken its longest match, and the remaining ones have then been walked. *)
  Lemma go_on_right contested x m e i k v o : (contested = false -> body_contested (extends x) x m e = false) ->
    allowed m e i k -> invariant x i (Matched k v) -> right_unless contested (after x m e) k o ->
    right_unless contested (Rep x m e) i (wrap (add_iteration v) (doubt_if contested o)).
  Proof.
    intros Apart Allowed (Within & Value & Longest) Y. specialize (Longest eq_refl).
    pose proof (value_matches _ _ _ _ Value) as Head. pose proof (extends_sound ch cx x) as Ext.
    destruct o as [| |j w]; cbn; auto.
    - destruct contested; cbn; auto. specialize (Apart eq_refl). intros j ? Match.
      (* Only a required iteration can have failed. *)
      destruct m as [|[|m]]; try (apply (Y k Within), MStop).
      inversion Match as [| | | | | | |? ? ? ? k' ? ? Head' Rest]; subst.
      pose proof (match_forward _ _ _ _ _ Rest). pose proof (match_forward _ _ _ _ _ Head').
      assert (k' = k \/ k' < k) as [->|Cut] by (apply Longest in Head'; lia); [now apply (Y j)|].
      (* The body matches both the empty text and another, and such a body is contested. *)
      assert (j = k') as -> by exact (short_iteration _ _ _ _ _ _ _ _ _ Ext Apart Head' Head Cut Rest).
      pose proof (may_be_empty_sound _ _ _ _ _ Rest eq_refl) as Nullable.
      assert (First : In (ch i) (first_set x)) by (apply (first_sound _ _ _ _ _ Head); lia).
      apply (no_overlap (extends x) (first_set x) (ch i)); auto using empty_extends. now destruct e.
    - destruct Y as (? & Value' & Y).
      assert (exists vs, w = Stars vs) as [vs ->] by (destruct m; inversion Value'; eauto).
      repeat split; cbn; eauto using PRound, longest_cut. intros Sure j' ? Match.
      apply value_matches, match_forward in Value'. pose proof (match_forward _ _ _ _ _ Head).
      inversion Match as [| | | | | | |? ? ? ? k' ? ? Head' Rest]; subst; [lia|].
      pose proof (match_forward _ _ _ _ _ Rest).
      assert (k' = k \/ k' < k) as [->|Cut] by (apply Longest in Head'; lia); [now auto|].
      pose proof (short_iteration _ _ _ _ _ _ _ _ _ Ext (Apart eq_refl) Head' Head Cut Rest). lia.
  Qed.

  (* The flag contested is that of the whole repeat, and stays as it is while the counts go down. *)
  Lemma iterate_right body x contested fuel : (forall i, i <= limit -> invariant x i (body i)) ->
    forall m e i, (contested = false -> body_contested (extends x) x m e = false) -> i <= limit ->
    right_unless contested (Rep x m e) i (iterate ch limit body x contested fuel m e i).
  Proof.
    intros Body. induction fuel as [|fuel IH]; [easy|]. intros m e i Apart Within. specialize (Body i Within).
    assert (Rest : forall k, k <= limit -> right_unless contested (after x m e) k
      (iterate ch limit body x contested fuel (pred m) (optional_after m e) k)).
    { intros. rewrite after_is_rep. auto using uncontested_after. }
    cbn [iterate]. destruct m.
    - destruct (_ || _) eqn:Over.
      { apply leave_right; auto. intros k Left ? Head. now rewrite Left, (starts_here _ _ _ Head) in Over. }
      apply orb_false_iff in Over as [Left _]. destruct (body i) as [| |k v]; [easy|..].
      + apply leave_right; auto. intros k _ []. now apply Body.
      + destruct (Nat.ltb_spec i k).
        * apply go_on_right with k; [easy..|apply Rest, Body].
        * apply leave_right; auto. intros k' _ ? Head. apply Body in Head; auto; lia.
    - destruct (body i) as [| |k v]; [easy|..].
      + intros j ? Match. inversion Match as [| | | | | | |? ? ? ? k ? ? Head Tail]; subst. apply match_forward in Tail.
        apply (Body k); auto; lia.
      + apply go_on_right with k; auto; [|apply Rest, Body].
        now destruct Body as (_ & ?%value_matches%match_forward & _).
  Qed.

  Theorem walk_invariant r : forall i, i <= limit -> invariant r i (walk ch cx limit r i).
  Proof.
    induction r as [| |s|s|f x X y Y|x X y Y|x X m e]; intros i Within; cbn [walk].
    - intros j _ Match. inversion Match.
    - repeat split; auto using POne. intros _ j _ Match. now inversion Match.
    - destruct (next_in s i) eqn:Next.
      + apply next_in_iff in Next as [? ?%mem_iff]. repeat split; auto using PChar. intros _ j _ Match. now inversion Match.
      + intros j ? Match. enough (next_in s i = true) by congruence.
        apply (starts_here _ _ _ Match). inversion Match; lia.
    - destruct (mem (cx i) s) eqn:Holds.
      + repeat split; auto using PAssert. intros _ j _ Match. now inversion Match.
      + intros j _ Match. inversion Match. congruence.
    - auto using first_longest_right, if_candidate_right.
    - apply check_longest_right. specialize (X i Within). destruct (walk ch cx limit x i) as [| |k v]; [easy|..].
      + intros j ? Match. inversion Match as [| | | | |? ? ? k ? Head Tail| |]; subst.
        apply match_forward in Tail. apply (X k); auto; lia.
      + pose proof (sequence_right x y i k v _ X (Y k (proj1 X))) as Plain. cbn zeta in Plain.
        destruct (operand_contested _ _); auto. destruct (run_minimum x) as [m|] eqn:Run; auto.
        destruct X as (? & Head%value_matches & Longest). destruct (run_prefix _ _ _ Head _ Run) as [? _].
        apply shorten_right with k; auto; [lia|].
        intros p j ? ? Longer Rest%match_forward. apply Longest in Longer; auto; lia.
    - destruct (_ && _) eqn:Absent; [|apply check_longest_right, iterate_right; auto].
      apply andb_true_iff in Absent as [->%Nat.eqb_eq Next]. apply leave_right; auto.
      intros k _ ? Head. now rewrite (starts_here _ _ _ Head) in Next.
  Qed.
End Text.
