(** No theorem is vacuous. Each one that has hypotheses is applied here to a case that
    meets them. For the main hypotheses, another case shows that they are needed. *)

From Coq Require Import Lia Lqa QArith.
From Suppsat Require Import Statements Section3 SharperForms Basics Coloring FewRows Vertex Sizes Tightness.
From Suppsat Require Import Privacy Pattern Relaxation IntegerProgram Derandomization Weighted Owner.
Open Scope Z_scope.

Ltac recount := apply meets_ranges_spec; reflexivity.

Definition a : item := 0%N.
Definition b : item := 1%N.
Definition c : item := 2%N.

(** * Lemma 2.2 *)

Definition K3 : graph := Graph [0; 1; 2]%N [(0, 1); (0, 2); (1, 2)]%N.

Example K3_is_graph : is_graph K3.
Proof. now apply is_graphb_ok. Qed.

Example K3_colorable : three_colorable K3.
Proof.
  exists (fun v => match v with 0%N => Red | 1%N => Green | _ => Blue end).
  now intros u v [[= <- <-]|[[= <- <-]|[[= <- <-]|[]]]].
Qed.

Example a_yes_instance : satisfiable (A K3 30 1 1).
Proof. apply lemma_2_2; try easy; [exact K3_is_graph | now right | exact K3_colorable]. Qed.

Example an_exact_yes_instance : satisfiable (A K3 4 0 0).
Proof. now apply coloring_is_exact, K3_colorable. Qed.

(** The paper's setting for k = 1: m = 126 and k0 = 2. *)
Example a_no_instance : ~ satisfiable (A groetzsch (2 * 126 ^ 2) 126 126).
Proof.
  rewrite (lemma_2_2 groetzsch); try easy; [exact groetzsch_not_colorable | exact groetzsch_is_graph |].
  now apply (paper_size_is_safe groetzsch 1 2).
Qed.

Example safe_at_an_exact_size : safe groetzsch (14 * 126 ^ 2) (13 * 126) 0.
Proof. now apply (paper_size_is_safe groetzsch 13 14). Qed.

Example safe_at_a_constant_tolerance : safe groetzsch 129 1 0.
Proof. now apply constant_tolerance. Qed.

Example the_size_of_an_instance : len (constraints (A K3 30 1 1)) = 27.
Proof. now apply (reduction_size K3 30 1 1). Qed.

Example safety_is_needed : satisfiable (A groetzsch 126 1 0).
Proof. exists (near_misses 1 0). now apply (near_misses_fit 1 0 0). Qed.

(** A loop at a vertex that is not listed has no coloring, and no row need color it. *)
Example a_graph_is_needed : let G := Graph [] [(0, 0)%N] in
  safe G 3 0 0 /\ satisfiable (A G 3 0 0) /\ ~ three_colorable G.
Proof.
  split; [now left|]. split; [exists [([], 3)]; recount|]. intros [f Hf]. apply (Hf 0%N 0%N); [now left|easy].
Qed.

Example small_n_yes : satisfiable (small_n_instance K3 27).
Proof. now apply (small_n_is_hard K3 27 K3_is_graph), K3_colorable. Qed.

Example small_n_no : ~ satisfiable (small_n_instance groetzsch 126).
Proof. rewrite (small_n_is_hard _ 126 groetzsch_is_graph); [exact groetzsch_not_colorable|easy]. Qed.

Example small_n_needs_a_tolerance : satisfiable (small_n_instance groetzsch 0).
Proof. exists []. recount. Qed.

(** * Lemma 2.1 *)

Definition shop : database :=
  [([], 1); ([a], 2); ([b], 3); ([c], 4); ([a; b], 5); ([a; c], 6); ([b; c], 7); ([a; b; c], 8)].
Definition shop_instance : instance := Instance 36 [exactly [a] 21] 0 0 None.

Example shop_is_database : is_database shop.
Proof. now apply is_databaseb_spec. Qed.

Example shop_fits : satisfies shop shop_instance.
Proof. recount. Qed.

(** The shop's own eight rows are too many, so the theorems have work to do. *)
Example shop_is_not_short : ~ short shop 1.
Proof. now intros [H _]; elim H. Qed.

Example shop_shrinks : exists D, support D [a] = 21 /\ 2 ^ len D <= (len D + 1) ^ 2.
Proof.
  destruct (few_rows shop [[a]] shop_is_database) as (D & _ & _ & _ & H & ?). exists D. now rewrite H by now left.
Qed.

Example a_short_witness : exists D, satisfies D shop_instance /\ short D 1.
Proof. apply (lemma_2_1 shop_instance); [easy|]. exists shop. exact shop_fits. Qed.

Example a_vertex : exists F q, len F <= 2 /\ 0 < q /\ size F = q * 36.
Proof. destruct (sparse_vertex shop [[a]] shop_is_database) as (F & q & ?). now exists F, q. Qed.

(** Half a transaction of a and half of b. Whichever is kept, the error is 2/4. *)
Example a_rounding : exists D, size D = 1 /\ 4 * Z.abs (2 * support D [a] - 1) <= 2 * 2.
Proof.
  destruct (rounding_error [([a], 1); ([b], 1)] 2 1) as (D & _ & _ & ? & H); [now apply is_databaseb_spec|easy..|].
  exists D. split; [easy|apply (H [a])].
Qed.

Example a_rounded_vertex : exists D, len D <= 2 /\ size D = 36.
Proof. destruct (rounded_vertex shop [[a]] shop_is_database) as (D & ?). now exists D. Qed.

(** * Theorem 4.1, and [others_below] *)

Definition clash : instance := Instance 1 [exactly [a] 0; exactly [a; b] 1] 0 0 None.

Example clash_unsatisfiable : ~ satisfiable clash.
Proof.
  intros (D & HD & _ & H & _).
  pose proof (H _ (or_introl eq_refl)) as Ha. pose proof (H _ (or_intror (or_introl eq_refl))) as Hab.
  assert (support D [a; b] <= support D [a]) by (apply support_antitone; [easy|]; intros i [<-|[]]; now left).
  cbn [clash exactly items low high tolerance] in *. lia.
Qed.

Example a_forced_secret : forced clash (exactly [c] 0).
Proof.
  apply theorem_4_1; try easy; [|exact clash_unsatisfiable].
  intros ? [<-|[<-|[]]]; now rewrite <- has_In.
Qed.

Example a_free_secret : ~ forced shop_instance (exactly [c] 0).
Proof.
  rewrite (theorem_4_1 shop_instance c); try easy.
  - intros H. apply H. exists shop. exact shop_fits.
  - intros ? [<-|[]]. now rewrite <- has_In.
Qed.

Example a_short_escape : exists D, satisfies D shop_instance /\ support D [c] = 25 /\ short D 2.
Proof. exact (short_escape shop_instance shop [c] eq_refl shop_fits). Qed.

Example the_item_must_be_fresh : let P := Instance 1 [exactly [c] 0] 0 0 None in
  satisfiable P /\ forced P (exactly [c] 0).
Proof. split; [exists [([], 1)]; recount|]. intros D (_ & _ & H & _). exact (H _ (or_introl eq_refl)). Qed.

Example a_row_is_needed : let P := Instance 0 [] 0 0 None in satisfiable P /\ forced P (exactly [c] 0).
Proof.
  split; [exists []; recount|]. intros D (HD & H & _). cbn [exactly items low high target_size size_tolerance] in *.
  pose proof (support_nonneg D [c] HD). pose proof (support_le_size D [c] HD). lia.
Qed.

Example room_for_the_item_is_needed : let P := Instance 1 [] 0 0 (Some 1) in
  satisfiable P /\ forced P (exactly [c] 0).
Proof.
  split.
  - exists [([], 1)]. split; [now apply is_databaseb_spec|]. split; [easy|]. split; [easy|].
    intros s [|i I] [= <-] ? H; [easy|now elim H].
  - intros D (HD & _ & _ & H). split; [now apply support_nonneg|]. cbn [exactly items high].
    apply Z.nlt_ge. intros ?. now destruct (H 1 [c]) as (? & [] & _); [| |lia].
Qed.

(** * Intersection Pattern *)

Example a_pattern : satisfiable (pattern_instance [a; b] (fun i j => if N.eqb i j then 2 else 1)).
Proof. exists [([a; b], 1); ([a], 1); ([b], 1); ([], 1)]. recount. Qed.

Example no_pattern : ~ has_pattern [a; b] (fun i j => if N.eqb i j then 0 else 1).
Proof.
  intros [D (HD & Hsize & H)%pattern_satisfies]%intersection_pattern.
  pose proof (support_le_size D [a; b] HD) as Hle. rewrite Hsize, H in Hle by (cbn; auto). now elim Hle.
Qed.

(** * Section 3 *)

Example a_product : tetrahedron_condition 5 3 (bit true) 3.
Proof. now apply tetrahedron. Qed.

Example the_count_must_be_at_most_n : ~ tetrahedron_condition 5 6 (bit true) 6.
Proof. unfold tetrahedron_condition, bit. lra. Qed.

(** The relaxation has the value 0 even for an instance that has no database. *)
Example a_blind_relaxation : exists u X y x, relaxation clash u X y x (fun _ => 0%Q).
Proof. do 4 eexists. apply relaxation_is_zero; [easy|]. now intros ? [<-|[<-|[]]]. Qed.

Example the_itemsets_must_not_be_empty : ~ triangle_condition [] (fun _ => 1 # 2) (1 # 2).
Proof. now intros [_ H]; elim H. Qed.

(** The one transaction must hold a and b, so a lies 1 above its target. *)
Example clash_admissible : admissible clash [([a; b], 1)].
Proof. split; [now apply is_databaseb_spec|]. repeat split; try easy. now intros ? [<-|[<-|[]]]. Qed.

Example an_integer_point : exists u X y x z, integer_point clash u X y x z /\ sum z (constraints clash) = 1.
Proof.
  destruct (proj2 (integer_program clash) _ clash_admissible) as (u & X & y & x & z & H & _ & Hz).
  exists u, X, y, x, z. exact (conj H Hz).
Qed.

Example no_integer_point : forall u X y x z, ~ integer_point (Instance 1 [exactly [a] 2] 0 0 None) u X y x z.
Proof.
  intros u X y x z [(HD & Hsize & _ & H) _]%integer_program. specialize (H _ (or_introl eq_refl)).
  apply (support_le_size _ [a]) in HD. unfold excess in H. cbn [exactly items low target_size] in *. lia.
Qed.

(** The error m^3, for m = 27 and for m = 126. *)
Example the_value_0 : let P := A K3 (27 ^ 4 + 3) 0 0 in
  exists u X y x z, integer_point P u X y x z /\ sum z (constraints P) = 0.
Proof. apply (additive_gap K3 _ (27 ^ 3) K3_is_graph); [easy|easy|now right|exact K3_colorable]. Qed.

Example a_large_value : let P := A groetzsch (126 ^ 4 + 3) 0 0 in
  forall u X y x z, integer_point P u X y x z -> 126 ^ 3 < sum z (constraints P).
Proof.
  apply (additive_gap groetzsch _ (126 ^ 3) groetzsch_is_graph); [easy|easy|now right|exact groetzsch_not_colorable].
Qed.

(** Two transactions should both hold a, and each does with the chance 1/2. The paper's
    objective ends with neither, at z = -2, and the squares with both. *)
Example two_derandomizations :
  let P := Instance 2 [exactly [a] 2] 0 0 None in let X (_ : nat) := 1 in let p (_ : nat) (_ : item) := 1 # 2 in
  let open := [(0%nat, a); (1%nat, a)] in let none : bits := fun _ _ => false in
  let ending f := f (derandomized f p open none) in
  (inject_Z (ending (squared_sum P X)) <= expectation (squared_sum P X) p open none)%Q /\
  ending (signed_sum P X) = -2 /\ ending (squared_sum P X) = 0.
Proof.
  intros P X p open none ending. split; [|easy]. apply (signed_objective P X p open none); [easy|easy|right; now left].
Qed.

(** * The sharper forms *)

(** Only the 33 single items may be off, by 1. One error for all 126 constraints would need n > 126. *)
Definition singles_only (k : constraint) : Z := match items k with [_] => 1 | _ => 0 end.

Example singles_only_nonneg k : 0 <= singles_only k.
Proof. unfold singles_only. now destruct (items k) as [|? [|]]. Qed.

Example weighted_no : ~ satisfiable (weighted_instance groetzsch 36 singles_only).
Proof.
  rewrite (weighted_errors _ 36 _ groetzsch_is_graph singles_only_nonneg); [exact groetzsch_not_colorable|easy..].
Qed.

Example weighted_yes : satisfiable (weighted_instance K3 12 singles_only).
Proof. now apply (weighted_errors _ 12 _ K3_is_graph singles_only_nonneg), K3_colorable. Qed.

Example the_sum_must_be_under_n : let gamma (_ : constraint) := 1 in
  sum gamma (constraints (A groetzsch 126 0 0)) = 126 /\ satisfiable (weighted_instance groetzsch 126 gamma).
Proof. split; [easy|]. exists (near_misses 1 0). apply meets_ranges_spec; [easy|]. now vm_compute. Qed.

Example three_must_divide_n : satisfiable (weighted_instance groetzsch 2 (fun _ => 0)).
Proof. exists [([], 2)]. recount. Qed.

Example an_owner_discloses :
  satisfiable (owner_instance groetzsch 1) /\ forced (owner_instance groetzsch 1) (owner_secret groetzsch 1).
Proof.
  destruct (owner_audit groetzsch 1 groetzsch_is_graph) as (Hfits & _ & _ & H); [easy|].
  split; [eexists; exact Hfits|apply H, groetzsch_not_colorable].
Qed.

Example an_owner_hides : ~ forced (owner_instance K3 1) (owner_secret K3 1).
Proof. destruct (owner_audit K3 1 K3_is_graph) as (_ & _ & _ & H); [easy|]. intros Hno%H. exact (Hno K3_colorable). Qed.
