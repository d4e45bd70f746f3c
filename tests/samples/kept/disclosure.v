(* Written by suppsat. Its module Statements defines the words of each theorem. To check this file again:
   coqc -Q "$(python -m suppsat.coq --library)" Suppsat FILE.v *)
From Suppsat Require Import Answers.

(* The instance's items are numbered from 0, in the order of their names. *)
Definition P : instance :=
 {| target_size := 3;
    tolerance := 0;
    size_tolerance := 0;
    others_below := None;
    constraints := [exactly [0]%N 3;
  exactly [1]%N 2] |}.

Definition secret : constraint :=
 exactly [0; 1]%N 2.

Definition sides : option certificate * option certificate :=
 (Some [Linear [0; 1]%N [([0; 1]%N, (-1)); ([0]%N, 1); ([1]%N, 1)] 1 [] None],
  Some [Linear [0; 1]%N [([1]%N, (-1)); ([0; 1]%N, 1)] 0 [] None]).

Theorem the_secret_is_disclosed : forced P secret.
Proof. refine (check_disclosure_sound P secret sides _). vm_cast_no_check (eq_refl true). Qed.
Print Assumptions the_secret_is_disclosed.
