(** Slots certificates. Any database fits into the slots, so if their formula has no model there is no database. *)

From Coq Require Import Lia ZifyBool Permutation Sorted.
From Suppsat Require Import Statements Basics FewRows Lists Rup Circuit Sums Ranges.

(** * The formula *)

(** Row j holds the k-th item when bit k of j is set. *)
Fixpoint all_rows (names : itemset) : list itemset :=
  match names with [] => [[]] | i :: rest => flat_map (fun row => [row; i :: row]) (all_rows rest) end.

Definition slot (j : nat) (D : database) : itemset * Z := nth j D ([], 0).

Fixpoint require_ordered (equal : literal) (first second : list literal) : builder database unit :=
  match first, second with
  | a :: first, b :: second =>
    still <- variable (Gate (fun e a b => e && (a || negb b)) equal a b) ;;
    require [!equal; !a; b] ;; require [!equal; !a; still] ;; require [!equal; b; still] ;;
    require_ordered still first second
  | _, _ => ret tt
  end.

Fixpoint require_sorted (names : itemset) (rows : list (item -> literal)) : builder database unit :=
  match rows with
  | first :: (second :: _) as rest => require_ordered TRUE (map first names) (map second names) ;; require_sorted names rest
  | _ => ret tt
  end.

Definition free_rows (names : itemset) (slots : nat) : builder database (list (item -> literal)) :=
  rows <- each (seq 0 slots) (fun j => t <- item_variables (fun D => fst (slot j D)) names ;; ret (get FALSE t)) ;;
  require_sorted names rows ;; ret rows.

Fixpoint count_variables (width : nat) (count : database -> Z) : builder database (list literal) :=
  match width with
  | O => ret []
  | S width =>
    d <- variable (Input (fun D => Z.odd (count D))) ;;
    digits <- count_variables width (fun D => Z.div2 (count D)) ;; ret (d :: digits)
  end.

Fixpoint digit_terms (held : literal) (digits : list literal) (weight : Z) : builder database terms :=
  match digits with
  | [] => ret []
  | d :: digits => g <- all_of [held; d] ;; rest <- digit_terms held digits (2 * weight) ;; ret ((weight, g) :: rest)
  end.

Fixpoint support_terms (I : itemset) (rows : list (item -> literal)) (counts : list (list literal)) :=
  match rows, counts with
  | row :: rows, digits :: counts =>
    held <- all_of (map row I) ;;
    first <- (if same FALSE held then ret [] else digit_terms held digits 1) ;;
    rest <- support_terms I rows counts ;; ret (first ++ rest)
  | _, _ => ret []
  end.

Section Formula.
  Variables (b : bounds) (names : itemset) (itemsets : list itemset) (slots : Z).

  Definition largest : Z := Z.max 0 (most b []).
  Definition every_row : bool := slots =? 2 ^ len names.
  Definition width : nat := if (largest <=? slots) && negb every_row then 1 else bit_length largest.
  Definition all_ones : bool := (width =? 1)%nat && negb every_row && (least b [] =? slots).

  Definition slots_formula :=
    let ones := all_ones in let digits := width in
    rows <- (if every_row then ret (map (fun row i => if has row i then TRUE else FALSE) (all_rows names))
             else free_rows names (Z.to_nat slots)) ;;
    counts <- each (seq 0 (Z.to_nat slots)) (fun j =>
      if ones then ret [TRUE] else count_variables digits (fun D => snd (slot j D))) ;;
    each ([] :: itemsets) (fun I => ts <- support_terms I rows counts ;; require_sum ts (least b I) (most b I)).

  Definition enough_slots : bool :=
    (largest <=? slots) ||| (2 ^ len names <=? slots) ||| few_enough (len itemsets) slots.

  Definition check_slots (steps : proof) : bool :=
    (0 <=? slots) &&& covers names itemsets &&& enough_slots &&& refuted slots_formula steps.
End Formula.

(** * Fitting a database into the slots *)

Definition alike (itemsets : list itemset) (D E : database) : Prop :=
  is_database E /\ forall I, In I ([] :: itemsets) -> support E I = support D I.

Lemma len_all_rows names : len (all_rows names) = 2 ^ len names.
Proof.
  induction names as [|i names IH]; [easy|]. cbn [all_rows].
  rewrite len_flat_map, (sum_ext _ (fun _ => 2)), sum_const, len_cons, Z.pow_add_r by (easy || apply len_nonneg).
  now rewrite <- IH.
Qed.

Lemma filter_all_rows p names : In (filter p names) (all_rows names).
Proof.
  induction names as [|i names IH]; [now left|]. cbn [filter all_rows]. apply in_flat_map.
  exists (filter p names). destruct (p i); auto with datatypes.
Qed.

Lemma over_all_rows names D : is_database D ->
  exists E, map fst E = all_rows names /\ is_database E /\ forall I, incl I names -> support E I = support D I.
Proof.
  induction D as [|[row count] D IH].
  - intros _. exists (map (fun row => (row, 0)) (all_rows names)). split; [|split].
    + rewrite map_map. apply map_id.
    + intros ? ? (? & [= _ <-] & _)%in_map_iff. lia.
    + intros I _. induction (all_rows names); [easy|]. cbn [map]. rewrite support_cons. now destruct (subset _ _).
  - intros [Hcount (E & Hrows & HE & Hsame)%IH]%is_database_cons.
    pose proof (filter_all_rows (has row) names) as Hin. rewrite <- Hrows in *.
    apply in_map_iff in Hin as ([r c] & Hr & (E1 & E2 & ->)%in_split). cbn in Hr.
    exists (E1 ++ (r, c + count) :: E2). split; [now rewrite !map_app|].
    rewrite is_database_app, is_database_cons in *. split; [intuition lia|].
    intros I HI. specialize (Hsame I HI). rewrite support_app, !support_cons in *.
    replace (subset I row) with (subset I r); [destruct (subset I r); lia|].
    apply eq_true_iff_eq. rewrite !subset_incl, Hr. unfold incl. setoid_rewrite filter_In. setoid_rewrite has_In.
    split; intros H i Hi; [now apply H|auto].
Qed.

Lemma support_repeat row count n I : support (repeat (row, count) n) I = if subset I row then Z.of_nat n * count else 0.
Proof. induction n; cbn [repeat]; rewrite ?support_cons, ?support_nil; destruct (subset I row); lia. Qed.

Lemma one_by_one D : is_database D ->
  exists E, Forall (fun e => 0 <= snd e <= 1) E /\ len E = size D /\ forall I, support E I = support D I.
Proof.
  induction D as [|[row count] D IH]; [now exists []|]. intros [Hcount (E & HE & Hlen & Hsame)%IH]%is_database_cons.
  exists (repeat (row, 1) (Z.to_nat count) ++ E). split; [|split].
  - apply Forall_app. split; [|easy]. apply Forall_forall. now intros e ->%repeat_spec.
  - rewrite len_app, size_cons. unfold len at 1. rewrite repeat_length. lia.
  - intros I. rewrite support_app, support_repeat, support_cons, Hsame. destruct (subset I row); lia.
Qed.

Fixpoint lex_le (first second : list bool) : bool :=
  match first, second with
  | a :: first, b :: second => if a then b && lex_le first second else b || lex_le first second
  | _, _ => true
  end.

Definition before (names : itemset) (e f : itemset * Z) : Prop :=
  lex_le (map (has (fst e)) names) (map (has (fst f)) names) = true.

Lemma before_total names e f : before names e f \/ before names f e.
Proof. unfold before. induction names as [|i names IH]; cbn; [auto|]. destruct (has (fst e) i), (has (fst f) i); auto. Qed.

Lemma sorting {X} (R : X -> X -> Prop) (l : list X) :
  (forall x y, R x y \/ R y x) -> exists sorted, Permutation l sorted /\ Sorted R sorted.
Proof.
  intros Htotal. induction l as [|x l (sorted & Hp & Hs)]; [now exists []|].
  enough (exists out, Permutation (x :: sorted) out /\ Sorted R out /\ forall y, R y x -> HdRel R y sorted -> HdRel R y out)
    as (out & ? & ? & _) by (exists out; now rewrite Hp).
  clear Hp. induction Hs as [|y sorted Hs (out & Hp & Hout & Hhead) Hy]; [exists [x]; auto|].
  destruct (Htotal x y); [exists (x :: y :: sorted); auto 6|]. exists (y :: out).
  split; [rewrite perm_swap; auto|]. split; [auto|]. intros z _ ?%HdRel_inv. auto.
Qed.

Lemma support_permutation D E I : Permutation D E -> support D I = support E I.
Proof. unfold support. induction 1; cbn [sum]; lia. Qed.

Lemma count_le_size D e : is_database D -> In e D -> 0 <= snd e <= size D.
Proof.
  destruct e as [row count]. intros H Hin. split; [now apply H in Hin|].
  refine (term_le_sum (fun '(row, count) => if subset [] row then count else 0) D (row, count) _ Hin).
  now intros [? ?] ?%H.
Qed.

Lemma all_counts_one E : Forall (fun e => 0 <= snd e < 2) E -> size E <= len E /\ (len E <= size E -> Forall (fun e => snd e = 1) E).
Proof.
  induction 1 as [|[row count] E Hcount _ [? IH]]; [easy|]. rewrite size_cons, len_cons. cbn in Hcount.
  split; [lia|]. intros. constructor; [cbn|apply IH]; lia.
Qed.

Section Soundness.
  Variables (D : database) (b : bounds) (names : itemset) (itemsets : list itemset) (slots : Z).
  Hypothesis Hmeets : meets D b.
  Hypothesis Hnames : forall I, In I ([] :: itemsets) -> incl I names.

  Let narrow (E : database) := Forall (fun e => 0 <= snd e < 2 ^ Z.of_nat (width b names slots)) E.

  Lemma counts_fit E : alike itemsets D E -> Forall (fun e => 0 <= snd e < 2 ^ Z.of_nat (bit_length (largest b))) E.
  Proof.
    intros [HE Hsame]. apply Forall_forall. intros e He%(count_le_size _ _ HE). unfold size in He.
    rewrite Hsame in He by now left. pose proof (in_range D b [] Hmeets). pose proof (bit_length_spec (largest b)).
    unfold largest in *. lia.
  Qed.

  Lemma few_slots : 0 <= slots -> enough_slots b names itemsets slots = true -> every_row names slots = false ->
    exists E, alike itemsets D E /\ narrow E /\ len E <= slots.
  Proof.
    pose proof (meets_database _ _ Hmeets) as HD. unfold enough_slots, narrow, width. intros Hslots H ->.
    destruct (largest b <=? slots) eqn:Hlarge; cbn [andb negb].
    - destruct (one_by_one D HD) as (E & HE & Hlen & Hsame). exists E. rewrite Forall_forall in *. repeat split; auto.
      + now intros ? ? []%HE.
      + now apply HE.
      + apply HE in H0. cbn. lia.
      + pose proof (in_range D b [] Hmeets). unfold largest, size in *. lia.
    - enough (exists E, alike itemsets D E /\ len E <= slots) as (E & ? & ?) by eauto using counts_fit.
      destruct (2 ^ len names <=? slots) eqn:Hall.
      + destruct (over_all_rows names D HD) as (E & Hrows & ? & ?). exists E. split; [split; auto|].
        rewrite <- (len_map fst), Hrows, len_all_rows. lia.
      + destruct (few_rows_bounded D itemsets slots) as (E & ? & _ & ? & ? & ?); auto.
        exists E. repeat split; auto. intros I [<-|]; auto.
  Qed.

  Lemma fitting : 0 <= slots -> enough_slots b names itemsets slots = true ->
    exists E, alike itemsets D E /\ narrow E /\ len E = slots /\
      if every_row names slots then map fst E = all_rows names else Sorted (before names) E.
  Proof.
    intros Hslots H. destruct (every_row names slots) eqn:Hevery.
    - destruct (over_all_rows names D (meets_database _ _ Hmeets)) as (E & Hrows & ? & ?). exists E.
      assert (alike itemsets D E) by (split; auto). unfold narrow, width. rewrite Hevery, andb_false_r.
      repeat apply conj; auto using counts_fit. rewrite <- (len_map fst), Hrows, len_all_rows. unfold every_row in Hevery. lia.
    - destruct (few_slots Hslots H Hevery) as (E & [_ Hsame] & Hnarrow & Hlen).
      destruct (sorting _ (E ++ repeat ([], 0) (Z.to_nat (slots - len E))) (before_total names)) as (F & Hp & Hsorted).
      assert (HF : narrow F).
      { apply (Permutation_Forall Hp), Forall_app. split; [easy|]. apply Forall_forall. intros e ->%repeat_spec. cbn. lia. }
      exists F. repeat apply conj; auto.
      + intros row count Hin. now apply (proj1 (Forall_forall _ _) HF) in Hin.
      + intros I HI. rewrite <- (support_permutation _ _ I Hp), support_app, support_repeat, Hsame by easy.
        destruct (subset I []); lia.
      + unfold len in *. rewrite <- (Permutation_length Hp), app_length, repeat_length. lia.
  Qed.
End Soundness.

(** * A database that fits is a model *)

Section Model.
  Variable s : valuation database.

  Lemma holds_require_ordered first : forall second equal,
    (value s equal = true -> lex_le (map (value s) first) (map (value s) second) = true) ->
    holds s (require_ordered equal first second).
  Proof.
    induction first as [|a first IH]; intros [|b second] equal H; cbn [require_ordered]; try now apply yields_ret.
    step yields_variable. intros still Hstill. cbn [map lex_le evaluate] in *. step holds_require.
    { cbn [any]. rewrite !value_opposite. destruct (value s equal), (value s a), (value s b); now auto. }
    intros _ _. true_clauses. apply IH. rewrite Hstill.
    destruct (value s equal), (value s a), (value s b); try easy; now specialize (H eq_refl).
  Qed.

  Let row_of names (e : itemset * Z) := stands_for s names (fst e).
  Let count_of (e : itemset * Z) (digits : list literal) := binary s digits = snd e.

  Lemma holds_require_sorted names E rows :
    Forall2 (row_of names) E rows -> Sorted (before names) E -> holds s (require_sorted names rows).
  Proof.
    induction 1 as [|e first E rows He Hrest IH]; [intros; now apply yields_ret|]. intros [Hsorted Hhead]%Sorted_inv.
    destruct Hrest as [|f second E rows Hf _]; [now apply yields_ret|].
    step holds_require_ordered; [|intros; now apply IH]. intros _. apply HdRel_inv in Hhead.
    now rewrite !map_map, (map_ext_in _ _ _ He), (map_ext_in _ _ _ Hf).
  Qed.

  Lemma yields_each_slot {Y} (f : nat -> builder database Y) P :
    (forall j, In (slot j (witness s)) (witness s) -> yields s (f j) (P (slot j (witness s)))) ->
    yields s (each (seq 0 (length (witness s))) f) (Forall2 P (witness s)).
  Proof.
    intros H. replace (witness s) with (map (fun j => slot j (witness s)) (seq 0 (length (witness s)))) at 2.
    - apply yields_each. intros j ?%in_seq. apply H, nth_In. lia.
    - clear H. induction (witness s) as [|e E IH]; [easy|]. cbn [length seq map]. rewrite <- seq_shift, map_map.
      now apply f_equal2.
  Qed.

  Lemma yields_count_variables width : forall count, 0 <= count (witness s) < 2 ^ Z.of_nat width ->
    yields s (count_variables width count) (fun digits => binary s digits = count (witness s)).
  Proof.
    induction width as [|width IH]; intros count H; cbn [count_variables]; [apply yields_ret; cbn in *; lia|].
    rewrite Nat2Z.inj_succ, Z.pow_succ_r in H by lia. pose proof (Z.div2_odd (count (witness s))).
    step yields_variable. cbn [evaluate]. intros d Hd. step IH; [cbn beta; destruct (Z.odd _); cbn [Z.b2z] in *; lia|].
    intros digits Hdigits. apply yields_ret. cbn [binary]. unfold bit. rewrite Hd. destruct (Z.odd _); cbn [Z.b2z] in *; lia.
  Qed.

  Lemma yields_digit_terms held digits : forall weight, 0 <= weight -> yields s (digit_terms held digits weight)
    (fun ts => weighted ts /\ total s ts = if value s held then weight * binary s digits else 0).
  Proof.
    induction digits as [|d digits IH]; intros weight Hw; cbn [digit_terms binary].
    - apply yields_ret. split; [constructor|]. destruct (value s held); cbn; lia.
    - step yields_all_of. intros g Hg. step IH; [lia|]. intros rest [? Hrest]. apply yields_ret. split; [now constructor|].
      unfold total, bit in *. cbn [sum fst snd all] in *. rewrite Hg, Hrest. destruct (value s held), (value s d); lia.
  Qed.

  Lemma yields_support_terms names I E rows : incl I names -> Forall2 (row_of names) E rows ->
    forall counts, Forall2 count_of E counts ->
    yields s (support_terms I rows counts) (fun ts => weighted ts /\ total s ts = support E I).
  Proof.
    intros HI. induction 1 as [|[row count] literal_of E rows Hrow _ IH]; intros ? Hcounts.
    { apply yields_ret. now repeat constructor. }
    inversion_clear Hcounts as [|? digits ? counts' Hdigits Hrest]. cbn [support_terms].
    step yields_all_of. intros held Hheld. rewrite (all_stands_for _ _ _ _ _ Hrow HI) in Hheld.
    apply yields_bind with (P := fun ts => weighted ts /\ total s ts = if value s held then 1 * binary s digits else 0).
    { destruct (same FALSE held) eqn:Hfalse; [|now apply yields_digit_terms].
      apply same_eq in Hfalse as <-. apply yields_ret. rewrite value_FALSE. now repeat constructor. }
    intros first [? Hfirst]. step IH; [eassumption|]. intros rest [? ?]. apply yields_ret. split; [now apply Forall_app|].
    unfold total in *. rewrite sum_app, support_cons, Hfirst, Hheld, Hdigits. cbn [fst snd]. destruct (subset I row); lia.
  Qed.

  Lemma constant_rows names E : Forall2 (row_of names) E (map (fun row i => if has row i then TRUE else FALSE) (map fst E)).
  Proof. induction E; constructor; [|easy]. intros i _. destruct (has _ i); [apply value_TRUE|apply value_FALSE]. Qed.

  Lemma yields_free_rows names : Sorted (before names) (witness s) ->
    yields s (free_rows names (length (witness s))) (Forall2 (row_of names) (witness s)).
  Proof.
    intros H. step (yields_each_slot _ (row_of names)).
    - intros j _. step yields_item_variables. intros. now apply yields_ret.
    - intros rows Hrows. step holds_require_sorted; [eassumption..|]. intros. now apply yields_ret.
  Qed.
End Model.

Lemma check_slots_sound D b names itemsets slots steps : check_slots b names itemsets slots steps = true -> ~ meets D b.
Proof.
  intros [[[Hslots%Z.leb_le Hcovers]%both_true Henough]%both_true Hsteps]%both_true H.
  assert (Hnames : forall I, In I ([] :: itemsets) -> incl I names) by (intros I [<-|]; [easy|eauto using covers_incl]).
  destruct (fitting D b names itemsets slots H Hnames Hslots Henough) as (E & [_ Hsame] & Hnarrow & Hlen & Hrows).
  apply (refuted_sound _ _ E Hsteps). intros s <-. unfold slots_formula.
  replace (Z.to_nat slots) with (length (witness s)) by (unfold len in Hlen; lia).
  apply yields_bind with (P := Forall2 (fun e => stands_for s names (fst e)) (witness s)).
  { destruct (every_row names slots); [|now apply yields_free_rows]. rewrite <- Hrows. apply yields_ret, constant_rows. }
  intros rows Hliterals. step (yields_each_slot s _ (fun e digits => binary s digits = snd e)).
  - intros j Hj. destruct (all_ones b names slots) eqn:Hones.
    + apply yields_ret. unfold all_ones in Hones. replace (width b names slots) with 1%nat in Hnarrow by lia.
      apply all_counts_one in Hnarrow as [_ Hone]. rewrite Forall_forall in Hone. rewrite Hone; [| |easy].
      * cbn [binary]. unfold bit. now rewrite value_TRUE.
      * unfold size. rewrite Hsame by now left. pose proof (in_range D b [] H). lia.
    + rewrite Forall_forall in Hnarrow. apply (yields_count_variables s _ (fun D => snd (slot j D))). auto.
  - intros counts Hcounts. apply holds_each. intros I HI. step yields_support_terms; eauto. intros ts [? Htotal].
    apply holds_require_sum; [easy|]. rewrite Htotal, Hsame by easy. now apply in_range.
Qed.
