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

(** * Examples

    No function can be shown to meet both hypotheses, since that would put 3-colorability in P.
    But each can be met: with no limit on the time the error can be 0, and in polynomial time it can be n. *)

(** A list that holds every tree of at most this space. *)
Fixpoint trees (top : nat) : list data :=
  match top with
  | O => []
  | S top => let half := 2 ^ Z.of_nat top in
      map (fun k => Num (Z.of_nat k - half)) (seq 0 (Z.to_nat (2 * half))) ++
      map (fun '(a, b) => Pair a b) (list_prod (trees top) (trees top))
  end.

Lemma in_trees top : forall x, space x <= Z.of_nat top -> In x (trees top).
Proof.
  induction top as [|top IH]; intros x Hx; [pose proof (space_at_least_2 x); lia|].
  cbn [trees]. rewrite in_app_iff, !in_map_iff. destruct x as [z|a b]; cbn [space] in Hx; [left|right].
  - unfold digits in Hx. assert (Z.abs z < 2 ^ Z.of_nat top).
    { destruct (Z.eq_dec z 0) as [->|]; [|apply Z.log2_lt_pow2]; lia. }
    exists (Z.to_nat (z + 2 ^ Z.of_nat top)). split; [f_equal|apply in_seq]; lia.
  - pose proof (space_at_least_2 a). pose proof (space_at_least_2 b).
    exists (a, b). split; [easy|]. apply in_prod; apply IH; lia.
Qed.

(** Try every database that is as short as Lemma 2.1 promises. *)
Definition try_all (input : data) : data :=
  let '(n, universe, L) := decode input : Z * itemset * supports in
  let top := 3 * room (universe, n + 0, L, @nil itemset) ^ 3 in
  match find (fun E => fits E (universe, n, L, 0, 0)) (map decode (trees (Z.to_nat top))) with
  | Some E => encode E
  | None => no
  end.

Example exact_but_slow : comes_within (fun _ m => 0 * m ^ 0) try_all.
Proof.
  intros n universe L D HL HD _. unfold try_all. rewrite (proj2 (decode_encode (n, universe, L))). cbv zeta.
  apply (small_witness universe _ _ _ _ _ []) in HD as (E & Hshort & HE & _); [|easy..].
  destruct (find _ _) as [F|] eqn:Hfound.
  - exists F. split; [easy|]. apply fits_spec, (find_some _ _ Hfound).
  - rewrite (find_none _ _ Hfound E) in HE; [easy|]. apply in_map_iff. exists (encode E).
    split; [apply decode_encode|]. apply in_trees. fold (room E). lia.
Qed.

Definition empty_rows (input : data) : database :=
  let '(n, _, _) := decode input : Z * itemset * supports in [([], n)].

Example fast_but_inexact : let approximate input := encode (empty_rows input) in
  polynomial_time approximate /\ comes_within (fun n _ => n) approximate.
Proof.
  split; [apply polynomial_time_by; unfold empty_rows; program|].
  intros n universe L D _ (HD & Hsize & Hc & _) _. unfold empty_rows. rewrite (proj2 (decode_encode (n, universe, L))).
  pose proof (support_nonneg D [] HD : 0 <= size D). cbn [instance_of target_size size_tolerance tolerance] in *.
  assert (HE : is_database [([], n)]) by (intros row count [[= _ <-]|[]]; lia).
  assert (Hn : size [([], n)] = n) by apply Z.add_0_r.
  exists [([], n)]. split; [easy|]. split; [now intros row count [[= <- _]|[]]|].
  split; [easy|]. cbn [instance_of target_size size_tolerance tolerance]. split; [lia|]. split; [|easy]. intros c ?%Hc.
  pose proof (support_nonneg _ (items c) HD). pose proof (support_le_size _ (items c) HD).
  pose proof (support_nonneg _ (items c) HE). pose proof (support_le_size _ (items c) HE). lia.
Qed.
