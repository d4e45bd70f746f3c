(** Building formulas from gates, clause for clause as suppsat/core/checker/circuit.py does.

    Each new variable comes with its meaning: a fact about a witness (a transaction or a database), or a function of
    earlier variables. So every witness gives the variables values. A builder is right if, under those values, its
    clauses are true. Then a refutation of its formula shows that there is no witness. *)

From Coq Require Import Lia ZifyBool.
From Suppsat Require Import Statements Basics Lists Rup.

Definition TRUE := Pos 1.
Definition FALSE := Neg 1.
Notation "! l" := (opposite l) (at level 35, right associativity).

Inductive meaning (W : Type) :=
  | Input (f : W -> bool)
  | Conjunction (inputs : list literal)
  | Gate (f : bool -> bool -> bool -> bool) (a b c : literal).

Inductive trace (W : Type) :=
  | Nothing | Stuck | Means (v : positive) (m : meaning W) | Required (c : clause) | Both (s t : trace W).

Arguments Input {W}. Arguments Conjunction {W}. Arguments Gate {W}.
Arguments Nothing {W}. Arguments Stuck {W}. Arguments Means {W}. Arguments Required {W}. Arguments Both {W}.

(** Given the next free variable, a builder returns a result, the next free variable, and what it did. *)
Definition builder W X := positive -> X * positive * trace W.

Definition ret {W X} (x : X) : builder W X := fun next => (x, next, Nothing).
Definition bind {W X Y} (m : builder W X) (f : X -> builder W Y) : builder W Y := fun next =>
  let '(x, next, s) := m next in let '(y, next, t) := f x next in (y, next, Both s t).
Notation "x <- m ;; rest" := (bind m (fun x => rest)) (at level 61, m at next level, right associativity).
Notation "m ;; rest" := (bind m (fun _ => rest)) (at level 61, right associativity).

(** A witness, and values of the variables. Variable 1 is true. *)
Record valuation W := { witness : W; truth :> positive -> bool; truth_1 : truth 1%positive = true }.
Arguments witness {W}.

Section Builders.
  Context {W : Type}.
  Notation builder := (builder W).

  Definition variable (m : meaning W) : builder literal := fun next => (Pos next, Pos.succ next, Means next m).

  (** A formula whose builder gets stuck is never refuted. *)
  Definition stuck {X} (x : X) : builder X := fun next => (x, next, Stuck).

  Definition require (c : clause) : builder unit := fun next =>
    (tt, next, if any (same TRUE) c then Nothing
               else Required match filter (fun l => negb (same FALSE l)) c with [] => [FALSE] | kept => kept end).

  Fixpoint each {X Y} (l : list X) (f : X -> builder Y) : builder (list Y) :=
    match l with [] => ret [] | x :: rest => y <- f x ;; ys <- each rest f ;; ret (y :: ys) end.

  Definition all_of (literals : list literal) : builder literal :=
    if any (same FALSE) literals then ret FALSE else
    match filter (fun l => negb (same TRUE l)) literals with
    | [] => ret TRUE
    | [l] => ret l
    | inputs =>
      g <- variable (Conjunction inputs) ;;
      each inputs (fun l => require [!g; l]) ;; require (g :: map opposite inputs) ;; ret g
    end.

  (** One variable per item, which says whether a row of the witness holds it. *)
  Fixpoint item_variables (row : W -> itemset) (names : itemset) : builder (table literal) :=
    match names with
    | [] => ret no_entries
    | i :: rest => x <- variable (Input (fun w => has (row w) i)) ;; t <- item_variables row rest ;; ret (put i x t)
    end.

  (** * Running a builder *)

  Fixpoint clauses (t : trace W) (later : list clause) : list clause :=
    match t with Required c => c :: later | Both s t => clauses s (clauses t later) | _ => later end.

  Definition earlier (v : positive) (l : literal) : bool := match l with Pos u | Neg u => (u <? v)%positive end.
  Definition inputs_of (m : meaning W) : list literal :=
    match m with Input _ => [] | Conjunction inputs => inputs | Gate _ a b c => [a; b; c] end.

  (** Checks that each variable is new and rests on earlier ones, so that no builder has to prove it. *)
  Fixpoint scan (t : trace W) (next : positive) : option positive :=
    match t with
    | Stuck => None
    | Means v m => if (v =? next)%positive &&& all (earlier v) (inputs_of m) then Some (Pos.succ v) else None
    | Both s t => match scan s next with Some next => scan t next | None => None end
    | _ => Some next
    end.

  Definition formula {X} (m : builder X) : list clause := [TRUE] :: clauses (snd (m 2%positive)) [].

  Definition refuted {X} (m : builder X) (steps : proof) : bool :=
    let t := snd (m 2%positive) in
    match scan t 2 with Some _ => refutes ([TRUE] :: clauses t []) steps | None => false end.

  (** * What it means for a builder to be right *)

  Definition evaluate (w : W) truth (m : meaning W) : bool :=
    match m with
    | Input f => f w
    | Conjunction inputs => all (value truth) inputs
    | Gate f a b c => f (value truth a) (value truth b) (value truth c)
    end.

  Fixpoint as_meant w truth (t : trace W) : Prop :=
    match t with
    | Stuck => False
    | Means v m => truth v = evaluate w truth m
    | Both s t => as_meant w truth s /\ as_meant w truth t
    | _ => True
    end.

  Fixpoint met truth (t : trace W) : Prop :=
    match t with Required c => true_clause truth c | Both s t => met truth s /\ met truth t | _ => True end.

  (** If the variables of m have their meanings under s, its clauses are true and its result has the property Q. *)
  Definition yields {X} (s : valuation W) (m : builder X) (Q : X -> Prop) : Prop :=
    forall next, as_meant (witness s) s (snd (m next)) -> met s (snd (m next)) /\ Q (fst (fst (m next))).
  Definition holds {X} s (m : builder X) : Prop := yields s m (fun _ => True).

  Let agree (next : positive) (a b : positive -> bool) := forall v, (v < next)%positive -> a v = b v.

  Lemma evaluate_agree w a b v m : all (earlier v) (inputs_of m) = true -> agree v a b -> evaluate w a m = evaluate w b m.
  Proof.
    rewrite all_spec. intros Hm Hab.
    assert (H : forall l, In l (inputs_of m) -> value a l = value b l).
    { intros l Hl%Hm. destruct l; cbn in *; rewrite Hab; auto; lia. }
    destruct m; cbn in *; [easy|now apply all_ext|]. rewrite !H; auto.
  Qed.

  Lemma meanings_exist w t : forall next last a, scan t next = Some last ->
    (next <= last)%positive /\ exists b, agree next b a /\ forall c, agree last c b -> as_meant w c t.
  Proof.
    induction t as [| |v m| |s IHs t IHt]; cbn; intros next last a H; try easy.
    1, 3: injection H as <-; split; [lia|now exists a].
    - destruct (Pos.eqb_spec v next) as [->|]; [|easy]. destruct (all _ _) eqn:E; [|easy].
      injection H as <-. split; [lia|].
      exists (fun v => if (v =? next)%positive then evaluate w a m else a v). split.
      + intros v Hv. destruct (Pos.eqb_spec v next); [lia|easy].
      + intros c Hc. rewrite Hc, Pos.eqb_refl by lia. apply (evaluate_agree _ _ _ _ _ E).
        intros v Hv. rewrite Hc by lia. destruct (Pos.eqb_spec v next); [lia|easy].
    - destruct (scan s next) as [middle|] eqn:E; [|easy].
      destruct (IHs _ _ a E) as (? & b & Hb & Hs), (IHt _ _ b H) as (? & c & Hc & Ht).
      split; [lia|]. exists c. split.
      + intros v Hv. rewrite Hc, Hb; auto; lia.
      + intros d Hd. split; [apply Hs|auto]. intros v Hv. rewrite Hd, Hc; auto; lia.
  Qed.

  Lemma met_clauses a t : forall later, met a t -> Forall (true_clause a) later -> Forall (true_clause a) (clauses t later).
  Proof. induction t; cbn; intuition. Qed.

  Lemma refuted_sound {X} (m : builder X) steps w :
    refuted m steps = true -> (forall s, witness s = w -> holds s m) -> False.
  Proof.
    unfold refuted. destruct (scan _ _) as [last|] eqn:E; [|easy]. intros Hsteps Hm.
    destruct (meanings_exist w _ _ _ (fun _ => true) E) as (_ & a & Ha & Hmeant).
    assert (H1 : a 1%positive = true) by now apply Ha.
    apply (refutes_sound a _ _ Hsteps). constructor; [cbv; now rewrite H1|].
    apply met_clauses; [|easy]. apply (Hm (Build_valuation W w a H1) eq_refl). now apply Hmeant.
  Qed.

  (** * Rules *)

  Variable s : valuation W.

  Lemma value_TRUE : value s TRUE = true.
  Proof. apply truth_1. Qed.

  Lemma value_FALSE : value s FALSE = false.
  Proof. cbn. now rewrite truth_1. Qed.

  Lemma yields_ret {X} (x : X) (Q : X -> Prop) : Q x -> yields s (ret x) Q.
  Proof. now split. Qed.

  Lemma yields_stuck {X} (x : X) Q : yields s (stuck x) Q.
  Proof. easy. Qed.

  Lemma yields_bind {X Y} (m : builder X) (f : X -> builder Y) P Q :
    yields s m P -> (forall x, P x -> yields s (f x) Q) -> yields s (bind m f) Q.
  Proof.
    intros Hm Hf next. specialize (Hm next). unfold bind. destruct (m next) as [[x middle] t].
    specialize (fun H => Hf x H middle). destruct (f x middle) as [[y last] u]. cbn in *. tauto.
  Qed.

  Lemma yields_weaken {X} (m : builder X) (P Q : X -> Prop) : yields s m P -> (forall x, P x -> Q x) -> yields s m Q.
  Proof. intros Hm H next ?%Hm. intuition. Qed.

  Lemma yields_variable m : yields s (variable m) (fun l => value s l = evaluate (witness s) s m).
  Proof. now split. Qed.

  Lemma holds_require c : any (value s) c = true -> holds s (require c).
  Proof.
    intros (l & Hin & Hl)%any_spec next _. split; [|easy]. cbn [require snd]. destruct (any _ c); [easy|].
    assert (H : In l (filter (fun l => negb (same FALSE l)) c)).
    { apply filter_In. split; [easy|]. destruct (same FALSE l) eqn:E; [|easy].
      apply same_eq in E as <-. now rewrite value_FALSE in Hl. }
    destruct (filter _ c); [easy|]. apply any_spec. eauto.
  Qed.

  Lemma yields_each {X Y V} (g : X -> V) (P : V -> Y -> Prop) l f :
    (forall x, In x l -> yields s (f x) (P (g x))) -> yields s (each l f) (Forall2 P (map g l)).
  Proof.
    induction l; cbn [each map]; intros H; [now apply yields_ret|].
    eapply yields_bind; [apply H; now left|intros y Hy].
    eapply yields_bind; [apply IHl; auto with datatypes|intros ys Hys]. apply yields_ret. now constructor.
  Qed.

  Lemma holds_each {X Y} (l : list X) (f : X -> builder Y) : (forall x, In x l -> holds s (f x)) -> holds s (each l f).
  Proof. intros H. eapply yields_weaken; [apply (yields_each id (fun _ _ => True)), H|easy]. Qed.

  Lemma any_opposite l : any (value s) (map opposite l) = negb (all (value s) l).
  Proof. induction l as [|x l IH]; cbn; [easy|]. rewrite value_opposite. now destruct (value s x). Qed.

  Lemma yields_all_of literals : yields s (all_of literals) (fun g => value s g = all (value s) literals).
  Proof.
    unfold all_of. destruct (any _ literals) eqn:E.
    { apply yields_ret. apply any_spec in E as (l & Hin & <-%same_eq).
      destruct (all _ _) eqn:E; [|apply value_FALSE]. rewrite all_spec in E. auto. }
    assert (H : all (value s) literals = all (value s) (filter (fun l => negb (same TRUE l)) literals)).
    { clear E. induction literals as [|l rest IH]; cbn [all filter]; [easy|]. rewrite IH.
      destruct (same TRUE l) eqn:E; [|easy]. apply same_eq in E as <-. now rewrite value_TRUE. }
    rewrite H. destruct (filter _ _) as [|a [|b rest]].
    - apply yields_ret, value_TRUE.
    - apply yields_ret. cbn. now destruct (value s a).
    - generalize (a :: b :: rest). intros inputs.
      eapply yields_bind; [apply yields_variable|cbn [evaluate]; intros g Hg].
      eapply yields_bind; [apply holds_each|intros _ _].
      { intros l Hl. apply holds_require. cbn. rewrite value_opposite. destruct (value s g); [|easy].
        symmetry in Hg. rewrite all_spec in Hg. now rewrite Hg. }
      eapply yields_bind; [apply holds_require|intros; now apply yields_ret].
      cbn. rewrite any_opposite, <- Hg. now destruct (value s g).
  Qed.

  (** The literals say which of the named items the row holds. *)
  Definition stands_for (names row : itemset) (literal_of : item -> literal) : Prop :=
    forall i, In i names -> value s (literal_of i) = has row i.

  Lemma yields_item_variables row names :
    yields s (item_variables row names) (fun t => stands_for names (row (witness s)) (get FALSE t)).
  Proof.
    induction names as [|i names IH]; cbn [item_variables]; [now apply yields_ret|].
    eapply yields_bind; [apply yields_variable|intros x Hx]. eapply yields_bind; [apply IH|intros t Ht].
    apply yields_ret. intros j Hj. rewrite get_put. destruct (N.eqb_spec j i) as [->|]; [easy|].
    apply Ht. destruct Hj; congruence.
  Qed.

  Lemma all_stands_for names row literal_of I :
    stands_for names row literal_of -> incl I names -> all (value s) (map literal_of I) = subset I row.
  Proof. intros H HI. unfold subset. rewrite all_map, <- all_forallb. apply all_ext. auto. Qed.
End Builders.

(** Passes over the first action of a builder, by the rule given. *)
Tactic Notation "step" uconstr(rule) := eapply yields_bind; [eapply rule|cbn beta].

(** Passes over clauses that are true by a truth table, given the meanings of their variables. *)
Ltac truth_table :=
  apply holds_require; cbn [any evaluate] in *; rewrite ?value_opposite;
  repeat match goal with H : value _ _ = _ |- _ => rewrite H; clear H end;
  repeat match goal with |- context [value ?s ?l] => destruct (value s l) end; reflexivity.
Ltac true_clauses := repeat (eapply yields_bind; [truth_table|intros _ _]).
