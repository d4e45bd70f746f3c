(** Linear and counting certificates. Both show that no transaction scores high, though the supports need one to.

    [names] lists the items in the order of their variables. *)

From Coq Require Import Lia ZifyBool.
From Suppsat Require Import Statements Basics Lists Rup Circuit Sums Ranges.

Definition multipliers := list (itemset * Z).
Definition score (ys : multipliers) (row : itemset) : Z := sum (fun y => if subset (fst y) row then snd y else 0) ys.
Definition avoids (forbidden : list itemset) (row : itemset) : Prop := forall I, In I forbidden -> subset I row = false.

(** The least value that the ranges leave to the sum of multiplier * support. *)
Definition least_total (b : bounds) (ys : multipliers) : Z :=
  sum (fun y => snd y * if snd y <? 0 then most b (fst y) else least b (fst y)) ys.

(** * Linear certificates *)

Definition best_case (ys : multipliers) : Z := sum (fun y => Z.max (snd y) 0) ys.

(** Tries every transaction: first those without the next item, and then those with it. *)
Fixpoint never_above (names : itemset) (ys : multipliers) (forbidden : list itemset) (bound : Z) : bool :=
  let bound := bound - sum (fun y => if is_nil (fst y) then snd y else 0) ys in
  let ys := filter (fun y => negb (is_nil (fst y))) ys in
  any is_nil forbidden ||| (best_case ys <=? bound) |||
  match names with
  | [] => false
  | i :: rest =>
    let other j := negb (i =? j)%N in
    never_above rest (filter (fun y : itemset * Z => all other (fst y)) ys) (filter (all other) forbidden) bound &&&
    never_above rest (map (fun y : itemset * Z => (filter other (fst y) : itemset, snd y)) ys) (map (filter other) forbidden) bound
  end.

Definition avoiding (names : itemset) (forbidden : list itemset) : builder itemset (item -> literal) :=
  t <- item_variables (fun row => row) names ;;
  each forbidden (fun I => require (map opposite (map (get FALSE t) I))) ;; ret (get FALSE t).

Definition score_formula (names : itemset) (ys : multipliers) (bound : Z) (forbidden : list itemset) :=
  literal_of <- avoiding names forbidden ;;
  losses <- each ys (fun y =>
    held <- all_of (map literal_of (fst y)) ;; ret (Z.abs (snd y), if 0 <? snd y then !held else held)) ;;
  require_sum losses 0 (best_case ys - bound - 1).

Definition check_linear b names ys bound (forbidden : list itemset) (steps : option proof) : bool :=
  all (fun I => negb (is_nil I) &&& (most b I <=? 0)) forbidden &&&
  (bound * (if 0 <? bound then most b [] else least b []) <? least_total b ys) &&&
  match steps with
  | None => never_above names ys forbidden bound
  | Some steps => covers names (map fst ys ++ forbidden) &&& refuted (score_formula names ys bound forbidden) steps
  end.

(** * Counting certificates *)

Fixpoint pairs (group : itemset) : list itemset :=
  match group with [] => [] | i :: rest => map (fun j => [i; j]) rest ++ pairs rest end.

Definition rewards (group : itemset) : multipliers := map (fun i => ([i], 1)) group.
Definition penalties (itemsets : list itemset) : multipliers := map (fun I => (I, -1)) itemsets.

Definition clean_formula (names : itemset) (groups conflicts : list itemset) :=
  literal_of <- avoiding names (flat_map pairs groups ++ conflicts) ;;
  each groups (fun group => require (map literal_of group)).

(** Under these multipliers, only a transaction with an item of every group and no conflict scores 1 per group. *)
Definition counting (groups conflicts : list itemset) : multipliers :=
  flat_map (fun group => rewards group ++ penalties (pairs group)) groups ++ penalties conflicts.

Definition check_counting b names (groups conflicts : list itemset) (steps : proof) : bool :=
  let needed := least_total b (counting groups conflicts) in
  no_repeats (concat groups) &&& covers names (groups ++ conflicts) &&&
  all (fun size => (len groups - 1) * size <? needed) [least b []; most b []] &&&
  refuted (clean_formula names groups conflicts) steps.

(** * Soundness *)

Lemma total_score D ys : sum (fun y => snd y * support D (fst y)) ys = sum (fun e => snd e * score ys (fst e)) D.
Proof.
  induction ys as [|y ys IH]; cbn [sum].
  - rewrite (sum_ext _ (fun _ => 0)), sum_const; intros; cbn; lia.
  - unfold support at 1. rewrite IH, <- sum_scale, <- sum_add. apply sum_ext. intros [row count] _.
    unfold score. cbn [sum fst snd]. destruct (subset (fst y) row); lia.
Qed.

Lemma least_total_le D b ys bound : meets D b ->
  (forall row count, In (row, count) D -> 0 < count -> score ys row <= bound) -> least_total b ys <= bound * size D.
Proof.
  intros H Hrows. transitivity (sum (fun y => snd y * support D (fst y)) ys).
  - apply sum_le. intros y _. pose proof (in_range D b (fst y) H). destruct (Z.ltb_spec (snd y) 0); nia.
  - unfold size, support at 2. rewrite total_score, <- sum_scale. apply sum_le. intros [row count] Hin. cbn.
    specialize (Hrows _ _ Hin). apply (meets_database _ _ H) in Hin. destruct (Z.eq_dec count 0) as [->|]; [lia|].
    assert (score ys row <= bound) by lia. nia.
Qed.

Lemma never_above_sound row names : forall ys forbidden bound,
  never_above names ys forbidden bound = true -> avoids forbidden row -> score ys row <= bound.
Proof.
  assert (Hsettled : forall ys, score ys row = sum (fun y => if is_nil (fst y) then snd y else 0) ys +
                                               score (filter (fun y => negb (is_nil (fst y))) ys) row).
  { unfold score. induction ys as [|[[|] y] ys IH]; cbn [sum filter fst snd is_nil negb]; [easy|cbn [subset forallb]|]; lia. }
  assert (Hbest : forall ys, score ys row <= best_case ys) by (intros; apply sum_le; intros; destruct (subset _ _); lia).
  induction names as [|i names IH]; intros ys forbidden bound H Hrow; cbn [never_above] in H;
    rewrite Hsettled; set (open := filter _ ys) in *; clearbody open;
    (destruct (any is_nil forbidden) eqn:E; [now apply any_spec in E as ([|] & ?%Hrow & ?)|]);
    (destruct (best_case open <=? _) eqn:Hle; [specialize (Hbest open); lia|]); [easy|].
  clear E Hle. apply both_true in H as [Hwithout Hwith]. apply Z.le_add_le_sub_l.
  set (other := fun j => negb (i =? j)%N) in *. destruct (has row i) eqn:Hi.
  - assert (Hsame : forall I, subset (filter other I) row = subset I row).
    { unfold subset, other. induction I as [|j I IHI]; [easy|]. cbn [filter forallb].
      destruct (N.eqb_spec i j) as [<-|]; cbn [negb forallb]; now rewrite ?Hi, IHI. }
    apply IH in Hwith.
    + rewrite <- Hwith. unfold score. rewrite sum_map. apply sum_le. intros. cbn [fst snd]. now rewrite Hsame.
    + intros ? (I & <- & ?)%in_map_iff. rewrite Hsame. auto.
  - apply IH in Hwithout; [|intros I [? _]%filter_In; auto]. rewrite <- Hwithout. clear - Hi.
    unfold score. induction open as [|y open IH]; [easy|]. cbn [filter sum].
    destruct (all other (fst y)) eqn:E; cbn [sum]; [lia|]. destruct (subset (fst y) row) eqn:Hy; [|lia].
    rewrite (proj2 (all_spec _ _)) in E; [easy|]. intros j Hj. apply subset_incl in Hy. apply Hy, has_In in Hj.
    unfold other. destruct (N.eqb_spec i j); [congruence|easy].
Qed.

Lemma yields_avoiding s names forbidden : (forall I, In I forbidden -> incl I names) -> avoids forbidden (witness s) ->
  yields s (avoiding names forbidden) (stands_for s names (witness s)).
Proof.
  intros Hnames Hrow. step yields_item_variables. intros t Ht. step holds_each; [|intros; now apply yields_ret].
  intros I HI. apply holds_require. rewrite any_opposite, (all_stands_for _ _ _ _ _ Ht), Hrow; auto.
Qed.

Lemma holds_score_formula s names ys bound forbidden : (forall I, In I (map fst ys ++ forbidden) -> incl I names) ->
  avoids forbidden (witness s) -> bound < score ys (witness s) -> holds s (score_formula names ys bound forbidden).
Proof.
  intros Hnames Hrow Hscore. step yields_avoiding; auto with datatypes. intros literal_of Hl.
  step (yields_each s (fun y => y) (fun y t => 0 <= fst t /\
    (if value s (snd t) then fst t else 0) = Z.max (snd y) 0 - if subset (fst y) (witness s) then snd y else 0)).
  { intros y Hy. step yields_all_of. intros held Hheld. apply yields_ret. cbn [fst snd].
    rewrite (all_stands_for _ _ _ _ _ Hl) in Hheld by auto using in_or_app, in_map. rewrite <- Hheld.
    destruct (Z.ltb_spec 0 (snd y)); rewrite ?value_opposite; destruct (value s held); cbn [negb]; lia. }
  rewrite map_id. intros losses H.
  assert (weighted losses /\ total s losses = best_case ys - score ys (witness s)) as [Hw Htotal].
  { clear - H. unfold weighted, total, best_case, score. induction H as [|? ? ? ? [] _ []]; cbn [sum]; split; auto; lia. }
  apply holds_require_sum; [easy|]. pose proof (total_range s losses Hw). lia.
Qed.

Lemma check_linear_sound D b names ys bound forbidden steps :
  check_linear b names ys bound forbidden steps = true -> ~ meets D b.
Proof.
  intros [[Hforbidden Htotal]%both_true Hsteps]%both_true H. rewrite all_spec in Hforbidden.
  enough (least_total b ys <= bound * size D).
  { pose proof (in_range D b [] H). unfold size in *. destruct (Z.ltb_spec 0 bound); nia. }
  apply least_total_le; [easy|]. intros row count Hin Hcount.
  assert (Hrow : avoids forbidden row).
  { intros I [_ HI]%Hforbidden%both_true. pose proof (in_range D b I H).
    assert ((if subset I row then count else 0) <= support D I); [|destruct (subset I row); [lia|easy]].
    refine (term_le_sum (fun '(row, count) => if subset I row then count else 0) D (row, count) _ Hin).
    intros [r c] ?%(meets_database _ _ H). destruct (subset I r); lia. }
  destruct steps as [steps|]; [|eauto using never_above_sound].
  apply both_true in Hsteps as [Hnames Hsteps]. apply Z.nlt_ge. intros Hscore.
  apply (refuted_sound _ _ row Hsteps). intros s <-. apply holds_score_formula; auto. now apply covers_incl.
Qed.

Lemma score_app a b row : score (a ++ b) row = score a row + score b row.
Proof. apply sum_app. Qed.

Lemma group_score group row :
  score (rewards group ++ penalties (pairs group)) row <= if any (has row) group then 1 else 0.
Proof.
  rewrite score_app. unfold score, rewards, penalties. rewrite !sum_map. cbn [fst snd].
  induction group as [|i group IH]; [easy|]. cbn [pairs sum any]. rewrite sum_app, sum_map.
  assert (sum (fun j => if subset [i; j] row then -1 else 0) group <= if has row i && any (has row) group then -1 else 0).
  { clear. induction group as [|j group IH]; cbn [sum any subset forallb] in *; destruct (has row i); try easy;
      destruct (has row j), (any _ group); cbn [andb] in *; lia. }
  change (subset [i] row) with (has row i && true). destruct (has row i), (any _ group); cbn [andb] in *; lia.
Qed.

Lemma high_score_clean groups conflicts row : len groups <= score (counting groups conflicts) row ->
  avoids conflicts row /\ forall group, In group groups -> any (has row) group = true.
Proof.
  unfold counting. rewrite score_app.
  assert (Hg : let gain := score (flat_map (fun group => rewards group ++ penalties (pairs group)) groups) row in
    gain <= len groups - if @all itemset (any (has row)) groups then 0 else 1).
  { cbn zeta. induction groups as [|group groups IH]; [easy|]. cbn [flat_map all]. rewrite score_app, len_cons.
    pose proof (group_score group row). destruct (@all itemset (any (has row)) groups), (any (has row) group); lia. }
  assert (Hc : score (penalties conflicts) row <= if all (fun I => negb (subset I row)) conflicts then 0 else -1).
  { unfold score, penalties. induction conflicts as [|I conflicts IH]; [easy|]. cbn [map sum all fst snd].
    destruct (subset I row), (all _ conflicts); cbn [negb]; lia. }
  cbn zeta in Hg. intros H. destruct (all _ groups) eqn:Eg, (all _ conflicts) eqn:Ec; try lia.
  rewrite all_spec in Eg, Ec. split; [|easy]. now intros I ?%Ec%negb_true_iff.
Qed.

Lemma In_pairs I group : NoDup group -> In I (pairs group) -> exists i j, I = [i; j] /\ In i group /\ In j group /\ i <> j.
Proof.
  induction 1 as [|k group Hk _ IH]; [easy|]. intros [(j & <- & Hj)%in_map_iff|(i & j & ? & ? & ? & ?)%IH]%in_app_iff.
  - exists k, j. repeat split; auto with datatypes. congruence.
  - exists i, j. auto 6 with datatypes.
Qed.

Lemma NoDup_parts {X} (a b : list X) : NoDup (a ++ b) -> NoDup a /\ NoDup b /\ forall x, In x a -> ~ In x b.
Proof.
  induction a as [|x a IH]; cbn; [repeat split; auto; constructor|]. rewrite !NoDup_cons_iff, in_app_iff.
  intros [? (? & ? & ?)%IH]. repeat split; auto. intros y [<-|]; auto.
Qed.

Lemma one_per_group row groups : NoDup (concat groups) -> (forall group, In group groups -> any (has row) group = true) ->
  exists kept, incl kept row /\ incl kept (concat groups) /\ forall group, In group groups ->
    NoDup group /\ exists i, In i group /\ In i kept /\ forall j, In j group -> In j kept -> j = i.
Proof.
  induction groups as [|g groups IH]; [now exists []|]. cbn [concat]. intros (Hg & Hrest & Hapart)%NoDup_parts H.
  destruct IH as (kept & Hrow & Hkept & Hone); auto with datatypes.
  destruct (proj1 (any_spec _ _) (H g (or_introl eq_refl))) as (i & Hi & Hhas%has_In).
  exists (i :: kept). split; [auto with datatypes|]. split; [auto with datatypes|]. intros group [<-|Hgroup].
  - split; [easy|]. exists i. repeat split; auto with datatypes. intros j Hj [|?%Hkept]; [easy|now apply Hapart in Hj].
  - destruct (Hone _ Hgroup) as (? & k & ? & ? & Hk). split; [easy|]. exists k. repeat split; auto with datatypes.
    intros j Hj [<-|]; [|auto]. destruct (Hapart i Hi). apply in_concat. eauto.
Qed.

Lemma check_counting_sound D b names groups conflicts steps :
  check_counting b names groups conflicts steps = true -> ~ meets D b.
Proof.
  intros [[[Hapart%no_repeats_NoDup Hcovers]%both_true Htotal]%both_true Hsteps]%both_true H.
  pose proof (covers_incl _ _ Hcovers) as Hnames.
  enough (least_total b (counting groups conflicts) <= (len groups - 1) * size D).
  { pose proof (in_range D b [] H). unfold size in *. cbn [all] in Htotal. split_checks.
    destruct (Z.le_gt_cases (len groups) 0); nia. }
  apply least_total_le; [easy|]. intros row _ _ _. apply Z.lt_le_pred, Z.nle_gt.
  intros [Hconflicts Hgroups]%high_score_clean.
  destruct (one_per_group row groups Hapart Hgroups) as (kept & Hrow & _ & Hone).
  apply (refuted_sound _ _ kept Hsteps). intros s <-. step yields_avoiding.
  - intros I [(group & Hgroup & HI)%in_flat_map|]%in_app_iff; [|auto with datatypes].
    apply In_pairs in HI as (i & j & -> & ? & ? & _); [|now apply Hone].
    apply (incl_tran (m := group)); auto with datatypes. now intros ? [<-|[<-|[]]].
  - intros I HI. apply not_true_is_false. intros Hheld%subset_incl.
    apply in_app_iff in HI as [(group & (? & k & _ & _ & Hk)%Hone & HI)%in_flat_map|HI%Hconflicts].
    + apply In_pairs in HI as (i & j & -> & ? & ? & Hne); [|easy]. rewrite (Hk i), (Hk j) in Hne; auto with datatypes.
    + rewrite (proj2 (subset_incl _ _)) in HI; [easy|]. eauto using incl_tran.
  - intros literal_of Hl. apply holds_each. intros group Hgroup. apply holds_require, any_spec.
    destruct (Hone _ Hgroup) as (_ & i & Hi & ? & _). exists (literal_of i). split; [now apply in_map|].
    rewrite Hl; [now apply has_In|]. apply (Hnames group); auto with datatypes.
Qed.
