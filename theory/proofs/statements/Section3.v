(** Section 3 of the paper: the integer program, its relaxation, and the derandomized rounding.

    Here numbers are fractions unless they are marked [%Z]. [Q] holds the fractions,
    [==] is their equality, and [inject_Z] reads an integer as one. *)

From Coq Require Import QArith.
From Suppsat Require Import Statements.
Local Open Scope Q_scope.

(** * The linear conditions, and the relaxation *)

Definition total {X} (f : X -> Q) (l : list X) : Q := fold_right Qplus 0 (map f l).
Definition bit (b : bool) : Q := if b then 1 else 0.

(** Conditions (5) and (6). The u of a row says of each item whether the row has it. *)
Definition triangle_condition (I : itemset) (u : item -> Q) (y : Q) : Prop :=
  inject_Z (len I) * y <= total u I /\ total u I <= y + inject_Z (len I) - 1.
Definition tetrahedron_condition (n x y X : Q) : Prop :=
  x - n * y <= 0 /\ x <= X /\ n * y + X - x <= n /\ 0 <= x.

(** For y in {0, 1} they say that y = 1 exactly when I lies in J, and that x = X*y. *)
Definition triangle_statement : Prop :=
  forall I J y, triangle_condition I (fun i => bit (has J i)) (bit y) <-> y = subset I J.
Definition tetrahedron_statement : Prop :=
  forall n x y X, 0 <= X <= n -> (tetrahedron_condition n x (bit y) X <-> x == X * bit y).

(** The relaxation, with a slot j for each of 0..m. The paper indexes y, x and z by the
    number of a constraint, and we by the constraint c itself. Its target is [low c]. *)
Definition slots_of (P : instance) : list nat := seq 0 (length (constraints P) + 1).
Definition relaxation (P : instance) (u : nat -> item -> Q) (X : nat -> Q)
    (y x : constraint -> nat -> Q) (z : constraint -> Q) : Prop :=
  let n := inject_Z (target_size P) in let slots := slots_of P in
  total X slots == n /\ (forall j, 0 <= X j) /\ (forall j i, 0 <= u j i <= 1) /\
  forall c, In c (constraints P) ->
    0 <= z c /\ inject_Z (low c) + z c == total (x c) slots /\
    forall j, 0 <= y c j <= 1 /\
      triangle_condition (items c) (u j) (y c j) /\ tetrahedron_condition n (x c j) (y c j) (X j).

(** Its value is 0: one point, which ignores what the itemsets hold, has every z = 0. *)
Definition relaxation_is_zero_statement : Prop :=
  forall P, (0 <= target_size P)%Z ->
  (forall c, In c (constraints P) -> items c <> [] /\ (0 <= low c <= target_size P)%Z) ->
  let share s := inject_Z s / inject_Z (len (constraints P) + 1) in
  relaxation P (fun _ _ => 1 / 2) (fun _ => share (target_size P))
    (fun _ _ => 1 / 2) (fun c _ => share (low c)) (fun _ => 0).

(** * The integer program *)

(** The same conditions, with u and y in {0, 1}, and with whole X and z. *)
Definition integer_point (P : instance) (u : nat -> item -> bool) (X : nat -> Z)
    (y : constraint -> nat -> bool) (x : constraint -> nat -> Q) (z : constraint -> Z) : Prop :=
  relaxation P (fun j i => bit (u j i)) (fun j => inject_Z (X j))
    (fun c j => bit (y c j)) x (fun c => inject_Z (z c)).

(** The database that u and X describe: slot j holds X_j copies of the items that u_j picks. *)
Definition named_items (P : instance) : itemset := flat_map items (constraints P).
Definition database_at (P : instance) (u : nat -> item -> bool) (X : nat -> Z) : database :=
  map (fun j => (filter (u j) (named_items P), X j)) (slots_of P).

(** How far a support lies above its target. *)
Definition excess (D : database) (c : constraint) : Z := support D (items c) - low c.
Definition total_error (P : instance) (D : database) : Z := sum (fun c => Z.abs (excess D c)) (constraints P).

(** D has n transactions, at most m+1 of them distinct, and no support under its target. *)
Definition admissible (P : instance) (D : database) : Prop :=
  (is_database D /\ size D = target_size P /\ len D <= len (constraints P) + 1 /\
   forall c, In c (constraints P) -> 0 <= excess D c)%Z.

(** Every integer point describes an admissible database, and every admissible database is
    described by one, as far as the named items go. The objective is its total error. *)
Definition integer_program_statement : Prop :=
  forall P,
  (forall u X y x z, integer_point P u X y x z ->
     admissible P (database_at P u X) /\ sum z (constraints P) = total_error P (database_at P u X)) /\
  (forall D, admissible P D -> exists u X y x z, integer_point P u X y x z /\
     (forall I, incl I (named_items P) -> support (database_at P u X) I = support D I) /\
     sum z (constraints P) = total_error P D).

(** Let n be safe for the error tau, and take A(G) with exact supports. If G has a coloring, the
    program has the value 0. If not, every database of n transactions misses a target by more
    than tau, and the value is above tau. So to come within tau of the optimum is to decide G. *)
Definition additive_gap_statement : Prop :=
  (forall G n tau, is_graph G -> 0 <= n -> 0 <= tau -> safe G n tau 0 -> let P := A G n 0 0 in
   (three_colorable G -> exists u X y x z, integer_point P u X y x z /\ sum z (constraints P) = 0) /\
   (~ three_colorable G ->
      (forall D, is_database D -> size D = n -> exists c, In c (constraints P) /\ tau < Z.abs (excess D c)) /\
      (forall u X y x z, integer_point P u X y x z -> tau < sum z (constraints P))))%Z.

(** * Method 3: derandomizing u

    The counts X are already whole. The pairs (j, i) in the list [open] are the bits of u that
    are still to be drawn, each on its own, and [p j i] is the chance of a 1. *)

Definition bits := nat -> item -> bool.
Definition is_at (j : nat) (i : item) (place : nat * item) : bool := Nat.eqb j (fst place) && N.eqb i (snd place).
Definition with_bit (u : bits) (place : nat * item) (b : bool) : bits :=
  fun j i => if is_at j i place then b else u j i.

(** The expectation of f, as the weighted sum over all outcomes. *)
Fixpoint expectation (f : bits -> Z) (p : nat -> item -> Q) (open : list (nat * item)) (u : bits) : Q :=
  match open with
  | [] => inject_Z (f u)
  | (j, i) :: rest =>
      p j i * expectation f p rest (with_bit u (j, i) true) +
      (1 - p j i) * expectation f p rest (with_bit u (j, i) false)
  end.

(** Each bit in turn takes the value with the smaller expectation, and 0 in a tie. *)
Fixpoint derandomized (f : bits -> Z) (p : nat -> item -> Q) (open : list (nat * item)) (u : bits) : bits :=
  match open with
  | [] => u
  | place :: rest =>
      let zero := with_bit u place false in let one := with_bit u place true in
      derandomized f p rest (if Qle_bool (expectation f p rest zero) (expectation f p rest one) then zero else one)
  end.

(** The paper's objective, which is the sum of the z with their signs, and the sum of their squares. *)
Definition signed_sum (P : instance) (X : nat -> Z) (u : bits) : Z :=
  sum (excess (database_at P u X)) (constraints P).
Definition squared_sum (P : instance) (X : nat -> Z) (u : bits) : Z :=
  sum (fun c => excess (database_at P u X) c ^ 2)%Z (constraints P).

(** With either objective, the method ends at or under the expectation at the start.
    With the paper's, it sets every open bit to 0, whatever the targets are. *)
Definition signed_objective_statement : Prop :=
  forall P X p open u, (forall j, 0 <= X j)%Z -> (forall j i, 0 <= p j i <= 1) ->
  (forall f, In f [signed_sum P X; squared_sum P X] ->
     inject_Z (f (derandomized f p open u)) <= expectation f p open u) /\
  (forall j i, In (j, i) open -> derandomized (signed_sum P X) p open u j i = false).

(** The method need not try all outcomes. The chance that slot j holds I is a product over the
    distinct items of I, and both expectations follow from those chances. *)
Definition product {X} (f : X -> Q) (l : list X) : Q := fold_right Qmult 1 (map f l).
Definition expectation_formulas_statement : Prop :=
  forall P X p open u,
  let chance j i := if existsb (is_at j i) open then p j i else bit (u j i) in
  let holds c j := product (chance j) (nodup N.eq_dec (items c)) in
  let mean c := total (fun j => inject_Z (X j) * holds c j) (slots_of P) - inject_Z (low c) in
  let variance c := total (fun j => inject_Z (X j) ^ 2 * holds c j * (1 - holds c j)) (slots_of P) in
  expectation (signed_sum P X) p open u == total mean (constraints P) /\
  expectation (squared_sum P X) p open u == total (fun c => mean c ^ 2 + variance c) (constraints P).
