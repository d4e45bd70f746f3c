(** Programs for the functions on pairs, numbers and lists, and the tactic that puts them together. *)

From Coq Require Import Lia ZifyBool.
From Suppsat Require Import Statements Basics Computation RunningTimes Costs Closure.

(** A traversal, such as [map], takes a function and a list. Both may depend on the input. *)
Class traversal {X Y W} `{Encoding X, Encoding Y, Encoding W} (h : (X -> Y) -> list X -> W) :=
  traverse : forall E `{Encoding E} (f : E -> X -> Y) (l : E -> list X),
  poly (fun p => f (fst p) (snd p)) -> poly l -> poly (fun e => h (f e) (l e)).

(** A function of two arguments runs on their pair. *)
Class binary {X Y W} `{Encoding X, Encoding Y, Encoding W} (h : X -> Y -> W) :=
  on_pair : poly (fun p => h (fst p) (snd p)).

Definition poly_binary {E X Y W} `{Encoding E, Encoding X, Encoding Y, Encoding W} (h : X -> Y -> W) (f : E -> X) g :
  binary h -> poly f -> poly g -> poly (fun e => h (f e) (g e)) :=
  fun B F G => poly_compose _ _ B (poly_pair f g F G).

Definition poly_let {E X Y W} `{Encoding E, Encoding X, Encoding Y, Encoding W}
    (p : E -> X * Y) (f : E -> X -> Y -> W) :
  poly (fun e => f e (fst (p e)) (snd (p e))) -> poly (fun e => let (x, y) := p e in f e x y).
Proof. apply poly_equal. intros e. now destruct (p e). Defined.

(** Follows the text of a function down to the functions that are declared below, or in later files, as instances. *)
Ltac program :=
  cbv beta zeta; cbn [fst snd];
  lazymatch goal with
  | |- binary _ => unfold binary; program
  | |- poly (fun x => x) => exact poly_identity
  | |- poly (fun _ => ?c) => exact (poly_constant c)
  | |- poly (fun x => (@?f x, @?g x)) => apply (poly_pair f g); program
  | |- poly (fun x => let (a, b) := @?p x in @?f x a b) => apply (poly_let p f); program
  | |- poly (fun x => match @?l x with [] => @?f x | a :: b => @?g x a b end) => apply (poly_case l f g); program
  | |- poly (fun x => if @?test x then @?f x else @?g x) => apply (poly_if test f g); program
  | |- poly (fun x => _) =>
    match goal with
    | |- poly (fun x => ?h (@?f x) (@?l x)) => let T := constr:(_ : traversal h) in apply (T _ _ f l)
    | |- poly (fun x => ?h (@?f x) (@?g x)) => let B := constr:(_ : binary h) in apply (poly_binary h f g B)
    | |- poly (fun x => ?h (@?f x)) => let P := constr:(_ : poly h) in apply (poly_compose h f P)
    | |- poly (fun x => @?h x) => apply (poly_equal h); [reflexivity|]; assumption
    | |- ?goal => fail 1 "no program is known for" goal
    end; program
  | |- poly ?h => first [exact _ | change (poly (fun x => h x)); program]
  end.

(** [same_as g] gives a function the program of g, which has the same values. It leaves their equality to prove. *)
Ltac same_as g := try unfold binary; apply (poly_equal g); [cbv beta|program].

(** * Pairs, truth values and numbers *)

#[export] Instance poly_fst {X Y} `{Encoding X, Encoding Y} : poly (@fst X Y).
Proof. apply (poly_small First). intros [x y]. split; [easy|]. rewrite room_pair. cbn [fst]. rooms. lia. Defined.
#[export] Instance poly_snd {X Y} `{Encoding X, Encoding Y} : poly (@snd X Y).
Proof. apply (poly_small Second). intros [x y]. split; [easy|]. rewrite room_pair. cbn [snd]. rooms. lia. Defined.

#[export] Instance poly_negb : poly negb.
Proof. unfold negb. program. Defined.
#[export] Instance poly_andb : binary andb.
Proof. unfold andb. program. Defined.
#[export] Instance poly_orb : binary orb.
Proof. unfold orb. program. Defined.

#[export] Instance poly_add : binary Z.add.
Proof.
  apply (poly_small Add). intros [a b]. split; [easy|]. rewrite room_pair. cbn [fst snd].
  pose proof (room_add a b). lia.
Defined.
#[export] Instance poly_mul : binary Z.mul.
Proof.
  apply (poly_small Multiply). intros [a b]. split; [easy|]. rewrite room_pair, !room_number. cbn [fst snd].
  pose proof (Z.log2_mul_above (Z.abs a) (Z.abs b)). rewrite Z.abs_mul. lia.
Defined.
#[export] Instance poly_div : binary Z.div.
Proof.
  apply (poly_small Divide). intros [a b]. split; [easy|]. rewrite room_pair. cbn [fst snd].
  enough (room (a / b) <= room a) by (rooms; lia). apply room_number_le, quotient_is_small.
Defined.
#[export] Instance poly_ltb : binary Z.ltb.
Proof.
  apply (poly_small Less). intros [a b]. split; [easy|]. cbn [fst snd].
  destruct (a <? b); apply (room_at_least_2 (a, b)).
Defined.

#[export] Instance poly_sub : binary Z.sub.
Proof. same_as (fun p => fst p + -1 * snd p). lia. Defined.
#[export] Instance poly_leb : binary Z.leb.
Proof. same_as (fun p => negb (snd p <? fst p)). lia. Defined.
#[export] Instance poly_eqb : binary Z.eqb.
Proof. same_as (fun p => (fst p <=? snd p) && (snd p <=? fst p)). lia. Defined.

#[export] Instance poly_of_N : poly Z.of_N.
Proof. now apply (poly_alike (fun n : N => n)), poly_identity. Defined.
#[export] Instance poly_to_N : poly Z.to_N.
Proof. apply (poly_alike (fun z => if z <? 0 then 0 else z)); [now intros []|program]. Defined.
#[export] Instance poly_N_add : binary N.add.
Proof. same_as (fun p => Z.to_N (Z.of_N (fst p) + Z.of_N (snd p))). lia. Defined.
#[export] Instance poly_N_mul : binary N.mul.
Proof. same_as (fun p => Z.to_N (Z.of_N (fst p) * Z.of_N (snd p))). lia. Defined.
#[export] Instance poly_N_eqb : binary N.eqb.
Proof. same_as (fun p => Z.of_N (fst p) =? Z.of_N (snd p)). lia. Defined.

(** * Folds *)

#[export] Instance poly_cons {X} `{Encoding X} : binary (@cons X).
Proof. now apply (poly_alike (fun p : X * list X => p)), poly_identity. Defined.

Lemma bounded_sum {E X} `{Encoding E, Encoding X} (g : E * X -> Z) :
  bounded g -> bounded (fun p : E * list X => sum (fun x => g (fst p, x)) (snd p)).
Proof.
  intros (d & ? & Hg). apply (bounded_le (fun p => room p * room p ^ d)); [|bound]. intros [e l]. cbn [fst snd].
  rewrite (sum_at_most _ (room (e, l) ^ d)).
  - apply Z.mul_le_mono_nonneg_r; [apply Z.pow_nonneg|rewrite len_le_room, room_pair]; rooms; lia.
  - intros x ?%room_member. rewrite Hg. apply Z.pow_le_mono_l. rewrite !room_pair. rooms. lia.
Qed.

(** A fold is polynomial if each round adds no more to the result than the room of a polynomial function's value. *)
Section Fold.
Context {E X Y W : Type} `{Encoding E, Encoding X, Encoding Y, Encoding W}.
Variables (join : Y -> W -> W) (f : E -> X -> Y).
Hypothesis grows_slowly : forall y w, room (join y w) <= 1 + room y + room w.

Definition poly_fold_left : binary join -> poly (fun p => f (fst p) (snd p)) ->
  poly (fun '(e, l, w) => fold_left (fun w x => join (f e x) w) l w).
Proof.
  intros J F. assert (binary f) by exact F.
  pose (folded := fun '(e, l, w) => (e, @nil X, fold_left (fun w x => join (f e x) w) l w)).
  apply (poly_equal (fun s => snd (folded s))); [now intros [[]]|]. apply (poly_compose snd folded _).
  apply (poly_loop (fun '(e, l, w) => match l with [] => false | _ :: _ => true end)
    (fun '(e, l, w) => match l with [] => (e, l, w) | x :: rest => (e, rest, join (f e x) w) end) _
    (fun s => room s + sum (fun x => room (f (fst (fst s)) x)) (snd (fst s)))); [| | | |program..].
  - now intros [[e []] w].
  - intros s. apply Z.le_sub_le_add_l. rewrite Z.sub_diag. apply sum_nonneg. intros. rooms. lia.
  - intros [[e [|x l]] w] [=]. cbn [fst snd sum]. rewrite !room_pair, room_cons.
    pose proof (grows_slowly (f e x) w). rooms. lia.
  - bound. destruct (bounded_sum _ (bounded_output _ F)) as (d & ? & Hsum). exists d. split; [easy|].
    intros [p w]. rewrite (Hsum p). apply Z.pow_le_mono_l. rewrite room_pair. rooms. lia.
Defined.

End Fold.

Lemma cons_grows_slowly {X} `{Encoding X} (x : X) l : room (x :: l) <= 1 + room x + room l.
Proof. now rewrite room_cons. Qed.

#[export] Instance poly_rev {X} `{Encoding X} : poly (@rev X).
Proof.
  pose proof (poly_fold_left cons (fun (_ : Z) (x : X) => x) cons_grows_slowly poly_cons poly_snd) as F.
  eapply poly_equal; [|apply (poly_compose _ (fun l => (0, l, [])) F); program].
  intros l. cbv beta iota. rewrite <- fold_left_rev_right. induction (rev l); cbn; congruence.
Defined.

Definition poly_fold {E X Y W} `{Encoding E, Encoding X, Encoding Y, Encoding W}
    (join : Y -> W -> W) (f : E -> X -> Y) (start : E -> W) (l : E -> list X) :
  (forall y w, room (join y w) <= 1 + room y + room w) -> binary join ->
  poly (fun p => f (fst p) (snd p)) -> poly start -> poly l ->
  poly (fun e => fold_right (fun x => join (f e x)) (start e) (l e)).
Proof.
  intros Hslow J F S L. pose (folded := poly_fold_left join f Hslow J F).
  eapply poly_equal; [|apply (poly_compose _ (fun e => (e, rev (l e), start e)) folded); program].
  intros e. cbv beta iota. now rewrite <- fold_left_rev_right, rev_involutive.
Defined.

Definition folding {X Y W} `{Encoding X, Encoding Y, Encoding W} (join : Y -> W -> W) (start : W) {J : binary join} h :
  (forall y w, room (join y w) <= 1 + room y + room w) ->
  (forall f l, fold_right (fun x : X => join (f x)) start l = h f l) -> traversal h.
Proof.
  intros Hslow Hh E ? f l F L. apply (poly_equal _ _ (fun e => Hh (f e) (l e))).
  exact (poly_fold join f _ l Hslow J F (poly_constant start) L).
Defined.

(** * Lists *)

Section Lists.
Context {X : Type} `{Encoding X}.

#[export] Instance poly_app : binary (@app X).
Proof.
  eapply poly_equal; [|apply (poly_fold (@cons X) (fun _ x => x) snd fst cons_grows_slowly); exact _].
  intros [a b]. induction a; cbn in *; congruence.
Defined.

#[export] Instance poly_sum : traversal (@sum X).
Proof. apply (folding Z.add 0); [intros a b; rewrite room_add; lia|]. induction l; cbn; congruence. Defined.
#[export] Instance poly_forallb : traversal (@forallb X).
Proof. apply (folding andb true); [now intros [] []|]. induction l; cbn; congruence. Defined.
#[export] Instance poly_existsb : traversal (@existsb X).
Proof. apply (folding orb false); [now intros [] []|]. induction l; cbn; congruence. Defined.
#[export] Instance poly_len : poly (@len X).
Proof. same_as (fun l : list X => sum (fun _ => 1) l). intros l. rewrite sum_const. lia. Defined.

End Lists.

#[export] Instance poly_map {X Y} `{Encoding X, Encoding Y} : traversal (@map X Y).
Proof. apply (folding cons []); [easy|]. induction l; cbn; congruence. Defined.
#[export] Instance poly_flat_map {X Y} `{Encoding X, Encoding Y} : traversal (@flat_map X Y).
Proof. apply (folding (@app Y) []); [intros; rewrite room_app; lia|]. induction l; cbn; congruence. Defined.
