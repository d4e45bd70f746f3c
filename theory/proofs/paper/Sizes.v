(** Lemma 2.2: which sizes are safe, how large A(G) is, and hardness at a small n. *)

From Coq Require Import Lia ZifyBool.
From Suppsat Require Import Statements Basics Coloring.

Theorem coloring_is_exact : coloring_is_exact_statement.
Proof. intros G n Hn. now apply coloring_satisfies. Qed.

Theorem paper_size_is_safe : paper_size_is_safe_statement.
Proof.
  intros G k k0 Hk m. unfold safe, safe_bound. fold m.
  pose proof (len_nonneg (vertices G)). pose proof (len_nonneg (edges G)).
  destruct (Z.eq_dec (len (vertices G)) 0); [tauto|].
  assert (Hm : m = 6 * len (vertices G) + 3 * len (edges G)) by reflexivity. clearbody m.
  assert (E : (k0 * m ^ 2) mod 3 = 0).
  { apply Z.mod_divide; [easy|]. exists (k0 * m * (2 * len (vertices G) + len (edges G))). subst m. ring. }
  rewrite E. assert (0 < m * m) by nia. split; right; [|nia].
  destruct (Z.eq_dec k 0) as [->|]; [nia|].
  assert (6 * (len (vertices G) - 1) * (k * m) < m * (k * m)) by (apply Z.mul_lt_mono_pos_r; nia).
  assert (7 * k * (m * m) <= 6 * k0 * (m * m)) by (apply Z.mul_le_mono_nonneg_r; lia). lia.
Qed.

Theorem constant_tolerance : constant_tolerance_statement.
Proof. intros G n gamma E H. right. unfold safe_bound. rewrite E. lia. Qed.

Theorem reduction_size : reduction_size_statement.
Proof.
  intros G n tau tau_n Hn. cbn [A constraints]. split.
  - unfold graph_constraints, m_of.
    rewrite len_app, !len_flat_map, (sum_ext _ (fun _ => 6) (vertices G)), (sum_ext _ (fun _ => 3) (edges G)),
      !sum_const by easy. lia.
  - pose proof (Z.div_mod n 3). pose proof (Z.mod_pos_bound n 3).
    apply graph_constraints_spec. split; intros; repeat constructor; cbn [exactly low]; try easy; lia.
Qed.

(** * Hardness at n = 3 tau

    At least tau rows hold every item, which uses up the tolerance of every pair. In the
    at most 3 tau other rows, each color of each vertex occurs tau times, and no pair at all. *)

Lemma in_all_items G c v : In v (vertices G) -> In (color_item c v) (all_items G).
Proof. intros H. apply in_flat_map. exists v. split; [easy|]. destruct c; cbn [In]; auto. Qed.

Lemma inside_all_items G s : is_graph G -> forall c, In c (graph_constraints G s) ->
  incl (items c) (all_items G) /\ high c = low c /\ (low c = s \/ low c = 0).
Proof.
  intros HG. apply graph_constraints_spec.
  split; [intros v Hv | intros [u v] [Hu Hv]%HG]; repeat apply Forall_cons; try apply Forall_nil;
    cbn [exactly items low high fst snd]; auto 8 using incl_cons, incl_nil_l, in_all_items.
Qed.

Lemma without_full_rows D J : is_database D ->
  exists E, is_database E /\ forall I, incl I J -> support D I = support E I + support D J.
Proof.
  intros HD. exists (filter (fun entry => negb (subset J (fst entry))) D). split.
  - now intros row count [?%HD _]%filter_In.
  - intros I HI. clear HD. induction D as [|[row count] D IH]; [reflexivity|]. cbn [filter fst]. rewrite !support_cons.
    destruct (subset J row) eqn:E; cbn [negb]; [rewrite (subset_trans I J)|rewrite support_cons]; trivial; lia.
Qed.

(** A fact about the constraints for one target gives one for another. *)
Lemma retarget G s s' (Q Q' : constraint -> Prop) :
  (forall I, Q (exactly I s) -> Q' (exactly I s')) -> (forall I, Q (exactly I 0) -> Q' (exactly I 0)) ->
  (forall c, In c (graph_constraints G s) -> Q c) -> forall c, In c (graph_constraints G s') -> Q' c.
Proof.
  intros Hs H0 [Hv He]%graph_constraints_spec. apply graph_constraints_spec.
  split; [intros v H%Hv | intros e H%He]; revert H; cbn [edge_constraints map]; unfold vertex_constraints;
    rewrite !Forall_cons_iff; intuition.
Qed.

Lemma small_n_sound G tau : is_graph G -> 0 < tau -> satisfiable (small_n_instance G tau) -> three_colorable G.
Proof.
  intros HG Htau (D & HD & Hsize & Hc & _). cbn [small_n_instance target_size constraints tolerance size_tolerance] in *.
  destruct (vertices G) as [|v vs] eqn:Evs; [apply no_vertices_colorable; now rewrite ?Evs|].
  assert (Hv : In v (vertices G)) by (rewrite Evs; now left). clear Evs.
  destruct (without_full_rows D (all_items G) HD) as (E & HE & Hsplit).
  pose proof (Hc (exactly (all_items G) (2 * tau)) ltac:(auto with datatypes)) as Hfull.
  cbn [exactly items low high] in Hfull.
  assert (Hrest : forall c, In c (graph_constraints G (3 * tau)) ->
    low c - tau <= support E (items c) + support D (all_items G) <= high c + tau).
  { intros c H. rewrite <- Hsplit by now apply (inside_all_items G (3 * tau)). auto with datatypes. }
  assert (Hsome : support D (all_items G) = tau /\ tau <= size E).
  { apply graph_constraints_spec in Hrest as [H _]. specialize (H v Hv). unfold vertex_constraints in H.
    rewrite !Forall_cons_iff in H. cbn [exactly items low high] in H.
    pose proof (support_nonneg E [color_item Red v; color_item Green v] HE).
    pose proof (support_le_size E [color_item Red v] HE). lia. }
  assert (size E <= 3 * tau) by (pose proof (Hsplit [] (incl_nil_l _)); unfold size in *; lia).
  apply (few_flaws_colorable G E (3 * tau) (2 * tau) 0); trivial.
  - intros c Hin%Hrest. lia.
  - pose proof (len_nonneg (vertices G)). nia.
Qed.

Lemma small_n_complete G tau : is_graph G -> 0 < tau -> three_colorable G -> satisfiable (small_n_instance G tau).
Proof.
  intros HG Htau [f Hf]. pose proof (rotations_database G f tau ltac:(lia)) as HR.
  destruct (vertices G) as [|v vs] eqn:Evs.
  - assert (Hedges : edges G = []).
    { destruct (edges G) as [|[u v] ?] eqn:E; [easy|]. destruct (HG u v) as [H _]; [rewrite E; now left|].
      now rewrite Evs in H. }
    exists [([], 3 * tau)]. unfold small_n_instance, graph_constraints, all_items. rewrite Evs, Hedges.
    apply meets_ranges_spec; [easy|]. cbv -[Z.add Z.sub Z.mul Z.leb andb Z.opp].
    lia.
  - assert (Hv : In v (vertices G)) by (rewrite Evs; now left). clear Evs.
    exists ((all_items G, tau) :: rotations G f tau).
    split; [|split; [|split]]; cbn [small_n_instance target_size constraints tolerance size_tolerance]; [| | |easy].
    + apply is_database_cons. split; [lia|easy].
    + rewrite size_cons, rotations_size. lia.
    + intros c [H|[<-|[]]]%in_app_iff; rewrite support_cons.
      * rewrite (proj2 (subset_incl _ _)) by now apply (inside_all_items G (3 * tau)).
        revert c H. generalize (rotations_exact G f tau Hf). apply retarget; cbn [exactly items low high]; lia.
      * cbn [exactly items low high]. rewrite (proj2 (subset_incl _ _)) by apply incl_refl.
        pose proof (support_nonneg _ (all_items G) HR).
        assert (support (rotations G f tau) (all_items G) <= tau); [|lia].
        rewrite (support_antitone _ [color_item Red v]) by auto using incl_cons, incl_nil_l, in_all_items.
        apply Z.eq_le_incl, (rotations_exact G f tau Hf (exactly [color_item Red v] tau)).
        apply in_or_app. left. apply in_flat_map. exists v. split; [easy|now left].
Qed.

Theorem small_n_is_hard : small_n_is_hard_statement.
Proof. split; [now apply small_n_sound | now apply small_n_complete]. Qed.
