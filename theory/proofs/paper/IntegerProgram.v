(** Section 3: the integer points of the program are databases, and its value is hard to approximate. *)

From Coq Require Import Lia Lqa QArith.
From Suppsat Require Import Statements Section3 Basics Coloring Relaxation.
Open Scope Z_scope.

Lemma total_ext {X} (f g : X -> Q) l : (forall x, In x l -> f x == g x)%Q -> (total f l == total g l)%Q.
Proof.
  induction l as [|x l IH]; intros H; [easy|]. rewrite !total_cons, IH, (H x); auto with datatypes. reflexivity.
Qed.

Lemma total_whole {X} (f : X -> Z) l : (total (fun x => inject_Z (f x)) l == inject_Z (sum f l))%Q.
Proof. induction l as [|x l IH]; [easy|]. cbn [sum]. now rewrite total_cons, IH, inject_Z_plus. Qed.

Lemma times_bit k b : (inject_Z k * bit b == inject_Z (if b then k else 0%Z))%Q.
Proof. destruct b; cbn [bit]; ring. Qed.

(** * The database of a point *)

Lemma items_named P c : In c (constraints P) -> incl (items c) (named_items P).
Proof. intros H i Hi. apply in_flat_map. eauto. Qed.

Lemma subset_filter picks I names : incl I names -> subset I (filter picks names) = forallb picks I.
Proof.
  intros H. apply eq_true_iff_eq. rewrite subset_incl, forallb_forall. unfold incl. setoid_rewrite filter_In.
  firstorder.
Qed.

Lemma support_at P u X I : incl I (named_items P) ->
  support (database_at P u X) I = sum (fun j => if forallb (u j) I then X j else 0) (slots_of P).
Proof.
  intros H. unfold support, database_at. rewrite sum_map. apply sum_ext. intros j _. now rewrite subset_filter.
Qed.

Lemma size_at P u X : size (database_at P u X) = sum X (slots_of P).
Proof. apply (support_at P u X []), incl_nil_l. Qed.

Lemma triangle_picks I picks y : triangle_condition I (fun i => bit (picks i)) (bit y) <-> y = forallb picks I.
Proof.
  rewrite <- (subset_filter picks I I), <- (triangle I) by apply incl_refl. unfold triangle_condition.
  rewrite (total_ext _ (fun i => bit (has (filter picks I) i))); [easy|].
  intros i Hi. replace (has (filter picks I) i) with (picks i); [easy|].
  apply eq_true_iff_eq. rewrite has_In, filter_In. tauto.
Qed.

Lemma point_excess P u X y x z c : integer_point P u X y x z -> In c (constraints P) ->
  0 <= z c /\ excess (database_at P u X) c = z c.
Proof.
  intros (_ & _ & _ & H) Hc. destruct (H c Hc) as (Hz & Hsum & Hslots). split; [now rewrite Zle_Qle|].
  unfold excess. rewrite support_at by now apply items_named.
  rewrite (total_ext _ (fun j => inject_Z (if forallb (u j) (items c) then X j else 0))) in Hsum.
  - rewrite total_whole, <- inject_Z_plus, inject_Z_injective in Hsum. lia.
  - intros j _. destruct (Hslots j) as (_ & <-%triangle_picks & Hx). rewrite <- times_bit.
    apply (tetrahedron (inject_Z (target_size P))); [|easy]. unfold tetrahedron_condition in Hx. lra.
Qed.

Lemma point_admissible P u X y x z : integer_point P u X y x z ->
  admissible P (database_at P u X) /\ sum z (constraints P) = total_error P (database_at P u X).
Proof.
  intros H. pose proof (fun c => point_excess P u X y x z c H) as Hz. destruct H as (Hsize & HX & _).
  split; [split; [|split; [|split]]|].
  - intros row count (j & [= _ <-] & _)%in_map_iff. rewrite Zle_Qle. apply HX.
  - now rewrite size_at, <- inject_Z_injective, <- total_whole.
  - unfold database_at, slots_of. rewrite len_map. unfold len. rewrite seq_length. lia.
  - intros c ?%Hz. lia.
  - apply sum_ext. intros c ?%Hz. lia.
Qed.

(** * The point of a database: its rows fill the first slots, and the others stay empty *)

Definition picks_of (D : database) (j : nat) : item -> bool := has (fst (nth j D ([], 0))).
Definition count_of (D : database) (j : nat) : Z := snd (nth j D ([], 0)).

Lemma sum_slots I D k : (length D <= k)%nat ->
  sum (fun j => if forallb (picks_of D j) I then count_of D j else 0) (seq 0 k) = support D I.
Proof.
  revert k. induction D as [|[row count] D IH]; intros k Hk.
  - rewrite (sum_ext _ (fun _ => 0)), sum_const; [cbn; lia|]. intros [|j] _; now destruct (forallb _ I).
  - destruct k as [|k]; cbn [length] in Hk; [lia|]. cbn [seq sum].
    rewrite <- seq_shift, sum_map, support_cons, <- (IH k) by lia. reflexivity.
Qed.

Lemma count_of_range D j : is_database D -> 0 <= count_of D j <= size D.
Proof.
  intros HD. unfold count_of. destruct (nth_in_or_default j D ([], 0)) as [H| ->].
  - destruct (nth j D _) as [row count]. split; [now apply HD in H|].
    refine (term_le_sum _ D (row, count) _ H). now intros [? ?] ?%HD.
  - split; [easy|now apply support_nonneg].
Qed.

Lemma admissible_point P D : admissible P D -> exists u X y x z, integer_point P u X y x z /\
  (forall I, incl I (named_items P) -> support (database_at P u X) I = support D I) /\
  sum z (constraints P) = total_error P D.
Proof.
  intros (HD & Hsize & Hlen & Habove).
  assert (Hsum : forall I,
    sum (fun j => if forallb (picks_of D j) I then count_of D j else 0) (slots_of P) = support D I)
    by (intros I; apply sum_slots; unfold len in Hlen; lia).
  assert (HX : forall j, (0 <= inject_Z (count_of D j) <= inject_Z (target_size P))%Q).
  { intros j. rewrite <- Hsize, <- (Zle_Qle 0), <- Zle_Qle. now apply count_of_range. }
  set (y c j := forallb (picks_of D j) (items c)).
  exists (picks_of D), (count_of D), y, (fun c j => inject_Z (if y c j then count_of D j else 0)), (excess D).
  split; [|split].
  - split; [rewrite total_whole, <- Hsize; apply inject_Z_injective, (Hsum [])|].
    split; [apply HX|]. split; [intros j i; now destruct (picks_of D j i)|].
    intros c Hc. split; [rewrite <- (Zle_Qle 0); auto|]. split.
    + rewrite total_whole, <- inject_Z_plus. apply inject_Z_injective. unfold y, excess. rewrite Hsum. lia.
    + intros j. split; [now destruct (y c j)|]. split; [now apply triangle_picks|].
      apply tetrahedron; [apply HX|]. now rewrite times_bit.
  - intros I HI. now rewrite support_at.
  - apply sum_ext. intros c ?%Habove. lia.
Qed.

Theorem integer_program : integer_program_statement.
Proof. intros P. split; [apply point_admissible|apply admissible_point]. Qed.

(** * The gap *)

Lemma graph_targets_exact G s c : In c (graph_constraints G s) -> high c = low c.
Proof. revert c. apply graph_constraints_spec. split; intros; repeat constructor. Qed.

Lemma coloring_admissible G n : is_graph G -> 0 <= n -> three_colorable G ->
  exists D, is_database D /\ size D = n /\ len D <= len (graph_constraints G (n / 3)) + 1 /\
    forall c, In c (graph_constraints G (n / 3)) -> excess D c = 0.
Proof.
  intros HG Hn [f Hf]. destruct (vertices G) as [|v rest] eqn:Hvertices.
  - assert (graph_constraints G (n / 3) = []) as ->.
    { unfold graph_constraints, is_graph in *. rewrite Hvertices in *.
      destruct (edges G) as [|[u v] ?]; [easy|]. now destruct (HG u v (or_introl eq_refl)). }
    exists [([], n)]. rewrite is_database_cons. repeat split; try easy. cbn. lia.
  - exists (([], n mod 3) :: rotations G f (n / 3)).
    pose proof (Z.div_mod n 3). pose proof (Z.mod_pos_bound n 3). split; [|split; [|split]].
    + apply is_database_cons. split; [|apply rotations_database]; lia.
    + rewrite size_cons, rotations_size. lia.
    + unfold graph_constraints, len. rewrite Hvertices. cbn [flat_map vertex_constraints rotations app length]. lia.
    + intros c Hc. unfold excess. rewrite support_cons. destruct (rotations_exact G f _ Hf c Hc) as (-> & _ & ?).
      destruct (items c); [easy|cbn; lia].
Qed.

Lemma some_target_is_missed G n tau D : is_graph G -> safe G n tau 0 -> ~ three_colorable G ->
  is_database D -> size D = n -> exists c, In c (graph_constraints G (n / 3)) /\ tau < Z.abs (excess D c).
Proof.
  intros HG Hsafe Hno HD Hsize.
  destruct (find (fun c => tau <? Z.abs (excess D c)) (graph_constraints G (n / 3))) as [c|] eqn:Hfind.
  - exists c. apply find_some in Hfind. now rewrite Z.ltb_lt in Hfind.
  - elim Hno. apply (safe_sound G n tau 0 HG Hsafe). exists D.
    split; [easy|]. split; [cbn [A target_size size_tolerance]; lia|]. split; [|discriminate].
    intros c Hc. rewrite (graph_targets_exact _ _ _ Hc). apply (find_none _ _ Hfind), Z.ltb_ge in Hc.
    unfold excess in Hc. cbn [A tolerance]. lia.
Qed.

Theorem additive_gap : additive_gap_statement.
Proof.
  intros G n tau HG Hn _ Hsafe P. split.
  - intros (D & HD & Hsize & Hlen & Hexact)%(coloring_admissible G n HG Hn).
    destruct (admissible_point P D) as (u & X & y & x & z & Hpoint & _ & Hz).
    { repeat split; trivial. intros c Hc. now rewrite Hexact. }
    exists u, X, y, x, z. split; [easy|]. rewrite Hz. unfold total_error.
    rewrite (sum_ext _ (fun _ => 0)), sum_const; [lia|]. intros c Hc. now rewrite Hexact.
  - intros Hno. split; [intros D; now apply some_target_is_missed|].
    intros u X y x z [(HD & Hsize & _) ->]%point_admissible.
    destruct (some_target_is_missed G n tau _ HG Hsafe Hno HD Hsize) as (c & Hc & Hfar).
    eapply Z.lt_le_trans; [exact Hfar|].
    apply (term_le_sum (fun c => Z.abs (excess _ c))); [intros; lia|exact Hc].
Qed.
