(* Written by suppsat. Its module Statements defines the words of each theorem. To check this file again:
   coqc -Q "$(python -m suppsat.coq --library)" Suppsat FILE.v *)
From Suppsat Require Import Answers.

(* The vertices are numbered from 0, in the order in which they were read. *)
Definition G : graph :=
 Graph [0; 1; 2; 3]%N
  [(0, 1); (0, 2); (0, 3); (1, 2); (1, 3); (2, 3)]%N.

Definition evidence : certificate :=
 graph_certificate G [2; 5; 8; 11; 1; 4; 7; 10; 0; 3; 6; 9]%N (unpack 1 ["4>#3DC=7;5#>#2DC<6EG@=7#27#9FC>2#97#8FC?3DH#*;#AFE?<#9#BFE>;DJ4I#8#1#<#:#.#5ECB9#5#F#0#8#4#A#'#C#+#E##6#"]%text).

Theorem no_database_exists : ~ satisfiable (A G 3528 42 42).
Proof. refine (check_certificate_sound (A G 3528 42 42) evidence _). vm_cast_no_check (eq_refl true). Qed.
Print Assumptions no_database_exists.

Theorem the_graph_is_not_3_colorable : ~ three_colorable G.
Proof. exact (refuted_graph G 3528 42 42 eq_refl no_database_exists). Qed.
Print Assumptions the_graph_is_not_3_colorable.
