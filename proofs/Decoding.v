(* Decoding the code of a POSIX value gives the value back. *)
Require Import Posix.

(* Each round has a bit, so the number of bits is fuel enough. *)
Lemma rounds_below_bits vs : length vs < length (code (Stars vs)).
Proof. induction vs; cbn in *; rewrite ?app_length; lia. Qed.

Section Text.
  Variables ch cx : nat -> nat.

  (* A POSIX value of a repeat has as many rounds as the counter allows. *)
  Lemma posix_count x vs : forall m e i j,
    Posix ch cx (Rep x m e) i j (Stars vs) -> count_fits m e (length vs) = true.
  Proof.
    induction vs as [|v vs IH]; intros m e i j P; inversion P; subst.
    - now destruct e.
    - destruct m; cbn [after allowed] in *;
        match goal with Rest : Posix _ _ _ _ _ (Stars vs) |- _ => apply IH in Rest end; auto.
      destruct e as [[|n]|]; cbn in *; intuition congruence.
  Qed.

  (* A pattern is read back if its reader finds each POSIX value, and leaves the bits that follow. *)
  Definition read_back r := forall i j v rest,
    Posix ch cx r i j v -> read_value ch cx r (code v ++ rest) i = Some (v, rest, j).

  Lemma read_rounds_code x vs rest : read_back x -> forall m e i j fuel,
    Posix ch cx (Rep x m e) i j (Stars vs) -> length vs < fuel ->
    read_rounds (read_value ch cx x) fuel (code (Stars vs) ++ rest) i = Some (vs, rest, j).
  Proof.
    intros Body. induction vs as [|v vs IH]; intros m e i j [|fuel] P Fuel; cbn [length] in Fuel; try lia.
    - now inversion P.
    - inversion P; subst. change (code (Stars (v :: vs))) with (false :: code v ++ code (Stars vs)).
      cbn [app read_rounds]. rewrite <- app_assoc. erewrite Body by eassumption.
      destruct m; cbn [after] in *; erewrite IH; eauto; lia.
  Qed.

  Lemma read_value_code r : read_back r.
  Proof.
    induction r as [| | | |f x X y Y|x X y Y|x X m e]; intros i j v rest P.
    1-6: inversion P; subst; cbn [code read_value app].
    - reflexivity.
    - now replace (mem (ch i) s) with true.
    - now replace (mem (cx j) s) with true.
    - now erewrite X by eassumption.
    - now erewrite Y by eassumption.
    - rewrite <- app_assoc. erewrite X by eassumption. now erewrite Y by eassumption.
    - assert (exists vs, v = Stars vs) as [vs ->] by (inversion P; eauto).
      cbn [read_value]. erewrite read_rounds_code; eauto.
      + now erewrite posix_count by eassumption.
      + rewrite app_length. pose proof (rounds_below_bits vs). lia.
  Qed.

  Lemma decode_code r n v : Posix ch cx r 0 n v -> Decode ch cx r (code v) n = Some v.
  Proof.
    intros P. unfold Decode. rewrite <- (app_nil_r (code v)), (read_value_code _ _ _ _ _ P).
    now rewrite Nat.eqb_refl.
  Qed.
End Text.
