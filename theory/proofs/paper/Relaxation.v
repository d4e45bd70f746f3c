(** Section 3: the linearization is correct, and its relaxation has the value 0. *)

From Coq Require Import Lia Lqa QArith.
From Suppsat Require Import Statements Section3 Basics.
Local Open Scope Q_scope.

Lemma total_cons {X} (f : X -> Q) x l : total f (x :: l) = f x + total f l.
Proof. reflexivity. Qed.

Lemma len_cons_Q {X} (x : X) l : inject_Z (len (x :: l)) == inject_Z (len l) + 1.
Proof. now rewrite len_cons, inject_Z_plus. Qed.

Lemma len_nonneg_Q {X} (l : list X) : 0 <= inject_Z (len l).
Proof. rewrite <- (Zle_Qle 0). apply len_nonneg. Qed.

Lemma total_const {X} c (l : list X) : total (fun _ => c) l == inject_Z (len l) * c.
Proof. induction l as [|x l IH]; [easy|]. rewrite total_cons, len_cons_Q, IH. ring. Qed.

Lemma inner_product I J : let p := total (fun i => bit (has J i)) I in
  0 <= p /\ if subset I J then p == inject_Z (len I) else p <= inject_Z (len I) - 1.
Proof.
  cbn zeta. induction I as [|i I IH]; [easy|]. rewrite total_cons. pose proof (len_cons_Q i I).
  change (subset (i :: I) J) with (has J i && subset I J).
  destruct (has J i), (subset I J); cbn [andb bit]; lra.
Qed.

Theorem triangle : triangle_statement.
Proof.
  intros I J y. unfold triangle_condition. pose proof (inner_product I J) as H. cbn zeta in H.
  destruct y, (subset I J); cbn [bit]; split; intros; trivial; try discriminate; lra.
Qed.

Theorem tetrahedron : tetrahedron_statement.
Proof. intros n x y X H. unfold tetrahedron_condition. destruct y; cbn [bit]; split; lra. Qed.

Theorem relaxation_is_zero : relaxation_is_zero_statement.
Proof.
  intros P Hn Hc share. set (slots := inject_Z (len (constraints P) + 1)) in *.
  assert (Hslots : slots == inject_Z (len (constraints P)) + 1) by (unfold slots; now rewrite inject_Z_plus).
  pose proof (len_nonneg_Q (constraints P)).
  assert (Hshare : forall s, slots * share s == inject_Z s) by (intros s; unfold share; field; lra).
  assert (Htotal : forall s, total (fun _ => share s) (seq 0 (length (constraints P) + 1)) == inject_Z s).
  { intros s. rewrite total_const, <- (Hshare s). unfold slots, len. now rewrite seq_length, Nat2Z.inj_add. }
  rewrite Zle_Qle in Hn. change (inject_Z 0) with 0 in Hn. pose proof (Hshare (target_size P)).
  unfold relaxation, slots_of. change (1 / 2) with (1 # 2). clearbody share slots.
  split; [apply Htotal|]. split; [intros _; nra|]. split; [intros; lra|].
  intros c Hin. destruct (Hc c Hin) as (Hitems & Hlow & Hhigh). rewrite Zle_Qle in Hlow, Hhigh.
  change (inject_Z 0) with 0 in Hlow. pose proof (Hshare (low c)).
  split; [lra|]. split; [rewrite Htotal; ring|]. intros _. split; [lra|]. split.
  - unfold triangle_condition. rewrite total_const. destruct (items c) as [|i I]; [easy|].
    pose proof (len_cons_Q i I). pose proof (len_nonneg_Q I). lra.
  - assert (2 <= slots).
    { destruct (constraints P) as [|d l]; [easy|]. pose proof (len_cons_Q d l). pose proof (len_nonneg_Q l). lra. }
    assert (0 <= share (low c) <= share (target_size P)) by (split; nra).
    assert (2 * share (target_size P) <= inject_Z (target_size P)) by nra.
    unfold tetrahedron_condition. lra.
Qed.
