(** Two sharper forms of the paper's hardness results. *)

From Suppsat Require Import Statements.

(** * Section 2: a separate error for each constraint *)

(** A(G) with an exact size, in which the constraint c may be off by gamma(c). *)
Definition weighted_instance (G : graph) (n : Z) (gamma : constraint -> Z) : instance :=
  Instance n (map (fun c => Constraint (items c) (low c - gamma c) (high c + gamma c)) (constraints (A G n 0 0)))
    0 0 None.

(** The sum of the errors takes the place of the paper's gamma*m. *)
Definition weighted_errors_statement : Prop :=
  forall G n gamma, is_graph G -> (forall c, 0 <= gamma c) ->
  n mod 3 = 0 -> sum gamma (constraints (A G n 0 0)) < n ->
  (satisfiable (weighted_instance G n gamma) <-> three_colorable G).

(** * Section 4: auditing is hard even for the owner of the data *)

(** The items C_v and notC_v, for each color C and vertex v, and one more item z. *)
Definition yes_item (c : color) (v : vertex) : item := (2 * color_item c v + 1)%N.
Definition not_item (c : color) (v : vertex) : item := (2 * color_item c v + 2)%N.
Definition z_item : item := 0%N.

(** C_v and notC_v each lie in half of the transactions, and never meet. A transaction
    with z leaves no vertex without a color, and gives no edge the same color twice. *)
Definition opposites (half : Z) (v : vertex) : list constraint :=
  flat_map (fun c => [exactly [yes_item c v] half; exactly [not_item c v] half; exactly [yes_item c v; not_item c v] 0])
    [Red; Green; Blue].
Definition some_color (v : vertex) : constraint :=
  exactly [z_item; not_item Red v; not_item Green v; not_item Blue v] 0.
Definition no_conflict (e : vertex * vertex) : list constraint :=
  map (fun c => exactly [z_item; yes_item c (fst e); yes_item c (snd e)] 0) [Red; Green; Blue].
Definition owner_constraints (G : graph) (half : Z) : list constraint :=
  flat_map (opposites half) (vertices G) ++ map some_color (vertices G) ++ flat_map no_conflict (edges G).

(** The secret is that z has a support of at most B, which is tau times the number of constraints. *)
Definition owner_bound (G : graph) (tau : Z) : Z := tau * (10 * len (vertices G) + 3 * len (edges G)).
Definition owner_instance (G : graph) (tau : Z) : instance :=
  let half := owner_bound G tau + 1 in Instance (2 * half) (owner_constraints G half) tau 0 None.
Definition owner_secret (G : graph) (tau : Z) : constraint := Constraint [z_item] 0 (owner_bound G tau).

(** The owner's data: half of it has every C_v, the other half every notC_v, and none of it z. *)
Definition owner_database (G : graph) (tau : Z) : database :=
  map (fun kind => (flat_map (fun v => [kind Red v; kind Green v; kind Blue v]) (vertices G), owner_bound G tau + 1))
    [yes_item; not_item].

(** The targets are the true supports of that data, and the secret is true of it.
    Yet to tell whether they give the secret away is to decide G. *)
Definition owner_audit_statement : Prop :=
  forall G tau, is_graph G -> 0 <= tau ->
  let P := owner_instance G tau in let D := owner_database G tau in
  satisfies D P /\ (forall c, In c (constraints P) -> support D (items c) = low c) /\ support D [z_item] = 0 /\
  (forced P (owner_secret G tau) <-> ~ three_colorable G).
