(** SUM, the gate that keeps a weighted sum of literals in a range: in unary if it is small, and otherwise in binary. *)

From Coq Require Import Lia ZifyBool.
From Suppsat Require Import Statements Basics Lists Rup Circuit.

Definition terms := list (Z * literal).

Definition bit_length (z : Z) : nat := if z <=? 0 then O else S (Z.to_nat (Z.log2 z)).

Lemma bit_length_spec z : z < 2 ^ Z.of_nat (bit_length z).
Proof.
  unfold bit_length. destruct (Z.leb_spec z 0); [cbn; lia|].
  rewrite Nat2Z.inj_succ, Z2Nat.id by apply Z.log2_nonneg. now apply Z.log2_spec.
Qed.

Section Sums.
  Context {W : Type}.
  Notation builder := (builder W).

  (** * In unary: the k-th literal of [reached] says that the sum so far is at least k *)

  (** The literals for "at least k - weight". [length] only says how many are needed. *)
  Fixpoint shift (length reached : list literal) (weight : Z) : list literal :=
    if weight <=? 0 then reached else
    match length with [] => [] | _ :: length => TRUE :: shift length reached (weight - 1) end.

  Fixpoint count_term (x : literal) (reached shifted : list literal) : builder (list literal) :=
    match reached, shifted with
    | a :: later, b :: shifted =>
      if same FALSE b then ret reached else
      c <- variable (Gate (fun a b x => a || b && x) a b x) ;;
      require [!a; c] ;; require [!b; !x; c] ;; require [!c; b] ;; require [!c; a; x] ;;
      rest <- count_term x later shifted ;; ret (c :: rest)
    | _, _ => ret []
    end.

  Fixpoint counter (ts : terms) (reached : list literal) : builder (list literal) :=
    match ts with
    | [] => ret reached
    | (weight, x) :: rest => next <- count_term x reached (shift reached reached weight) ;; counter rest next
    end.

  (** * In binary, lowest digit first *)

  Definition full_adder (a b c : literal) : builder (literal * literal) :=
    d <- variable (Gate (fun a b c => xorb a (xorb b c)) a b c) ;;
    carry <- variable (Gate (fun a b c => a && b || a && c || b && c) a b c) ;;
    require [a; b; c; !d] ;; require [a; b; !c; d] ;; require [a; !b; c; d] ;; require [a; !b; !c; !d] ;;
    require [!a; b; c; d] ;; require [!a; b; !c; !d] ;; require [!a; !b; c; !d] ;; require [!a; !b; !c; d] ;;
    require [!a; !b; carry] ;; require [a; b; !carry] ;;
    require [!a; !c; carry] ;; require [a; c; !carry] ;;
    require [!b; !c; carry] ;; require [b; c; !carry] ;;
    ret (d, carry).

  (** Adds up one column, and returns its digit and its carries. *)
  Fixpoint add_column (fuel : nat) (queue : list literal) : builder (literal * list literal) :=
    match fuel, queue with
    | _, [] => ret (FALSE, [])
    | _, [d] => ret (d, [])
    | O, _ => stuck (FALSE, [])
    | S fuel, a :: b :: rest =>
      added <- full_adder a b (hd FALSE rest) ;;
      column <- add_column fuel (tl rest ++ [fst added]) ;; ret (fst column, snd added :: snd column)
    end.

  Definition odd_terms (ts : terms) : list literal := map snd (filter (fun t => Z.odd (fst t)) ts).
  Definition halved (ts : terms) : terms := map (fun t => (Z.div2 (fst t), snd t)) ts.

  Fixpoint adder (width : nat) (ts : terms) (carries : list literal) : builder (list literal) :=
    match width with
    | O => ret []
    | S width =>
      let queue := odd_terms ts ++ carries in
      column <- add_column (length queue) queue ;;
      digits <- adder width (halved ts) (snd column) ;; ret (fst column :: digits)
    end.

  (** The digits at the places where [least] has a 0. *)
  Fixpoint spare (digits : list literal) (least : Z) : list literal :=
    match digits with
    | [] => []
    | d :: rest => if Z.odd least then spare rest (Z.div2 least) else d :: spare rest (Z.div2 least)
    end.

  Fixpoint at_least (digits : list literal) (least : Z) : builder unit :=
    match digits with
    | [] => ret tt
    | d :: rest =>
      (if Z.odd least then require (d :: spare rest (Z.div2 least)) else ret tt) ;; at_least rest (Z.div2 least)
    end.

  Definition require_sum (ts : terms) (low high : Z) : builder unit :=
    let whole := sum fst ts in let low := Z.max low 0 in let high := Z.min high whole in
    if high <? low then require [] else
    let top := if high <? whole then high + 1 else low in
    if (len ts * top <=? 100000) && (top <=? 4 * len ts) then
      reached <- counter ts (repeat FALSE (Z.to_nat top)) ;;
      require [nth (Z.to_nat low) (TRUE :: reached) TRUE] ;;
      if high <? whole then require [!nth (Z.to_nat high) reached FALSE] else ret tt
    else
      digits <- adder (bit_length whole) ts [] ;;
      at_least digits low ;; at_least (map opposite digits) (2 ^ len digits - 1 - high).

  (** * Soundness *)

  Variable s : valuation W.

  Definition bit (l : literal) : Z := if value s l then 1 else 0.
  Definition total (ts : terms) : Z := sum (fun t => if value s (snd t) then fst t else 0) ts.
  Definition weighted (ts : terms) : Prop := Forall (fun t => 0 <= fst t) ts.
  Fixpoint binary (digits : list literal) : Z := match digits with [] => 0 | d :: rest => bit d + 2 * binary rest end.
  Fixpoint unary (n k : Z) (reached : list literal) : Prop :=
    match reached with [] => True | r :: rest => value s r = (k <=? n) /\ unary n (k + 1) rest end.

  Lemma bit_range l : 0 <= bit l <= 1.
  Proof. unfold bit. destruct (value s l); lia. Qed.

  Lemma bit_FALSE : bit FALSE = 0.
  Proof. unfold bit. now rewrite value_FALSE. Qed.

  Lemma total_range ts : weighted ts -> 0 <= total ts <= sum fst ts.
  Proof. unfold total. induction 1 as [|t]; cbn [sum]; [lia|]. destruct (value s (snd t)); lia. Qed.

  Lemma unary_change reached : forall n k n' k', (forall j, 0 <= j -> (k + j <= n <-> k' + j <= n')) ->
    unary n k reached -> unary n' k' reached.
  Proof.
    induction reached as [|r rest IH]; cbn; [easy|]. intros n k n' k' H [-> Hrest]. split.
    - specialize (H 0). lia.
    - revert Hrest. apply IH. intros j ?. specialize (H (j + 1)). lia.
  Qed.

  Lemma unary_shift n reached length : 0 <= n -> unary n 1 reached ->
    forall weight, 0 <= weight -> unary (n + weight) 1 (shift length reached weight).
  Proof.
    intros Hn H. induction length as [|? length IH]; intros weight Hw; cbn [shift]; destruct (Z.leb_spec weight 0).
    1, 3: revert H; apply unary_change; lia.
    - easy.
    - split; [rewrite value_TRUE; lia|]. apply (unary_change _ (n + (weight - 1)) 1); [lia|apply IH; lia].
  Qed.

  Lemma yields_count_term x n weight reached : 0 <= weight ->
    forall shifted k, unary n k reached -> unary (n + weight) k shifted ->
    yields s (count_term x reached shifted) (unary (n + if value s x then weight else 0) k).
  Proof.
    intros Hw. induction reached as [|a later IH]; intros [|b shifted] k Ha Hb; cbn [count_term];
      try now apply yields_ret.
    destruct Hb as [Hb Hshifted], (same FALSE b) eqn:E.
    { apply same_eq in E as <-. rewrite value_FALSE in Hb. apply yields_ret.
      revert Ha. apply unary_change. destruct (value s x); lia. }
    destruct Ha as [Ha Hlater]. step yields_variable. cbn [evaluate]. intros c Hc.
    do 4 (step holds_require; [cbn [any]; rewrite ?value_opposite, Hc; clear - Ha Hb Hw;
      destruct (value s a), (value s b), (value s x); try reflexivity; lia|intros _ _]).
    step IH; [eassumption..|]. intros rest Hrest. apply yields_ret. split; [|easy].
    rewrite Hc, Ha, Hb. destruct (value s x); lia.
  Qed.

  Lemma yields_counter ts : weighted ts -> forall n reached, 0 <= n -> unary n 1 reached ->
    yields s (counter ts reached) (unary (n + total ts) 1).
  Proof.
    induction 1 as [|[weight x] ts Hw _ IH]; intros n reached Hn H; cbn [counter total sum fst snd] in *.
    - apply yields_ret. now rewrite Z.add_0_r.
    - step (yields_count_term x n weight); [easy|exact H|now apply unary_shift|]. intros next Hnext.
      rewrite Z.add_assoc. apply IH; [|easy]. destruct (value s x); lia.
  Qed.

  Lemma unary_start length : forall k, 0 < k -> unary 0 k (repeat FALSE length).
  Proof. induction length; intros k ?; cbn [repeat unary]; [easy|]. rewrite value_FALSE. split; [|apply IHlength]; lia. Qed.

  Lemma unary_nth n default reached : forall j k, unary n k reached -> value s default = (k + Z.of_nat j <=? n) ->
    value s (nth j reached default) = value s default.
  Proof.
    induction reached as [|r rest IH]; intros [|j] k H Hd; cbn [nth]; try easy; destruct H as [Hr H]; [lia|].
    apply (IH _ _ H). lia.
  Qed.

  Lemma yields_full_adder a b c :
    yields s (full_adder a b c) (fun out => bit (fst out) + 2 * bit (snd out) = bit a + bit b + bit c).
  Proof.
    step yields_variable. intros d Hd. step yields_variable. intros carry Hcarry. true_clauses.
    apply yields_ret. unfold bit. cbn [fst snd]. rewrite Hd, Hcarry. cbn [evaluate].
    now destruct (value s a), (value s b), (value s c).
  Qed.

  Lemma yields_add_column fuel : forall queue,
    yields s (add_column fuel queue) (fun out => bit (fst out) + 2 * sum bit (snd out) = sum bit queue).
  Proof.
    pose proof bit_FALSE.
    induction fuel as [|fuel IH]; intros [|a [|b rest]]; cbn [add_column];
      try (apply yields_ret; cbn [fst snd sum]; lia); [apply yields_stuck|].
    step yields_full_adder. intros added Hadded. step IH. intros column Hcolumn. apply yields_ret.
    rewrite sum_app in Hcolumn. destruct rest; cbn [fst snd sum hd tl] in *; lia.
  Qed.

  Lemma total_halved ts : total ts = sum bit (odd_terms ts) + 2 * total (halved ts).
  Proof.
    unfold total, odd_terms, halved. induction ts as [|[weight x] ts IH]; [easy|]. cbn [sum filter map fst snd].
    pose proof (Z.div2_odd weight). destruct (Z.odd weight); cbn [sum map snd Z.b2z] in *;
      change (bit x) with (if value s x then 1 else 0); destruct (value s x); lia.
  Qed.

  Lemma yields_adder width : forall ts carries, 0 <= total ts + sum bit carries < 2 ^ Z.of_nat width ->
    yields s (adder width ts carries) (fun digits => binary digits = total ts + sum bit carries /\ len digits = Z.of_nat width).
  Proof.
    induction width as [|width IH]; intros ts carries H; cbn [adder]; [apply yields_ret; cbn in *; lia|].
    rewrite Nat2Z.inj_succ, Z.pow_succ_r in H by lia.
    step yields_add_column. intros column Hcolumn. rewrite sum_app in Hcolumn.
    pose proof (total_halved ts). pose proof (bit_range (fst column)).
    step IH; [lia|]. intros digits Hdigits. apply yields_ret. rewrite len_cons. cbn [binary]. lia.
  Qed.

  Lemma spare_true digits : forall least, 0 <= least < binary digits -> any (value s) (spare digits least) = true.
  Proof.
    induction digits as [|d rest IH]; cbn [binary spare]; intros least H; [lia|].
    pose proof (Z.div2_odd least). unfold bit in H.
    destruct (Z.odd least); cbn [any Z.b2z] in *; destruct (value s d); try easy; apply IH; lia.
  Qed.

  Lemma holds_at_least digits : forall least, 0 <= least <= binary digits -> holds s (at_least digits least).
  Proof.
    induction digits as [|d rest IH]; cbn [binary at_least]; intros least H; [now apply yields_ret|].
    pose proof (Z.div2_odd least). pose proof (bit_range d).
    destruct (Z.odd least); cbn [Z.b2z] in *.
    - step holds_require; [|intros; apply IH; lia].
      cbn [any]. unfold bit in H. destruct (value s d); [easy|]. apply spare_true. lia.
    - step (yields_ret s tt (fun _ => True)); [easy|]. intros. apply IH. lia.
  Qed.

  Lemma binary_opposite digits : binary (map opposite digits) = 2 ^ len digits - 1 - binary digits.
  Proof.
    induction digits as [|d rest IH]; [easy|]. rewrite len_cons, Z.pow_add_r by (apply len_nonneg || lia).
    cbn [map binary]. unfold bit. rewrite value_opposite. destruct (value s d); cbn [negb]; lia.
  Qed.

  Lemma holds_require_sum ts low high : weighted ts -> low <= total ts <= high -> holds s (require_sum ts low high).
  Proof.
    intros Hw H. pose proof (total_range ts Hw). unfold require_sum.
    destruct (Z.ltb_spec (Z.min high (sum fst ts)) (Z.max low 0)); [lia|]. destruct (_ && _).
    - step (yields_counter ts Hw 0); [lia|now apply unary_start|]. intros reached Hreached. rewrite Z.add_0_l in Hreached.
      step holds_require.
      { cbn [any]. rewrite (unary_nth (total ts) _ _ _ 0), ?value_TRUE; [easy| |rewrite value_TRUE; lia].
        split; [rewrite value_TRUE; lia|easy]. }
      intros _ _. destruct (_ <? _); [|now apply yields_ret]. apply holds_require. cbn [any].
      rewrite value_opposite, (unary_nth _ _ _ _ _ Hreached), value_FALSE; [easy|rewrite value_FALSE; lia].
    - pose proof (bit_length_spec (sum fst ts)). step yields_adder; cbn [sum]; [lia|]. intros digits [Hdigits Hlen].
      step holds_at_least; [lia|]. intros _ _. apply holds_at_least. rewrite binary_opposite, Hlen. lia.
  Qed.
End Sums.
