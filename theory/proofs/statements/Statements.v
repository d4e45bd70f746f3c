(** What is proved: definitions and statements, and no proof.

    A reader who trusts Coq's kernel needs to read only this folder, and this file
    first. It has all the words of a file that [--coq-file] keeps. Each
    [Definition x_statement] in this folder is proved elsewhere as [Theorem x].

    How to read Coq. [f x y] applies f to x and y. [A -> B] is "if A then B",
    [/\] is "and", [\/] is "or", [~] is "not", and [<>] is "differs from".
    [Z] holds the integers and [N] the natural numbers, both of any size, and
    [a / b] rounds down. [[a; b]] is a list, [++] joins two lists, and [In x l]
    says that x occurs in l. [fun x => e] is the function that takes x to e.
    [map f l] applies f to each member of l; [flat_map] also joins the results. *)

From Coq Require Export List ZArith Bool.
Export ListNotations.
Open Scope Z_scope.

(** The sum of f(x) over the members x of a list, and the number of members. *)
Fixpoint sum {X} (f : X -> Z) (l : list X) : Z :=
  match l with [] => 0 | x :: rest => f x + sum f rest end.
Definition len {X} (l : list X) : Z := Z.of_nat (length l).

(** * Databases *)

(** Items are numbered. Order and repeats in an itemset make no difference. *)
Definition item := N.
Definition itemset := list item.
Definition has (row : itemset) (i : item) : bool := existsb (N.eqb i) row.
Definition subset (I row : itemset) : bool := forallb (has row) I.

(** A database lists rows, each with the number of transactions that equal it. *)
Definition database := list (itemset * Z).
Definition is_database (D : database) : Prop :=
  forall row count, In (row, count) D -> 0 <= count.

(** The support of I is the number of transactions that hold all of I. *)
Definition support (D : database) (I : itemset) : Z :=
  sum (fun '(row, count) => if subset I row then count else 0) D.
Definition size (D : database) : Z := support D [].

(** * Instances

    With both tolerances 0, low = high, and [others_below] None, this is the
    paper's FSUPPSAT. With both tolerances k*m it is ApproSUPPSAT. *)

Record constraint := Constraint { items : itemset; low : Z; high : Z }.
Definition exactly (I : itemset) (s : Z) : constraint := Constraint I s s.

Record instance := Instance {
  target_size : Z;  (* the paper's n *)
  constraints : list constraint;
  tolerance : Z;
  size_tolerance : Z;
  others_below : option Z }.

(** [others_below] s says that mining at s finds nothing new: whatever has a support of s
    or more is empty, or part of a constraint that permits s without its tolerance. *)
Definition nothing_else_frequent (D : database) (P : instance) : Prop :=
  forall s I, others_below P = Some s -> I <> [] -> s <= support D I ->
  exists c, In c (constraints P) /\ subset I (items c) = true /\ s <= high c.

Definition satisfies (D : database) (P : instance) : Prop :=
  is_database D /\
  target_size P - size_tolerance P <= size D <= target_size P + size_tolerance P /\
  (forall c, In c (constraints P) ->
     low c - tolerance P <= support D (items c) <= high c + tolerance P) /\
  nothing_else_frequent D P.

Definition satisfiable (P : instance) : Prop := exists D, satisfies D P.

(** A secret is an itemset with an interval. It is forced, or disclosed, when
    every database that satisfies the instance has its support in the interval. *)
Definition forced (P : instance) (secret : constraint) : Prop :=
  forall D, satisfies D P -> low secret <= support D (items secret) <= high secret.

(** * Graphs, and the instance A(G) of Lemma 2.2 *)

Definition vertex := N.
Record graph := Graph { vertices : list vertex; edges : list (vertex * vertex) }.
Definition is_graph (G : graph) : Prop :=
  forall u v, In (u, v) (edges G) -> In u (vertices G) /\ In v (vertices G).

Inductive color := Red | Green | Blue.
Definition proper (G : graph) (coloring : vertex -> color) : Prop :=
  forall u v, In (u, v) (edges G) -> coloring u <> coloring v.
Definition three_colorable (G : graph) : Prop := exists coloring, proper G coloring.

(** The items R_v, G_v and B_v have the numbers 3v, 3v + 1 and 3v + 2. *)
Definition color_item (c : color) (v : vertex) : item :=
  (3 * v + match c with Red => 0 | Green => 1 | Blue => 2 end)%N.

(** Each color of a vertex has the support s, and no two of them meet. *)
Definition vertex_constraints (s : Z) (v : vertex) : list constraint :=
  let r := color_item Red v in let g := color_item Green v in let b := color_item Blue v in
  [exactly [r] s; exactly [g] s; exactly [b] s;
   exactly [r; g] 0; exactly [r; b] 0; exactly [g; b] 0].

(** The ends of an edge never have the same color. *)
Definition edge_constraints (e : vertex * vertex) : list constraint :=
  map (fun c => exactly [color_item c (fst e); color_item c (snd e)] 0) [Red; Green; Blue].

Definition graph_constraints (G : graph) (s : Z) : list constraint :=
  flat_map (vertex_constraints s) (vertices G) ++ flat_map edge_constraints (edges G).

(** A(G) for n transactions, with the tolerance tau and the size tolerance tau_n. *)
Definition A (G : graph) (n tau tau_n : Z) : instance :=
  Instance n (graph_constraints G (n / 3)) tau tau_n None.

(** The paper's m, and the sizes n that we call safe. *)
Definition m_of (G : graph) : Z := 6 * len (vertices G) + 3 * len (edges G).
Definition safe_bound (G : graph) (n tau tau_n : Z) : Z :=
  let v := len (vertices G) in tau * m_of G + (v - 1) * tau_n + v * (n mod 3).
Definition safe (G : graph) (n tau tau_n : Z) : Prop :=
  len (vertices G) = 0 \/ safe_bound G n tau tau_n < n.

(** * Lemma 2.2: ApproSUPPSAT is NP-hard *)

(** At a safe n, A(G) is satisfiable exactly when G is 3-colorable. *)
Definition lemma_2_2_statement : Prop :=
  forall G n tau tau_n, is_graph G -> 0 <= n -> 0 <= tau -> 0 <= tau_n -> safe G n tau tau_n ->
  (satisfiable (A G n tau tau_n) <-> three_colorable G).

(** A coloring meets A(G) with no error, at every n, safe or not. *)
Definition coloring_is_exact_statement : Prop :=
  forall G n, 0 <= n -> three_colorable G -> satisfiable (A G n 0 0).

(** The paper's setting, with both tolerances k*m and n = k0*m^2, is safe as soon
    as k0 >= 7k/6. With an exact size, k0 > k is enough. *)
Definition paper_size_is_safe_statement : Prop :=
  forall G k k0, 0 <= k -> let m := m_of G in
  (0 < k0 -> 7 * k <= 6 * k0 -> safe G (k0 * m ^ 2) (k * m) (k * m)) /\
  (k < k0 -> safe G (k0 * m ^ 2) (k * m) 0).

(** With a constant tolerance gamma and an exact size, a multiple of 3 is safe above gamma*m. *)
Definition constant_tolerance_statement : Prop :=
  forall G n gamma, n mod 3 = 0 -> gamma * m_of G < n -> safe G n gamma 0.

(** A(G) is small: m constraints, each on at most two items, with a target of at most n. *)
Definition reduction_size_statement : Prop :=
  forall G n tau tau_n, 0 <= n ->
  len (constraints (A G n tau tau_n)) = m_of G /\
  forall c, In c (constraints (A G n tau tau_n)) -> len (items c) <= 2 /\ 0 <= low c <= n /\ high c = low c.

(** The bound is tight. One graph (Groetzsch's) has no coloring, and yet for all
    tolerances its instance is satisfiable at an n that equals the bound. *)
Definition bound_is_tight_statement : Prop :=
  exists G, is_graph G /\ ~ three_colorable G /\
  forall tau tau_n, 0 <= tau -> 0 <= tau_n ->
  exists n, n = safe_bound G n tau tau_n /\ satisfiable (A G n tau tau_n).

(** The problem stays hard when n is only three times both tolerances. *)
Definition all_items (G : graph) : itemset :=
  flat_map (fun v => [color_item Red v; color_item Green v; color_item Blue v]) (vertices G).
Definition small_n_instance (G : graph) (tau : Z) : instance :=
  Instance (3 * tau) (graph_constraints G (3 * tau) ++ [exactly (all_items G) (2 * tau)]) tau tau None.
Definition small_n_is_hard_statement : Prop :=
  forall G tau, is_graph G -> 0 < tau -> (satisfiable (small_n_instance G tau) <-> three_colorable G).

(** * Lemma 2.1: ApproSUPPSAT is in NP *)

(** Every database shrinks to r of its own rows, where 2^r <= (r+1)^(m+1), with
    its size and m given supports unchanged. We follow Eisenbrand and
    Shmonin. [map fst D] lists the rows of D, and [incl] is inclusion. *)
Definition few_rows_statement : Prop :=
  forall (D : database) (itemsets : list itemset), is_database D ->
  exists D', is_database D' /\ incl (map fst D') (map fst D) /\
    size D' = size D /\ (forall I, In I itemsets -> support D' I = support D I) /\
    2 ^ len D' <= (len D' + 1) ^ (len itemsets + 1).

(** So a satisfiable instance has a short witness, at every tolerance, 0 included. *)
Definition short (D : database) (m : Z) : Prop :=
  2 ^ len D <= (len D + 1) ^ (m + 1) /\ len D <= (m + 1) * (2 * Z.log2 (m + 1) + 3).
Definition lemma_2_1_statement : Prop :=
  forall P, others_below P = None -> satisfiable P ->
  exists D, satisfies D P /\ short D (len (constraints P)).

(** The paper's own route. A database F and a denominator q stand for the fractional
    counts F/q. With such counts, m+1 rows suffice: this is the vertex of the LP. *)
Definition sparse_vertex_statement : Prop :=
  forall (D : database) (itemsets : list itemset), is_database D ->
  exists F q, is_database F /\ 0 < q /\ len F <= len itemsets + 1 /\
    size F = q * size D /\ forall I, In I itemsets -> support F I = q * support D I.

(** r fractional counts can be rounded so that the size stays, and no support moves by more than r/4. *)
Definition rounding_error_statement : Prop :=
  forall F q n, is_database F -> 0 < q -> size F = q * n ->
  exists D, is_database D /\ map fst D = map fst F /\ size D = n /\
    forall I, 4 * Z.abs (q * support D I - support F I) <= q * len F.

(** Together, as the paper says: m+1 rows suffice, at an error of (m+1)/4. *)
Definition rounded_vertex_statement : Prop :=
  forall (D : database) (itemsets : list itemset), is_database D ->
  exists D', is_database D' /\ len D' <= len itemsets + 1 /\ size D' = size D /\
    forall I, In I itemsets -> 4 * Z.abs (support D' I - support D I) <= len itemsets + 1.

(** * Theorem 4.1: ApproPrivacy is coNP-complete *)

(** Hardness. An item that no constraint names is forced to have the support 0 exactly
    when no database exists. Every database must have a row that may take the item. *)
Definition theorem_4_1_statement : Prop :=
  forall P fresh, (forall c, In c (constraints P) -> ~ In fresh (items c)) ->
  size_tolerance P < target_size P -> (forall s, others_below P = Some s -> 1 < s) ->
  (forced P (exactly [fresh] 0) <-> ~ satisfiable P).

(** Membership. A support that some database gives a secret, a short one gives it too. *)
Definition short_escape_statement : Prop :=
  forall P D I, others_below P = None -> satisfies D P ->
  exists D', satisfies D' P /\ support D' I = support D I /\ short D' (len (constraints P) + 1).

(** * Section 1: Intersection Pattern reduces to FSUPPSAT *)

(** Are there sets S_i, one for each name i, such that S_i and S_j share C(i,j) elements? *)
Definition has_pattern (names : list N) (C : N -> N -> Z) : Prop :=
  exists S : N -> list N, (forall i, NoDup (S i)) /\
  forall i j, In i names -> In j names -> len (filter (has (S j)) (S i)) = C i j.
Definition pattern_instance (names : list N) (C : N -> N -> Z) : instance :=
  Instance (sum (fun i => C i i) names)
    (map (fun '(i, j) => exactly [i; j] (C i j)) (list_prod names names)) 0 0 None.
Definition intersection_pattern_statement : Prop :=
  forall names C, satisfiable (pattern_instance names C) <-> has_pattern names C.

(** * The checker

    Checker.v defines three programs, and proves that they have these properties.
    A program may also refuse good evidence. *)

Definition accepts_only_solutions (check : instance -> database -> bool) : Prop :=
  forall P D, check P D = true -> satisfies D P.
Definition accepts_only_refutations {C} (check : instance -> C -> bool) : Prop :=
  forall P certificate, check P certificate = true -> ~ satisfiable P.
Definition accepts_only_disclosures {C} (check : instance -> constraint -> C -> bool) : Prop :=
  forall P secret certificate, check P secret certificate = true -> forced P secret.
