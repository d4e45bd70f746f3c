(** Facts about sums, itemsets and supports that every proof uses. *)

From Coq Require Import Lia.
From Suppsat Require Import Statements.

(** * Lengths and sums *)

Lemma len_nil {X} : len (@nil X) = 0.
Proof. reflexivity. Qed.

Lemma len_cons {X} (x : X) l : len (x :: l) = len l + 1.
Proof. unfold len. cbn [length]. lia. Qed.

Lemma len_nonneg {X} (l : list X) : 0 <= len l.
Proof. unfold len. lia. Qed.

Lemma len_app {X} (a b : list X) : len (a ++ b) = len a + len b.
Proof. unfold len. rewrite app_length. lia. Qed.

Lemma len_map {X Y} (f : X -> Y) l : len (map f l) = len l.
Proof. unfold len. now rewrite map_length. Qed.

Lemma sum_app {X} (f : X -> Z) a b : sum f (a ++ b) = sum f a + sum f b.
Proof. induction a; cbn; lia. Qed.

Lemma sum_map {X Y} (g : X -> Y) f l : sum f (map g l) = sum (fun x => f (g x)) l.
Proof. induction l; cbn; lia. Qed.

Lemma sum_le {X} (f g : X -> Z) l : (forall x, In x l -> f x <= g x) -> sum f l <= sum g l.
Proof.
  induction l as [|x l IH]; cbn; intros H; [lia|].
  apply Z.add_le_mono; auto.
Qed.

Lemma sum_ext {X} (f g : X -> Z) l : (forall x, In x l -> f x = g x) -> sum f l = sum g l.
Proof. intros H. apply Z.le_antisymm; apply sum_le; intros x Hx; rewrite (H x Hx); lia. Qed.

Lemma sum_const {X} c (l : list X) : sum (fun _ => c) l = len l * c.
Proof. induction l; [reflexivity|]. rewrite len_cons. cbn [sum]. lia. Qed.

Lemma sum_add {X} (f g : X -> Z) l : sum (fun x => f x + g x) l = sum f l + sum g l.
Proof. induction l; cbn; lia. Qed.

Lemma sum_scale {X} c (f : X -> Z) l : sum (fun x => c * f x) l = c * sum f l.
Proof. induction l; cbn; lia. Qed.

Lemma sum_at_most {X} (f : X -> Z) c l : (forall x, In x l -> f x <= c) -> sum f l <= len l * c.
Proof. rewrite <- sum_const. apply sum_le. Qed.

Lemma sum_nonneg {X} (f : X -> Z) l : (forall x, In x l -> 0 <= f x) -> 0 <= sum f l.
Proof. intros H. apply sum_le in H. rewrite sum_const in H. lia. Qed.

Lemma term_le_sum {X} (f : X -> Z) l x : (forall y, In y l -> 0 <= f y) -> In x l -> f x <= sum f l.
Proof.
  intros H Hx. destruct (in_split _ _ Hx) as (a & b & ->). rewrite sum_app. cbn.
  assert (0 <= sum f a /\ 0 <= sum f b); [|lia].
  split; apply sum_nonneg; auto with datatypes.
Qed.

Lemma len_flat_map {X Y} (f : X -> list Y) l : len (flat_map f l) = sum (fun x => len (f x)) l.
Proof. induction l; [reflexivity|]. cbn [flat_map sum]. rewrite len_app. lia. Qed.

Lemma len_filter {X} (p : X -> bool) l : len (filter p l) = sum (fun x => if p x then 1 else 0) l.
Proof. induction l as [|x l IH]; [reflexivity|]. cbn [filter sum]. destruct (p x); rewrite ?len_cons; lia. Qed.

(** * Itemsets *)

Lemma has_In row i : has row i = true <-> In i row.
Proof.
  unfold has. rewrite existsb_exists. split.
  - now intros (j & H & ->%N.eqb_eq).
  - exists i. now rewrite N.eqb_refl.
Qed.

Lemma subset_incl I row : subset I row = true <-> incl I row.
Proof. unfold subset, incl. rewrite forallb_forall. now setoid_rewrite has_In. Qed.

Lemma subset_trans I J row : incl I J -> subset J row = true -> subset I row = true.
Proof. rewrite !subset_incl. apply incl_tran. Qed.

(** * Supports *)

Lemma is_database_nil : is_database [].
Proof. intros ? ? []. Qed.

Lemma is_database_cons row count D : is_database ((row, count) :: D) <-> 0 <= count /\ is_database D.
Proof.
  unfold is_database. split.
  - split; eauto with datatypes.
  - intros [? ?] ? ? [[= <- <-]|?]; eauto.
Qed.

Lemma is_database_app D E : is_database (D ++ E) <-> is_database D /\ is_database E.
Proof. unfold is_database. setoid_rewrite in_app_iff. firstorder. Qed.

Lemma support_nil I : support [] I = 0.
Proof. reflexivity. Qed.

Lemma support_cons row count D I :
  support ((row, count) :: D) I = (if subset I row then count else 0) + support D I.
Proof. reflexivity. Qed.

Lemma size_cons row count D : size ((row, count) :: D) = count + size D.
Proof. reflexivity. Qed.

Lemma support_app D E I : support (D ++ E) I = support D I + support E I.
Proof. apply sum_app. Qed.

Lemma support_nonneg D I : is_database D -> 0 <= support D I.
Proof. intros H. apply sum_nonneg. intros [row count] ?%H. destruct (subset I row); lia. Qed.

Lemma support_antitone D I J : is_database D -> incl I J -> support D J <= support D I.
Proof.
  intros H HIJ. apply sum_le. intros [row count] ?%H.
  destruct (subset J row) eqn:E; [rewrite (subset_trans I J)|destruct (subset I row)]; auto; lia.
Qed.

Lemma support_le_size D I : is_database D -> support D I <= size D.
Proof. intros H. now apply support_antitone. Qed.

(** * Deciding whether a database satisfies an instance that has no [others_below] *)

Definition is_databaseb (D : database) : bool := forallb (fun entry => 0 <=? snd entry) D.

Lemma is_databaseb_spec D : is_databaseb D = true <-> is_database D.
Proof.
  unfold is_databaseb. rewrite forallb_forall. split.
  - intros H row count ?%H. now apply Z.leb_le.
  - intros H [row count] ?%H. now apply Z.leb_le.
Qed.

Definition meets_ranges (D : database) (P : instance) : bool :=
  let near s low high slack := (low - slack <=? s) && (s <=? high + slack) in
  is_databaseb D && near (size D) (target_size P) (target_size P) (size_tolerance P) &&
  forallb (fun c => near (support D (items c)) (low c) (high c) (tolerance P)) (constraints P).

Lemma meets_ranges_spec D P : others_below P = None -> (meets_ranges D P = true <-> satisfies D P).
Proof.
  intros Hopen. assert (nothing_else_frequent D P) by (intros s I; congruence).
  unfold meets_ranges, satisfies. rewrite !andb_true_iff, forallb_forall, is_databaseb_spec.
  setoid_rewrite andb_true_iff. setoid_rewrite Z.leb_le. tauto.
Qed.
