(** Intersection Pattern reduces to FSUPPSAT: an element is a transaction, and a set is an item. *)

From Coq Require Import Lia FinFun Permutation.
From Suppsat Require Import Statements Basics.

Lemma pattern_satisfies names C D : satisfies D (pattern_instance names C) <->
  is_database D /\ size D = sum (fun i => C i i) names /\
  forall i j, In i names -> In j names -> support D [i; j] = C i j.
Proof.
  unfold satisfies. cbn [pattern_instance target_size constraints tolerance size_tolerance]. split.
  - intros (HD & Hsize & Hc & _). repeat split; [easy|lia|]. intros i j Hi Hj.
    specialize (Hc _ (in_map _ _ _ (in_prod _ _ _ _ Hi Hj))). cbn [exactly items low high] in Hc. unfold item in *. lia.
  - intros (HD & Hsize & Hc). split; [easy|]. split; [lia|]. split; [|easy].
    intros c ([i j] & <- & [Hi Hj]%in_prod_iff)%in_map_iff. cbn [exactly items low high]. specialize (Hc i j Hi Hj). unfold item in *. lia.
Qed.

Lemma has_filter p l i : has (filter p l) i = has l i && p i.
Proof. apply eq_true_iff_eq. now rewrite andb_true_iff, !has_In, filter_In. Qed.

Lemma same_members (a b : list N) : NoDup a -> NoDup b -> (forall e, In e a <-> In e b) -> len a = len b.
Proof. intros. unfold len. f_equal. now apply Permutation_length, NoDup_Permutation. Qed.

(** * From a database to sets *)

Definition transactions (D : database) : list itemset := flat_map (fun '(row, count) => repeat row (Z.to_nat count)) D.

Lemma support_transactions D I : is_database D ->
  support D I = sum (fun row => if subset I row then 1 else 0) (transactions D).
Proof.
  induction D as [|[row count] D IH]; [easy|]. intros [Hcount HD]%is_database_cons.
  cbn [transactions flat_map]. rewrite support_cons, sum_app, (IH HD). f_equal.
  rewrite (sum_ext _ (fun _ => if subset I row then 1 else 0)) by now intros ? ->%repeat_spec.
  rewrite sum_const. unfold len. rewrite repeat_length. destruct (subset I row); lia.
Qed.

Lemma sum_by_position (f : itemset -> Z) T : sum (fun k => f (nth k T [])) (seq 0 (length T)) = sum f T.
Proof. induction T as [|row T IH]; [easy|]. cbn [length seq sum]. now rewrite <- seq_shift, sum_map, <- IH. Qed.

Lemma sets_from_database names C : satisfiable (pattern_instance names C) -> has_pattern names C.
Proof.
  intros [D (HD & _ & Hc)%pattern_satisfies]. set (T := transactions D).
  set (elements := map N.of_nat (seq 0 (length T))). set (row e := nth (N.to_nat e) T []).
  assert (Hdistinct : NoDup elements) by (apply Injective_map_NoDup; [exact Nnat.Nat2N.inj|apply seq_NoDup]).
  exists (fun i => filter (fun e => has (row e) i) elements). split; [intros; now apply NoDup_filter|].
  intros i j Hi Hj. rewrite <- Hc, support_transactions by easy. fold T.
  transitivity (len (filter (fun e => subset [i; j] (row e)) elements)).
  - apply same_members; auto using NoDup_filter. intros e. cbn [subset forallb].
    rewrite !filter_In, has_filter, !andb_true_iff, (has_In elements). tauto.
  - rewrite len_filter, <- sum_by_position. unfold elements, row. rewrite sum_map.
    apply sum_ext. intros k _. now rewrite Nnat.Nat2N.id.
Qed.

(** * From sets to a database, padded with empty rows *)

Lemma database_from_sets names C : has_pattern names C -> satisfiable (pattern_instance names C).
Proof.
  intros (S & HS & HC). set (elements := nodup N.eq_dec (flat_map S names)).
  set (D := map (fun e => (filter (fun i => has (S i) e) names, 1)) elements).
  assert (Hsize : size D = len elements) by (unfold size, support, D; now rewrite sum_map, (sum_const 1), Z.mul_1_r).
  assert (Hfew : len elements <= sum (fun i => C i i) names).
  { rewrite (sum_ext _ (fun i => len (S i))), <- len_flat_map.
    - apply inj_le, NoDup_incl_length; [apply NoDup_nodup|]. intros e. apply nodup_In.
    - intros i Hi. rewrite <- HC by easy. apply same_members; auto using NoDup_filter.
      intros e. rewrite filter_In, has_In. tauto. }
  exists (([], sum (fun i => C i i) names - size D) :: D). apply pattern_satisfies. split; [|split].
  - apply is_database_cons. split; [rewrite Hsize; now apply Z.le_0_sub|]. now intros ? ? (? & [= _ <-] & _)%in_map_iff.
  - rewrite size_cons. apply Z.sub_add.
  - intros i j Hi Hj. rewrite support_cons, <- HC by easy. unfold support, D. rewrite sum_map, <- len_filter.
    apply same_members; [apply NoDup_filter, NoDup_nodup | now apply NoDup_filter |].
    intros e. cbn [subset forallb]. unfold elements.
    rewrite !filter_In, !has_filter, !andb_true_iff, !has_In, nodup_In, in_flat_map. intuition eauto.
Qed.

Theorem intersection_pattern : intersection_pattern_statement.
Proof. split; [apply sets_from_database | apply database_from_sets]. Qed.
