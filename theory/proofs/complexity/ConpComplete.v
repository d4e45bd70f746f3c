(** Theorem 4.1: ApproPrivacy is coNP-complete. *)

From Coq Require Import Lia ZifyBool.
From Suppsat Require Import Statements Basics Coloring Sizes Privacy.
From Suppsat Require Import Computation RunningTimes Costs Closure Programs Decoding Witnesses.

Notation privacy_input := (Z * itemset * supports * list constraint)%type (only parsing).

(** * Membership. The answer no has a witness: a database in which a secret leaves its interval. *)

Definition keeps (D : database) (secrets : list constraint) : bool :=
  forallb (fun c => (low c <=? support D (items c)) && (support D (items c) <=? high c)) secrets.

Lemma keeps_spec D secrets :
  keeps D secrets = true <-> forall c, In c secrets -> low c <= support D (items c) <= high c.
Proof. unfold keeps. rewrite forallb_forall. split; intros H c ?%H; lia. Qed.

(** An input that is no instance has the answer no, whatever the witness. *)
Definition privacy_refuter (k : Z) (input : data) (D : database) : bool :=
  let '(n, universe, L, secrets) := decode input in
  if valid privacy_input input && well_formedb universe L && forallb (fun c => subset (items c) universe) secrets
  then fits D (universe, n, L, k * len L, 0) && negb (keeps D secrets) else true.

#[export] Instance poly_privacy_refuter k : binary (privacy_refuter k).
Proof. unfold privacy_refuter, keeps. program. Defined.

Lemma privacy_unrefuted k input : ApproPrivacy k input <-> ~ exists D, privacy_refuter k input D = true.
Proof.
  unfold ApproPrivacy, privacy_refuter. rewrite encoded_decode. destruct (decode input) as [[[n universe] L] secrets].
  setoid_rewrite <- keeps_spec. setoid_rewrite <- subset_incl.
  rewrite <- well_formedb_spec, <- (forallb_forall (fun c => subset (items c) universe)), <- !and_assoc,
    <- !andb_true_iff.
  destruct (_ && _); split.
  - intros [_ H] (D & [[? ?]%fits_spec Hleaves]%andb_prop). now rewrite H in Hleaves.
  - intros H. split; [easy|]. intros D Hover HD. destruct (keeps D secrets) eqn:E; [easy|].
    elim H. exists D. now rewrite andb_true_iff, fits_spec, E.
  - easy.
  - intros []. now exists [].
Qed.

Theorem privacy_in_conp : privacy_in_conp_statement.
Proof.
  intros k. eexists. split; [|apply privacy_unrefuted].
  pose (measure := fun input => let '(n, universe, L, secrets) := decode input : privacy_input in
    (universe, n + 0, L, map items secrets)).
  apply (in_NP_by (privacy_refuter k) (fun input => 3 * room (measure input) ^ 3) _ _); [| |eauto].
  - bound. apply bounded_output. unfold measure. program.
  - intros input [D HD]. unfold measure, privacy_refuter in *. destruct (decode input) as [[[n universe] L] secrets].
    destruct (_ && forallb _ secrets) eqn:E; [|exists []; split; [|easy]; change (room []) with 2; rooms; nia].
    rewrite !andb_true_iff, well_formedb_spec, forallb_forall in E. destruct E as [[_ HL] Hsecrets].
    apply andb_prop in HD as [[_ HD]%fits_spec Hleaves].
    apply (small_witness universe _ _ _ _ _ (map items secrets) HL) in HD as (E & Hroom & HE & Hsame).
    + exists E. split; [easy|]. rewrite HE. replace (keeps E secrets) with (keeps D secrets); [easy|].
      apply eq_true_iff_eq. rewrite !keeps_spec.
      split; intros H c Hc; [rewrite Hsame|rewrite <- Hsame]; auto using in_map.
    + now intros J (c & <- & ?%Hsecrets%subset_incl)%in_map_iff.
Qed.

(** * Hardness. The secret says that a new item has the support 0, and n is the least safe size. *)

Definition new_item (universe : itemset) : item := Z.to_N (1 + sum Z.of_N universe).

Lemma new_item_is_new universe : ~ In (new_item universe) universe.
Proof. intros H%(term_le_sum Z.of_N); unfold new_item in *; lia. Qed.

Definition privacy_reduction (k : Z) (input : data) : privacy_input :=
  let G := read_graph input in let n := k * m_of G * m_of G + 3 in let fresh := new_item (all_items G) in
  (n, fresh :: all_items G, supports_of G n, [exactly [fresh] 0]).

#[export] Instance poly_privacy_reduction k : poly (privacy_reduction k).
Proof. unfold privacy_reduction, new_item. program. Defined.

Lemma secret_forced G tau fresh : is_graph G -> 0 <= tau -> ~ In fresh (all_items G) ->
  forced (A G (tau * m_of G + 3) tau 0) (exactly [fresh] 0) <-> ~ three_colorable G.
Proof.
  intros HG Htau Hfresh. pose proof (m_of_nonneg G). rewrite (theorem_4_1 _ fresh), (lemma_2_2 G); try easy.
  - nia.
  - apply constant_tolerance; [|lia]. apply Z.mod_divide; [easy|].
    exists (tau * (2 * len (vertices G) + len (edges G)) + 1). unfold m_of. ring.
  - intros c [Hc _]%inside_all_items; auto.
  - cbn [A size_tolerance target_size]. nia.
Qed.

Theorem noncoloring_reduces_to_privacy : noncoloring_reduces_to_privacy_statement.
Proof.
  intros k Hk. apply (reduces_by (privacy_reduction k) _ _ _). intros input. unfold complement.
  rewrite read_graph_colorable.
  unfold privacy_reduction. generalize (read_graph input), (read_graph_is_graph input). intros G HG.
  generalize (new_item (all_items G)), (new_item_is_new (all_items G)). intros fresh Hfresh. pose proof (m_of_nonneg G).
  rewrite <- (secret_forced G (k * m_of G) fresh); [|easy|nia|easy].
  destruct (supports_of_spec G (k * m_of G * m_of G + 3) HG) as (HL & -> & <-); [nia|].
  set (L := supports_of G _) in *. set (universe := fresh :: all_items G).
  assert (Hwider : well_formed universe L) by (intros J s [? ?]%HL; split; [now apply incl_tl|easy]).
  assert (Hinside : incl [fresh] universe) by (intros i [<-|[]]; now left).
  split.
  - intros Hforced. split; [easy|]. split; [now intros c [<-|[]]|]. intros D _ HD c [<-|[]]. now apply Hforced.
  - intros (_ & _ & Hkept) D [? ?]%(trim_fits universe); [|easy].
    rewrite <- (trim_support universe) by easy. apply Hkept; auto with datatypes.
Qed.

Theorem conp_complete : conp_complete_statement.
Proof.
  intros Hcoloring k Hk. split; [apply privacy_in_conp|]. intros L (K & (f & F & Hf)%Hcoloring & HK).
  apply (reduces_trans _ (complement ThreeColorability)); [|now apply noncoloring_reduces_to_privacy].
  exists f. split; [easy|]. intros x. now rewrite HK, Hf.
Qed.
