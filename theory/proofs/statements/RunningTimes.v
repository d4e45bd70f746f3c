(** The paper's problems as sets of inputs, and what is proved of their running times. There is no proof here. *)

From Suppsat Require Import Statements Computation.

(** * How a value is written as a tree

    Coq chooses the line that fits the type of the value. The triple (a, b, c) is the pair ((a, b), c),
    and the list [[a; b]] is written as the pairs (a, (b, 0)). *)

Class Encoding (X : Type) := encode : X -> data.
#[export] Instance integer_encoding : Encoding Z := Num.
#[export] Instance natural_encoding : Encoding N := fun n => Num (Z.of_N n).
#[export] Instance pair_encoding {X Y} `{Encoding X, Encoding Y} : Encoding (X * Y) :=
  fun p => Pair (encode (fst p)) (encode (snd p)).
#[export] Instance list_encoding {X} `{Encoding X} : Encoding (list X) :=
  fold_right (fun x rest => Pair (encode x) rest) (Num 0).
#[export] Instance graph_encoding : Encoding graph := fun G => encode (vertices G, edges G).
#[export] Instance constraint_encoding : Encoding constraint := fun c => encode (items c, low c, high c).

(** A question about values is a problem. An input that encodes no value has the answer no. *)
Definition encoded {X} `{Encoding X} (question : X -> Prop) : problem :=
  fun input => exists x, input = encode x /\ question x.

(** * The three problems *)

Definition ThreeColorability : problem := encoded (fun G => is_graph G /\ three_colorable G).

(** The paper's instance has an integer n, a set of items, and m itemsets with their supports.
    We call the set of items the universe. The list L holds the m pairs, and a repeat counts again. *)
Definition supports := list (itemset * Z).
Definition well_formed (universe : itemset) (L : supports) : Prop :=
  forall I s, In (I, s) L -> incl I universe /\ 0 <= s.
Definition over (universe : itemset) (D : database) : Prop :=
  forall row count, In (row, count) D -> incl row universe.
Definition instance_of (n : Z) (L : supports) (tau tau_n : Z) : instance :=
  Instance n (map (fun '(J, s) => exactly J s) L) tau tau_n None.

(** Is there a database that misses n and each support by at most k*m? With k = 0 this is FSUPPSAT. *)
Definition ApproSUPPSAT (k : Z) : problem :=
  encoded (fun '(n, universe, L) => well_formed universe L /\
    exists D, over universe D /\ satisfies D (instance_of n L (k * len L) (k * len L))).

(** Does each database of exactly n transactions that misses each support by at most k*m
    give every secret a support in its interval? *)
Definition ApproPrivacy (k : Z) : problem :=
  encoded (fun '(n, universe, L, secrets) => well_formed universe L /\
    (forall c, In c secrets -> incl (items c) universe) /\
    forall D, over universe D -> satisfies D (instance_of n L (k * len L) 0) ->
    forall c, In c secrets -> low c <= support D (items c) <= high c).

(** * Theorem 2.3 *)

Definition suppsat_in_np_statement : Prop := forall k, in_NP (ApproSUPPSAT k).
Definition coloring_reduces_to_suppsat_statement : Prop :=
  forall k, 0 <= k -> reduces ThreeColorability (ApproSUPPSAT k).
Definition np_complete_statement : Prop :=
  hard in_NP ThreeColorability -> forall k, 0 <= k -> complete in_NP (ApproSUPPSAT k).

(** * Theorem 4.1 *)

Definition privacy_in_conp_statement : Prop := forall k, in_coNP (ApproPrivacy k).
Definition noncoloring_reduces_to_privacy_statement : Prop :=
  forall k, 0 <= k -> reduces (complement ThreeColorability) (ApproPrivacy k).
Definition conp_complete_statement : Prop :=
  hard in_NP ThreeColorability -> forall k, 0 <= k -> complete in_coNP (ApproPrivacy k).

(** * Section 3: no polynomial error can be guaranteed *)

(** The function gives a database that comes within [error n m] of each support,
    whenever m+1 distinct transactions can meet them all exactly. *)
Definition comes_within (error : Z -> Z -> Z) (approximate : data -> data) : Prop :=
  forall n universe L D, well_formed universe L -> satisfies D (instance_of n L 0 0) -> len D <= len L + 1 ->
  exists E, approximate (encode (n, universe, L)) = encode E /\
    over universe E /\ satisfies E (instance_of n L (error n (len L)) 0).

(** If a program in polynomial time comes within c*m^d, then 3-colorability is in P. *)
Definition no_polynomial_error_statement : Prop :=
  forall approximate c d, polynomial_time approximate -> 0 <= c -> 0 <= d ->
  comes_within (fun _ m => c * m ^ d) approximate -> in_P ThreeColorability.

(** * The cost is honest *)

(** A program has at most one output and one cost, and the cost covers the space of the output. *)
Definition one_outcome_statement : Prop :=
  forall p x y t y' t', runs p x y t -> runs p x y' t' -> y = y' /\ t = t'.
Definition output_within_cost_statement : Prop := forall p x y t, runs p x y t -> space y <= t.

(** * The definitions are not empty *)

(** Writing 2^n takes n digits, which is more than any polynomial in the digits of n. *)
Definition powers_are_slow_statement : Prop :=
  forall f, (forall n, f (Num n) = Num (2 ^ n)) -> ~ polynomial_time f.

(** NP holds P and 3-colorability, but not every problem. Some problems are NP-hard, but not all. *)
Definition np_is_proper_statement : Prop :=
  (forall L, in_P L -> in_NP L) /\ in_NP ThreeColorability /\ exists L, ~ in_NP L.
Definition hardness_is_proper_statement : Prop := (exists L, hard in_NP L) /\ exists L, ~ hard in_NP L.
