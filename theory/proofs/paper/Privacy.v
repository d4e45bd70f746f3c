(** Theorem 4.1: deciding whether a secret is forced is as hard as refuting an instance. *)

From Coq Require Import Lia.
From Suppsat Require Import Statements Basics.

Lemma subset_with_item fresh row I : ~ In fresh I -> subset I (fresh :: row) = subset I row.
Proof.
  intros H. apply eq_true_iff_eq. rewrite !subset_incl. split; [|auto with datatypes].
  intros Hincl i Hi. now destruct (Hincl i Hi) as [->|].
Qed.

(** Put the item into one transaction. *)
Lemma add_item fresh D : is_database D -> 0 < size D -> support D [fresh] = 0 ->
  exists E, is_database E /\ support E [fresh] = 1 /\ forall I, ~ In fresh I -> support E I = support D I.
Proof.
  induction D as [|[row count] D IH]; [easy|]. rewrite is_database_cons, size_cons, support_cons.
  intros [Hcount HD] Hsize Hnone. pose proof (support_nonneg D [fresh] HD).
  destruct (Z.eq_dec count 0) as [->|].
  - destruct IH as (E & HE & Hone & Hsame); [easy|lia|destruct (subset _ row); lia|].
    exists E. repeat split; trivial. intros I HI. rewrite support_cons, Hsame by easy. now destruct (subset I row).
  - exists ((fresh :: row, 1) :: (row, count - 1) :: D). rewrite !is_database_cons. repeat split; trivial; try lia.
    + rewrite !support_cons, (proj2 (subset_incl [fresh] (fresh :: row))) by (intros i [<-|[]]; now left).
      destruct (subset _ row); lia.
    + intros I HI. rewrite !support_cons, subset_with_item by easy. destruct (subset I row); lia.
Qed.

Theorem theorem_4_1 : theorem_4_1_statement.
Proof.
  intros P fresh Hfresh Hrow Hroom. split; [|intros Hnone D HD; elim Hnone; now exists D].
  intros Hforced [D Hsat]. pose proof (Hforced D Hsat) as Hzero. cbn [exactly items low high] in Hzero.
  destruct Hsat as (HD & Hsize & Hc & Hothers).
  destruct (add_item fresh D) as (E & HE & Hone & Hsame); [easy|lia|lia|].
  assert (Hsat : satisfies E P); [|apply Hforced in Hsat; cbn [exactly items low high] in Hsat; lia].
  split; [easy|]. split; [unfold size; now rewrite Hsame|]. split.
  - intros c H. rewrite Hsame; auto.
  - intros s I Hs HI Hreach. apply Hothers; trivial. rewrite <- Hsame; [easy|]. intros Hin.
    assert (support E I <= support E [fresh]) by (apply support_antitone; auto using incl_cons, incl_nil_l).
    apply Hroom in Hs. lia.
Qed.
