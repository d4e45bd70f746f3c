(** The safe bound cannot be lowered: at the bound, the Groetzsch graph has a database.

    Its rows are near misses. Each has one flaw, and together they use every flaw that
    the tolerances permit. *)

From Coq Require Import Lia.
From Suppsat Require Import Statements Basics Coloring.

Definition groetzsch : graph := Graph [0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 10]%N
  [(0, 1); (0, 3); (0, 6); (0, 8); (1, 2); (1, 7); (1, 5); (2, 4); (2, 9); (2, 6);
   (3, 4); (3, 9); (3, 5); (4, 7); (4, 8); (5, 10); (6, 10); (7, 10); (8, 10); (9, 10)]%N.

Lemma groetzsch_is_graph : is_graph groetzsch.
Proof. now apply is_graphb_ok. Qed.

(** Try the colors of one vertex after another, and stop at an edge in conflict. *)
Lemma groetzsch_not_colorable : ~ three_colorable groetzsch.
Proof.
  intros [f Hf].
  assert (H : forallb (fun e => negb (same_color (f (fst e)) (f (snd e)))) (edges groetzsch) = true).
  { apply forallb_forall. intros [u v] H%Hf. cbn. now destruct (f u), (f v). }
  clear Hf. cbn [groetzsch edges forallb fst snd] in H. revert H.
  repeat match goal with
  | |- false = true -> _ => discriminate
  | |- context [f ?v] => destruct (f v); cbn [same_color negb andb]
  end.
Qed.

(** For each edge, a coloring that is proper but for that edge. *)
Definition one_conflict : list itemset := [
  [0; 3; 7; 10; 12; 17; 20; 22; 25; 29; 30]; [0; 4; 6; 9; 13; 17; 19; 23; 26; 28; 30];
  [0; 4; 8; 10; 12; 15; 18; 23; 26; 27; 31]; [0; 4; 6; 10; 14; 15; 20; 21; 24; 29; 31];
  [0; 4; 7; 10; 12; 15; 20; 23; 26; 27; 31]; [0; 4; 6; 10; 14; 17; 19; 22; 25; 29; 30];
  [0; 4; 6; 11; 13; 16; 19; 23; 26; 28; 30]; [0; 4; 6; 10; 12; 15; 20; 23; 26; 29; 31];
  [0; 4; 6; 10; 14; 15; 19; 21; 25; 27; 32]; [0; 4; 8; 10; 12; 15; 20; 23; 26; 27; 31];
  [0; 4; 6; 10; 13; 15; 20; 21; 26; 29; 31]; [0; 4; 6; 10; 14; 15; 19; 21; 25; 28; 32];
  [0; 4; 6; 11; 13; 17; 19; 23; 26; 28; 30]; [0; 4; 6; 10; 14; 17; 19; 23; 25; 29; 30];
  [0; 4; 6; 10; 14; 15; 20; 21; 26; 29; 31]; [0; 4; 6; 11; 13; 15; 19; 23; 26; 28; 30];
  [0; 4; 8; 10; 12; 15; 19; 23; 26; 27; 31]; [0; 4; 6; 10; 14; 17; 19; 21; 25; 29; 30];
  [0; 4; 6; 10; 14; 15; 20; 21; 25; 29; 31]; [0; 4; 6; 10; 14; 15; 19; 21; 25; 29; 32]]%N.

(** For each vertex, a proper coloring of the other vertices. *)
Definition one_missing : list itemset := [
  [3; 7; 9; 14; 16; 20; 22; 25; 29; 30]; [0; 6; 10; 14; 17; 19; 22; 25; 29; 30];
  [0; 4; 10; 12; 15; 20; 23; 26; 27; 31]; [0; 4; 6; 13; 15; 20; 21; 26; 29; 31];
  [0; 4; 6; 10; 15; 20; 21; 26; 29; 31]; [0; 4; 6; 11; 13; 19; 23; 26; 28; 30];
  [0; 4; 8; 10; 12; 15; 23; 26; 27; 31]; [0; 4; 6; 10; 14; 17; 19; 25; 29; 30];
  [0; 4; 6; 10; 14; 15; 20; 21; 29; 31]; [0; 4; 6; 10; 14; 15; 19; 21; 25; 32];
  [0; 4; 6; 10; 14; 15; 19; 21; 25; 29]]%N.

(** The same, but that each vertex has a second color in one of the rows. *)
Definition one_missing_one_double : list itemset := [
  [3; 7; 9; 14; 16; 17; 20; 22; 25; 29; 30]; [0; 7; 10; 12; 14; 17; 20; 22; 25; 29; 30];
  [0; 4; 10; 12; 15; 20; 23; 26; 27; 29; 31]; [0; 4; 6; 13; 17; 20; 23; 26; 29; 30; 31];
  [0; 4; 6; 10; 17; 19; 23; 25; 26; 29; 30]; [0; 4; 6; 11; 13; 19; 20; 23; 26; 28; 30];
  [0; 4; 8; 10; 11; 12; 15; 23; 26; 27; 31]; [0; 2; 4; 6; 10; 14; 17; 19; 25; 29; 30];
  [0; 4; 6; 8; 11; 13; 15; 19; 21; 28; 32]; [0; 4; 6; 11; 13; 15; 20; 21; 23; 26; 31];
  [0; 4; 5; 6; 10; 14; 15; 19; 21; 25; 29]]%N.

Definition turn (row : itemset) : itemset := map (fun i => 3 * (i / 3) + (i + 1) mod 3)%N row.
Definition copies (count : Z) (rows : list itemset) : database :=
  map (fun row => (row, count)) (rows ++ map turn rows ++ map turn (map turn rows)).

Lemma copies_database count rows : 0 <= count -> is_database (copies count rows).
Proof. now intros H ? ? (? & [= _ <-] & _)%in_map_iff. Qed.

Lemma support_copies count rows I : support (copies count rows) I = count * support (copies 1 rows) I.
Proof.
  unfold support, copies. rewrite !sum_map, <- sum_scale. apply sum_ext. intros row _. destruct (subset I row); lia.
Qed.

(** 126 rows for each unit of tolerance, and 33 for each three units of size tolerance. *)
Definition near_misses (t b : Z) : database :=
  copies t (one_conflict ++ one_missing ++ one_missing_one_double) ++ copies b one_missing.

(** One copy of each part, written out so that the turns are computed only once. *)
Definition per_tolerance := Eval vm_compute in copies 1 (one_conflict ++ one_missing ++ one_missing_one_double).
Definition per_size_tolerance := Eval vm_compute in copies 1 one_missing.

Lemma support_near_misses t b I :
  support (near_misses t b) I = t * support per_tolerance I + b * support per_size_tolerance I.
Proof. unfold near_misses. now rewrite support_app, (support_copies t), (support_copies b). Qed.

Lemma near_misses_fit t b r : 0 <= t -> 0 <= r < 3 -> r <= 3 * b ->
  satisfies (near_misses t b) (A groetzsch (126 * t + 30 * b + r) t (3 * b - r)).
Proof.
  intros Ht Hr Hb. unfold A.
  replace ((126 * t + 30 * b + r) / 3) with (42 * t + 10 * b) by (apply Z.div_unique with r; lia).
  split; [|split; [|split]]; cbn [target_size constraints tolerance size_tolerance]; [| | |easy].
  1: apply is_database_app; split; apply copies_database; lia.
  2: apply Forall_forall; repeat apply Forall_cons; try apply Forall_nil; cbn [exactly items low high].
  all: unfold size; rewrite support_near_misses.
  all: repeat match goal with |- context [support ?D ?I] =>
    let value := eval vm_compute in (support D I) in replace (support D I) with value by now vm_compute end; lia.
Qed.

Theorem bound_is_tight : bound_is_tight_statement.
Proof.
  exists groetzsch. split; [exact groetzsch_is_graph|]. split; [exact groetzsch_not_colorable|].
  intros tau tau_n Htau Htau_n.
  assert (exists b r, 0 <= r < 3 /\ tau_n = 3 * b - r) as (b & r & Hr & ->).
  { exists (- (- tau_n / 3)), (- tau_n mod 3). Z.div_mod_to_equations. lia. }
  exists (126 * tau + 30 * b + r). split.
  - unfold safe_bound. change (m_of groetzsch) with 126. change (len (vertices groetzsch)) with 11.
    Z.div_mod_to_equations. lia.
  - exists (near_misses tau b). apply near_misses_fit; lia.
Qed.
