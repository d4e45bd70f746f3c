(** Method 3: the method of conditional expectations, on the bits of u. *)

From Coq Require Import Lia Lqa QArith.
From Suppsat Require Import Statements Section3 Basics Relaxation IntegerProgram.
Local Open Scope Q_scope.

Lemma is_at_spec j i place : is_at j i place = true <-> (j, i) = place.
Proof.
  destruct place. unfold is_at. rewrite andb_true_iff, Nat.eqb_eq, N.eqb_eq. cbn [fst snd].
  split; [now intros [-> ->]|now intros [= -> ->]].
Qed.

(** * The guarantee: a weighted mean of two numbers is at least the smaller one *)

Section Method.
  Variables (f : bits -> Z) (p : nat -> item -> Q).
  Hypothesis chances : forall j i, 0 <= p j i <= 1.

  Lemma ends_under_expectation open : forall u, inject_Z (f (derandomized f p open u)) <= expectation f p open u.
  Proof.
    induction open as [|[j i] rest IH]; intros u; cbn [derandomized expectation]; [lra|].
    eapply Qle_trans; [apply IH|]. pose proof (chances j i). destruct (Qle_bool _ _) eqn:E.
    - apply Qle_bool_iff in E. nra.
    - apply not_true_iff_false in E. rewrite Qle_bool_iff in E. apply Qnot_le_lt in E. nra.
  Qed.

  (** If a further 1 never lowers the objective, then 0 always wins. *)
  Definition fewer (u w : bits) : Prop := forall j i, u j i = true -> w j i = true.
  Hypothesis growing : forall u w, fewer u w -> (f u <= f w)%Z.

  Lemma expectation_grows open : forall u w, fewer u w -> expectation f p open u <= expectation f p open w.
  Proof.
    induction open as [|[j i] rest IH]; intros u w H; cbn [expectation]; [rewrite <- Zle_Qle; auto|].
    assert (Hboth : forall b, expectation f p rest (with_bit u (j, i) b) <= expectation f p rest (with_bit w (j, i) b)).
    { intros b. apply IH. intros j' i'. unfold with_bit. destruct (is_at _ _ _); auto. }
    pose proof (Hboth true). pose proof (Hboth false). pose proof (chances j i). nra.
  Qed.

  Lemma zero_wins open j i : forall u, In (j, i) open \/ u j i = false -> derandomized f p open u j i = false.
  Proof.
    induction open as [|place rest IH]; intros u H; cbn [derandomized]; [now destruct H|].
    rewrite (proj2 (Qle_bool_iff _ _)).
    - apply IH. unfold with_bit. destruct H as [[->|H]|H]; [right|now left|right; now destruct (is_at _ _ _)].
      now rewrite (proj2 (is_at_spec j i (j, i))).
    - apply expectation_grows. intros j' i'. unfold with_bit. now destruct (is_at _ _ _).
  Qed.
End Method.

Lemma signed_sum_grows P X u w : (forall j, 0 <= X j)%Z -> fewer u w -> (signed_sum P X u <= signed_sum P X w)%Z.
Proof.
  intros HX H. apply sum_le. intros c Hc%items_named. unfold excess. rewrite !support_at by easy.
  apply Z.sub_le_mono_r, sum_le. intros j _. destruct (forallb (u j) _) eqn:E; [|now destruct (forallb (w j) _)].
  rewrite forallb_forall in E. rewrite (proj2 (forallb_forall (w j) _)); [lia|auto].
Qed.

Theorem signed_objective : signed_objective_statement.
Proof.
  intros P X p open u HX Hp. split; [intros f _; now apply ends_under_expectation|].
  intros j i H. apply zero_wins; auto using signed_sum_grows.
Qed.

(** * The formulas

    A formula in the chances is the expectation if it is right for chances of 0 and 1, and
    is linear in each single chance. *)

Definition table := nat -> item -> Q.

(** w lies between w1 and w0, which differ at the place (j, i) alone. *)
Definition between (q : Q) (j : nat) (i : item) (w w1 w0 : table) : Prop :=
  w j i == q * w1 j i + (1 - q) * w0 j i /\
  forall j' i', (j', i') <> (j, i) -> w1 j' i' == w j' i' /\ w0 j' i' == w j' i'.
Definition linear (F : table -> Q) : Prop :=
  forall q j i w w1 w0, between q j i w w1 w0 -> F w == q * F w1 + (1 - q) * F w0.

Lemma expectation_of_linear f F p open : linear F -> (forall u, inject_Z (f u) == F (fun j i => bit (u j i))) ->
  forall u, expectation f p open u == F (fun j i => if existsb (is_at j i) open then p j i else bit (u j i)).
Proof.
  intros HF Hf. induction open as [|[j i] rest IH]; intros u; [apply Hf|].
  cbn [expectation]. rewrite !IH. symmetry. apply (HF _ j i). unfold between, with_bit. cbn [existsb]. split.
  - rewrite (proj2 (is_at_spec j i (j, i))) by easy. destruct (existsb _ rest); cbn [orb bit]; ring.
  - intros j' i' H. rewrite <- is_at_spec in H. now destruct (is_at j' i' (j, i)).
Qed.

Lemma product_cons {X} (f : X -> Q) x l : product f (x :: l) = f x * product f l.
Proof. reflexivity. Qed.

Lemma product_ext {X} (f g : X -> Q) l : (forall x, In x l -> f x == g x) -> product f l == product g l.
Proof.
  induction l as [|x l IH]; intros H; [easy|]. rewrite !product_cons, IH, (H x); auto with datatypes. reflexivity.
Qed.

Lemma product_linear j I : NoDup I -> linear (fun w => product (w j) I).
Proof.
  intros HI q j0 i0 w w1 w0 [Hat Helse]. induction HI as [|i I Hnew _ IH]; [cbn; ring|]. rewrite !product_cons.
  destruct (is_at j i (j0, i0)) eqn:E.
  - apply is_at_spec in E as [= -> ->].
    rewrite Hat, (product_ext (w1 j0) (w j0)), (product_ext (w0 j0) (w j0)); [ring|..];
      intros i Hi; apply Helse; congruence.
  - destruct (Helse j i) as [-> ->]; [rewrite <- is_at_spec; congruence|]. rewrite IH. ring.
Qed.

Lemma total_linear {X} (F : X -> table -> Q) l :
  (forall x, linear (F x)) -> linear (fun w => total (fun x => F x w) l).
Proof.
  intros H q j i w w1 w0 Hw. induction l as [|x l IH]; [cbn; ring|]. rewrite !total_cons, IH, (H x _ _ _ _ _ _ Hw). ring.
Qed.

Lemma product_bits picks I : product (fun i => bit (picks i)) (nodup N.eq_dec I) == bit (forallb picks I).
Proof.
  replace (forallb picks I) with (forallb picks (nodup N.eq_dec I))
    by (apply eq_true_iff_eq; rewrite !forallb_forall; now setoid_rewrite nodup_In).
  induction (nodup N.eq_dec I) as [|i l IH]; [easy|]. rewrite product_cons, IH. cbn [forallb].
  now destruct (picks i), (forallb picks l).
Qed.

Section Formulas.
  Variables (P : instance) (X : nat -> Z).

  Let holds (c : constraint) (w : table) (j : nat) : Q := product (w j) (nodup N.eq_dec (items c)).
  Let expected (h : nat -> Q) (l : list nat) : Q := total (fun j => inject_Z (X j) * h j) l.
  Let spread (h : nat -> Q) (l : list nat) : Q := total (fun j => inject_Z (X j) ^ 2 * h j * (1 - h j)) l.
  Let mean (c : constraint) (w : table) : Q := expected (holds c w) (slots_of P) - inject_Z (low c).

  Lemma mean_at_bits c u : In c (constraints P) ->
    inject_Z (excess (database_at P u X) c) == mean c (fun j i => bit (u j i)).
  Proof.
    intros Hc%items_named. unfold excess, mean, Z.sub, Qminus.
    rewrite support_at, inject_Z_plus, inject_Z_opp, <- total_whole by easy. apply Qplus_inj_r, total_ext.
    intros j _. unfold holds. now rewrite product_bits, times_bit.
  Qed.

  Lemma spread_at_bits c u l : spread (holds c (fun j i => bit (u j i))) l == 0.
  Proof.
    unfold spread. rewrite (total_ext _ (fun _ => 0)), total_const; [ring|].
    intros j _. unfold holds. rewrite product_bits. destruct (forallb _ _); cbn [bit]; ring.
  Qed.

  Lemma mean_linear c : linear (mean c).
  Proof.
    intros q j i w w1 w0 Hw. unfold mean, expected.
    assert (Hslot : forall slot, linear (fun w => inject_Z (X slot) * holds c w slot)).
    { intros slot ? ? ? ? ? ? H. unfold holds.
      rewrite (product_linear slot _ (NoDup_nodup N.eq_dec (items c)) _ _ _ _ _ _ H). cbv beta. ring. }
    rewrite (total_linear _ (slots_of P) Hslot _ _ _ _ _ _ Hw). ring.
  Qed.

  (** The square of one slot's chance occurs in both terms, and cancels. *)
  Lemma square_mixes q j0 h h1 h0 l : NoDup l ->
    h j0 == q * h1 j0 + (1 - q) * h0 j0 -> (forall j, j <> j0 -> h1 j == h j /\ h0 j == h j) ->
    forall s, (expected h l - s) ^ 2 + spread h l ==
      q * ((expected h1 l - s) ^ 2 + spread h1 l) + (1 - q) * ((expected h0 l - s) ^ 2 + spread h0 l).
  Proof.
    intros Hl Hat Helse. induction Hl as [|j l Hnew _ IH]; intros s; [cbn; ring|].
    unfold expected, spread in *. rewrite !total_cons. destruct (Nat.eq_dec j j0) as [->|Hj].
    - assert (Hsame : forall g, (forall j, j <> j0 -> g j == h j) ->
        expected g l == expected h l /\ spread g l == spread h l).
      { intros g Hg. split; apply total_ext; intros j Hj; now rewrite Hg by congruence. }
      unfold expected, spread in Hsame. destruct (Hsame h1) as [-> ->]; [apply Helse|].
      destruct (Hsame h0) as [-> ->]; [apply Helse|]. rewrite Hat. ring.
    - destruct (Helse j Hj) as [-> ->]. specialize (IH (s - inject_Z (X j) * h j)). lra.
  Qed.

  Lemma square_linear c : linear (fun w => mean c w ^ 2 + spread (holds c w) (slots_of P)).
  Proof.
    intros q j i w w1 w0 Hw. apply (square_mixes q j); [apply seq_NoDup|..].
    - apply (product_linear j _ (NoDup_nodup _ _) _ _ _ _ _ _ Hw).
    - intros j' Hj. split; apply product_ext; intros i' _; apply Hw; congruence.
  Qed.
End Formulas.

Theorem expectation_formulas : expectation_formulas_statement.
Proof.
  intros P X p open u. split.
  - refine (expectation_of_linear _ _ p open (total_linear _ _ (mean_linear P X)) _ u).
    intros w. unfold signed_sum. rewrite <- total_whole. apply total_ext. intros c. apply mean_at_bits.
  - refine (expectation_of_linear _ _ p open (total_linear _ _ (square_linear P X)) _ u).
    intros w. unfold squared_sum. rewrite <- total_whole. apply total_ext. intros c Hc.
    rewrite Z.pow_2_r, inject_Z_mult, (spread_at_bits X), (mean_at_bits P X c w Hc). ring.
Qed.
