(** Proofs packed into text, which Coq reads several times as fast as it reads numerals.

    Nothing is proved here, and nothing needs to be: whatever a text unpacks to, the checker checks that. *)

From Coq Require Import Strings.Byte.
From Suppsat Require Import Statements Rup.

Inductive text := Text (bytes : list byte).
Definition bytes (t : text) : list byte := match t with Text l => l end.
Declare Scope text_scope.
Delimit Scope text_scope with text.
String Notation text Text bytes : text_scope.

(** Each number has [width] digits in base 92, the highest first. The digit 0 is the character #. *)
Fixpoint numbers (width left : nat) (number : N) (l : list byte) : list N :=
  match l with
  | [] => []
  | b :: l =>
    let number := (92 * number + (Byte.to_N b - 35))%N in
    match left with S (S _ as left) => numbers width left number l | _ => number :: numbers width width 0%N l end
  end.

(** A step is its literals (2v for v, 2v + 1 for its negation), a 0, its hints from last to first, and a 0. *)
Fixpoint read_steps (in_hints : bool) (c : clause) (hints : list positive) (l : list N) : proof :=
  match l, in_hints with
  | [], _ => []
  | N0 :: l, false => read_steps true c hints l
  | N0 :: l, true => (c, hints) :: read_steps false [] [] l
  | Npos p :: l, false => read_steps false (match p with xO v => Pos v | _ => Neg (Pos.div2 p) end :: c) hints l
  | Npos p :: l, true => read_steps true c (p :: hints) l
  end.

Definition unpack (width : nat) (pieces : list text) : proof :=
  read_steps false [] [] (numbers width width 0%N (flat_map bytes pieces)).
