(** The model is not too weak: a program follows any Turing machine, at a cost that is polynomial in its steps. *)

From Coq Require Import Lia.
From Suppsat Require Import Statements Basics Computation RunningTimes Costs Closure Programs.

(** A rule applies in a state, on a symbol. It gives the next state, the symbol to write, and whether to move right. *)
Definition machine := list (Z * Z * (Z * Z * bool)).

(** The state, the tape to the left of the head (nearest first), and the tape from the head on. The blank is 0. *)
Definition configuration := (Z * list Z * list Z)%type.

Definition actions (M : machine) '((state, _, ahead) : configuration) : list (Z * Z * bool) :=
  flat_map (fun '(q, symbol, action) => if (q =? state) && (symbol =? hd 0 ahead) then [action] else []) M.
Definition act (action : Z * Z * bool) (c : configuration) : configuration :=
  let '(state, symbol, rightward) := action in let '(_, behind, ahead) := c in
  if rightward then (state, symbol :: behind, tl ahead) else (state, tl behind, hd 0 behind :: symbol :: tl ahead).

(** The first rule that applies is taken. The machine halts when none does. *)
Fixpoint halts (M : machine) (steps : nat) (c final : configuration) : Prop :=
  match steps, actions M c with
  | O, [] => c = final
  | S steps, action :: _ => halts M steps (act action c) final
  | _, _ => False
  end.

Definition follows_machines_statement : Prop :=
  forall M, exists p degree, forall steps c final, halts M steps c final ->
  exists cost, runs p (encode c) (encode final) cost /\ cost <= (space (encode c) + Z.of_nat steps) ^ degree.

(** This machine adds one to a binary number, whose digits 0 and 1 are the symbols 1 and 2, lowest first. *)
Example increment :
  halts [(0, 2, (0, 1, true)); (0, 1, (1, 2, true)); (0, 0, (1, 2, true))] 3 (0, [], [2; 2]) (1, [2; 1; 1], []).
Proof. reflexivity. Qed.

(** * The proof *)

Lemma act_grows_slowly M c action : In action (actions M c) -> room (act action c) <= room c + room M.
Proof.
  destruct c as [[state behind] ahead]. intros ([[q s] a] & Hrule%room_member & H)%in_flat_map.
  destruct (_ && _); [destruct H as [->|[]]|easy]. destruct action as [[next symbol] rightward].
  revert Hrule. unfold machine, configuration.
  destruct rightward, behind, ahead; cbn [act hd tl];
    rewrite !room_pair, ?room_cons; change (room 0) with 2; rooms; lia.
Qed.

Lemma some_tree n : 2 <= n -> exists x : data, room x = n.
Proof.
  exists (Num (2 ^ (n - 2))). change (room (2 ^ (n - 2)) = n). rewrite room_number, Z.abs_eq, Z.log2_pow2; lia.
Qed.

Theorem follows_machines : follows_machines_statement.
Proof.
  intros M. pose (going c := match actions M c with [] => false | _ :: _ => true end).
  pose (step c := match actions M c with [] => c | action :: _ => act action c end).
  assert (poly going) as [test (a & ? & Htest)] by (unfold going, actions, hd; program).
  assert (poly step) as [body (b & ? & Hbody)] by (unfold step, actions, act, hd, tl; program).
  pose proof (room_at_least_2 M). pose (round top := top ^ a + top ^ b + 2 * top).
  assert (Hloop : forall top steps c final, halts M steps c final -> room c + Z.of_nat steps * room M <= top ->
    within (While test body) (encode c) (encode final) ((Z.of_nat steps + 1) * round top)).
  { intros top. induction steps as [|steps IH]; intros c final Hhalts Htop; apply within_while.
    all: assert (room c ^ a <= top ^ a /\ room c ^ b <= top ^ b) as [? ?] by (split; apply Z.pow_le_mono_l; rooms; nia).
    all: specialize (Htest c); specialize (Hbody c); pose proof (act_grows_slowly M c) as Hslow.
    all: cbn [halts] in Hhalts; unfold going, step in *; destruct (actions M c) as [|action ?]; try easy.
    - subst final. eapply within_le; [now eapply (within_if _ _ _ _ _ _ _ _ Htest), within_do|].
      fold (room c). assert (0 <= room c ^ b) by (apply Z.pow_nonneg; rooms; lia). unfold round. lia.
    - specialize (Hslow action (or_introl eq_refl)). eapply within_le.
      + eapply (within_if _ _ _ _ _ _ _ _ Htest), (within_then _ _ _ _ _ _ _ Hbody), IH; [easy|lia].
      + pose proof (room_at_least_2 c). unfold round. nia. }
  assert (bounded (fun x : data => room x * round (room x * room M))) as (d & ? & Hd) by (unfold round; bound).
  exists (While test body), d. intros steps c final Hhalts.
  destruct (some_tree (room c + Z.of_nat steps)) as [x Hx]; [rooms; lia|]. fold (room c). rewrite <- Hx.
  pose proof (room_at_least_2 c). eapply within_le; [apply (Hloop (room x * room M) _ _ _ Hhalts); nia|].
  rewrite <- Hd. apply Z.mul_le_mono_nonneg_r; [|lia]. unfold round.
  assert (0 <= (room x * room M) ^ a /\ 0 <= (room x * room M) ^ b) by (split; apply Z.pow_nonneg; nia). nia.
Qed.
