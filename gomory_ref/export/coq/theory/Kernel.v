From Coq Require Import ZArith QArith Qround List Bool.
From Gomory Require Import Python.
Import ListNotations.
Local Open Scope Z_scope.

Record py_Row : Type := new_Row {
  Row'terms : (list (Z * Q)%type);
  Row'lower : (option Q);
  Row'upper : (option Q)
}.

Record py_Model : Type := new_Model {
  Model'size : Z;
  Model'integers : (list Z);
  Model'rows : (list py_Row);
  Model'maximize : bool;
  Model'objective : (list (Z * Q)%type);
  Model'constant : Q
}.

Record py_Solution : Type := new_Solution {
  Solution'point : (list Q);
  Solution'value : Q
}.

Record py_Infeasible : Set := new_Infeasible {
}.

Record py_Optimal : Type := new_Optimal {
  Optimal'best : py_Solution
}.

Record py_Unbounded : Type := new_Unbounded {
  Unbounded'start : py_Solution;
  Unbounded'ray : (list Z)
}.

Record py_Gap : Type := new_Gap {
  Gap'best : (option py_Solution);
  Gap'bound : (option Q)
}.

Inductive py_Verdict : Type :=
| Verdict'Infeasible (_ : py_Infeasible)
| Verdict'Optimal (_ : py_Optimal)
| Verdict'Unbounded (_ : py_Unbounded)
| Verdict'Gap (_ : py_Gap).

Definition py_is_better (model' : py_Model) (one' : Q) (other' : Q) : bool :=
  (if (Model'maximize model') then (negb (Qle_bool one' other')) else (negb (Qle_bool other' one'))).

Definition py_LESS : Z := (Z.opp 1).

Definition py_EQUAL : Z := 0.

Definition py_GREATER : Z := 1.

Record py_Constraint : Type := new_Constraint {
  Constraint'sense : Z;
  Constraint'terms : (list (Z * Z)%type);
  Constraint'rhs : Z;
  Constraint'scale : Z
}.

Record py_Vector : Type := new_Vector {
  Vector'tops : (list Z);
  Vector'scale : Z
}.

Record py_Claim : Type := new_Claim {
  Claim'infeasible : bool;
  Claim'attained : (option Q);
  Claim'bound : (option Q);
  Claim'first : Z;
  Claim'room : Z
}.

Record py_Assumption : Set := new_Assumption {
}.

Record py_Combination : Type := new_Combination {
  Combination'weights : (list (Z * Z)%type);
  Combination'denominator : Z;
  Combination'rounded : bool
}.

Record py_Cases : Type := new_Cases {
  Cases'left : Z;
  Cases'low : Z;
  Cases'right : Z;
  Cases'high : Z
}.

Record py_Improvement : Set := new_Improvement {
}.

Record py_BothSides : Type := new_BothSides {
  BothSides'at_most : Z;
  BothSides'at_least : Z
}.

Inductive py_Reason : Type :=
| Reason'Assumption (_ : py_Assumption)
| Reason'Combination (_ : py_Combination)
| Reason'Cases (_ : py_Cases)
| Reason'Improvement (_ : py_Improvement)
| Reason'BothSides (_ : py_BothSides).

Definition py_scaled (terms' : (list (Z * Q)%type)) (sense' : Z) (rhs' : Q) : py_Constraint :=
  let scale' := (lcm_of ([(Z.pos (Qden rhs'))] ++ (map (fun '(_, a') => (Z.pos (Qden a'))) terms'))) in
  let tops' := (map (fun '(j', a') => (j', ((Qnum a') * (scale' / (Z.pos (Qden a')))))) terms') in
  (new_Constraint sense' tops' ((Qnum rhs') * (scale' / (Z.pos (Qden rhs')))) scale').

Definition py_sides (lower' : (option Q)) (upper' : (option Q)) : (list (Z * Q)%type) :=
  match lower' with
  | None =>
    match upper' with
    | None =>
      []
    | Some upper' =>
      [(py_LESS, upper')]
    end
  | Some lower' =>
    match upper' with
    | None =>
      [(py_GREATER, lower')]
    | Some upper' =>
      if (Qeq_bool lower' upper') then (
        [(py_EQUAL, lower')])
      else [(py_LESS, upper'); (py_GREATER, lower')]
    end
  end.

Definition py_axioms_of (model' : py_Model) : (list py_Constraint) :=
  (flat_map (fun row' => (map (fun '(sense', rhs') => (py_scaled (Row'terms row') sense' rhs')) (py_sides (Row'lower row') (Row'upper row')))) (Model'rows model')).

Definition py_compares (left' : Z) (sense' : Z) (right' : Z) : bool :=
  (((left' <=? right') || (0 <? sense')) && ((right' <=? left') || (sense' <? 0))).

Definition py_is_absurd (constraint' : py_Constraint) : bool :=
  ((negb (nonempty (Constraint'terms constraint'))) && (negb (py_compares 0 (Constraint'sense constraint') (Constraint'rhs constraint')))).

Definition py_same_terms (one' : py_Constraint) (other' : py_Constraint) : bool :=
  if (negb ((len (Constraint'terms one')) =? (len (Constraint'terms other')))) then (
    false)
  else let difference' : dict := [] in
  let difference' := for_each (Constraint'terms one') difference' (fun difference' '(j', a') =>
    let difference' := (put difference' j' ((get difference' j' 0) + (a' * (Constraint'scale other')))) in
    difference') in
  let difference' := for_each (Constraint'terms other') difference' (fun difference' '(j', a') =>
    let difference' := (put difference' j' ((get difference' j' 0) - (a' * (Constraint'scale one')))) in
    difference') in
  (negb (existsb (fun x => (negb (x =? 0))) (map snd difference'))).

Definition py_dominates (strong' : py_Constraint) (weak' : py_Constraint) : bool :=
  ((py_is_absurd strong') || ((member (Constraint'sense strong') [(Constraint'sense weak'); py_EQUAL]) && (py_compares ((Constraint'rhs strong') * (Constraint'scale weak')) (Constraint'sense weak') ((Constraint'rhs weak') * (Constraint'scale strong'))) && (py_same_terms strong' weak'))).

Definition py_combine (premises' : (list (py_Constraint * Z)%type)) (denominator' : Z) : (option py_Constraint) :=
  let common' := (lcm_of ((map (fun '(premise', _) => (Constraint'scale premise')) premises'))) in
  let terms' : dict := [] in
  let rhs' := 0 in
  let less' := false in
  let greater' := false in
  let '(terms', rhs', less', greater') := for_each premises' (terms', rhs', less', greater') (fun '(terms', rhs', less', greater') '(premise', weight') =>
    let direction' := ((Constraint'sense premise') * weight') in
    let less' := (less' || (direction' <? 0)) in
    let greater' := (greater' || (0 <? direction')) in
    let factor' := (weight' * (common' / (Constraint'scale premise'))) in
    let rhs' := (rhs' + (factor' * (Constraint'rhs premise'))) in
    let terms' := for_each (Constraint'terms premise') terms' (fun terms' '(j', a') =>
      let terms' := (put terms' j' ((get terms' j' 0) + (factor' * a'))) in
      terms') in
    (terms', rhs', less', greater')) in
  if (less' && greater') then (
    None)
  else let sense' := (if less' then py_LESS else (if greater' then py_GREATER else py_EQUAL)) in
  Some (new_Constraint sense' (map (fun '(j', a') => (j', a')) (filter (fun '(j', a') => (negb (a' =? 0))) terms')) rhs' (common' * denominator')).

Definition py_require_integer_terms (constraint' : py_Constraint) (integers' : set) : (option unit) :=
  match try_each (Constraint'terms constraint') tt (fun _ '(j', a') =>
    if (negb (member j' integers')) then (
      None)
    else if (negb ((a' mod (Constraint'scale constraint')) =? 0)) then (
      None)
    else Some tt) with None => None | Some _ =>
  Some tt
  end.

Definition py_round_off (constraint' : py_Constraint) (integers' : set) : (option py_Constraint) :=
  match (py_require_integer_terms constraint' integers') with None => None | Some _ =>
  let rhs' := (Constraint'rhs constraint') in
  if ((Constraint'sense constraint') <? 0) then (
    let rhs' := (rhs' - (rhs' mod (Constraint'scale constraint'))) in
    Some (new_Constraint (Constraint'sense constraint') (Constraint'terms constraint') rhs' (Constraint'scale constraint')))
  else if (0 <? (Constraint'sense constraint')) then (
    let rhs' := (rhs' + ((Z.opp rhs') mod (Constraint'scale constraint'))) in
    Some (new_Constraint (Constraint'sense constraint') (Constraint'terms constraint') rhs' (Constraint'scale constraint')))
  else Some (new_Constraint (Constraint'sense constraint') (Constraint'terms constraint') rhs' (Constraint'scale constraint'))
  end.

Definition py_require_split (one' : py_Constraint) (other' : py_Constraint) (integers' : set) : (option unit) :=
  let '(low', high') := (if ((Constraint'sense one') =? py_LESS) then (one', other') else (other', one')) in
  if ((negb ((Constraint'sense low') =? py_LESS)) || (negb ((Constraint'sense high') =? py_GREATER)) || (negb (py_same_terms low' high'))) then (
    None)
  else match (py_require_integer_terms low' integers') with None => None | Some _ =>
  if ((negb (((Constraint'rhs low') mod (Constraint'scale low')) =? 0)) || (negb (((((Constraint'rhs low') / (Constraint'scale low')) + 1) * (Constraint'scale high')) =? (Constraint'rhs high')))) then (
    None)
  else Some tt
  end.

Record py_Line : Type := new_Line {
  Line'constraint : py_Constraint;
  Line'rests_on : set
}.

Definition py_line_at (known' : (array py_Line)) (k' : Z) : (option py_Line) :=
  if (negb ((0 <=? k') && (k' <? (count known')))) then (
    None)
  else Some (cell (new_Line (new_Constraint 0 [] 0 0) []) known' k').

Definition py_require_implied (derived' : py_Constraint) (claimed' : py_Constraint) : (option unit) :=
  if (negb (py_dominates derived' claimed')) then (
    None)
  else Some tt.

Definition py_by_combination (known' : (array py_Line)) (claimed' : py_Constraint) (why' : py_Combination) (integers' : set) : (option set) :=
  let count' := (count known') in
  if (((Combination'denominator why') <=? 0) || (negb (forallb (fun x => x) (map (fun '(k', _) => ((0 <=? k') && (k' <? count'))) (Combination'weights why'))))) then (
    None)
  else match (py_combine (map (fun '(k', w') => ((Line'constraint (cell (new_Line (new_Constraint 0 [] 0 0) []) known' k')), w')) (Combination'weights why')) (Combination'denominator why')) with None => None | Some total' =>
  if (Combination'rounded why') then (
    match (py_round_off total' integers') with None => None | Some total' =>
    match (py_require_implied total' claimed') with None => None | Some _ =>
    Some (union_of ((map (fun '(k', w') => (Line'rests_on (cell (new_Line (new_Constraint 0 [] 0 0) []) known' k'))) (filter (fun '(k', w') => (negb (w' =? 0))) (Combination'weights why')))))
    end
    end)
  else match (py_require_implied total' claimed') with None => None | Some _ =>
  Some (union_of ((map (fun '(k', w') => (Line'rests_on (cell (new_Line (new_Constraint 0 [] 0 0) []) known' k'))) (filter (fun '(k', w') => (negb (w' =? 0))) (Combination'weights why')))))
  end
  end.

Definition py_by_cases (known' : (array py_Line)) (claimed' : py_Constraint) (why' : py_Cases) (integers' : set) : (option set) :=
  match (py_line_at known' (Cases'left why')) with None => None | Some left' =>
  match (py_line_at known' (Cases'low why')) with None => None | Some low' =>
  match (py_line_at known' (Cases'right why')) with None => None | Some right' =>
  match (py_line_at known' (Cases'high why')) with None => None | Some high' =>
  match (py_require_split (Line'constraint low') (Line'constraint high') integers') with None => None | Some _ =>
  match (py_require_implied (Line'constraint left') claimed') with None => None | Some _ =>
  match (py_require_implied (Line'constraint right') claimed') with None => None | Some _ =>
  Some (union (without (Line'rests_on left') (Cases'low why')) (without (Line'rests_on right') (Cases'high why')))
  end
  end
  end
  end
  end
  end
  end.

Definition py_by_both_sides (known' : (array py_Line)) (claimed' : py_Constraint) (why' : py_BothSides) : (option set) :=
  match (py_line_at known' (BothSides'at_most why')) with None => None | Some at_most' =>
  match (py_line_at known' (BothSides'at_least why')) with None => None | Some at_least' =>
  match (py_require_implied (Line'constraint at_most') (new_Constraint py_LESS (Constraint'terms claimed') (Constraint'rhs claimed') (Constraint'scale claimed'))) with None => None | Some _ =>
  match (py_require_implied (Line'constraint at_least') (new_Constraint py_GREATER (Constraint'terms claimed') (Constraint'rhs claimed') (Constraint'scale claimed'))) with None => None | Some _ =>
  Some (union (Line'rests_on at_most') (Line'rests_on at_least'))
  end
  end
  end
  end.

Definition py_justify (known' : (array py_Line)) (claimed' : py_Constraint) (why' : py_Reason) (integers' : set) (cutoff' : (option py_Constraint)) : (option set) :=
  if ((Constraint'scale claimed') <=? 0) then (
    None)
  else match why' with
  | Reason'Combination why' =>
    match (py_by_combination known' claimed' why' integers') with None => None | Some result =>
    Some result
    end
  | Reason'Assumption why' =>
    Some (set_of [(count known')])
  | Reason'Cases why' =>
    match (py_by_cases known' claimed' why' integers') with None => None | Some result =>
    Some result
    end
  | Reason'BothSides why' =>
    match (py_by_both_sides known' claimed' why') with None => None | Some result =>
    Some result
    end
  | Reason'Improvement why' =>
    match cutoff' with
    | None =>
      None
    | Some cutoff' =>
      match (py_require_implied cutoff' claimed') with None => None | Some _ =>
      Some (set_of [])
      end
    end
  end.

Definition py_require_proved (axioms' : (list py_Constraint)) (integers' : set) (cutoff' : (option py_Constraint)) (goals' : (list py_Constraint)) (claim' : py_Claim) (steps' : (list (py_Constraint * py_Reason)%type)) : (option unit) :=
  let known' : (array py_Line) := (array_of (map (fun axiom' => (new_Line axiom' (set_of []))) axioms')) in
  let rests_on' : set := (set_of []) in
  let room' := (Claim'room claim') in
  match try_each steps' (goals', known', rests_on', room') (fun '(goals', known', rests_on', room') '(claimed', why') =>
    match (py_justify known' claimed' why' integers' cutoff') with None => None | Some rests_on' =>
    let room' := (room' - (len rests_on')) in
    if (room' <? 0) then (
      None)
    else if ((negb (nonempty rests_on')) && ((Claim'first claim') <=? (count known'))) then (
      let goals' := (map (fun goal' => goal') (filter (fun goal' => (negb (py_dominates claimed' goal'))) goals')) in
      let known' := (append known' (new_Line claimed' rests_on')) in
      Some (goals', known', rests_on', room'))
    else let known' := (append known' (new_Line claimed' rests_on')) in
    Some (goals', known', rests_on', room')
    end) with None => None | Some (goals', known', rests_on', room') =>
  if (nonempty goals') then (
    None)
  else Some tt
  end.

Definition py_entry (tops' : (list Z)) (j' : Z) : Z :=
  (if ((0 <=? j') && (j' <? (len tops'))) then (item 0 tops' j') else 0).

Definition py_left_side (terms' : (list (Z * Z)%type)) (tops' : (list Z)) : Z :=
  (sum_of (map (fun '(j', a') => (a' * (py_entry tops' j'))) terms')).

Definition py_holds_at (constraint' : py_Constraint) (point' : py_Vector) : bool :=
  (py_compares (py_left_side (Constraint'terms constraint') (Vector'tops point')) (Constraint'sense constraint') ((Constraint'rhs constraint') * (Vector'scale point'))).

Definition py_holds_along (constraint' : py_Constraint) (ray' : py_Vector) : bool :=
  (py_compares (py_left_side (Constraint'terms constraint') (Vector'tops ray')) (Constraint'sense constraint') 0).

Definition py_gain (model' : py_Model) (vector' : py_Vector) : Q :=
  let objective' := (py_scaled (Model'objective model') py_EQUAL (inject_Z 0)) in
  (fraction (py_left_side (Constraint'terms objective') (Vector'tops vector')) ((Constraint'scale objective') * (Vector'scale vector'))).

Definition py_solution_at (model' : py_Model) (axioms' : (list py_Constraint)) (point' : py_Vector) : (option py_Solution) :=
  if (((Vector'scale point') <=? 0) || (negb ((len (Vector'tops point')) =? (Model'size model')))) then (
    None)
  else if (negb (forallb (fun x => x) (map (fun j' => (((py_entry (Vector'tops point') j') mod (Vector'scale point')) =? 0)) (Model'integers model')))) then (
    None)
  else if (negb (forallb (fun x => x) (map (fun axiom' => (py_holds_at axiom' point')) axioms'))) then (
    None)
  else Some (new_Solution (map (fun top' => (fraction top' (Vector'scale point'))) (Vector'tops point')) (Qred (Qplus (py_gain model' point') (Model'constant model')))).

Definition py_best_solution (model' : py_Model) (axioms' : (list py_Constraint)) (points' : (list py_Vector)) : (option (option py_Solution)) :=
  let best' : (option py_Solution) := None in
  match try_each points' best' (fun best' point' =>
    match (py_solution_at model' axioms' point') with None => None | Some found' =>
    match best' with
    | None =>
      let best' := found' in
      Some (Some best')
    | Some best' =>
      if (py_is_better model' (Solution'value found') (Solution'value best')) then (
        let best' := found' in
        Some (Some best'))
      else Some (Some best')
    end
    end) with None => None | Some best' =>
  Some best'
  end.

Definition py_require_ray (model' : py_Model) (axioms' : (list py_Constraint)) (ray' : py_Vector) : (option unit) :=
  if (negb ((len (Vector'tops ray')) =? (Model'size model'))) then (
    None)
  else if ((negb ((Vector'scale ray') =? 1)) || (negb (py_is_better model' (py_gain model' ray') (inject_Z 0)))) then (
    None)
  else if (negb (forallb (fun x => x) (map (fun axiom' => (py_holds_along axiom' ray')) axioms'))) then (
    None)
  else Some tt.

Definition py_falls_short (model' : py_Model) (value' : Q) (attained' : (option Q)) : bool :=
  match attained' with
  | None =>
    false
  | Some attained' =>
    (py_is_better model' attained' value')
  end.

Definition py_goes_beyond (model' : py_Model) (value' : Q) (bound' : (option Q)) : bool :=
  match bound' with
  | None =>
    false
  | Some bound' =>
    (py_is_better model' value' bound')
  end.

Definition py_require_consistent (model' : py_Model) (claim' : py_Claim) (best' : (option py_Solution)) : (option unit) :=
  match best' with
  | None =>
    if (negb (is_none (Claim'attained claim'))) then (
      None)
    else Some tt
  | Some best' =>
    if (Claim'infeasible claim') then (
      None)
    else if ((py_falls_short model' (Solution'value best') (Claim'attained claim')) || (py_goes_beyond model' (Solution'value best') (Claim'bound claim'))) then (
      None)
    else Some tt
  end.

Definition py_unbounded_by (model' : py_Model) (axioms' : (list py_Constraint)) (best' : (option py_Solution)) (rays' : (list py_Vector)) : (option (option py_Unbounded)) :=
  let found' : (option py_Unbounded) := None in
  match try_each rays' found' (fun found' ray' =>
    match best' with
    | None =>
      None
    | Some best' =>
      match (py_require_ray model' axioms' ray') with None => None | Some _ =>
      let found' := (new_Unbounded best' (Vector'tops ray')) in
      Some (Some found')
      end
    end) with None => None | Some found' =>
  Some found'
  end.

Definition py_cutoff_of (model' : py_Model) (integers' : set) (best' : (option py_Solution)) : (option py_Constraint) :=
  match best' with
  | None =>
    None
  | Some best' =>
    let sense' := (if (Model'maximize model') then py_GREATER else py_LESS) in
    let level' := (py_scaled (Model'objective model') sense' (Qred (Qminus (Solution'value best') (Model'constant model')))) in
    if (forallb (fun x => x) (map (fun '(j', _) => (member j' integers')) (Model'objective model'))) then (
      (Some (new_Constraint sense' (Constraint'terms level') ((Constraint'rhs level') + sense') (Constraint'scale level'))))
    else (Some level')
  end.

Definition py_goals_of (model' : py_Model) (claim' : py_Claim) : (list py_Constraint) :=
  if (Claim'infeasible claim') then (
    [(new_Constraint py_LESS [] (Z.opp 1) 1)])
  else let bound' := (Claim'bound claim') in
  match bound' with
  | None =>
    []
  | Some bound' =>
    [(py_scaled (Model'objective model') (if (Model'maximize model') then py_LESS else py_GREATER) (Qred (Qminus bound' (Model'constant model'))))]
  end.

Definition py_optimal_or_gap (best' : (option py_Solution)) (bound' : (option Q)) : py_Verdict :=
  match best' with
  | None =>
    (Verdict'Gap (new_Gap best' bound'))
  | Some best' =>
    match bound' with
    | None =>
      (Verdict'Gap (new_Gap (Some best') bound'))
    | Some bound' =>
      if (Qeq_bool (Solution'value best') bound') then (
        (Verdict'Optimal (new_Optimal best')))
      else (Verdict'Gap (new_Gap (Some best') (Some bound')))
    end
  end.

Definition py_verify (model' : py_Model) (claim' : py_Claim) (points' : (list py_Vector)) (rays' : (list py_Vector)) (steps' : (list (py_Constraint * py_Reason)%type)) : (option py_Verdict) :=
  let axioms' := (py_axioms_of model') in
  let integers' := (set_of (Model'integers model')) in
  match (py_best_solution model' axioms' points') with None => None | Some best' =>
  match (py_require_consistent model' claim' best') with None => None | Some _ =>
  match (py_unbounded_by model' axioms' best' rays') with None => None | Some unbounded' =>
  match (py_require_proved axioms' integers' (py_cutoff_of model' integers' best') (py_goals_of model' claim') claim' steps') with None => None | Some _ =>
  if (Claim'infeasible claim') then (
    Some (Verdict'Infeasible (new_Infeasible)))
  else match unbounded' with
  | None =>
    Some (py_optimal_or_gap best' (Claim'bound claim'))
  | Some unbounded' =>
    Some (Verdict'Unbounded unbounded')
  end
  end
  end
  end
  end.
