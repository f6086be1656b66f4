(* Contexts that answer looks give a pattern its meaning, and every text has such contexts. *)
Require Export LookSpec.
Require Import Posix.

Lemma matches_forward ch cx r i j : Matches ch cx r i j -> i <= j.
Proof. induction 1; lia. Qed.

Lemma after_rep x m e : after x m e = Rep x (pred m) (if m then less e else e).
Proof. now destruct m. Qed.

Lemma rounds_forward R m e i j : Rounds R m e i j -> i <= j.
Proof. induction 1 as [|[|m] e i k j A]; cbn in *; lia. Qed.

Lemma lang_forward ch n p : forall i j, Lang ch n p i j -> i <= j.
Proof.
  induction p; cbn; intros i j H; try lia.
  - destruct H; auto.
  - destruct H as (k & ?%IHp1 & ?%IHp2). lia.
  - eauto using rounds_forward.
Qed.

Lemma matches_rounds ch cx n x (R : nat -> nat -> Prop) :
  (forall i j, j <= n -> Matches ch cx x i j <-> R i j) ->
  forall m e i j, j <= n -> Matches ch cx (Rep x m e) i j <-> Rounds R m e i j.
Proof.
  intros X m e i j J. split; intros H.
  - remember (Rep x m e) as r eqn:E. revert m e E.
    induction H; intros m' e' E; inversion E; subst.
    + constructor.
    + pose proof (matches_forward _ _ _ _ _ H1).
      apply RRound with k; auto using after_rep. apply X; auto; lia.
  - induction H.
    + constructor.
    + pose proof (rounds_forward _ _ _ _ _ H1).
      apply MRound with k; [auto | apply X; auto; lia | rewrite after_rep; auto].
Qed.

Lemma answers_app ch n cx yes a b :
  answers ch n cx yes (a ++ b) <-> answers ch n cx yes a /\ answers ch n cx yes b.
Proof.
  split.
  - intros A. split; intros l i L; apply A, in_or_app; auto.
  - intros [A B] l i [L|L]%in_app_or; auto.
Qed.

Lemma asking_lang ch n cx yes p :
  answers ch n cx yes (looks p) ->
  forall i j, j <= n -> Matches ch cx (asking yes p) i j <-> Lang ch n p i j.
Proof.
  induction p; intros A i j J.
  - split; [now inversion 1 | intros ->; constructor].
  - split; [now inversion 1 | intros [-> ?]; now constructor].
  - specialize (A _ j (or_introl eq_refl) J). split; intros H.
    + inversion H; subst. now apply A.
    + assert (j = i) as -> by apply H. constructor. now apply A.
  - apply answers_app in A as [A B]. cbn. rewrite <- IHp1, <- IHp2 by auto.
    split; [inversion 1; auto | intros []; auto using MLeft, MRight].
  - apply answers_app in A as [A B]. cbn. split.
    + inversion 1 as [| | | | |? ? ? k ? X Y| |]; subst. pose proof (matches_forward _ _ _ _ _ Y).
      exists k. split; [apply IHp1 | apply IHp2]; auto; lia.
    + intros (k & X & Y). pose proof (lang_forward _ _ _ _ _ Y).
      apply MSeq with k; [apply IHp1 | apply IHp2]; auto; lia.
  - apply matches_rounds with n; auto.
Qed.

Lemma matches_decidable ch cx r i j : {Matches ch cx r i j} + {~ Matches ch cx r i j}.
Proof.
  pose proof (all_right ch cx r i j) as R. unfold right, D in R.
  destruct (den _ _ _ _ _); constructor; [|exact R].
  destruct R as (v & P & _). eauto using posix_matches.
Qed.

Lemma mem_iff c s : mem c s = true <-> In c s.
Proof.
  unfold mem. rewrite existsb_exists. split.
  - now intros (x & ? & ->%Nat.eqb_eq).
  - exists c. auto using Nat.eqb_refl.
Qed.

(* Brute force answers every look, from the innermost outward. Each place is a context of its own. *)
Section BruteForce.
  Variables (ch : nat -> nat) (n : nat).

  Definition places := seq 0 (S n).
  Definition place i := Nat.min i n.

  Lemma in_places i : In i places <-> i <= n.
  Proof. unfold places. rewrite in_seq. lia. Qed.

  Definition matchb r i j := if matches_decidable ch place r i j then true else false.
  Definition finds (d : direction) r i := existsb (fun k => if d then matchb r i k else matchb r k i) places.

  Fixpoint resolve p :=
    match p with
    | LOne => One
    | LChar s => Char s
    | Look d negated body => Assert (filter (fun i => xorb negated (finds d (resolve body) i)) places)
    | LAlt f x y => Alt f (resolve x) (resolve y)
    | LSeq x y => Seq (resolve x) (resolve y)
    | LRep x m e => Rep (resolve x) m e
    end.

  Definition holding l := match resolve l with Assert s => s | _ => [] end.

  Lemma asking_holding p : asking holding p = resolve p.
  Proof. induction p; cbn [asking resolve]; try congruence. reflexivity. Qed.

  Lemma finds_lang d p i :
    answers ch n place holding (looks p) -> i <= n ->
    finds d (resolve p) i = true <-> exists k, k <= n /\ if d then Lang ch n p i k else Lang ch n p k i.
  Proof.
    intros A I.
    assert (M : forall a b, b <= n -> matchb (resolve p) a b = true <-> Lang ch n p a b).
    { intros a b B. rewrite <- (asking_lang _ _ _ _ _ A), asking_holding by auto.
      unfold matchb. destruct matches_decidable; intuition congruence. }
    unfold finds. rewrite existsb_exists.
    split; intros (k & K & H); exists k; rewrite in_places in *; split; auto; destruct d; now apply M.
  Qed.

  Lemma holding_answers p : answers ch n place holding (looks p).
  Proof.
    induction p; cbn [looks]; try (now apply answers_app); auto; try (now intros l i []).
    intros l i [<-|[]] I. unfold holding, place. cbn [resolve Lang].
    rewrite Nat.min_l, mem_iff, filter_In, in_places by auto.
    pose proof (finds_lang d p i IHp I) as F.
    destruct negated; rewrite <- F; destruct (finds d (resolve p) i); cbn; intuition congruence.
  Qed.
End BruteForce.
