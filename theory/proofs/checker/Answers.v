(** All that a file written by [check --coq] or [verify --coq] needs: the checker, and what it says about a graph. *)

From Coq Require Import Lia ZifyBool.
From Suppsat Require Export Statements Recount Checker Packing.
From Suppsat Require Import Lists Rup Coloring.

(** The counting certificate of Lemma 2.2. Colors are in the order of their items' names: B, G, R. *)
Definition graph_certificate (G : graph) (names : itemset) (steps : proof) : certificate :=
  let group v := map (fun c => color_item c v) [Blue; Green; Red] in
  [Counting names (map group (vertices G)) (map items (flat_map edge_constraints (edges G))) steps].

Theorem refuted_graph G n tau tau_n :
  (0 <=? n) && (0 <=? tau) && (0 <=? tau_n) = true -> ~ satisfiable (A G n tau tau_n) -> ~ three_colorable G.
Proof. intros ? H ?. apply H, coloring_satisfies; [lia..|easy]. Qed.

Definition color_number (c : color) : N := color_item c 0%N.

Definition check_coloring (G : graph) (colors : list (vertex * color)) : bool :=
  let color_of := get Red (fold_right (fun entry => put (fst entry) (snd entry)) no_entries colors) in
  all (fun e => negb (color_number (color_of (fst e)) =? color_number (color_of (snd e)))%N) (edges G).

Theorem check_coloring_sound G colors : check_coloring G colors = true -> three_colorable G.
Proof.
  unfold check_coloring. set (color_of := get _ _). rewrite all_spec. intros H. exists color_of.
  intros u v Hedge%H E. cbn [fst snd] in Hedge. now rewrite E, N.eqb_refl in Hedge.
Qed.
