(** Removing a row from a database without changing some of its supports.

    A direction gives each row an integer. If moving the counts along it changes none
    of the supports, they can move until one of them is 0. The pigeonhole principle
    finds such a direction: this is Siegel's lemma. *)

From Coq Require Import Lia FinFun.
From Suppsat Require Import Statements Basics.

(** * The pigeonhole principle, on lists of bounded integers *)

Lemma pigeonhole {X} (f : X -> list Z) (l : list X) : NoDup l -> forall holes,
  (forall x, In x l -> In (f x) holes) -> len holes < len l ->
  exists a b, In a l /\ In b l /\ a <> b /\ f a = f b.
Proof.
  induction 1 as [|a l Ha _ IH]; intros holes Hf Hlen.
  - pose proof (len_nonneg holes). cbn in Hlen. lia.
  - destruct (in_dec (list_eq_dec Z.eq_dec) (f a) (map f l)) as [(b & ? & ?)%in_map_iff|Hnew].
    + exists a, b. cbn. intuition congruence.
    + destruct (in_split (f a) holes) as (h1 & h2 & ->); [auto with datatypes|].
      destruct (IH (h1 ++ h2)) as (x & y & ?).
      * intros x Hx. specialize (Hf x (or_intror Hx)). rewrite in_app_iff in *.
        destruct Hf as [|[E|]]; auto. rewrite E in Hnew. now apply (in_map f) in Hx.
      * rewrite len_app, ?len_cons in *. lia.
      * exists x, y. cbn. tauto.
Qed.

Definition up_to (B : Z) : list Z := map Z.of_nat (seq 0 (Z.to_nat (B + 1))).

Lemma in_up_to B x : In x (up_to B) <-> 0 <= x <= B.
Proof.
  unfold up_to. rewrite in_map_iff. setoid_rewrite in_seq. split.
  - intros (k & ?). lia.
  - exists (Z.to_nat x). lia.
Qed.

(** All lists of k integers in 0..B. *)
Fixpoint box (B : Z) (k : nat) : list (list Z) :=
  match k with O => [[]] | S k => flat_map (fun x => map (cons x) (box B k)) (up_to B) end.

Lemma in_box B k w : In w (box B k) <-> length w = k /\ Forall (fun x => 0 <= x <= B) w.
Proof.
  revert w. induction k as [|k IH]; intros w; cbn [box].
  - split; [now intros [<-|[]] | destruct w; [now left|easy]].
  - rewrite in_flat_map. split.
    + intros (x & ?%in_up_to & (r & <- & [<- ?]%IH)%in_map_iff). auto.
    + destruct w as [|x w]; [easy|]. intros [[= ?] [? ?]%Forall_cons_iff].
      exists x. rewrite in_up_to. split; [easy|]. now apply in_map, IH.
Qed.

Lemma len_box B k : 0 <= B -> len (box B k) = (B + 1) ^ Z.of_nat k.
Proof.
  intros HB. induction k as [|k IH]; [reflexivity|]. cbn [box].
  rewrite len_flat_map, (sum_ext _ (fun _ => len (box B k))) by (intros; apply len_map).
  rewrite sum_const, IH, Nat2Z.inj_succ, Z.pow_succ_r by lia. f_equal.
  unfold up_to, len. rewrite map_length, seq_length. lia.
Qed.

Lemma NoDup_box B k : NoDup (box B k).
Proof.
  induction k as [|k IH]; cbn [box]; [repeat constructor; easy|].
  assert (H : NoDup (up_to B)) by (apply Injective_map_NoDup; [exact Nat2Z.inj|apply seq_NoDup]).
  induction H as [|x xs Hx _ IHxs]; cbn [flat_map]; [constructor|].
  assert (Hnew : forall w, ~ In (x :: w) (flat_map (fun y => map (cons y) (box B k)) xs)).
  { now intros w (y & ? & (? & [= -> _] & _)%in_map_iff)%in_flat_map. }
  revert IHxs Hnew. generalize (flat_map (fun y => map (cons y) (box B k)) xs). intros rest Hrest Hnew.
  induction IH as [|w ws Hw _ IHws]; cbn; [easy|]. constructor; [|easy].
  intros [(? & [= ->] & ?)%in_map_iff|?%Hnew]%in_app_iff; easy.
Qed.

(** * Directions *)

(** A database with a step for each row, and how far the steps move a support. *)
Definition direction := list (itemset * Z * Z).
Definition drift (L : direction) (I : itemset) : Z :=
  sum (fun '(row, _, step) => if subset I row then step else 0) L.

Lemma drift_bounds B D I : 0 <= B -> forall w, Forall (fun x => 0 <= x <= B) w ->
  0 <= drift (combine D w) I <= len D * B.
Proof.
  intros HB. induction D as [|[row count] D IH]; intros w Hw; [cbn; lia|].
  rewrite len_cons. pose proof (len_nonneg D). unfold drift in *.
  destruct Hw as [|x w Hx Hw%IH]; cbn [combine sum]; [nia|]. destruct (subset I row); lia.
Qed.

Lemma difference B (D : database) : forall a b, In a (box B (length D)) -> In b (box B (length D)) ->
  exists L : direction, map fst L = D /\ Forall (fun e => - B <= snd e <= B) L /\
    (Forall (fun e => snd e = 0) L -> a = b) /\
    forall I, drift L I = drift (combine D a) I - drift (combine D b) I.
Proof.
  setoid_rewrite in_box. induction D as [|[row count] D IH]; intros [|x a] [|y b] [La Ha] [Lb Hb]; try easy.
  - now exists [].
  - apply Forall_cons_iff in Ha as [? Ha], Hb as [? Hb].
    destruct (IH a b) as (L & <- & Hsmall & Hzero & Hdrift); auto.
    exists ((row, count, x - y) :: L). split; [easy|]. split; [constructor; [cbn; lia|easy]|]. split.
    + intros [E ->%Hzero]%Forall_cons_iff. cbn in E. f_equal. lia.
    + intros I. specialize (Hdrift I). unfold drift in *. cbn [combine sum]. destruct (subset I row); lia.
Qed.

Lemma direction_exists B (D : database) itemsets : 0 <= B ->
  (len D * B + 1) ^ (len itemsets + 1) < (B + 1) ^ len D ->
  exists L : direction, map fst L = D /\ Forall (fun e => - B <= snd e <= B) L /\
    Exists (fun e => snd e < 0) L /\ forall I, In I ([] :: itemsets) -> drift L I = 0.
Proof.
  intros HB Hmany. pose proof (len_nonneg D).
  destruct (pigeonhole (fun w => map (drift (combine D w)) ([] :: itemsets)) _ (NoDup_box B (length D))
    (box (len D * B) (length ([] :: itemsets)))) as (a & b & Ha & Hb & Hab & E).
  - intros w [_ Hw]%in_box. apply in_box. split; [apply map_length|].
    apply Forall_map, Forall_forall. intros I _. now apply drift_bounds.
  - rewrite !len_box by nia. now rewrite <- (len_cons []) in Hmany.
  - destruct (difference B D a b Ha Hb) as (L & HL & Hsmall & Hzero & Hdrift).
    assert (Hstill : forall I, In I ([] :: itemsets) -> drift L I = 0).
    { intros I HI. rewrite Hdrift, (ext_in_map E I HI). lia. }
    exists L. repeat split; trivial.
    (* The steps add up to 0 and are not all 0, so one of them is negative. *)
    destruct (Forall_Exists_dec (fun e : itemset * Z * Z => 0 <= snd e) (fun e => Z_le_dec 0 (snd e)) L) as [Hup|Hdown].
    + elim Hab. apply Hzero. rewrite Forall_forall in *. intros e He.
      assert (Hsum : sum snd L = drift L []) by (apply sum_ext; now intros [[? ?] ?]).
      rewrite Hstill in Hsum by now left. pose proof (term_le_sum snd L e Hup He). specialize (Hup e He). lia.
    + revert Hdown. apply Exists_impl. lia.
Qed.

(** * Moving along a direction *)

(** Among the rows that lose, one runs out first. *)
Lemma first_to_run_out (L : direction) : Exists (fun e => snd e < 0) L ->
  exists row count step, In (row, count, step) L /\ step < 0 /\
    forall r c s, In (r, c, s) L -> s < 0 -> count * - s <= c * - step.
Proof.
  induction L as [|[[r0 c0] s0] L IH]; [now intros ?%Exists_nil|]. intros H.
  destruct (Exists_dec (fun e : itemset * Z * Z => snd e < 0) L (fun e => Z_lt_dec (snd e) 0)) as [Hsome|Hnone].
  - destruct (IH Hsome) as (row & count & step & Hin & Hstep & Hleast).
    assert (s0 < 0 /\ c0 * - step < count * - s0 \/ (s0 < 0 -> count * - s0 <= c0 * - step)) as [[? ?]|?] by lia.
    + exists r0, c0, s0. split; [now left|]. split; [easy|]. intros r c s [[= <- <- <-]|Hr] Hs; [lia|].
      specialize (Hleast r c s Hr Hs). apply (Z.mul_le_mono_pos_r _ _ (- step)); [lia|].
      transitivity (count * - s * - s0); nia.
    + exists row, count, step. split; [now right|]. split; [easy|]. intros r c s [[= <- <- <-]|Hr]; eauto.
  - apply Exists_cons in H as [H|]; [|easy]. exists r0, c0, s0. split; [now left|]. split; [easy|].
    intros r c s [[= <- <- <-]|Hr] Hs; [lia|]. elim Hnone. apply Exists_exists. now exists (r, c, s).
Qed.

(** With enough rows, one can go, at the price of multiplying the supports by some q in 1..B. *)
Lemma drop_a_row B D itemsets : 0 <= B -> is_database D ->
  (len D * B + 1) ^ (len itemsets + 1) < (B + 1) ^ len D ->
  exists D' q, 1 <= q <= B /\ is_database D' /\ incl (map fst D') (map fst D) /\ (length D' < length D)%nat /\
    forall I, In I ([] :: itemsets) -> support D' I = q * support D I.
Proof.
  intros HB HD Hmany. destruct (direction_exists B D itemsets HB Hmany) as (L & <- & Hsmall & Hdown & Hstill).
  destruct (first_to_run_out L Hdown) as (row & count & step & Hin & Hstep & Hleast).
  set (move := fun '(r, c, s) => (r : itemset, - step * c + count * s)).
  assert (Hcount : forall r c s, In (r, c, s) L -> 0 <= c) by (intros r c s H%(in_map fst); exact (HD _ _ H)).
  assert (Hmoved : is_database (map move L)).
  { intros ? ? ([[r c] s] & [= <- <-] & H)%in_map_iff.
    pose proof (Hcount _ _ _ H). pose proof (Hcount _ _ _ Hin). specialize (Hleast _ _ _ H). nia. }
  assert (Hsupport : forall I, support (map move L) I = - step * support (map fst L) I + count * drift L I).
  { intros I. unfold support, drift. rewrite !sum_map, <- !sum_scale, <- sum_add.
    apply sum_ext. intros [[r c] s] _. cbn. destruct (subset I r); lia. }
  assert (Hrows : map fst (map move L) = map fst (map fst L)).
  { rewrite !map_map. apply map_ext. now intros [[? ?] ?]. }
  rewrite Forall_forall in Hsmall. specialize (Hsmall _ Hin). cbn in Hsmall.
  destruct (in_split _ _ (in_map move _ _ Hin)) as (D1 & D2 & E). cbn [move] in E.
  exists (D1 ++ D2), (- step). rewrite <- Hrows, map_length, <- (map_length move L). rewrite E in *.
  rewrite is_database_app, ?is_database_cons in *. repeat split; try tauto; try lia.
  - rewrite !map_app. cbn. auto with datatypes.
  - rewrite !app_length. cbn. lia.
  - intros I HI. specialize (Hsupport I). rewrite (Hstill I HI), support_app, ?support_cons in *.
    destruct (subset I row); lia.
Qed.
