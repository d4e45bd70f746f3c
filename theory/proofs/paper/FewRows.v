(** Lemma 2.1: few distinct rows suffice, with no error. *)

From Coq Require Import Lia Wf_nat.
From Suppsat Require Import Statements Basics Shifting.

(** Steps of -1, 0 and 1 keep the counts whole. *)
Theorem few_rows : few_rows_statement.
Proof.
  intros D itemsets. induction D as [D IH] using (induction_ltof1 _ (@length _)). intros HD.
  destruct (Z_le_gt_dec (2 ^ len D) ((len D + 1) ^ (len itemsets + 1))) as [Hfew|Hmany].
  - exists D. auto with datatypes.
  - destruct (drop_a_row 1 D itemsets) as (E & q & Hq & HE & Hrows & Hshorter & Hsame); [easy|easy| |].
    + rewrite Z.mul_1_r. now apply Z.gt_lt.
    + destruct (IH E Hshorter HE) as (D' & HD' & Hrows' & Hsize & Hsame' & Hfew).
      replace q with 1 in Hsame by lia. exists D'. repeat split; eauto using incl_tran.
      * rewrite Hsize. unfold size. rewrite Hsame by now left. lia.
      * intros I HI. rewrite Hsame', Hsame by auto with datatypes. lia.
Qed.

(** * Once 2^r has passed (r+1)^k, it stays ahead *)

Lemma bernoulli x k : 0 <= x -> 0 <= k -> (x + 1) ^ k * (x + 1 - k) <= x ^ k * (x + 1).
Proof.
  intros Hx. revert k. apply natlike_ind; [lia|]. intros k Hk IH. rewrite !Z.pow_succ_r by easy.
  assert (0 <= (x + 1) ^ k) by (apply Z.pow_nonneg; lia).
  transitivity (x * ((x + 1) ^ k * (x + 1 - k))); nia.
Qed.

Lemma stays_ahead k r : 0 <= k -> 0 <= r -> (r + 1) ^ k < 2 ^ r ->
  forall r', r <= r' -> (r' + 1) ^ k < 2 ^ r'.
Proof.
  intros Hk Hr H. apply Z.le_ind; [now intros ? ? ->|easy|]. clear H. intros s Hs H.
  assert (Hhalf : 2 * k <= s + 2).
  { destruct (Z_le_gt_dec 3 s).
    - assert (2 ^ (2 * k) <= (s + 1) ^ k) by (rewrite Z.pow_mul_r by lia; apply Z.pow_le_mono_l; lia).
      assert (2 * k < s); [apply (Z.pow_lt_mono_r_iff 2)|]; lia.
    - assert (s < k -> (s + 1) ^ s <= (s + 1) ^ k) by (intros; apply Z.pow_le_mono_r; lia).
      assert (s = 0 \/ s = 1 \/ s = 2) as [-> | [-> | ->]] by lia; lia. }
  pose proof (bernoulli (s + 1) k). rewrite Z.pow_succ_r by lia. unfold Z.succ.
  assert (0 <= (s + 1 + 1) ^ k) by (apply Z.pow_nonneg; lia).
  assert ((s + 1 + 1) ^ k <= 2 * (s + 1) ^ k); [|lia].
  apply (Z.mul_le_mono_pos_r _ _ (s + 2)); nia.
Qed.

(** Whether [slots] is at least N*(m), the greatest r with 2^r <= (r+1)^(m+1). *)
Definition few_enough (m slots : Z) : bool := (slots + 2) ^ (m + 1) <? 2 ^ (slots + 1).

Lemma few_rows_bounded D itemsets slots : is_database D -> 0 <= slots -> few_enough (len itemsets) slots = true ->
  exists D', is_database D' /\ incl (map fst D') (map fst D) /\ size D' = size D /\
    (forall I, In I itemsets -> support D' I = support D I) /\ len D' <= slots.
Proof.
  intros HD Hslots H%Z.ltb_lt. destruct (few_rows D itemsets HD) as (D' & ? & ? & ? & ? & Hfew).
  exists D'. repeat split; trivial. apply Z.nlt_ge. intros Hmore. apply Z.nlt_ge in Hfew. apply Hfew.
  pose proof (len_nonneg itemsets). apply (stays_ahead _ (slots + 1)); try lia.
  now replace (slots + 1 + 1) with (slots + 2) by lia.
Qed.

(** * Short witnesses *)

Lemma rows_at_most k r : 0 < k -> 0 <= r -> 2 ^ r <= (r + 1) ^ k -> r <= k * (2 * Z.log2 k + 3).
Proof.
  intros Hk Hr H. pose proof (Z.log2_nonneg k). destruct (Z.eq_dec r 0); [nia|].
  destruct (Z.log2_spec k Hk) as [_ Ha], (Z.log2_spec r ltac:(lia)) as [Hlow Hhigh].
  pose proof (Z.log2_nonneg r). set (a := Z.log2 k) in *. set (b := Z.log2 r) in *.
  assert (Hrb : r <= Z.succ b * k).
  { apply (Z.pow_le_mono_r_iff 2); [lia|nia|]. rewrite H, Z.pow_mul_r by lia. apply Z.pow_le_mono_l. lia. }
  assert (b <= 2 * a + 2); [|nia]. apply Z.nlt_ge. intros Hb.
  pose proof (Z.pow_gt_lin_r 2 (b - a - 2) ltac:(lia) ltac:(lia)).
  replace b with (Z.succ (b - a - 2) + Z.succ a) in Hlow at 1 by lia.
  rewrite Z.pow_add_r, (Z.pow_succ_r 2 (b - a - 2)) in Hlow by lia. nia.
Qed.

Lemma short_database P D extra : others_below P = None -> satisfies D P ->
  exists D', satisfies D' P /\ (forall I, In I extra -> support D' I = support D I) /\
    short D' (len (constraints P) + len extra).
Proof.
  intros Hopen (HD & Hsize & Hc & _).
  destruct (few_rows D (map items (constraints P) ++ extra) HD) as (D' & HD' & _ & Hsize' & Hsame & Hfew).
  rewrite len_app, len_map in Hfew. exists D'. split; [|split; [|split]]; auto with datatypes.
  - split; [easy|]. split; [lia|]. split; [|intros s I; congruence].
    intros c H. rewrite Hsame; auto using in_or_app, in_map.
  - pose proof (len_nonneg extra). pose proof (len_nonneg (constraints P)).
    apply rows_at_most; auto using len_nonneg. lia.
Qed.

Theorem lemma_2_1 : lemma_2_1_statement.
Proof.
  intros P Hopen [D HD]. destruct (short_database P D [] Hopen HD) as (D' & ? & _ & Hshort).
  rewrite Z.add_0_r in Hshort. eauto.
Qed.

Theorem short_escape : short_escape_statement.
Proof.
  intros P D I Hopen HD. destruct (short_database P D [I] Hopen HD) as (D' & ? & ? & ?).
  exists D'. auto with datatypes.
Qed.
