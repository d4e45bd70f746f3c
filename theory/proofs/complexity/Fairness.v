(** The definitions leave something out and let something in, and each problem has inputs of both answers. *)

From Coq Require Import Lia.
From Suppsat Require Import Statements Basics FewRows.
From Suppsat Require Import Computation RunningTimes Costs Closure Programs Decoding Witnesses NpComplete ConpComplete.

(** * Large numbers are not cheap *)

Theorem powers_are_slow : powers_are_slow_statement.
Proof.
  intros f Hf [[p (d & Hd & Hp)]]%polynomial_time_poly.
  pose (r := (d + 1) * (2 * Z.log2 (d + 1) + 3) + 1). pose proof (Z.log2_nonneg (d + 1)).
  assert (Hr : 0 < r) by nia. enough (Hfew : 2 ^ r <= (r + 1) ^ (d + 1)) by (apply rows_at_most in Hfew; lia).
  clearbody r. destruct (Hp (Num (Z.pred (2 ^ r)))) as (t & Hrun%output_within_cost & Ht). rewrite Hf in Hrun.
  change (room (2 ^ Z.pred (2 ^ r)) <= t) in Hrun. change (t <= room (Z.pred (2 ^ r)) ^ d) in Ht.
  assert (0 < 2 ^ r) by lia. rewrite room_number, Z.abs_eq in Hrun, Ht by lia.
  rewrite Z.log2_pow2 in Hrun by lia. rewrite Z.log2_pred_pow2 in Ht by lia.
  replace (2 + Z.pred r) with (r + 1) in Ht by lia. rewrite Z.pow_add_r; nia.
Qed.

(** Ten rounds of squaring turn 2 into 2^1024, and pay for those digits. *)
Definition squaring : program :=
  While (Do First) (Both (Then (Both (Do First) (Do (Constant (Num (-1))))) (Do Add))
                         (Then (Both (Do Second) (Do Second)) (Do Multiply))).
Example squaring_is_not_free : exists t, runs squaring (encode (10, 2)) (encode (0, 2 ^ 1024)) t /\ 1024 < t.
Proof. eexists. split; [apply (evaluate_runs 50)|]; vm_compute; reflexivity. Qed.

(** * NP and hardness *)

Lemma P_in_NP L : in_P L -> in_NP L.
Proof.
  intros (decide & [F]%polynomial_time_poly & HL). exists (fun x => decide (fst (halves x))), 1.
  split; [apply polynomial_time_by; program|].
  intros x. cbn [halves result fst]. setoid_rewrite HL. split; [|easy].
  exists no. split; [|easy]. rewrite Z.pow_1_r. apply space_at_least_2.
Qed.

Lemma NP_by_reduction K L : reduces K L -> in_NP L -> in_NP K.
Proof.
  intros (f & [F]%polynomial_time_poly & Hf) (verify & d & [V]%polynomial_time_poly & HL).
  assert (bounded (fun x => room (f x) ^ Z.abs d)) as (e & _ & He).
  { apply bounded_pow; [lia|intros; rooms; lia|now apply bounded_output]. }
  exists (fun x => verify (Pair (f (fst (halves x))) (snd (halves x)))), e. split.
  - apply polynomial_time_by, (poly_compose verify _ V).
    apply (poly_alike (fun x => (f (fst (halves x)), snd (halves x)))); [easy|program].
  - intros x. cbn [halves result fst snd]. setoid_rewrite Hf. destruct (HL (f x)) as [Hcomplete Hsound].
    split; [|exact Hsound].
    intros (w & Hshort & Hw)%Hcomplete. exists w. split; [|easy]. rewrite Hshort, <- (He x).
    apply (Z.pow_le_mono_r (room (f x))); rooms; lia.
Qed.

(** A program can be written as a tree. *)
Definition quote_operation (op : operation) : data :=
  match op with
  | Constant c => Pair c no
  | Copy => Num 0 | First => Num 1 | Second => Num 2 | IsPair => Num 3
  | Add => Num 4 | Multiply => Num 5 | Divide => Num 6 | Less => Num 7
  end.
Fixpoint quote (p : program) : data :=
  match p with
  | Do op => Pair (Num 0) (quote_operation op)
  | Then p q => Pair (Num 1) (Pair (quote p) (quote q))
  | Both p q => Pair (Num 2) (Pair (quote p) (quote q))
  | If test p q => Pair (Num 3) (Pair (quote test) (Pair (quote p) (quote q)))
  | While test body => Pair (Num 4) (Pair (quote test) (quote body))
  end.

Lemma quote_injective p : forall q, quote p = quote q -> p = q.
Proof.
  induction p as [op| | | |]; intros [op'| | | |] [=]; f_equal; auto. destruct op, op'; cbn in *; congruence.
Qed.

(** Does the program accept the input with some witness? Each problem in NP is this question for one program. *)
Definition Acceptance : problem :=
  fun input => exists p x witness t, input = Pair (quote p) x /\ runs p (Pair x witness) yes t.

Lemma NP_is_acceptance L : in_NP L -> exists c, forall x, L x <-> Acceptance (Pair c x).
Proof.
  intros (verify & d & (p & e & Hp) & HL). exists (quote p). intros x. split.
  - intros (w & _ & Hw)%HL. destruct (Hp (Pair x w)) as (t & Hrun & _). rewrite Hw in Hrun. now exists p, x, w, t.
  - intros (q & y & w & t & [= <-%quote_injective <-] & Hyes). destruct (Hp (Pair x w)) as (s & Hrun & _).
    apply (proj2 (HL x) w), (one_outcome _ _ _ _ _ _ Hrun Hyes).
Qed.

Theorem np_is_proper : np_is_proper_statement.
Proof.
  split; [exact P_in_NP|]. split.
  - apply (NP_by_reduction _ (ApproSUPPSAT 0)); [now apply coloring_reduces_to_suppsat|apply suppsat_in_np].
  - exists (fun x => ~ Acceptance (Pair x x)). intros [c Hc]%NP_is_acceptance. specialize (Hc c). tauto.
Qed.

Theorem hardness_is_proper : hardness_is_proper_statement.
Proof.
  split.
  - exists Acceptance. intros L [c Hc]%NP_is_acceptance. exists (Pair c). split; [|easy].
    apply polynomial_time_by, (poly_alike (fun x : data => (c, x))); [easy|program].
  - exists (fun _ => False). intros H. destruct (H ThreeColorability) as (f & _ & Hf); [apply np_is_proper|].
    apply (Hf (encode (Graph [] []))), encoded_encode. split; [easy|]. now exists (fun _ => Red).
Qed.

(** * Inputs of both answers *)

Example an_edge_is_colorable : ThreeColorability (encode (Graph [0; 1] [(0, 1)])%N).
Proof.
  apply encoded_encode. split; [now apply is_graphb_spec|].
  exists (fun v => if (v =? 0)%N then Red else Green). now intros u v [[= <- <-]|[]].
Qed.

Example a_loop_is_not : ~ ThreeColorability (encode (Graph [0] [(0, 0)])%N).
Proof. intros [_ [f Hf]]%encoded_encode. apply (Hf 0%N 0%N); [now left|easy]. Qed.

(** Two transactions, of which three are to hold the item 0. *)
Definition three_of_two : Z * itemset * supports := (2, [0%N], [([0%N], 3)]).

Example near_enough : ApproSUPPSAT 1 (encode three_of_two).
Proof. apply encoded_encode. split; [now apply well_formedb_spec|]. exists [([0%N], 2)]. now apply fits_spec. Qed.

Example not_exactly : ~ ApproSUPPSAT 0 (encode three_of_two).
Proof.
  intros (_ & D & _ & HD & Hsize & Hc & _)%encoded_encode. specialize (Hc _ (or_introl eq_refl)).
  pose proof (support_le_size D [0%N] HD). cbn in Hsize, Hc. lia.
Qed.

(** One of two transactions holds the item 0, and the secret says so. A tolerance hides it. *)
Definition one_of_two : privacy_input := (2, [0%N], [([0%N], 1)], [exactly [0%N] 1]).

Example given_away : ApproPrivacy 0 (encode one_of_two).
Proof.
  apply encoded_encode. split; [now apply well_formedb_spec|]. split; [now intros c [<-|[]]|].
  intros D _ (_ & _ & Hc & _) c [<-|[]]. apply (Hc _ (or_introl eq_refl)).
Qed.

Example hidden : ~ ApproPrivacy 1 (encode one_of_two).
Proof. rewrite privacy_unrefuted. intros []. now exists [([], 2)]. Qed.

Example a_number_is_no_instance k n : ~ ApproSUPPSAT k (Num n) /\ ~ ApproPrivacy k (Num n).
Proof. split; now intros (x & [=] & _). Qed.
