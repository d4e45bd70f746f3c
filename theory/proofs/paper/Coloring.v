(** Lemma 2.2: the reduction from 3-coloring, in both directions. *)

From Coq Require Import Lia.
From Suppsat Require Import Statements Basics.

(** * The constraints of A(G), as facts about supports *)

Lemma color_item_inj c v d w : color_item c v = color_item d w -> c = d /\ v = w.
Proof. unfold color_item. destruct c, d; intros H; split; trivial; lia. Qed.

Lemma graph_constraints_spec G s (Q : constraint -> Prop) :
  (forall c, In c (graph_constraints G s) -> Q c) <->
  (forall v, In v (vertices G) -> Forall Q (vertex_constraints s v)) /\
  (forall e, In e (edges G) -> Forall Q (edge_constraints e)).
Proof. unfold graph_constraints. now rewrite <- Forall_forall, Forall_app, !Forall_flat_map, !Forall_forall. Qed.

(** * A coloring gives a database: its three rotations *)

Definition rotate (c : color) : color := match c with Red => Green | Green => Blue | Blue => Red end.
Definition same_color (c d : color) : bool :=
  match c, d with Red, Red | Green, Green | Blue, Blue => true | _, _ => false end.
Definition coloring_row (G : graph) (f : vertex -> color) : itemset :=
  map (fun v => color_item (f v) v) (vertices G).
Definition rotations (G : graph) (f : vertex -> color) (s : Z) : database :=
  [(coloring_row G f, s);
   (coloring_row G (fun v => rotate (f v)), s);
   (coloring_row G (fun v => rotate (rotate (f v))), s)].

Lemma has_coloring_row G f c v :
  has (coloring_row G f) (color_item c v) = has (vertices G) v && same_color (f v) c.
Proof.
  apply eq_true_iff_eq. unfold coloring_row. rewrite andb_true_iff, !has_In, in_map_iff. split.
  - intros (w & [<- ->]%color_item_inj & H). now destruct (f v).
  - intros [H E]. exists v. now destruct (f v), c.
Qed.

Lemma rotations_database G f s : 0 <= s -> is_database (rotations G f s).
Proof. intros H. unfold rotations. rewrite !is_database_cons. auto using is_database_nil. Qed.

Lemma rotations_size G f s : size (rotations G f s) = 3 * s.
Proof. unfold rotations. rewrite !size_cons. change (size []) with 0. lia. Qed.

Lemma rotations_exact G f s : proper G f -> forall c, In c (graph_constraints G s) ->
  support (rotations G f s) (items c) = low c /\ high c = low c /\ items c <> [].
Proof.
  intros Hf. apply graph_constraints_spec.
  split; [intros v Hv%has_In | intros [u v] He%Hf]; repeat constructor; try discriminate;
    cbn [support sum rotations subset forallb items exactly low fst snd]; rewrite !has_coloring_row.
  1-6: rewrite Hv; destruct (f v); cbn; lia.
  all: destruct (has _ u), (has _ v), (f u), (f v); now cbn.
Qed.

Lemma coloring_satisfies G n tau tau_n :
  0 <= n -> 0 <= tau -> 0 <= tau_n -> three_colorable G -> satisfiable (A G n tau tau_n).
Proof.
  intros Hn Htau Htau_n [f Hf]. exists (([], n mod 3) :: rotations G f (n / 3)).
  pose proof (Z.div_mod n 3). pose proof (Z.mod_pos_bound n 3).
  split; [|split; [|split]]; cbn [A target_size constraints tolerance size_tolerance].
  - apply is_database_cons. split; [|apply rotations_database]; lia.
  - rewrite size_cons, rotations_size. lia.
  - intros c Hc. rewrite support_cons. destruct (rotations_exact G f _ Hf c Hc) as (-> & -> & ?).
    destruct (items c); [easy|cbn; lia].
  - discriminate.
Qed.

(** * A database gives a coloring

    A row that has c colors of a vertex gets 1 - c + C(c,2) flaws for it, which is
    never negative and is 1 for c = 0. It also gets a flaw for each color that both
    ends of an edge have. The flaws of all rows add up to a sum of supports, so the
    constraints limit them. If the rows outnumber the flaws, some row has none. *)

Section Flaws.
  (** [s] is the support function of a database, which may be a single row. *)
  Variable s : itemset -> Z.

  Definition vertex_flaws (v : vertex) : Z :=
    let r := color_item Red v in let g := color_item Green v in let b := color_item Blue v in
    s [] - s [r] - s [g] - s [b] + s [r; g] + s [r; b] + s [g; b].
  Definition edge_flaws (e : vertex * vertex) : Z :=
    let both c := s [color_item c (fst e); color_item c (snd e)] in both Red + both Green + both Blue.
  Definition flaws (G : graph) : Z := sum vertex_flaws (vertices G) + sum edge_flaws (edges G).
End Flaws.

Definition in_row (row I : itemset) : Z := if subset I row then 1 else 0.

Lemma flaws_cons G row count D :
  flaws (support ((row, count) :: D)) G = count * flaws (in_row row) G + flaws (support D) G.
Proof.
  assert (E : forall I, support ((row, count) :: D) I = count * in_row row I + support D I).
  { intros I. rewrite support_cons. unfold in_row. destruct (subset I row); lia. }
  unfold flaws.
  rewrite (sum_ext _ (fun v => count * vertex_flaws (in_row row) v + vertex_flaws (support D) v) (vertices G)),
    (sum_ext _ (fun e => count * edge_flaws (in_row row) e + edge_flaws (support D) e) (edges G)).
  - rewrite !sum_add, !sum_scale. ring.
  - intros e _. unfold edge_flaws. rewrite !E. ring.
  - intros v _. unfold vertex_flaws. rewrite !E. ring.
Qed.

Lemma flawless_row_exists G D :
  is_database D -> flaws (support D) G < size D -> exists row, flaws (in_row row) G <= 0.
Proof.
  induction D as [|[row count] D IH].
  - intros _. unfold flaws, vertex_flaws, edge_flaws. cbn. rewrite !sum_const. lia.
  - rewrite is_database_cons, flaws_cons, size_cons. intros [? ?] ?.
    destruct (Z_le_gt_dec (flaws (in_row row) G) 0); [eauto|]. apply IH; [easy|nia].
Qed.

Definition first_color (row : itemset) (v : vertex) : color :=
  if has row (color_item Red v) then Red else if has row (color_item Green v) then Green else Blue.

Lemma flawless_row_colors G row : is_graph G -> flaws (in_row row) G <= 0 -> proper G (first_color row).
Proof.
  intros HG H u v He.
  assert (Hv : forall w, In w (vertices G) -> 0 <= vertex_flaws (in_row row) w).
  { intros w _. unfold vertex_flaws, in_row. cbn [subset forallb]. now repeat destruct (has row _). }
  assert (Hc : forall e, In e (edges G) -> 0 <= edge_flaws (in_row row) e).
  { intros e _. unfold edge_flaws, in_row. now repeat destruct (subset _ row). }
  pose proof (sum_nonneg _ _ Hv). pose proof (sum_nonneg _ _ Hc). unfold flaws in H.
  assert (Hhas : forall w, In w (vertices G) -> has row (color_item (first_color row w) w) = true).
  { intros w Hw%(term_le_sum _ _ _ Hv). assert (Hnone : vertex_flaws (in_row row) w <= 0) by lia.
    revert Hnone. unfold first_color, vertex_flaws, in_row. cbn [subset forallb].
    destruct (has row (color_item Red w)) eqn:?, (has row (color_item Green w)) eqn:?,
      (has row (color_item Blue w)) eqn:?; trivial. cbn. lia. }
  destruct (HG u v He) as [Hu%Hhas Hw%Hhas]. apply (term_le_sum _ _ _ Hc) in He.
  assert (Hnone : edge_flaws (in_row row) (u, v) <= 0) by lia.
  intros E. rewrite E in Hu. revert Hnone. unfold edge_flaws, in_row. cbn [subset forallb fst snd].
  destruct (first_color row v); rewrite Hu, Hw; cbn [andb]; repeat destruct (_ && _); lia.
Qed.

(** The counting, for supports at most [below] under their targets and [above] over them. *)
Lemma few_flaws_colorable G D s below above : is_graph G -> is_database D ->
  (forall c, In c (graph_constraints G s) -> low c - below <= support D (items c) <= high c + above) ->
  len (vertices G) * (size D - 3 * (s - below) + 3 * above) + len (edges G) * (3 * above) < size D ->
  three_colorable G.
Proof.
  intros HG HD [Hv He]%graph_constraints_spec Hfew.
  destruct (flawless_row_exists G D HD) as [row Hrow]; [|eexists; now apply flawless_row_colors, Hrow].
  eapply Z.le_lt_trans; [|exact Hfew]. apply Z.add_le_mono; apply sum_at_most.
  - intros v H%Hv. unfold vertex_constraints in H. rewrite !Forall_cons_iff in H.
    cbn [exactly items low high] in H. unfold vertex_flaws, size. lia.
  - intros e H%He. cbn [edge_constraints map] in H. rewrite !Forall_cons_iff in H.
    cbn [exactly items low high] in H. unfold edge_flaws. lia.
Qed.

Lemma no_vertices_colorable G : is_graph G -> len (vertices G) = 0 -> three_colorable G.
Proof. intros HG H. exists (fun _ => Red). intros u v [Hu _]%HG. now destruct (vertices G). Qed.

Lemma safe_sound G n tau tau_n :
  is_graph G -> safe G n tau tau_n -> satisfiable (A G n tau tau_n) -> three_colorable G.
Proof.
  intros HG Hsafe (D & HD & Hsize & Hc & _).
  destruct (Z.eq_dec (len (vertices G)) 0); [now apply no_vertices_colorable|].
  destruct Hsafe as [|Hsafe]; [easy|]. apply (few_flaws_colorable G D (n / 3) tau tau); trivial.
  cbn [A target_size size_tolerance] in Hsize. unfold safe_bound, m_of in Hsafe.
  rewrite Z.mod_eq in Hsafe by easy. pose proof (len_nonneg (vertices G)).
  assert ((len (vertices G) - 1) * size D <= (len (vertices G) - 1) * (n + tau_n))
    by (apply Z.mul_le_mono_nonneg_l; lia).
  lia.
Qed.

Theorem lemma_2_2 : lemma_2_2_statement.
Proof. intros G n tau tau_n HG ? ? ? Hsafe. split; [now apply safe_sound | now apply coloring_satisfies]. Qed.

(** * Deciding the hypotheses *)

Definition is_graphb (G : graph) : bool :=
  forallb (fun e => has (vertices G) (fst e) && has (vertices G) (snd e)) (edges G).

Lemma is_graphb_ok G : is_graphb G = true -> is_graph G.
Proof.
  unfold is_graphb. rewrite forallb_forall. intros H u v He%H. now rewrite andb_true_iff, !has_In in He.
Qed.

Definition safeb (G : graph) (n tau tau_n : Z) : bool :=
  (len (vertices G) =? 0) || (safe_bound G n tau tau_n <? n).

Lemma safeb_spec G n tau tau_n : safeb G n tau tau_n = true <-> safe G n tau tau_n.
Proof. unfold safeb. now rewrite orb_true_iff, Z.eqb_eq, Z.ltb_lt. Qed.

Lemma safeb_ok G n tau tau_n : safeb G n tau tau_n = true -> safe G n tau tau_n.
Proof. apply safeb_spec. Qed.
