(** Facts about runs and their costs, an interpreter, and bounds by polynomials. *)

From Coq Require Import Lia Morphisms.
From Suppsat Require Import Statements Basics Computation RunningTimes.

(** Lets [rewrite] use an inequality inside a sum. *)
#[export] Instance add_monotone : Proper (Z.le ==> Z.le ==> Z.le) Z.add.
Proof. intros a b ? c d ?. lia. Qed.

Lemma space_at_least_2 x : 2 <= space x.
Proof. induction x as [z|]; cbn [space]; [unfold digits; pose proof (Z.log2_nonneg (Z.abs z))|]; lia. Qed.

Lemma both_within_cost p x y t : runs p x y t -> space x <= t /\ space y <= t.
Proof.
  induction 1; cbn [space]; pose proof (space_at_least_2 x); try lia.
  - pose proof (space_at_least_2 (result op x)). lia.
  - pose proof (space_at_least_2 y). lia.
Qed.

Theorem output_within_cost : output_within_cost_statement.
Proof. intros p x y t. apply both_within_cost. Qed.

Theorem one_outcome : one_outcome_statement.
Proof.
  intros p x y t y' t' H. revert y' t'. induction H; inversion 1; subst;
    repeat match goal with
    | IH : forall y t, runs ?p ?x y t -> _, H : runs ?p ?x _ _ |- _ => apply IH in H; destruct H; subst
    end; easy.
Qed.

(** * An interpreter. It gives up when its calls are nested deeper than [depth]. *)

Fixpoint evaluate (depth : nat) (p : program) (x : data) : option (data * Z) :=
  match depth with
  | O => None
  | S depth =>
    let after p x next := match evaluate depth p x with Some (y, t) => next y t | None => None end in
    match p with
    | Do op => Some (result op x, space x + space (result op x))
    | Then p q => after p x (fun y s => after q y (fun z t => Some (z, s + t)))
    | Both p q => after p x (fun y s => after q x (fun z t => Some (Pair y z, 1 + s + t)))
    | If test p q =>
      after test x (fun answer s => after (match answer with Num 0 => q | _ => p end) x (fun y t => Some (y, s + t)))
    | While test body => evaluate depth (If test (Then body (While test body)) (Do Copy)) x
    end
  end.

Lemma evaluate_runs depth : forall p x y t, evaluate depth p x = Some (y, t) -> runs p x y t.
Proof.
  induction depth as [|depth IH]; [easy|]. intros p x y t. destruct p; cbn [evaluate]; [| | | |auto using run_while].
  all: repeat (destruct (evaluate depth _ _) as [[]|] eqn:?E in |- *; [|easy]).
  all: intros E'; apply (f_equal (fun o => match o with Some r => r | None => (y, t) end)), pair_equal_spec in E'.
  all: destruct E' as [<- <-]; econstructor; eauto.
Qed.

(** * Runs within a budget *)

Definition within (p : program) (x y : data) (budget : Z) : Prop := exists t, runs p x y t /\ t <= budget.

Lemma within_le p x y s t : within p x y s -> s <= t -> within p x y t.
Proof. intros (r & ? & ?) ?. exists r. split; [easy|lia]. Qed.

Lemma within_do op x y : result op x = y -> within (Do op) x y (space x + space y).
Proof. intros <-. eexists. split; [constructor|lia]. Qed.

Lemma within_then p q x y z s t : within p x y s -> within q y z t -> within (Then p q) x z (s + t).
Proof. intros (? & ? & ?) (? & ? & ?). eexists. split; [eapply run_then; eassumption|lia]. Qed.

Lemma within_both p q x y z s t : within p x y s -> within q x z t -> within (Both p q) x (Pair y z) (1 + s + t).
Proof. intros (? & ? & ?) (? & ? & ?). eexists. split; [eapply run_both; eassumption|lia]. Qed.

Lemma within_if test p q x answer y s t : within test x answer s ->
  within (match answer with Num 0 => q | _ => p end) x y t -> within (If test p q) x y (s + t).
Proof. intros (? & ? & ?) (? & ? & ?). eexists. split; [eapply run_if; eassumption|lia]. Qed.

Lemma within_while test body x y t :
  within (If test (Then body (While test body)) (Do Copy)) x y t -> within (While test body) x y t.
Proof. intros (s & ? & ?). exists s. auto using run_while. Qed.

(** * The room that a value takes *)

#[export] Instance data_encoding : Encoding data := fun x => x.
#[export] Instance bool_encoding : Encoding bool := fun b => if b then yes else no.

Definition room {X} `{Encoding X} (x : X) : Z := space (encode x).

Section Room.
Context {X Y : Type} `{Encoding X, Encoding Y}.

Lemma room_at_least_2 (x : X) : 2 <= room x.
Proof. apply space_at_least_2. Qed.

Lemma room_pair (x : X) (y : Y) : room (x, y) = 1 + room x + room y.
Proof. reflexivity. Qed.

Lemma room_cons (x : X) l : room (x :: l) = 1 + room x + room l.
Proof. reflexivity. Qed.

Lemma room_list (l : list X) : room l = 2 + len l + sum room l.
Proof. induction l; [reflexivity|]. rewrite room_cons, len_cons. cbn [sum]. lia. Qed.

Lemma len_le_room (l : list X) : len l <= room l.
Proof.
  rewrite room_list. enough (0 <= sum room l) by lia.
  apply sum_nonneg. intros x _. pose proof (room_at_least_2 x). lia.
Qed.

Lemma room_app (a b : list X) : room (a ++ b) = room a + room b - 2.
Proof. rewrite !room_list, len_app, sum_app. lia. Qed.

Lemma room_filter p (l : list X) : room (filter p l) <= room l.
Proof.
  induction l as [|x l IH]; [easy|]. pose proof (room_at_least_2 x).
  cbn [filter]. destruct (p x); rewrite !room_cons; lia.
Qed.

Lemma room_member (x : X) l : In x l -> room x <= room l.
Proof.
  intros (a & b & ->)%in_split. rewrite room_app, room_cons.
  pose proof (space_at_least_2 (encode a)). pose proof (space_at_least_2 (encode b)). unfold room. lia.
Qed.

End Room.

Lemma room_number (z : Z) : room z = 2 + Z.log2 (Z.abs z).
Proof. change (1 + (1 + Z.log2 (Z.abs z)) = 2 + Z.log2 (Z.abs z)). lia. Qed.

Lemma room_number_le (a b : Z) : Z.abs a <= Z.abs b -> room a <= room b.
Proof. intros ?%Z.log2_le_mono. rewrite !room_number. lia. Qed.

Lemma room_add (a b : Z) : room (a + b) <= room a + room b.
Proof.
  rewrite !room_number. pose proof (Z.log2_nonneg (Z.abs a)). pose proof (Z.log2_nonneg (Z.abs b)).
  pose proof (Z.log2_le_mono (Z.abs (a + b)) (2 * Z.abs a)). pose proof (Z.log2_double (Z.abs a)).
  pose proof (Z.log2_le_mono (Z.abs (a + b)) (2 * Z.abs b)). pose proof (Z.log2_double (Z.abs b)).
  destruct (Z.eq_dec (a + b) 0) as [->|]; [cbn [Z.abs Z.log2]|]; lia.
Qed.

Lemma quotient_is_small a b : Z.abs (a / b) <= Z.abs a.
Proof.
  destruct (Z.eq_dec b 0) as [->|Hb]; [destruct a; cbn; lia|].
  pose proof (Z.div_mod a b Hb). pose proof (Z.mod_bound_or a b Hb). nia.
Qed.

(** Tells [lia] that each room in the goal is at least 2. *)
Ltac rooms :=
  repeat match goal with
  | |- context [@room ?X ?E ?x] =>
    lazymatch goal with _ : 2 <= @room X E x |- _ => fail | _ => pose proof (@room_at_least_2 X E x) end
  end.

(** * Quantities that are at most a polynomial in the room of the input *)

Section Bounded.
Context {X : Type} `{Encoding X}.
Implicit Types f g : X -> Z.

Definition bounded f : Prop := exists d, 0 <= d /\ forall x, f x <= room x ^ d.

Lemma bounded_le g f : (forall x, f x <= g x) -> bounded g -> bounded f.
Proof. intros Hle (d & ? & Hg). exists d. split; [easy|]. intros x. now rewrite Hle. Qed.

Lemma bounded_room : bounded room.
Proof. exists 1. split; intros; lia. Qed.

Lemma bounded_constant c : bounded (fun _ => c).
Proof.
  exists (Z.abs c). split; [lia|]. intros x. pose proof (room_at_least_2 x).
  pose proof (Z.pow_gt_lin_r (room x) (Z.abs c)). lia.
Qed.

Lemma bounded_mul f g : (forall x, 0 <= f x) -> bounded f -> bounded g -> bounded (fun x => f x * g x).
Proof.
  intros Hsign (a & ? & Hf) (b & ? & Hg). exists (a + b). split; [lia|]. intros x. rewrite Z.pow_add_r by easy.
  specialize (Hf x). specialize (Hg x). specialize (Hsign x).
  assert (0 <= room x ^ b) by (apply Z.pow_nonneg; rooms; lia). nia.
Qed.

Lemma bounded_add f g : bounded f -> bounded g -> bounded (fun x => f x + g x).
Proof.
  intros (a & ? & Hf) (b & ? & Hg). apply (bounded_le (fun x => 2 * room x ^ (a + b))).
  - intros x. enough (room x ^ a <= room x ^ (a + b) /\ room x ^ b <= room x ^ (a + b)).
    + specialize (Hf x). specialize (Hg x). lia.
    + split; apply Z.pow_le_mono_r; rooms; lia.
  - apply bounded_mul; [easy|apply bounded_constant|]. exists (a + b). split; [lia|easy].
Qed.

Lemma bounded_pow f d : 0 <= d -> (forall x, 0 <= f x) -> bounded f -> bounded (fun x => f x ^ d).
Proof.
  intros Hd Hsign (a & ? & Hf). exists (a * d). split; [lia|]. intros x.
  rewrite Z.pow_mul_r by easy. apply Z.pow_le_mono_l. auto.
Qed.

End Bounded.

(** Splits a bound along sums, products and powers, and leaves what it does not know. *)
Ltac bound :=
  cbv beta; try assumption;
  lazymatch goal with
  | |- bounded (fun _ => ?c) => apply bounded_constant
  | |- bounded (fun x => room x) => apply bounded_room
  | |- bounded (fun x => @?f x + @?g x) => apply (bounded_add f g); bound
  | |- bounded (fun x => @?f x * @?g x) => apply (bounded_mul f g); [intros; cbv beta; rooms; auto; lia|bound..]
  | |- bounded (fun x => @?f x ^ ?d) => apply (bounded_pow f d); [easy|intros; cbv beta; rooms; auto; lia|bound]
  | _ => idtac
  end.
