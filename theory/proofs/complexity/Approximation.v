(** Section 3: a program that keeps the error polynomial in m would decide 3-colorability. *)

From Coq Require Import Lia.
From Suppsat Require Import Statements Basics Coloring Sizes.
From Suppsat Require Import Computation RunningTimes Costs Closure Programs Decoding Witnesses.

Lemma poly_power d : 0 <= d -> inhabited (poly (fun m => m ^ d)).
Proof.
  revert d. apply natlike_ind; [constructor; exact (poly_constant 1)|]. intros d Hd [P]. constructor.
  apply (poly_equal (fun m => m * m ^ d)); [intros; now rewrite Z.pow_succ_r|].
  exact (poly_binary Z.mul _ _ _ poly_identity P).
Qed.

Lemma few_exact_rows G s :
  0 <= s -> three_colorable G -> exists D, satisfies D (A G (s * 3) 0 0) /\ len D <= m_of G + 1.
Proof.
  intros Hs [f Hf]. unfold A. rewrite Z.div_mul by easy. destruct (Z.eq_dec (m_of G) 0) as [E|E].
  - exists [([], s * 3)]. destruct G as [[|] [|]]; try (unfold m_of, len in E; cbn [vertices edges length] in E; lia).
    split; [|easy]. repeat split; try easy; [intros row count [[= _ <-]|[]]|cbn..]; lia.
  - exists (rotations G f s). split; [|change (3 <= m_of G + 1); unfold m_of, len in *; lia].
    split; [now apply rotations_database|]. rewrite rotations_size.
    cbn [target_size constraints tolerance size_tolerance].
    split; [lia|]. split; [|easy]. intros c H%(rotations_exact G f s Hf). lia.
Qed.

Theorem no_polynomial_error : no_polynomial_error_statement.
Proof.
  intros approximate c d [F]%polynomial_time_poly Hc Hd Hnear. destruct (poly_power d Hd) as [P].
  pose (power m := m ^ d). change (poly power) in P.
  pose (decide G := let tau := c * power (m_of G) in let n := (tau * m_of G + 1) * 3 in let L := supports_of G n in
    fits (decode (approximate (encode (n, all_items G, L)))) (all_items G, n, L, tau, 0)).
  exists (fun x => encode (decide (read_graph x))). split; [apply polynomial_time_by; unfold decide; program|].
  intros x. rewrite read_graph_colorable. generalize (read_graph x), (read_graph_is_graph x). intros G HG.
  transitivity (decide G = true); [|now destruct (decide G)]. unfold decide, power. cbv zeta. rewrite fits_spec.
  pose proof (m_of_nonneg G). assert (0 <= m_of G ^ d) by now apply Z.pow_nonneg.
  set (s := c * m_of G ^ d * m_of G + 1). assert (Hs : 0 <= s) by nia.
  destruct (supports_of_spec G (s * 3) HG) as (HL & Hm & HA); [lia|]. split.
  - intros (D & HD & Hfew)%(few_exact_rows G s Hs). rewrite <- HA in HD. rewrite <- Hm in Hfew.
    destruct (Hnear _ _ _ D HL HD Hfew) as (E & -> & HE). now rewrite (proj2 (decode_encode E)), <- Hm.
  - rewrite HA. intros [_ HE]. apply (safe_sound G (s * 3) (c * m_of G ^ d) 0 HG); [|eexists; exact HE].
    apply constant_tolerance; [now apply Z.mod_mul|lia].
Qed.
