(** Checking a database: count every support, and search for a frequent itemset that [others_below] rules out. *)

From Coq Require Import Lia ZifyBool.
From Suppsat Require Import Statements Basics Lists Ranges.

(** Rows in which an item is quick to find. *)
Definition rows := list ((item -> bool) * Z).
Definition indexed (D : database) : rows := map (fun entry => (lookup (fst entry), snd entry)) D.
Definition weight (R : rows) (I : itemset) : Z := sum (fun entry => if all (fst entry) I then snd entry else 0) R.

Definition frequent (s : Z) (R : rows) (candidates : itemset) : itemset :=
  filter (fun i => s <=? weight R [i]) candidates.

(** Whether each set of candidates with a weight of at least s lies inside an allowed itemset. Depth first, as Eclat. *)
Fixpoint confined (fuel : nat) (s : Z) (R : rows) (candidates : itemset) (allowed : list itemset) : bool :=
  any (inside candidates) allowed |||
  match fuel, candidates with
  | S fuel, i :: rest =>
    let holding := filter (fun entry => fst entry i) R in
    confined fuel s holding (frequent s holding rest) (filter (any (N.eqb i)) allowed) &&& confined fuel s R rest allowed
  | _, _ => false
  end.

Definition check_database (P : instance) (D : database) : bool :=
  let R := indexed D in
  let near I low high slack := let s := weight R I in (low - slack <=? s) && (s <=? high + slack) in
  is_databaseb D &&& near [] (target_size P) (target_size P) (size_tolerance P) &&&
  all (fun c => near (items c) (low c) (high c) (tolerance P)) (constraints P) &&&
  match others_below P with
  | None => true
  | Some s =>
    let candidates := frequent s R (distinct no_entries (flat_map fst D)) in
    (0 <? s) &&& confined (length candidates) s R candidates ([] :: allowed P s)
  end.

(** * Soundness *)

Definition counted (R : rows) : Prop := forall entry, In entry R -> 0 <= snd entry.

Lemma weight_indexed D I : weight (indexed D) I = support D I.
Proof.
  unfold weight, indexed. rewrite sum_map. apply sum_ext. intros [row count] _. cbn [fst snd].
  now rewrite (all_ext _ (has row)), all_forallb by auto using lookup_has.
Qed.

Lemma weight_antitone R I J : counted R -> incl I J -> weight R J <= weight R I.
Proof.
  intros HR H. apply sum_le. intros entry ?%HR. destruct (all _ J) eqn:E; [|destruct (all _ I); lia].
  rewrite all_spec in E. rewrite (proj2 (all_spec _ I)); [lia|auto].
Qed.

Lemma weight_holding R i I : weight (filter (fun entry => fst entry i) R) I = weight R (i :: I).
Proof. unfold weight. induction R as [|entry R IH]; [easy|]. cbn in *. destruct (fst entry i); cbn; lia. Qed.

Lemma frequent_incl s R I candidates : counted R -> s <= weight R I -> incl I candidates -> incl I (frequent s R candidates).
Proof.
  intros HR Hs H i Hi. apply filter_In. split; [auto|].
  assert (weight R I <= weight R [i]); [|lia]. apply weight_antitone; [easy|]. now intros ? [<-|[]].
Qed.

Lemma confined_sound s fuel : forall R candidates allowed, counted R -> confined fuel s R candidates allowed = true ->
  forall I, incl I candidates -> s <= weight R I -> exists J, In J allowed /\ incl I J.
Proof.
  induction fuel as [|fuel IH]; intros R candidates allowed HR H I HI Hs; cbn [confined] in H;
    destruct (any _ allowed) eqn:E; try easy.
  1, 2: apply any_spec in E as (J & ? & E); rewrite inside_subset, subset_incl in E; eauto using incl_tran.
  destruct candidates as [|i rest]; [easy|]. apply both_true in H as [Hwith Hwithout].
  destruct (in_dec N.eq_dec i I) as [Hi|Hi].
  - set (holding := filter _ R) in *. set (I' := remove N.eq_dec i I).
    assert (Hholding : counted holding) by (intros ? [? _]%filter_In; auto).
    assert (Hs' : s <= weight holding I').
    { unfold holding. rewrite weight_holding, Hs. apply weight_antitone; [easy|]. now intros j [<-|?%in_remove]. }
    destruct (IH _ _ _ Hholding Hwith I') as (J & [HJ Hhas]%filter_In & Hincl); [|easy|].
    + apply frequent_incl; auto. intros j [[|]%HI ?]%in_remove; [congruence|easy].
    + exists J. split; [easy|]. intros j Hj. destruct (N.eq_dec j i) as [->|]; [|now apply Hincl, in_in_remove].
      rewrite any_existsb in Hhas. now apply has_In.
  - apply (IH _ _ _ HR Hwithout); [|easy]. intros j Hj. now destruct (HI j Hj) as [->|].
Qed.

Lemma supported_items D I : 0 < support D I -> incl I (flat_map fst D).
Proof.
  induction D as [|[row count] D IH]; [easy|]. rewrite support_cons. cbn [flat_map fst].
  destruct (subset I row) eqn:E; intros; [now apply incl_appl, subset_incl|now apply incl_appr, IH].
Qed.

Lemma check_database_satisfies P D : check_database P D = true -> satisfies D P.
Proof.
  unfold check_database. intros [[[HD%is_databaseb_spec Hsize]%both_true Hc]%both_true Hothers]%both_true.
  rewrite all_spec in Hc. rewrite weight_indexed in Hsize. split; [easy|]. split; [unfold size; lia|]. split.
  { intros c H%Hc. rewrite weight_indexed in H. lia. }
  intros s I E Hne Hs. rewrite E in Hothers. apply both_true in Hothers as [Hpos H].
  assert (HR : counted (indexed D)) by (intros ? ([row count] & <- & ?%HD)%in_map_iff; easy).
  destruct (confined_sound _ _ _ _ _ HR H I) as (J & [<-|HJ] & Hincl); rewrite ?weight_indexed; auto.
  - apply frequent_incl; rewrite ?weight_indexed; auto. intros i Hi. apply distinct_In.
    split; [apply (supported_items D I); [lia|easy]|apply get_empty].
  - now apply incl_l_nil in Hincl.
  - apply in_map_iff in HJ as (c & <- & [? ?]%filter_In). exists c. rewrite subset_incl. repeat split; auto; lia.
Qed.
