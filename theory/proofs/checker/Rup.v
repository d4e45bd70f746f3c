(** Proofs by reverse unit propagation, with hints.

    A step is a clause, and the numbers of the clauses to visit after its negation is assumed. Each of those must have
    one literal left that is not false, and the last one none. Wrong hints can only make a proof fail. *)

From Coq Require Import FMapPositive.
From Suppsat Require Import Statements Lists.

Inductive literal := Pos (v : positive) | Neg (v : positive).
Definition clause := list literal.
Definition proof := list (clause * list positive).

Definition opposite (l : literal) : literal := match l with Pos v => Neg v | Neg v => Pos v end.
Definition same (a b : literal) : bool :=
  match a, b with Pos u, Pos v | Neg u, Neg v => Pos.eqb u v | _, _ => false end.

Definition value (truth : positive -> bool) (l : literal) : bool :=
  match l with Pos v => truth v | Neg v => negb (truth v) end.
Definition true_clause truth (c : clause) : Prop := any (value truth) c = true.

Lemma same_eq a b : same a b = true -> a = b.
Proof. destruct a, b; cbn; try easy; now intros ->%Pos.eqb_eq. Qed.

Lemma value_opposite truth l : value truth (opposite l) = negb (value truth l).
Proof. destruct l; cbn; now rewrite ?negb_involutive. Qed.

(** * The checker *)

Definition assume (l : literal) (known : PositiveMap.t bool) : PositiveMap.t bool :=
  match l with Pos v => PositiveMap.add v true known | Neg v => PositiveMap.add v false known end.

Definition may_hold (known : PositiveMap.t bool) (l : literal) : bool :=
  match l with
  | Pos v => match PositiveMap.find v known with Some false => false | _ => true end
  | Neg v => match PositiveMap.find v known with Some true => false | _ => true end
  end.

Fixpoint propagate (stored : PositiveMap.t clause) known (hints : list positive) : bool :=
  match hints with
  | [] => false
  | number :: rest =>
    match PositiveMap.find number stored with
    | None => false
    | Some c =>
      match filter (may_hold known) c with
      | [] => true
      | l :: others => all (same l) others &&& propagate stored (assume l known) rest
      end
    end
  end.

(** A derived unit stays known. Any longer clause is stored under the [next] number. *)
Fixpoint derive stored (next : positive) known (steps : proof) : bool :=
  match steps with
  | [] => false
  | (c, hints) :: rest =>
    propagate stored (fold_right (fun l => assume (opposite l)) known c) hints &&&
    match c with
    | [] => true
    | [l] => derive stored next (assume l known) rest
    | _ => derive (PositiveMap.add next c stored) (Pos.succ next) known rest
    end
  end.

Fixpoint load stored (next : positive) (formula : list clause) (steps : proof) : bool :=
  match formula with
  | [] => derive stored next (PositiveMap.empty _) steps
  | c :: rest => load (PositiveMap.add next c stored) (Pos.succ next) rest steps
  end.

(** The clauses of the formula have the numbers 1, 2, and so on. *)
Definition refutes : list clause -> proof -> bool := load (PositiveMap.empty _) 1.

(** * Soundness *)

Section Soundness.
  Variable truth : positive -> bool.

  Let agrees known := forall v b, PositiveMap.find v known = Some b -> truth v = b.
  Let all_true stored := forall number c, PositiveMap.find number stored = Some c -> true_clause truth c.

  Lemma assume_agrees l known : value truth l = true -> agrees known -> agrees (assume l known).
  Proof.
    intros Hl H v b. destruct l as [u|u]; cbn in *; rewrite PositiveMapAdditionalFacts.gsspec;
      destruct (PositiveMap.E.eq_dec v u) as [->|]; auto; intros [= <-]; now destruct (truth u).
  Qed.

  Lemma true_may_hold l known : agrees known -> value truth l = true -> may_hold known l = true.
  Proof.
    intros H. destruct l as [v|v]; cbn; destruct (PositiveMap.find v known) as [b|] eqn:E; auto;
      rewrite (H _ _ E); now destruct b.
  Qed.

  Lemma store_true number c stored : true_clause truth c -> all_true stored -> all_true (PositiveMap.add number c stored).
  Proof.
    intros Hc H k d. rewrite PositiveMapAdditionalFacts.gsspec.
    destruct (PositiveMap.E.eq_dec k number); [congruence|apply H].
  Qed.

  Lemma propagate_sound stored hints : all_true stored ->
    forall known, agrees known -> propagate stored known hints <> true.
  Proof.
    intros Hs. induction hints as [|number hints IH]; intros known Hk; cbn; [easy|].
    destruct (PositiveMap.find number stored) as [c|] eqn:E; [|easy].
    apply Hs, any_spec in E as (l & Hin & Hl).
    assert (Hopen : In l (filter (may_hold known) c)) by (apply filter_In; auto using true_may_hold).
    destruct (filter _ c) as [|u others]; [easy|]. intros [Hsame Hrest]%both_true.
    revert Hrest. apply IH, assume_agrees; [|easy]. destruct Hopen as [->|Hopen]; [easy|].
    rewrite all_spec in Hsame. now apply Hsame, same_eq in Hopen as ->.
  Qed.

  Lemma derive_sound steps : forall stored next known,
    all_true stored -> agrees known -> derive stored next known steps <> true.
  Proof.
    induction steps as [|[c hints] steps IH]; intros stored next known Hs Hk; cbn [derive]; [easy|].
    intros [Hstep Hrest]%both_true.
    assert (Hc : true_clause truth c).
    { apply not_false_is_true. intros Hfalse. revert Hstep. apply propagate_sound; [easy|]. clear Hrest.
      induction c as [|l c IHc]; cbn in *; [easy|]. destruct (value truth l) eqn:E; [easy|].
      apply assume_agrees; auto. now rewrite value_opposite, E. }
    destruct c as [|l [|? ?]]; [easy| |]; revert Hrest; apply IH; auto using store_true.
    apply assume_agrees; [|easy]. cbv [true_clause any] in Hc. now destruct (value truth l).
  Qed.

  Theorem refutes_sound formula steps : refutes formula steps = true -> ~ Forall (true_clause truth) formula.
  Proof.
    unfold refutes. intros H Hf. revert H. generalize 1%positive.
    assert (Hs : all_true (PositiveMap.empty _)) by (intros ? ?; now rewrite PositiveMap.gempty).
    revert Hs. generalize (PositiveMap.empty clause).
    induction Hf; intros stored Hs next; cbn [load].
    - apply derive_sound; [easy|]. intros ? ?. now rewrite PositiveMap.gempty.
    - apply IHHf. now apply store_true.
  Qed.
End Soundness.
