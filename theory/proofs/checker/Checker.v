(** The checker for databases, certificates and disclosures, and its soundness. docs/certificates.md has the rules. *)

From Coq Require Import Lia ZifyBool.
From Suppsat Require Import Statements Basics Lists Rup Ranges Recount Scores Slots.

(** [names] lists the items of a step in the order of their variables. *)
Inductive step :=
  | Split (I : itemset) (at_ : Z)
  | Linear (names : itemset) (ys : multipliers) (bound : Z) (forbidden : list itemset) (steps : option proof)
  | Counting (names : itemset) (groups conflicts : list itemset) (steps : proof)
  | Slots (names : itemset) (itemsets : list itemset) (slots : Z) (steps : proof).

(** A tree of cases in preorder, the lower case first. A certificate without cases has one step. *)
Definition certificate := list step.

Fixpoint closes (open : list bounds) (c : certificate) {struct c} : bool :=
  match c, open with
  | [], [] => true
  | Split X at_ :: c, b :: open => closes (up_to X at_ b :: beyond X at_ b :: open) c
  | Linear names ys bound forbidden steps :: c, b :: open => check_linear b names ys bound forbidden steps &&& closes open c
  | Counting names groups conflicts steps :: c, b :: open => check_counting b names groups conflicts steps &&& closes open c
  | Slots names itemsets slots steps :: c, b :: open => check_slots b names itemsets slots steps &&& closes open c
  | _, _ => false
  end.

Definition check_certificate (P : instance) (c : certificate) : bool := closes [bounds_of P] c.

Definition rules_out (b : bounds) (I : itemset) (c : option certificate) : bool :=
  match c with Some c => closes [b] c | None => most b I <? least b I end.

(** The certificates for a support below the secret's interval, and for one above it. *)
Definition check_disclosure (P : instance) (secret : constraint) (sides : option certificate * option certificate) :=
  let b := bounds_of P in let I := items secret in
  rules_out (up_to I (low secret - 1) b) I (fst sides) &&& rules_out (beyond I (high secret) b) I (snd sides).

Lemma closes_sound D c : forall open, closes open c = true -> Forall (fun b => ~ meets D b) open.
Proof.
  induction c as [|[X at_| | |] c IH]; intros [|b open] H; cbn [closes] in H; try easy; split_checks.
  2-4: constructor; eauto using check_linear_sound, check_counting_sound, check_slots_sound.
  apply IH in H. rewrite !Forall_cons_iff in *. split; [|easy]. intros Hb.
  destruct H as (Hlow & Hhigh & _), (Z.le_gt_cases (support D X) at_); auto using meets_up_to, meets_beyond.
Qed.

Lemma rules_out_sound D b I c : rules_out b I c = true -> ~ meets D b.
Proof.
  destruct c as [c|]; cbn [rules_out]; [now intros ?%(closes_sound D)%Forall_inv|]. intros ? ?%(in_range D b I). lia.
Qed.

Theorem check_database_sound : accepts_only_solutions check_database.
Proof. exact check_database_satisfies. Qed.

Theorem check_certificate_sound : accepts_only_refutations check_certificate.
Proof. intros P c H [D HD%meets_bounds_of]. now apply (rules_out_sound D _ [] (Some c) H). Qed.

Theorem check_disclosure_sound : accepts_only_disclosures check_disclosure.
Proof.
  intros P secret sides [Hlow Hhigh]%both_true D HD%meets_bounds_of. split; apply Z.nlt_ge; intros H.
  - apply (rules_out_sound D _ _ _ Hlow), meets_up_to; [easy|lia].
  - now apply (rules_out_sound D _ _ _ Hhigh), meets_beyond.
Qed.
