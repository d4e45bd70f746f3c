(** Reading a value back from a tree, and telling whether a tree encodes one, in polynomial time. *)

From Coq Require Import Lia ZifyBool.
From Suppsat Require Import Statements Basics Computation RunningTimes Costs Closure Programs.

(** * The parts of any tree *)

Definition is_pair (d : data) : bool := match d with Pair _ _ => true | Num _ => false end.
Definition number (d : data) : Z := match d with Num z => z | Pair _ _ => 0 end.
Definition halves (d : data) : data * data := (result First d, result Second d).
Fixpoint members (d : data) : list data := match d with Pair a rest => a :: members rest | Num _ => [] end.
Fixpoint ending (d : data) : Z := match d with Pair _ rest => ending rest | Num z => z end.

#[export] Instance poly_is_pair : poly is_pair.
Proof. apply (poly_small IsPair). intros d. pose proof (room_at_least_2 d). now destruct d. Defined.
#[export] Instance poly_number : poly number.
Proof. apply (poly_alike (fun d => if is_pair d then no else d)); [now intros []|program]. Defined.
#[export] Instance poly_halves : poly halves.
Proof.
  apply (poly_alike (fun d => if is_pair d then d else Pair no no)); [now intros []|program].
Defined.

(** Moves the members, one in each round, to the second half of the state. *)
Definition unroll '((d, seen) : data * list data) := (Num (ending d), rev (members d) ++ seen).

#[export] Instance poly_unroll : poly unroll.
Proof.
  apply (poly_loop (fun s => is_pair (fst s)) (fun '(d, seen) => (snd (halves d), fst (halves d) :: seen)) _
    (fun s => room s + room (fst s))); [| | | |program..].
  - intros [[] seen]; cbn; now rewrite <- ?app_assoc.
  - intros s. rooms. lia.
  - intros [[|a b] seen] [=]. cbn [fst snd halves result]. rewrite !room_pair, room_cons.
    change (room (Pair a b)) with (1 + room a + room b). rooms. lia.
  - bound. apply bounded_output, poly_fst.
Defined.

#[export] Instance poly_members : poly members.
Proof. same_as (fun d => rev (snd (unroll (d, [])))). intros d. cbn. now rewrite app_nil_r, rev_involutive. Defined.
#[export] Instance poly_ending : poly ending.
Proof. now same_as (fun d => number (fst (unroll (d, [])))). Defined.

(** * Decoders *)

Class Decoding X `{Encoding X} := {
  decode : data -> X;
  valid : data -> bool;
  poly_decode : poly decode;
  poly_valid : poly valid;
  decode_encode : forall x, valid (encode x) = true /\ decode (encode x) = x;
  encode_decode : forall d, valid d = true -> encode (decode d) = d }.
Arguments valid X {_ _}.
#[export] Existing Instances poly_decode poly_valid.

#[export] Instance integer_decoding : Decoding Z.
Proof. exists number (fun d => negb (is_pair d)); [program..|easy|now intros []]. Defined.

#[export] Instance natural_decoding : Decoding N.
Proof.
  exists (fun d => Z.to_N (number d)) (fun d => negb (is_pair d) && (0 <=? number d)); [program..| |].
  - now intros [].
  - now intros [[]|].
Defined.

#[export] Instance pair_decoding {X Y} `{Decoding X, Decoding Y} : Decoding (X * Y).
Proof.
  exists (fun d => (decode (fst (halves d)), decode (snd (halves d))))
    (fun d => is_pair d && (valid X (fst (halves d)) && valid Y (snd (halves d)))); [program..| |].
  - intros [x y]. cbn. now destruct (decode_encode x) as [-> ->], (decode_encode y) as [-> ->].
  - intros [|a b]; [easy|]. cbn [is_pair andb]. intros [Ha Hb]%andb_prop.
    exact (f_equal2 Pair (encode_decode _ Ha) (encode_decode _ Hb)).
Defined.

#[export] Instance list_decoding {X} `{Decoding X} : Decoding (list X).
Proof.
  exists (fun d => map decode (members d)) (fun d => forallb (valid X) (members d) && (ending d =? 0)); [program..| |].
  - induction x as [|x l [Hvalid Hsame]]; [easy|]. change (encode (x :: l)) with (Pair (encode x) (encode l)).
    cbn [members ending map forallb]. destruct (decode_encode x) as [-> ->]. now rewrite Hsame.
  - induction d as [[]|a _ b IH]; try easy. cbn [members ending map forallb]. rewrite <- andb_assoc.
    intros [Ha Hb]%andb_prop. exact (f_equal2 Pair (encode_decode _ Ha) (IH Hb)).
Defined.

(** A record is written as the tuple of its fields. *)
Definition record_decoding {X T} `{Encoding X, Decoding T} (build : T -> X) (fields : X -> T) :
  (forall t, encode t = encode (build t)) -> (forall x, build (fields x) = x) -> Decoding X.
Proof.
  intros Hsame Hbuild. exists (fun d => build (decode d)) (valid T); [|program| |].
  - now apply (poly_alike (@decode T _ _)), poly_decode.
  - intros x. rewrite <- (Hbuild x), <- Hsame. now destruct (decode_encode (fields x)) as [-> ->].
  - intros d. rewrite <- Hsame. apply encode_decode.
Defined.

#[export] Instance graph_decoding : Decoding graph.
Proof. apply (record_decoding (fun '(V, E) => Graph V E) (fun G => (vertices G, edges G))); now intros []. Defined.
#[export] Instance constraint_decoding : Decoding constraint.
Proof.
  apply (record_decoding (fun '(J, a, b) => Constraint J a b) (fun c => (items c, low c, high c)));
    [now intros [[]]|now intros []].
Defined.

(** * From Coq's functions to the classes *)

Lemma encoded_decode {X} `{Decoding X} (Q : X -> Prop) d : encoded Q d <-> valid X d = true /\ Q (decode d).
Proof.
  split.
  - intros (x & -> & ?). now destruct (decode_encode x) as [-> ->].
  - intros [? ?]. exists (decode d). now rewrite encode_decode.
Qed.

Lemma encoded_encode {X} `{Decoding X} (Q : X -> Prop) x : encoded Q (encode x) <-> Q x.
Proof. rewrite encoded_decode. now destruct (decode_encode x) as [-> ->]. Qed.

#[export] Instance poly_encode {X} `{Encoding X} : poly (@encode X _).
Proof. now apply (poly_alike (fun x : X => x)), poly_identity. Defined.

Lemma polynomial_time_by (f : data -> data) : poly f -> polynomial_time f.
Proof. intros [p (d & _ & Hp)]. now exists p, d. Qed.

Lemma polynomial_time_poly f : polynomial_time f -> inhabited (poly f).
Proof.
  intros (p & d & Hp). constructor. exists p. exists d. split; [|exact Hp].
  destruct (Hp no) as (t & Hrun%output_within_cost & Ht). pose proof (space_at_least_2 (f no)).
  apply Z.nlt_ge. intros Hd. rewrite Z.pow_neg_r in Ht; lia.
Qed.

Lemma reduces_by {Y} `{Decoding Y} (f : data -> Y) K Q : poly f -> (forall x, K x <-> Q (f x)) -> reduces K (encoded Q).
Proof.
  intros F Hf. exists (fun x => encode (f x)). split; [apply polynomial_time_by; program|].
  intros x. now rewrite encoded_encode.
Qed.

Lemma in_NP_by {W} `{Decoding W} (check : data -> W -> bool) budget (L : problem) : binary check -> bounded budget ->
  (forall x, L x -> exists w, room w <= budget x /\ check x w = true) ->
  (forall x w, check x w = true -> L x) -> in_NP L.
Proof.
  intros C (d & _ & Hd) Hcomplete Hsound.
  exists (fun x => encode (check (fst (halves x)) (decode (snd (halves x))))), d.
  split; [apply polynomial_time_by; program|]. intros x. cbn [halves result fst snd]. split.
  - intros (w & Hshort & Hw)%Hcomplete. exists (encode w). rewrite (proj2 (decode_encode w)), Hw.
    split; [|easy]. now rewrite <- (Hd x).
  - intros w Hw. apply (Hsound x (decode w)). now destruct (check x _).
Qed.

Lemma reduces_trans K L M : reduces K L -> reduces L M -> reduces K M.
Proof.
  intros (f & [F]%polynomial_time_poly & Hf) (g & [G]%polynomial_time_poly & Hg). exists (fun x => g (f x)).
  split; [apply polynomial_time_by; program|]. intros x. now rewrite Hf, Hg.
Qed.
