(** The range of supports that an instance, or one case of it, leaves to each itemset. *)

From Coq Require Import Lia ZifyBool FMapPositive.
From Suppsat Require Import Statements Basics Lists.

(** A hash that ignores order and repeats. Only speed depends on it, so nothing is proved about it. *)
Fixpoint insert (i : item) (sorted : itemset) : itemset :=
  match sorted with
  | [] => [i]
  | j :: rest => match (i ?= j)%N with Lt => i :: sorted | Eq => sorted | Gt => j :: insert i rest end
  end.
Fixpoint join (p q : positive) : positive :=
  match p with xH => q~1 | p~0 => (join p q)~0 | p~1 => (join p q)~1 end%positive.
Definition hash (I : itemset) : N := N.pos (fold_right (fun i => join (N.succ_pos i)) xH (fold_right insert [] I)).

(** The [facts] have no tolerance left to apply. A [ceiling] is [others_below], with the itemsets that may reach it. *)
Record bounds := Bounds { facts : table (list constraint); cap : Z; ceiling : option (Z * list itemset) }.

Definition restrict (c : constraint) (b : bounds) : bounds :=
  let key := hash (items c) in Bounds (put key (c :: get [] (facts b) key) (facts b)) (cap b) (ceiling b).

Definition allowed (P : instance) (s : Z) : list itemset := map items (filter (fun c => s <=? high c) (constraints P)).

Definition bounds_of (P : instance) : bounds :=
  let largest := target_size P + size_tolerance P in
  let start := Bounds no_entries largest (option_map (fun s => (s, allowed P s)) (others_below P)) in
  fold_right (fun c => restrict (Constraint (items c) (low c - tolerance P) (high c + tolerance P)))
    (restrict (Constraint [] (target_size P - size_tolerance P) largest) start) (constraints P).

Definition facts_on (b : bounds) (I : itemset) : list constraint :=
  filter (fun c => inside I (items c) &&& inside (items c) I) (get [] (facts b) (hash I)).

Definition least (b : bounds) (I : itemset) : Z := fold_right (fun c => Z.max (low c)) 0 (facts_on b I).

Definition most (b : bounds) (I : itemset) : Z :=
  let stated := fold_right (fun c => Z.min (high c)) (cap b) (facts_on b [] ++ facts_on b I) in
  match ceiling b with
  | Some (s, allowed) => if (stated <? s) ||| is_nil I ||| any (inside I) allowed then stated else s - 1
  | None => stated
  end.

(** The two cases of a split: a support of at most [at_], and a larger one. *)
Definition up_to (I : itemset) (at_ : Z) (b : bounds) : bounds := restrict (Constraint I 0 at_) b.
Definition beyond (I : itemset) (at_ : Z) (b : bounds) : bounds := restrict (Constraint I (at_ + 1) (cap b)) b.

(** * Soundness *)

Record meets (D : database) (b : bounds) : Prop := {
  meets_database : is_database D;
  meets_cap : size D <= cap b;
  meets_facts : forall key c, In c (get [] (facts b) key) -> low c <= support D (items c) <= high c;
  meets_ceiling : forall s allowed I, ceiling b = Some (s, allowed) -> I <> [] -> s <= support D I ->
    any (inside I) allowed = true }.

Lemma meets_restrict D c b : meets D b -> low c <= support D (items c) <= high c -> meets D (restrict c b).
Proof.
  intros [? ? Hfacts ?] Hc. split; auto. cbn [restrict facts]. intros key d. rewrite get_put.
  destruct (key =? _)%N; [intros [<-|]|]; eauto.
Qed.

Lemma meets_bounds_of D P : satisfies D P -> meets D (bounds_of P).
Proof.
  intros (HD & Hsize & Hc & Hothers). unfold bounds_of. set (start := Bounds _ _ _).
  assert (Hstart : meets D start).
  { split; cbn [start facts cap ceiling]; [easy|lia|intros ? ?; now rewrite get_empty|].
    intros s l I E Hne Hs. destruct (others_below P) as [t|] eqn:Et; [|easy]. injection E as -> <-.
    destruct (Hothers s I Et Hne Hs) as (c & ? & ? & ?). apply any_spec. exists (items c).
    rewrite inside_subset. split; [|easy]. apply in_map, filter_In. split; [easy|lia]. }
  clearbody start. induction (constraints P) as [|c l IH]; cbn [fold_right]; apply meets_restrict; auto with datatypes.
  apply (Hc c). now left.
Qed.

Lemma facts_on_true D b I c : meets D b -> In c (facts_on b I) -> low c <= support D I <= high c.
Proof.
  intros H [Hc%(meets_facts _ _ H) [H1 H2]%both_true]%filter_In. rewrite inside_subset, subset_incl in H1, H2.
  apply (support_antitone D _ _ (meets_database _ _ H)) in H1, H2. lia.
Qed.

Lemma in_range D b I : meets D b -> least b I <= support D I <= most b I.
Proof.
  intros H. pose proof (meets_database _ _ H) as HD. split.
  - unfold least. pose proof (fun c => facts_on_true D b I c H) as Hc.
    induction (facts_on b I) as [|c l IH]; cbn [fold_right]; [now apply support_nonneg|].
    apply Z.max_lub; [apply Hc|]; auto with datatypes.
  - unfold most. set (stated := fold_right _ _ _). pose proof (support_le_size D I HD) as Hsize.
    assert (Hstated : support D I <= stated).
    { assert (Hc : forall c, In c (facts_on b [] ++ facts_on b I) -> support D I <= high c).
      { unfold size in Hsize. intros c [Hc|Hc]%in_app_iff; apply (facts_on_true D) in Hc; auto; lia. }
      subst stated. induction (_ ++ _) as [|c l IH]; cbn [fold_right]; [pose proof (meets_cap _ _ H); lia|].
      apply Z.min_glb; auto with datatypes. }
    destruct (ceiling b) as [[s l]|] eqn:E; [|easy]. destruct (stated <? s); [easy|].
    destruct I as [|i I]; [easy|]. cbn [is_nil]. destruct (Z.le_gt_cases s (support D (i :: I))).
    + now rewrite (meets_ceiling _ _ H s l (i :: I)).
    + destruct (any _ l); lia.
Qed.

Lemma meets_up_to D b I at_ : meets D b -> support D I <= at_ -> meets D (up_to I at_ b).
Proof. intros H ?. apply meets_restrict; [easy|]. split; [apply support_nonneg, H|easy]. Qed.

Lemma meets_beyond D b I at_ : meets D b -> at_ < support D I -> meets D (beyond I at_ b).
Proof.
  intros H ?. apply meets_restrict; [easy|]. cbn [low items high].
  pose proof (support_le_size D I (meets_database _ _ H)). pose proof (meets_cap _ _ H). lia.
Qed.
