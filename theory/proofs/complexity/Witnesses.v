(** What Theorems 2.3 and 4.1 share: the check of a database, a witness of few digits, and reading a graph. *)

From Coq Require Import Lia ZifyBool.
From Suppsat Require Import Statements Basics Coloring Sizes FewRows.
From Suppsat Require Import Computation RunningTimes Costs Closure Programs Decoding.

(** * Programs for the functions of Statements *)

Definition constraint_fields : poly (fun c => (items c, low c, high c)).
Proof. now apply (poly_alike (fun c : constraint => c)), poly_identity. Defined.
Definition graph_fields : poly (fun G => (vertices G, edges G)).
Proof. now apply (poly_alike (fun G : graph => G)), poly_identity. Defined.

#[export] Instance poly_items : poly items := poly_compose fst _ _ (poly_compose fst _ _ constraint_fields).
#[export] Instance poly_low : poly low := poly_compose snd _ _ (poly_compose fst _ _ constraint_fields).
#[export] Instance poly_high : poly high := poly_compose snd _ _ constraint_fields.
#[export] Instance poly_vertices : poly vertices := poly_compose fst _ _ graph_fields.
#[export] Instance poly_edges : poly edges := poly_compose snd _ _ graph_fields.
#[export] Instance poly_exactly : binary exactly.
Proof. apply (poly_alike (fun p : itemset * Z => (fst p, snd p, snd p))); [easy|program]. Defined.

#[export] Instance poly_has : binary has.
Proof. unfold has. program. Defined.
#[export] Instance poly_subset : binary subset.
Proof. unfold subset. program. Defined.
#[export] Instance poly_support : binary support.
Proof. unfold support. program. Defined.
#[export] Instance poly_m_of : poly m_of.
Proof. unfold m_of. program. Defined.
#[export] Instance poly_all_items : poly all_items.
Proof. unfold all_items, color_item. program. Defined.
#[export] Instance poly_graph_constraints : binary graph_constraints.
Proof. unfold graph_constraints, vertex_constraints, edge_constraints. cbn [map]. unfold color_item. program. Defined.

(** * Checking an instance and a database *)

Definition well_formedb (universe : itemset) (L : supports) : bool :=
  forallb (fun '(J, s) => subset J universe && (0 <=? s)) L.

Lemma well_formedb_spec universe L : well_formedb universe L = true <-> well_formed universe L.
Proof.
  unfold well_formedb, well_formed. rewrite forallb_forall. setoid_rewrite <- subset_incl.
  split; [intros H J s ?%H|intros H [J s] ?%H]; lia.
Qed.

#[export] Instance poly_well_formedb : binary well_formedb.
Proof. unfold well_formedb. program. Defined.

Definition fits (D : database) '((universe, n, L, tau, tau_n) : itemset * Z * supports * Z * Z) : bool :=
  forallb (fun entry => subset (fst entry) universe) D && meets_ranges D (instance_of n L tau tau_n).

Lemma fits_spec D universe n L tau tau_n :
  fits D (universe, n, L, tau, tau_n) = true <-> over universe D /\ satisfies D (instance_of n L tau tau_n).
Proof.
  unfold fits, over. rewrite andb_true_iff, meets_ranges_spec, forallb_forall by easy. setoid_rewrite subset_incl.
  apply and_iff_compat_r. split; [now intros H row count ?%H|now intros H [row count] ?%H].
Qed.

#[export] Instance poly_fits : binary fits.
Proof.
  unfold fits, meets_ranges, is_databaseb, size, instance_of. cbn [target_size constraints tolerance size_tolerance].
  program.
Defined.

(** * A witness of few digits *)

(** Deleting the items outside the universe changes no support inside it. *)
Definition trim (universe : itemset) (D : database) : database :=
  map (fun entry => (filter (has (fst entry)) universe, snd entry)) D.

Lemma trim_support universe D J : incl J universe -> support (trim universe D) J = support D J.
Proof.
  intros HJ. unfold support, trim. rewrite sum_map. apply sum_ext. intros [row count] _. cbn [fst snd].
  replace (subset J (filter _ _)) with (subset J row); [easy|]. apply eq_true_iff_eq. rewrite !subset_incl.
  unfold incl in *. setoid_rewrite filter_In. setoid_rewrite has_In. firstorder.
Qed.

Lemma trim_fits universe D n L tau tau_n : well_formed universe L -> satisfies D (instance_of n L tau tau_n) ->
  over universe (trim universe D) /\ satisfies (trim universe D) (instance_of n L tau tau_n).
Proof.
  intros HL (HD & Hsize & Hc & _). split; [|split; [|split; [|split]]]; [| | | |easy].
  - intros row count (entry & [= <- _] & _)%in_map_iff. apply incl_filter.
  - now intros row count ([] & [= _ <-] & ?%HD)%in_map_iff.
  - unfold size. now rewrite trim_support.
  - intros c H. rewrite trim_support; [auto|]. now apply in_map_iff in H as ([J s] & <- & [? _]%HL).
Qed.

Lemma trim_room universe D top : is_database D -> size D <= top ->
  room (trim universe D) <= 2 + len D * (2 + room universe + room top).
Proof.
  intros HD Htop. unfold trim, database, itemset in *.
  rewrite room_list, len_map, sum_map, (sum_at_most _ (1 + room universe + room top)); [lia|].
  intros [row count] H. cbn [fst snd]. rewrite room_pair, (room_filter (has row) universe).
  assert (count <= size D) by (refine (term_le_sum (fun '(_, count) => count) D _ _ H); now intros [] ?%HD).
  apply HD in H. rewrite (room_number_le count top); [reflexivity|lia].
Qed.

(** Lemma 2.1 in digits. The witness also keeps the supports of some extra itemsets. *)
Lemma small_witness universe D n L tau tau_n (extra : list itemset) :
  well_formed universe L -> (forall J, In J extra -> incl J universe) -> satisfies D (instance_of n L tau tau_n) ->
  exists E, room E <= 3 * room (universe, n + tau_n, L, extra) ^ 3 /\ fits E (universe, n, L, tau, tau_n) = true /\
    forall J, In J extra -> support E J = support D J.
Proof.
  intros HL Hextra HD.
  destruct (short_database (instance_of n L tau tau_n) D extra eq_refl HD) as (E & HE & Hsame & _ & Hfew).
  exists (trim universe E). split; [|split].
  - destruct HE as (HE & [_ Hsize] & _). rewrite (trim_room universe E (n + tau_n) HE Hsize).
    cbn [instance_of constraints] in Hfew. rewrite len_map in Hfew. set (m := len _ + len extra) in Hfew.
    set (r := room (_, extra)). pose proof (len_nonneg E).
    assert (0 <= m /\ m + 2 <= r /\ 0 <= 2 + room universe + room (n + tau_n) <= r) as (? & ? & ?).
    { pose proof (len_le_room L). pose proof (len_le_room extra).
      pose proof (len_nonneg L). pose proof (len_nonneg extra).
      subst m r. rewrite !room_pair. rooms. unfold supports, itemset, item in *. lia. }
    pose proof (Z.log2_lt_lin (m + 1)). assert (len E <= r * (2 * r)) by nia. nia.
  - now apply fits_spec, trim_fits.
  - intros J HJ. rewrite trim_support; auto.
Qed.

(** * Reading a graph. An input that is no graph is read as a loop, which has no coloring. *)

Definition read_graph (d : data) : graph :=
  if valid graph d && is_graphb (decode d) then decode d else Graph [0%N] [(0%N, 0%N)].

#[export] Instance poly_read_graph : poly read_graph.
Proof. unfold read_graph, is_graphb. program. Defined.

Lemma is_graphb_spec G : is_graphb G = true <-> is_graph G.
Proof.
  split; [apply is_graphb_ok|]. intros HG. apply forallb_forall. intros [u v] ?%HG. now rewrite andb_true_iff, !has_In.
Qed.

Lemma read_graph_is_graph d : is_graph (read_graph d).
Proof. apply is_graphb_ok. unfold read_graph. destruct (_ && _) eqn:E; [now apply andb_prop in E|easy]. Qed.

Lemma read_graph_colorable d : ThreeColorability d <-> three_colorable (read_graph d).
Proof.
  unfold ThreeColorability, read_graph. rewrite encoded_decode, <- is_graphb_spec, <- and_assoc, <- andb_true_iff.
  destruct (_ && _); [tauto|]. split; [easy|]. intros [f Hf]. elim (Hf 0%N 0%N); [now left|easy].
Qed.

(** * A(G) in the paper's form *)

Definition supports_of (G : graph) (n : Z) : supports := map (fun c => (items c, low c)) (graph_constraints G (n / 3)).

#[export] Instance poly_supports_of : binary supports_of.
Proof. unfold supports_of. program. Defined.

Lemma supports_of_spec G n : is_graph G -> 0 <= n ->
  well_formed (all_items G) (supports_of G n) /\ len (supports_of G n) = m_of G /\
  forall tau tau_n, instance_of n (supports_of G n) tau tau_n = A G n tau tau_n.
Proof.
  intros HG Hn. destruct (reduction_size G n 0 0 Hn) as [Hm Hc]. unfold supports_of. split; [|split].
  - intros J s (c & [= <- <-] & H)%in_map_iff. split; [now apply (inside_all_items G (n / 3))|now apply Hc].
  - now rewrite len_map.
  - intros. unfold instance_of, A. f_equal. rewrite map_map. rewrite <- map_id. apply map_ext_in.
    intros [J a b] (_ & _ & E)%Hc. cbn in *. now subst.
Qed.

Lemma m_of_nonneg G : 0 <= m_of G.
Proof. unfold m_of, len. lia. Qed.
