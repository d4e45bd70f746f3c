(** A separate error for each constraint: the flaws of Coloring.v add up to at most the sum of the errors. *)

From Coq Require Import Lia.
From Suppsat Require Import Statements SharperForms Basics Coloring.

Lemma sum_flat_map {X Y} (g : X -> list Y) f l : sum f (flat_map g l) = sum (fun x => sum f (g x)) l.
Proof. induction l; [reflexivity|]. cbn [flat_map sum]. rewrite sum_app. lia. Qed.

Lemma weighted_satisfies G n gamma D : satisfies D (weighted_instance G n gamma) <->
  is_database D /\ size D = n /\
  forall c, In c (graph_constraints G (n / 3)) -> low c - gamma c <= support D (items c) <= high c + gamma c.
Proof.
  unfold satisfies. cbn [weighted_instance A target_size size_tolerance tolerance constraints].
  rewrite <- !Forall_forall, Forall_map, !Forall_forall. cbn [items low high]. split.
  - intros (HD & Hsize & H & _). split; [easy|]. split; [lia|]. intros c ?%H. lia.
  - intros (HD & Hsize & H). split; [easy|]. split; [lia|]. split; [|discriminate]. intros c ?%H. lia.
Qed.

Theorem weighted_errors : weighted_errors_statement.
Proof.
  intros G n gamma HG Hgamma Hthirds Hsum. cbn [A constraints] in Hsum. split.
  - intros [D (HD & Hsize & [Hv He]%graph_constraints_spec)%weighted_satisfies].
    destruct (flawless_row_exists G D HD) as [row Hrow]; [|eexists; now apply flawless_row_colors, Hrow].
    rewrite Hsize. eapply Z.le_lt_trans; [|exact Hsum]. unfold graph_constraints. rewrite sum_app, !sum_flat_map.
    apply Z.add_le_mono; apply sum_le.
    + intros v H%Hv. unfold vertex_constraints in *. rewrite !Forall_cons_iff in H. pose proof (Z.div_mod n 3).
      cbn [exactly items low high sum] in *. unfold vertex_flaws, size in *. lia.
    + intros e H%He. cbn [edge_constraints map sum] in *. rewrite !Forall_cons_iff in H.
      cbn [exactly items low high] in H. unfold edge_flaws. lia.
  - intros Hcolorable. pose proof (sum_nonneg gamma (graph_constraints G (n / 3)) (fun c _ => Hgamma c)).
    destruct (coloring_satisfies G n 0 0) as (D & HD & Hsize & Hc & _); [easy || lia..|].
    cbn [A target_size size_tolerance tolerance constraints] in *. exists D. apply weighted_satisfies.
    split; [easy|]. split; [lia|]. intros c ?%Hc. specialize (Hgamma c). lia.
Qed.
