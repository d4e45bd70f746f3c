(** [poly f] holds a program that computes Coq's function f in polynomial time.
    Such functions are closed under composition, pairs, branches and loops with a potential. *)

From Coq Require Import Lia Inverse_Image.
From Suppsat Require Import Statements Basics Computation RunningTimes Costs.

Class poly {X Y} `{Encoding X, Encoding Y} (f : X -> Y) := {
  code : program;
  code_runs : exists d, 0 <= d /\ forall x, within code (encode x) (encode (f x)) (room x ^ d) }.
Arguments code {X Y _ _ f} _.
Arguments code_runs {X Y _ _ f} _.

Section Basics.
Context {X Y : Type} `{Encoding X, Encoding Y}.

Lemma by_budget p (f : X -> Y) budget : (forall x, within p (encode x) (encode (f x)) (budget x)) -> bounded budget ->
  exists d, 0 <= d /\ forall x, within p (encode x) (encode (f x)) (room x ^ d).
Proof. intros Hp (d & ? & ?). eauto using within_le. Qed.

Lemma bounded_output (f : X -> Y) : poly f -> bounded (fun x => room (f x)).
Proof.
  intros [p (d & ? & Hp)]. exists d. split; [easy|]. intros x.
  destruct (Hp x) as (t & ?%output_within_cost & ?). unfold room at 1. lia.
Qed.

Definition poly_operation op (f : X -> Y) :
  (forall x, result op (encode x) = encode (f x)) -> bounded (fun x => room (f x)) -> poly f.
Proof.
  intros Hop Hf. exists (Do op). apply (by_budget _ _ (fun x => room x + room (f x))); [|bound].
  intros x. now apply within_do.
Defined.

(** An operation whose output is no larger than its input. *)
Definition poly_small op (f : X -> Y) :
  (forall x, result op (encode x) = encode (f x) /\ room (f x) <= room x) -> poly f.
Proof.
  intros Hop. apply (poly_operation op); [apply Hop|]. apply (bounded_le room); [apply Hop|apply bounded_room].
Defined.

Definition poly_constant (c : Y) : poly (fun _ : X => c).
Proof. apply (poly_operation (Constant (encode c))); [easy|bound]. Defined.

(** One program serves two functions whose values are written alike. *)
Definition poly_alike {W} `{Encoding W} (g : X -> W) (f : X -> Y) :
  (forall x, encode (g x) = encode (f x)) -> poly g -> poly f.
Proof.
  intros E G. exists (code G). destruct (code_runs G) as (d & ? & ?). exists d. split; [easy|]. intros x.
  now rewrite <- E.
Defined.

End Basics.

Definition poly_identity {X} `{Encoding X} : poly (fun x : X => x).
Proof. now apply (poly_small Copy). Defined.

Definition poly_equal {X Y} `{Encoding X, Encoding Y} (g f : X -> Y) : (forall x, g x = f x) -> poly g -> poly f.
Proof. intros E. apply poly_alike. intros x. now rewrite E. Defined.

(** * Composition, pairs and branches *)

Section Combinators.
Context {X Y W : Type} `{Encoding X, Encoding Y, Encoding W}.

Definition poly_compose (g : Y -> W) (f : X -> Y) : poly g -> poly f -> poly (fun x => g (f x)).
Proof.
  intros G F. exists (Then (code F) (code G)). pose proof (bounded_output f F).
  destruct (code_runs F) as (a & ? & ?), (code_runs G) as (b & ? & ?).
  apply (by_budget _ _ (fun x => room x ^ a + room (f x) ^ b)); [|bound]. intros x.
  now apply (within_then _ _ _ (encode (f x))).
Defined.

Definition poly_pair (f : X -> Y) (g : X -> W) : poly f -> poly g -> poly (fun x => (f x, g x)).
Proof.
  intros F G. exists (Both (code F) (code G)). destruct (code_runs F) as (a & ? & ?), (code_runs G) as (b & ? & ?).
  apply (by_budget _ _ (fun x => 1 + room x ^ a + room x ^ b)); [|bound]. intros x.
  now apply within_both; cbn [fst snd].
Defined.

Definition poly_if (test : X -> bool) (f g : X -> Y) :
  poly test -> poly f -> poly g -> poly (fun x => if test x then f x else g x).
Proof.
  intros T F G. exists (If (code T) (code F) (code G)).
  destruct (code_runs T) as (a & ? & HT), (code_runs F) as (b & ? & HF), (code_runs G) as (c & ? & HG).
  apply (by_budget _ _ (fun x => room x ^ a + (room x ^ b + room x ^ c))); [|bound].
  intros x. apply (within_if _ _ _ _ _ _ _ _ (HT x)).
  assert (0 <= room x ^ b /\ 0 <= room x ^ c) by (split; apply Z.pow_nonneg; rooms; lia).
  destruct (test x); [apply (within_le _ _ _ _ _ (HF x))|apply (within_le _ _ _ _ _ (HG x))]; lia.
Defined.

End Combinators.

Definition poly_case {X Y W} `{Encoding X, Encoding Y, Encoding W} (l : X -> list W) (f : X -> Y) g :
  poly l -> poly f -> poly (fun p : X * (W * list W) => g (fst p) (fst (snd p)) (snd (snd p))) ->
  poly (fun x => match l x with [] => f x | w :: rest => g x w rest end).
Proof.
  intros L F G. pose (B := poly_pair _ _ poly_identity L).
  exists (If (code L) (Then (code B) (code G)) (code F)). pose proof (bounded_output _ B).
  destruct (code_runs L) as (a & ? & HL), (code_runs F) as (b & ? & HF).
  destruct (code_runs B) as (c & ? & HB), (code_runs G) as (d & ? & HG).
  apply (by_budget _ _ (fun x => room x ^ a + (room x ^ b + (room x ^ c + room (x, l x) ^ d)))); [|bound].
  intros x. apply (within_if _ _ _ _ _ _ _ _ (HL x)). specialize (HB x). cbv beta in HB.
  assert (0 <= room x ^ b /\ 0 <= room x ^ c /\ 0 <= room (x, l x) ^ d)
    by (repeat split; apply Z.pow_nonneg; rooms; lia).
  destruct (l x) as [|w rest]; [apply (within_le _ _ _ _ _ (HF x)); lia|].
  apply (within_le _ _ _ _ _ (within_then _ _ _ _ _ _ _ HB (HG (x, (w, rest))))).
  change (room (x, (w, rest))) with (room (x, w :: rest)). lia.
Defined.

(** * Loops

    The potential covers the room of the state and falls in each round. So it bounds both
    the number of rounds and the cost of each. *)

Definition poly_loop {X} `{Encoding X} (test : X -> bool) (step f : X -> X) (potential : X -> Z) :
  (forall x, f x = if test x then f (step x) else x) ->
  (forall x, room x <= potential x) -> (forall x, test x = true -> potential (step x) < potential x) ->
  bounded potential -> poly test -> poly step -> poly f.
Proof.
  intros Hf Hroom Hfalls Hbounded T B. exists (While (code T) (code B)).
  destruct (code_runs T) as (a & ? & HT), (code_runs B) as (b & ? & HB).
  assert (Hsign : forall x, 0 <= potential x) by (intros x; rewrite <- Hroom; rooms; lia).
  assert (bounded (fun x : X => room x ^ a + room x ^ b + 2 * room x)) as (d & ? & Hround) by bound.
  apply (by_budget _ _ (fun x => potential x * potential x ^ d)); [|bound].
  enough (forall top x, potential x <= top ->
    within (While (code T) (code B)) (encode x) (encode (f x)) (potential x * top ^ d))
    by auto with zarith.
  intros top x. induction x as [x IH] using (well_founded_ind (wf_inverse_image _ _ _ potential (Z.lt_wf 0))).
  intros Htop. specialize (Hround x). specialize (Hroom x). specialize (Hfalls x). pose proof (room_at_least_2 x).
  assert (room x ^ d <= top ^ d) by (apply Z.pow_le_mono_l; lia).
  assert (0 <= room x ^ a /\ 0 <= room x ^ b) by (split; apply Z.pow_nonneg; lia).
  rewrite Hf. apply within_while. specialize (HT x). destruct (test x).
  - specialize (Hfalls eq_refl). eapply within_le.
    + eapply (within_if _ _ _ _ _ _ _ _ HT), (within_then _ _ _ _ _ _ _ (HB x)), IH; auto with zarith.
    + nia.
  - eapply within_le; [now eapply (within_if _ _ _ _ _ _ _ _ HT), within_do|]. fold (room x). nia.
Defined.
