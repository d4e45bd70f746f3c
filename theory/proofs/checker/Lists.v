(** Tests on lists that are quick to run.

    Coq's virtual machine computes both sides of [&&] and [||]. The checker uses [&&&] and [|||], which stop as soon
    as the answer is known, and looks items up in binary trees. *)

From Coq Require Import Lia FMapPositive.
From Suppsat Require Import Statements Basics.
#[global] Open Scope lazy_bool_scope.

Lemma both_true (a b : bool) : a &&& b = true -> a = true /\ b = true.
Proof. destruct a; easy. Qed.

(** Splits each hypothesis of the form [a &&& b = true]. *)
Ltac split_checks :=
  repeat match goal with H : _ &&& _ = true |- _ => apply both_true in H; destruct H end.

Fixpoint all {X} (p : X -> bool) (l : list X) : bool :=
  match l with [] => true | x :: rest => p x &&& all p rest end.
Fixpoint any {X} (p : X -> bool) (l : list X) : bool :=
  match l with [] => false | x :: rest => p x ||| any p rest end.
Definition is_nil (I : itemset) : bool := match I with [] => true | _ => false end.

Lemma all_forallb {X} (p : X -> bool) l : all p l = forallb p l.
Proof. induction l; cbn; now rewrite ?IHl. Qed.

Lemma any_existsb {X} (p : X -> bool) l : any p l = existsb p l.
Proof. induction l; cbn; now rewrite ?IHl. Qed.

Lemma all_spec {X} (p : X -> bool) l : all p l = true <-> forall x, In x l -> p x = true.
Proof. rewrite all_forallb. apply forallb_forall. Qed.

Lemma any_spec {X} (p : X -> bool) l : any p l = true <-> exists x, In x l /\ p x = true.
Proof. rewrite any_existsb. apply existsb_exists. Qed.

Lemma all_ext {X} (p q : X -> bool) l : (forall x, In x l -> p x = q x) -> all p l = all q l.
Proof. induction l; cbn; intros H; [easy|]. rewrite H, IHl; auto. Qed.

Lemma all_map {X Y} (f : X -> Y) p l : all p (map f l) = all (fun x => p (f x)) l.
Proof. induction l; cbn; now rewrite ?IHl. Qed.

Definition inside (I row : itemset) : bool := all (fun i => any (N.eqb i) row) I.

Lemma inside_subset I row : inside I row = subset I row.
Proof. unfold subset. rewrite <- all_forallb. apply all_ext. intros. apply any_existsb. Qed.

(** * Tables whose keys are items *)

Definition table := PositiveMap.t.
Definition no_entries {X} : table X := PositiveMap.empty X.
Definition put {X} (i : N) (x : X) (t : table X) : table X := PositiveMap.add (N.succ_pos i) x t.
Definition get {X} (default : X) (t : table X) (i : N) : X :=
  match PositiveMap.find (N.succ_pos i) t with Some x => x | None => default end.

Lemma get_empty {X} (default : X) i : get default no_entries i = default.
Proof. unfold get, no_entries. now rewrite PositiveMap.gempty. Qed.

Lemma get_put {X} (default x : X) t i j : get default (put i x t) j = if (j =? i)%N then x else get default t j.
Proof.
  unfold get, put. destruct (N.eqb_spec j i) as [->|Hne]; [now rewrite PositiveMap.gss|].
  rewrite PositiveMap.gso; [easy|]. intros E%(f_equal N.pos). rewrite !N.succ_pos_spec in E. lia.
Qed.

(** The same function as [has row], which builds its tree once. *)
Definition lookup (row : itemset) : item -> bool :=
  get false (fold_right (fun i => put i true) no_entries row).

Lemma lookup_has row i : lookup row i = has row i.
Proof.
  unfold lookup. induction row as [|j row IH]; cbn [fold_right]; [apply get_empty|]. now rewrite get_put, IH.
Qed.

(** Whether [names] holds every item of the itemsets. *)
Definition covers (names : itemset) (itemsets : list itemset) : bool := all (all (lookup names)) itemsets.

Lemma covers_incl names itemsets : covers names itemsets = true -> forall I, In I itemsets -> incl I names.
Proof.
  unfold covers. rewrite all_spec. intros H I HI%H i Hi. apply has_In. rewrite <- lookup_has.
  revert i Hi. now apply all_spec.
Qed.

(** The items that are not yet [seen], once each. *)
Fixpoint distinct (seen : table bool) (l : itemset) : itemset :=
  match l with
  | [] => []
  | i :: rest => if get false seen i then distinct seen rest else i :: distinct (put i true seen) rest
  end.

Lemma distinct_In l : forall seen i, In i (distinct seen l) <-> In i l /\ get false seen i = false.
Proof.
  induction l as [|j l IH]; intros seen i; cbn [distinct In]; [tauto|].
  destruct (get false seen j) eqn:E; cbn [In]; rewrite IH, ?get_put; destruct (N.eqb_spec i j); intuition congruence.
Qed.

Lemma distinct_NoDup l : forall seen, NoDup (distinct seen l).
Proof.
  induction l as [|j l IH]; intros seen; cbn [distinct]; [constructor|].
  destruct (get false seen j); [easy|]. constructor; [|easy]. now rewrite distinct_In, get_put, N.eqb_refl.
Qed.

Definition no_repeats (l : itemset) : bool := len l <=? len (distinct no_entries l).

Lemma no_repeats_NoDup l : no_repeats l = true -> NoDup l.
Proof.
  unfold no_repeats, len. intros H. apply (NoDup_incl_NoDup (distinct_NoDup l no_entries)); [lia|].
  now intros i ?%distinct_In.
Qed.
