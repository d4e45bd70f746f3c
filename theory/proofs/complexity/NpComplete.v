(** Theorem 2.3: ApproSUPPSAT is NP-complete. *)

From Coq Require Import Lia.
From Suppsat Require Import Statements Basics Coloring Sizes.
From Suppsat Require Import Computation RunningTimes Costs Closure Programs Decoding Witnesses.

(** * Lemma 2.1. The witness is a database. *)

Definition suppsat_verifier (k : Z) (input : data) (D : database) : bool :=
  let '(n, universe, L) := decode input in
  valid (Z * itemset * supports) input && well_formedb universe L && fits D (universe, n, L, k * len L, k * len L).

#[export] Instance poly_suppsat_verifier k : binary (suppsat_verifier k).
Proof. unfold suppsat_verifier. program. Defined.

Theorem suppsat_in_np : suppsat_in_np_statement.
Proof.
  intros k.
  pose (measure := fun input => let '(n, universe, L) := decode input : Z * itemset * supports in
    (universe, n + k * len L, L, @nil itemset)).
  apply (in_NP_by (suppsat_verifier k) (fun input => 3 * room (measure input) ^ 3) _ _).
  - bound. apply bounded_output. unfold measure. program.
  - intros input [Hvalid H]%encoded_decode. unfold measure, suppsat_verifier.
    destruct (decode input) as [[n universe] L].
    destruct H as (HL & D & _ & HD). apply (small_witness universe _ _ _ _ _ []) in HD as (E & ? & ? & _); [|easy..].
    exists E. now rewrite !andb_true_iff, well_formedb_spec.
  - intros input D H. apply encoded_decode. unfold suppsat_verifier in H. destruct (decode input) as [[n universe] L].
    rewrite !andb_true_iff, well_formedb_spec, fits_spec in H. intuition eauto.
Qed.

(** * Lemma 2.2, with the paper's n = k0*m^2 for the first k0 above 7k/6 *)

Definition suppsat_reduction (k : Z) (input : data) : Z * itemset * supports :=
  let G := read_graph input in let n := (7 * k / 6 + 1) * (m_of G * m_of G) in (n, all_items G, supports_of G n).

#[export] Instance poly_suppsat_reduction k : poly (suppsat_reduction k).
Proof. unfold suppsat_reduction. program. Defined.

Theorem coloring_reduces_to_suppsat : coloring_reduces_to_suppsat_statement.
Proof.
  intros k Hk. apply (reduces_by (suppsat_reduction k) _ _ _). intros input. rewrite read_graph_colorable.
  unfold suppsat_reduction. generalize (read_graph input), (read_graph_is_graph input). intros G HG.
  rewrite <- Z.pow_2_r. set (k0 := 7 * k / 6 + 1).
  assert (0 < k0 /\ 7 * k <= 6 * k0) as [Hk0 Hlarge] by (subst k0; Z.div_mod_to_equations; lia).
  pose proof (m_of_nonneg G). destruct (supports_of_spec G (k0 * m_of G ^ 2) HG) as (HL & -> & HA); [nia|].
  rewrite <- (lemma_2_2 G (k0 * m_of G ^ 2) (k * m_of G) (k * m_of G)), <- HA;
    [|easy|nia..|now apply paper_size_is_safe].
  split.
  - intros [D HD]. eauto using trim_fits.
  - intros (_ & D & _ & HD). now exists D.
Qed.

Theorem np_complete : np_complete_statement.
Proof.
  intros Hcoloring k Hk. split; [apply suppsat_in_np|]. intros K HK.
  apply (reduces_trans _ ThreeColorability); [now apply Hcoloring|now apply coloring_reduces_to_suppsat].
Qed.
