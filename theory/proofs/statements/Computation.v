(** A model of computation, and on it P, NP, coNP and reductions. There is no proof here.

    A program turns one tree of integers into another. It has a loop, so it can do whatever a
    Turing machine can. Each operation pays for all that it reads and all that it writes, digit by
    digit, so neither a huge number nor a tree with shared parts is cheap.

    Statements.v begins with the notation. Here [Inductive] lists the forms that a value can take,
    and [match] picks the first case that fits, where [_] fits anything. Division by 0 gives 0. *)

From Coq Require Import ZArith.
Open Scope Z_scope.

(** * Data *)

Inductive data := Num (z : Z) | Pair (a b : data).
Definition yes := Num 1.
Definition no := Num 0.

(** The space of a tree counts its nodes and its binary digits. It is at least 2. *)
Definition digits (z : Z) : Z := 1 + Z.log2 (Z.abs z).
Fixpoint space (x : data) : Z :=
  match x with Num z => 1 + digits z | Pair a b => 1 + space a + space b end.

(** * Programs *)

Inductive operation := Copy | Constant (c : data) | First | Second | IsPair | Add | Multiply | Divide | Less.

Definition result (op : operation) (x : data) : data :=
  match op, x with
  | Copy, _ => x
  | Constant c, _ => c
  | First, Pair a _ => a
  | Second, Pair _ b => b
  | IsPair, Pair _ _ => yes
  | Add, Pair (Num a) (Num b) => Num (a + b)
  | Multiply, Pair (Num a) (Num b) => Num (a * b)
  | Divide, Pair (Num a) (Num b) => Num (a / b)
  | Less, Pair (Num a) (Num b) => if a <? b then yes else no
  | _, _ => no
  end.

Inductive program :=
| Do (op : operation)
| Then (p q : program)  (* q runs on the output of p *)
| Both (p q : program)  (* both run on the input, and their outputs form a pair *)
| If (test p q : program)  (* q runs if the test says no, and otherwise p *)
| While (test body : program).

(** [runs p x y t] says that p turns the input x into the output y at the cost t.
    It holds only where these five rules show it, so an endless loop has no output. *)
Inductive runs : program -> data -> data -> Z -> Prop :=
| run_do op x : runs (Do op) x (result op x) (space x + space (result op x))
| run_then p q x y z s t : runs p x y s -> runs q y z t -> runs (Then p q) x z (s + t)
| run_both p q x y z s t : runs p x y s -> runs q x z t -> runs (Both p q) x (Pair y z) (1 + s + t)
| run_if test p q x answer y s t : runs test x answer s ->
    runs (match answer with Num 0 => q | _ => p end) x y t -> runs (If test p q) x y (s + t)
| run_while test body x y t :
    runs (If test (Then body (While test body)) (Do Copy)) x y t -> runs (While test body) x y t.

(** One program computes f on every input. Since a space is at least 2, any polynomial in it is under a power of it. *)
Definition polynomial_time (f : data -> data) : Prop :=
  exists p degree, forall x, exists cost, runs p x (f x) cost /\ cost <= space x ^ degree.

(** * Problems. A problem says which inputs have the answer yes. *)

Definition problem := data -> Prop.
Definition complement (L : problem) : problem := fun x => ~ L x.

Definition in_P (L : problem) : Prop :=
  exists decide, polynomial_time decide /\ forall x, L x <-> decide x = yes.

(** The verifier accepts some short witness if the answer is yes, and no witness otherwise. *)
Definition in_NP (L : problem) : Prop :=
  exists verify degree, polynomial_time verify /\ forall x,
    (L x -> exists witness, space witness <= space x ^ degree /\ verify (Pair x witness) = yes) /\
    (forall witness, verify (Pair x witness) = yes -> L x).

Definition in_coNP (L : problem) : Prop := exists K, in_NP K /\ forall x, L x <-> ~ K x.

(** A many-one reduction from K to L. *)
Definition reduces (K L : problem) : Prop := exists f, polynomial_time f /\ forall x, K x <-> L (f x).

Definition hard (class : problem -> Prop) (L : problem) : Prop := forall K, class K -> reduces K L.
Definition complete (class : problem -> Prop) (L : problem) : Prop := class L /\ hard class L.
