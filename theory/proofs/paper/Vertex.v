(** Lemma 2.1 by the paper's route: a vertex of the LP, and the error of rounding it. *)

From Coq Require Import Lia Wf_nat.
From Suppsat Require Import Statements Basics Shifting.

(** With more rows than equations, a direction exists once its steps may be long enough. *)
Lemma long_steps_suffice r k : 0 <= k < r -> (r * r ^ k + 1) ^ k < (r ^ k + 1) ^ r.
Proof.
  intros H. assert (0 < r ^ k) by (apply Z.pow_pos_nonneg; lia).
  assert (0 < (r ^ k + 1) ^ k) by (apply Z.pow_pos_nonneg; lia).
  apply Z.le_lt_trans with ((r * (r ^ k + 1)) ^ k); [apply Z.pow_le_mono_l; nia|].
  apply Z.lt_le_trans with ((r ^ k + 1) ^ Z.succ k); [|apply Z.pow_le_mono_r; lia].
  rewrite Z.pow_mul_l, Z.pow_succ_r; lia.
Qed.

Theorem sparse_vertex : sparse_vertex_statement.
Proof.
  intros D itemsets. induction D as [D IH] using (induction_ltof1 _ (@length _)). intros HD.
  pose proof (len_nonneg itemsets). destruct (Z_le_gt_dec (len D) (len itemsets + 1)).
  - exists D, 1. repeat split; trivial; lia.
  - destruct (drop_a_row (len D ^ (len itemsets + 1)) D itemsets) as (E & p & Hp & HE & _ & Hshorter & Hsame);
      [apply Z.pow_nonneg; lia | easy | apply long_steps_suffice; lia |].
    destruct (IH E Hshorter HE) as (F & q & HF & Hq & Hfew & Hsize & Hsame').
    exists F, (q * p). repeat split; trivial; [nia| |].
    + rewrite Hsize. unfold size. rewrite Hsame by now left. lia.
    + intros I HI. rewrite Hsame', Hsame by auto with datatypes. lia.
Qed.

(** * Rounding

    Add t/q to each fractional count and round down. The size grows with t, so some t
    gives the right size, once ties are broken. Then all errors lie in t-q..t, and they
    add up to 0. Largest remainder is such a rounding. *)

Definition size_at (q t : Z) (F : database) : Z := sum (fun entry => (snd entry + t) / q) F.

Lemma crossing (f : Z -> Z) n q : 0 < q -> f 0 <= n <= f q -> exists t, 0 < t <= q /\ f (t - 1) <= n <= f t.
Proof.
  revert q. apply (Z.lt_ind (fun q => f 0 <= n <= f q -> exists t, 0 < t <= q /\ f (t - 1) <= n <= f t)).
  - now intros ? ? ->.
  - now exists 1.
  - intros q Hq IH H. destruct (Z_le_gt_dec n (f q)).
    + destruct IH as (t & ?); [lia|]. exists t. lia.
    + exists (Z.succ q). replace (Z.succ q - 1) with q; lia.
Qed.

(** The errors of the rows that hold an itemset, and of those that lack it. *)
Lemma round_between q t F : 0 < t <= q -> is_database F -> forall n, size_at q (t - 1) F <= n <= size_at q t F ->
  exists D, is_database D /\ map fst D = map fst F /\ size D = n /\
    forall I, exists a b, 0 <= a /\ 0 <= b /\ a + b = len F /\
      let error := q * support D I - support F I in
      a * (t - q) <= error <= a * t /\ b * (t - q) <= q * n - size F - error <= b * t.
Proof.
  intros Ht. induction F as [|[row count] F IH]; intros HF n Hn.
  - exists []. cbn in Hn. repeat split; [easy|cbn; lia|]. intros I. exists 0, 0. cbn. replace n with 0; lia.
  - apply is_database_cons in HF as [Hcount HF]. unfold size_at in *. cbn [sum snd] in Hn.
    set (least := sum (fun entry => (snd entry + (t - 1)) / q) F) in *.
    assert (least <= sum (fun entry => (snd entry + t) / q) F) by (apply sum_le; intros; apply Z.div_le_mono; lia).
    assert ((count + (t - 1)) / q <= (count + t) / q) by (apply Z.div_le_mono; lia).
    set (new := Z.min ((count + t) / q) (n - least)).
    assert (Hnew : (count + (t - 1)) / q <= new <= (count + t) / q) by lia.
    assert (Herror : t - q <= q * new - count <= t).
    { pose proof (Z.mul_div_le (count + t) q). pose proof (Z.mul_succ_div_gt (count + (t - 1)) q). clearbody new. nia. }
    pose proof (Z.div_pos (count + (t - 1)) q).
    destruct (IH HF (n - new)) as (D & HD & Hrows & Hsize & Hsplit); [lia|]. clearbody new.
    exists ((row, new) :: D). rewrite is_database_cons, !size_cons, len_cons.
    repeat split; [lia|easy|cbn; congruence|lia|]. intros I. destruct (Hsplit I) as (a & b & Hab).
    rewrite !support_cons. destruct (subset I row); [exists (a + 1), b | exists a, (b + 1)]; cbn zeta in *; lia.
Qed.

Lemma quarter a b u v e : 0 <= a -> 0 <= b -> 0 <= u -> 0 <= v -> e <= a * u -> e <= b * v -> 4 * e <= (u + v) * (a + b).
Proof.
  intros ? ? ? ? Ha Hb. destruct (Z.eq_dec (a + b) 0); [nia|].
  apply (Z.mul_le_mono_pos_r _ _ (a + b)); [lia|].
  assert (e * (a + b) <= a * b * (u + v)) by nia.
  assert (0 <= (a - b) * (a - b) * (u + v)) by (apply Z.mul_nonneg_nonneg; [apply Z.square_nonneg|lia]). lia.
Qed.

Theorem rounding_error : rounding_error_statement.
Proof.
  intros F q n HF Hq Hn. destruct (crossing (fun t => size_at q t F) n q Hq) as (t & Ht & Hbetween).
  - split; apply (Z.mul_le_mono_pos_l _ _ q Hq); rewrite <- Hn; unfold size_at; rewrite <- sum_scale;
      apply sum_le; intros [row count] _; cbn.
    + pose proof (Z.mul_div_le (count + 0) q). lia.
    + pose proof (Z.mul_succ_div_gt (count + q) q). lia.
  - destruct (round_between q t F Ht HF n Hbetween) as (D & ? & ? & ? & Hsplit).
    exists D. repeat split; trivial. intros I. destruct (Hsplit I) as (a & b & ? & ? & <- & Herror). cbn zeta in Herror.
    pose proof (quarter a b t (q - t) (q * support D I - support F I)).
    pose proof (quarter a b (q - t) t (support F I - q * support D I)). lia.
Qed.

Theorem rounded_vertex : rounded_vertex_statement.
Proof.
  intros D itemsets HD. destruct (sparse_vertex D itemsets HD) as (F & q & HF & Hq & Hfew & Hsize & Hsame).
  destruct (rounding_error F q (size D) HF Hq Hsize) as (D' & HD' & Hrows & Hsize' & Herror).
  exists D'. repeat split; trivial.
  - now rewrite <- (len_map fst), Hrows, len_map.
  - intros I HI. specialize (Herror I).
    rewrite (Hsame I HI), <- Z.mul_sub_distr_l, Z.abs_mul, (Z.abs_eq q) in Herror by lia.
    apply (Z.mul_le_mono_pos_l _ _ q Hq). nia.
Qed.
