(** Auditing is hard even when the targets are the true supports of a database. *)

From Coq Require Import Lia.
From Suppsat Require Import Statements SharperForms Basics Coloring.

Lemma owner_constraints_spec G half (Q : constraint -> Prop) :
  (forall c, In c (owner_constraints G half) -> Q c) <->
  (forall v, In v (vertices G) -> Forall Q (opposites half v)) /\
  (forall v, In v (vertices G) -> Q (some_color v)) /\
  (forall e, In e (edges G) -> Forall Q (no_conflict e)).
Proof.
  unfold owner_constraints. now rewrite <- Forall_forall, !Forall_app, !Forall_flat_map, Forall_map, !Forall_forall.
Qed.

Lemma owner_bound_nonneg G tau : 0 <= tau -> 0 <= owner_bound G tau.
Proof. pose proof (len_nonneg (vertices G)). pose proof (len_nonneg (edges G)). unfold owner_bound. nia. Qed.

(** * Two opposite rows meet every target

    A row chooses C_v or notC_v for each color and vertex, and its opposite chooses the other. *)

Definition chooses (G : graph) (row : itemset) (choice : color -> vertex -> bool) : Prop :=
  forall c v, In v (vertices G) -> has row (yes_item c v) = choice c v /\ has row (not_item c v) = negb (choice c v).

Definition choice_row (G : graph) (choice : color -> vertex -> bool) : itemset :=
  flat_map (fun v => map (fun c => if choice c v then yes_item c v else not_item c v) [Red; Green; Blue]) (vertices G).

Lemma in_choice_row G choice i : In i (choice_row G choice) <->
  exists c v, In v (vertices G) /\ (if choice c v then yes_item c v else not_item c v) = i.
Proof.
  unfold choice_row. rewrite in_flat_map. setoid_rewrite in_map_iff. split; [firstorder|].
  intros (c & v & Hv & H). exists v. split; [easy|]. exists c. split; [easy|]. destruct c; cbn; auto.
Qed.

Lemma choice_row_chooses G choice : chooses G (choice_row G choice) choice.
Proof.
  intros c v Hv. split; apply eq_true_iff_eq; rewrite has_In, in_choice_row;
    (split; [|intros H; exists c, v; now destruct (choice c v)]);
    intros (d & w & _ & H); unfold yes_item, not_item in H;
    destruct (choice d w) eqn:E; try lia; destruct (color_item_inj d w c v) as [<- <-]; lia || now rewrite E.
Qed.

Lemma choice_row_lacks_z G choice : has (choice_row G choice) z_item = false.
Proof.
  apply not_true_iff_false. rewrite has_In, in_choice_row. intros (c & v & _ & H).
  unfold yes_item, not_item, z_item in H. destruct (choice c v); lia.
Qed.

Lemma chooses_with_z G row choice : chooses G row choice -> chooses G (z_item :: row) choice.
Proof.
  intros H c v Hv. destruct (H c v Hv) as [<- Hnot]. rewrite <- Hnot. unfold has. cbn [existsb].
  now rewrite !(proj2 (N.eqb_neq _ z_item)) by (unfold yes_item, not_item, z_item; lia).
Qed.

(** The first row may have z if its choice is a proper coloring. *)
Lemma opposite_rows G tau row choice : is_graph G -> 0 <= tau -> chooses G row choice ->
  (has row z_item = true -> exists f, proper G f /\ choice = fun c v => same_color (f v) c) ->
  let half := owner_bound G tau + 1 in
  let D := [(row, half); (choice_row G (fun c v => negb (choice c v)), half)] in
  satisfies D (owner_instance G tau) /\
  (forall c, In c (owner_constraints G half) -> support D (items c) = low c) /\
  support D [z_item] = if has row z_item then half else 0.
Proof.
  intros HG Htau Hrow Hz half D. pose proof (owner_bound_nonneg G tau Htau).
  pose proof (choice_row_chooses G (fun c v => negb (choice c v))) as Hother.
  assert (Hexact : forall c, In c (owner_constraints G half) -> support D (items c) = low c /\ high c = low c).
  { apply owner_constraints_spec. split; [|split].
    - intros v Hv. apply Forall_flat_map, Forall_forall. intros c _.
      destruct (Hrow c v Hv) as [Hy Hn], (Hother c v Hv) as [Hy' Hn'].
      repeat constructor; cbn [D support sum subset forallb items exactly low];
        rewrite ?Hy, ?Hn, ?Hy', ?Hn'; destruct (choice c v); cbn [negb andb]; lia.
    - intros v Hv. split; [|easy]. cbn [D some_color support sum subset forallb items exactly low].
      rewrite choice_row_lacks_z, !(fun c => proj2 (Hrow c v Hv)). destruct (has row z_item); [|easy].
      destruct Hz as (f & _ & ->); [easy|]. now destruct (f v).
    - intros [u v] He. destruct (HG u v He) as [Hu Hv]. apply Forall_map, Forall_forall. intros c _.
      split; [|easy]. cbn [D support sum subset forallb items exactly low fst snd].
      rewrite choice_row_lacks_z, (proj1 (Hrow c u Hu)), (proj1 (Hrow c v Hv)). destruct (has row z_item); [|easy].
      destruct Hz as (f & Hf & ->); [easy|]. apply Hf in He. now destruct (f u), (f v), c. }
  split; [|split; [apply Hexact|]].
  - split; [unfold D; rewrite !is_database_cons; repeat split; easy || lia|].
    cbn [owner_instance target_size size_tolerance tolerance constraints]. fold half.
    split; [unfold D; rewrite !size_cons; change (size []) with 0; lia|]. split; [|discriminate].
    intros c ?%Hexact. lia.
  - cbn [D support sum subset forallb]. rewrite choice_row_lacks_z. destruct (has row z_item); cbn [andb]; lia.
Qed.

(** * Without a coloring, every row with z has a flaw

    A flaw is a pair of which the row has neither C_v nor notC_v, or an itemset with z whose
    target is 0. As in Coloring.v, the flaws of all rows are a sum of supports. *)

Section OwnerFlaws.
  Variable s : itemset -> Z.

  Definition neither (c : color) (v : vertex) : Z :=
    s [] - s [yes_item c v] - s [not_item c v] + s [yes_item c v; not_item c v].
  Definition uncolored (v : vertex) : Z := neither Red v + neither Green v + neither Blue v + s (items (some_color v)).
  Definition conflicts (e : vertex * vertex) : Z :=
    let both c := s [z_item; yes_item c (fst e); yes_item c (snd e)] in both Red + both Green + both Blue.
  Definition owner_flaws (G : graph) : Z := sum uncolored (vertices G) + sum conflicts (edges G).
End OwnerFlaws.

Lemma owner_flaws_cons G row count D :
  owner_flaws (support ((row, count) :: D)) G = count * owner_flaws (in_row row) G + owner_flaws (support D) G.
Proof.
  assert (E : forall I, support ((row, count) :: D) I = count * in_row row I + support D I).
  { intros I. rewrite support_cons. unfold in_row. destruct (subset I row); lia. }
  unfold owner_flaws.
  rewrite (sum_ext _ (fun v => count * uncolored (in_row row) v + uncolored (support D) v) (vertices G)),
    (sum_ext _ (fun e => count * conflicts (in_row row) e + conflicts (support D) e) (edges G)).
  - rewrite !sum_add, !sum_scale. ring.
  - intros e _. unfold conflicts. rewrite !E. ring.
  - intros v _. unfold uncolored, neither. rewrite !E. ring.
Qed.

Definition chosen_color (row : itemset) (v : vertex) : color :=
  if has row (yes_item Red v) then Red else if has row (yes_item Green v) then Green else Blue.

Lemma uncolored_row row v : 0 <= uncolored (in_row row) v /\
  (has row z_item = true -> uncolored (in_row row) v <= 0 -> has row (yes_item (chosen_color row v) v) = true).
Proof.
  unfold uncolored, neither, chosen_color, in_row. cbn [some_color exactly items subset forallb].
  destruct (has row (yes_item Red v)) eqn:R, (has row (yes_item Green v)) eqn:G; rewrite ?R, ?G;
    destruct (has row (yes_item Blue v)), (has row z_item); repeat destruct (has row (not_item _ v)); cbn; lia.
Qed.

Lemma row_with_z_has_a_flaw G row : is_graph G -> ~ three_colorable G ->
  in_row row [z_item] <= owner_flaws (in_row row) G.
Proof.
  intros HG Hno.
  assert (Hv : forall w, In w (vertices G) -> 0 <= uncolored (in_row row) w) by (intros; apply uncolored_row).
  assert (Hc : forall e, In e (edges G) -> 0 <= conflicts (in_row row) e).
  { intros e _. unfold conflicts, in_row. now repeat destruct (subset _ row). }
  pose proof (sum_nonneg _ _ Hv). pose proof (sum_nonneg _ _ Hc). unfold owner_flaws.
  unfold in_row at 1. cbn [subset forallb]. destruct (has row z_item) eqn:Hz; cbn [andb]; [|lia].
  apply Z.nlt_ge. intros Hnone. apply Hno. exists (chosen_color row). intros u v He E.
  assert (Hhas : forall w, In w (vertices G) -> has row (yes_item (chosen_color row w) w) = true).
  { intros w Hw%(term_le_sum _ _ _ Hv). apply uncolored_row; [easy|lia]. }
  destruct (HG u v He) as [Hu%Hhas Hw%Hhas]. apply (term_le_sum _ _ _ Hc) in He. rewrite E in Hu.
  assert (Hclean : conflicts (in_row row) (u, v) <= 0) by lia.
  revert Hclean. unfold conflicts, in_row. cbn [subset forallb fst snd]. rewrite Hz.
  destruct (chosen_color row v); rewrite Hu, Hw; cbn [andb]; repeat destruct (_ && _); lia.
Qed.

Lemma z_under_flaws G D : is_graph G -> ~ three_colorable G -> is_database D ->
  support D [z_item] <= owner_flaws (support D) G.
Proof.
  intros HG Hno. induction D as [|[row count] D IH].
  - intros _. unfold owner_flaws, uncolored, neither, conflicts. cbn. rewrite !sum_const. lia.
  - rewrite is_database_cons, owner_flaws_cons, support_cons. intros [? ?%IH].
    pose proof (row_with_z_has_a_flaw G row HG Hno) as Hrow. unfold in_row at 1 in Hrow. destruct (subset _ row); nia.
Qed.

Lemma flaws_under_bound G tau D : satisfies D (owner_instance G tau) -> owner_flaws (support D) G <= owner_bound G tau.
Proof.
  intros (_ & Hsize & (Hv & Hsome & He)%owner_constraints_spec & _).
  cbn [owner_instance target_size size_tolerance tolerance] in *.
  apply Z.le_trans with (len (vertices G) * (10 * tau) + len (edges G) * (3 * tau)); [|unfold owner_bound; lia].
  apply Z.add_le_mono; apply sum_at_most.
  - intros v H. specialize (Hsome v H). apply Hv in H. cbn [opposites flat_map app] in H. rewrite !Forall_cons_iff in H.
    unfold uncolored, neither, size in *. cbn [some_color exactly items low high] in *. lia.
  - intros e H%He. cbn [no_conflict map] in H. rewrite !Forall_cons_iff in H.
    cbn [exactly items low high] in H. unfold conflicts. lia.
Qed.

Theorem owner_audit : owner_audit_statement.
Proof.
  intros G tau HG Htau P D.
  destruct (opposite_rows G tau _ _ HG Htau (choice_row_chooses G (fun _ _ => true))) as (Hfits & Hexact & Hz);
    [now rewrite choice_row_lacks_z|].
  rewrite choice_row_lacks_z in Hz. split; [exact Hfits|]. split; [exact Hexact|]. split; [exact Hz|]. split.
  - intros Hforced [f Hf]. set (choice c v := same_color (f v) c).
    destruct (opposite_rows G tau _ _ HG Htau (chooses_with_z _ _ _ (choice_row_chooses G choice)))
      as (Hescape%Hforced & _ & Hhalf); [now exists f|].
    cbn [owner_secret items low high] in Hescape. rewrite Hhalf in Hescape.
    change (has (z_item :: _) z_item) with true in Hescape. cbv iota in Hescape. lia.
  - intros Hno E HE. pose proof (flaws_under_bound G tau E HE). destruct HE as [HE _].
    pose proof (z_under_flaws G E HG Hno HE). pose proof (support_nonneg E [z_item] HE).
    cbn [owner_secret items low high]. lia.
Qed.
