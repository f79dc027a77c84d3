/-! A checker of cuts and splits, and the proof that it is sound, in core Lean.

It has three parts: identities between linear forms, the steps of a proof, and the link to a model as it is printed.
Lean's kernel runs it. That is many times faster on `Nat.add` and `Terms.rec` than on `Int`, `+` and `match`, so the
inner loops are written with those. -/

namespace Checker
noncomputable section
open _root_.Lean (RArray)
variable {base : Nat} {y : Nat → Rat}

/-! ## Linear forms -/

/-- The sum of `a * y j` over some pairs of `j` and `a`. -/
inductive Terms
  | nil
  | cons (j a : Nat) (rest : Terms)

namespace Terms

def value (y : Nat → Rat) : Terms → Rat
  | nil => 0
  | cons j a rest => a * y j + rest.value y

def sum (terms : Terms) (y : Nat → Nat) : Nat := terms.rec 0 fun j a _ rest => (a.mul (y j)).add rest
def all (terms : Terms) (test : Nat → Bool) : Bool := terms.rec true fun j _ _ rest => (test j).rec false rest

@[simp] theorem sum_nil {y} : nil.sum y = 0 := rfl
@[simp] theorem sum_cons {j a rest y} : (cons j a rest).sum y = a * y j + rest.sum y := rfl
@[simp] theorem all_cons {j a rest test} : (cons j a rest).all test = (test j && rest.all test) := by
  show (test j).rec false (rest.all test) = (test j && rest.all test); cases test j <;> rfl

/-- Terms from one numeral, which Lean reads far faster than a list: 24 bits for `j + 1`, then `bits` for `a`. -/
def unpack (bits numeral : Nat) (rest : Terms) : Terms :=
  Nat.rec (motive := fun _ => Nat → Terms) (fun _ => rest)
    (fun _ more n => (n.mod (Nat.pow 2 24)).rec rest fun j _ =>
      cons j ((n.shiftRight 24).mod (Nat.pow 2 bits)) (more ((n.shiftRight 24).shiftRight bits)))
    numeral numeral

def size : Terms → Nat
  | nil => 0
  | cons j _ rest => max (j + 1) rest.size

/-- The number that has the coefficients for its digits. Adding two of these adds whole sums at once. -/
abbrev packed (base : Nat) (terms : Terms) : Nat := terms.sum base.pow
abbrev norm (terms : Terms) : Nat := terms.sum fun _ => 1

/-- A sum is its lowest digit and the rest, which is a sum in the variables moved down by one. -/
theorem lowest_digit (base) (terms : Terms) : ∃ (digit : Nat) (rest : Terms),
    terms.packed base = digit + base * rest.packed base ∧ terms.norm = digit + rest.norm ∧
    rest.size ≤ terms.size - 1 ∧ ∀ y, terms.value y = digit * y 0 + rest.value fun j => y (j + 1) := by
  induction terms with
  | nil => exact ⟨0, nil, by simp [value, size, Rat.add_zero]⟩
  | cons j a terms ih =>
    obtain ⟨digit, rest, h⟩ := ih
    match j with
    | 0 => exact ⟨digit + a, rest, by simp_all [value, size, packed, norm]; grind⟩
    | j + 1 => exact ⟨digit, cons j a rest, by simp_all [value, size, packed, norm]; grind⟩

/-- Kronecker's substitution: if the digits are too small to carry, sums that pack to the same number are equal. -/
theorem same_value (s t : Terms) (same : s.packed base = t.packed base) (small : s.norm + t.norm < base) (y) :
    s.value y = t.value y := by
  obtain ⟨size, within⟩ : ∃ size, s.size ≤ size ∧ t.size ≤ size := ⟨s.size + t.size, by omega⟩
  induction size generalizing s t y with
  | zero => cases s <;> cases t <;> first | rfl | simp [size] at within
  | succ size ih =>
    obtain ⟨d, s', packs, _, _, values⟩ := lowest_digit base s
    obtain ⟨e, t', packt, _, _, valuet⟩ := lowest_digit base t
    rw [packs, packt] at same
    obtain rfl : d = e := by
      simpa [Nat.mod_eq_of_lt (show d < base by omega), Nat.mod_eq_of_lt (show e < base by omega)]
        using congrArg (· % base) same
    have := Nat.eq_of_mul_eq_mul_left (by omega) (Nat.add_left_cancel same)
    rw [values, valuet, ih s' t' this (by omega) _ (by omega)]

/-- The sums `part k`, each times its weight, and then `rest`. This serves proofs, and is never computed. -/
theorem combination (weights : Terms) (part : Nat → Terms) (rest : Terms) : ∃ total : Terms,
    (∀ y, total.sum y = weights.sum (fun k => (part k).sum y) + rest.sum y) ∧
    ∀ y, total.value y = weights.value (fun k => (part k).value y) + rest.value y := by
  induction weights with
  | nil => exact ⟨rest, by simp [value, Rat.zero_add]⟩
  | cons k w _ ih =>
    simp only [sum_cons, value]
    induction part k with
    | nil => simpa [value, Rat.zero_add] using ih
    | cons j a _ ih => exact ih.elim fun total h => ⟨cons j (w * a) total, by simp [value, h]; grind⟩

end Terms

/-- One sum less another. Variable 0 stands for the number 1, so it carries the constant. -/
structure Form where
  plus : Terms
  minus : Terms

def Form.value (y : Nat → Rat) (form : Form) : Rat := form.plus.value y - form.minus.value y

theorem by_sign (n : Int) : (n : Rat) = n.toNat - (-n).toNat := by
  rw [← Rat.intCast_natCast, ← Rat.intCast_natCast, ← Rat.intCast_sub]; congr 1; omega

/-- Whether one weighted sum of forms is another one, plus the constant `gap`. -/
def isIdentity (base : Nat) (form : Nat → Form) (left right : Terms) (gap : Int) : Bool :=
  let side (s t : Terms) (constant : Int) (y : Nat → Nat) :=
    (s.sum fun k => (form k).plus.sum y).add ((t.sum fun k => (form k).minus.sum y).add constant.toNat)
  (side left right (-gap) base.pow).beq (side right left gap base.pow) &&
  ((side left right (-gap) fun _ => 1).add (side right left gap fun _ => 1)).blt base

theorem isIdentity_sound {form left right gap} (ok : isIdentity base form left right gap) (one : y 0 = 1) :
    left.value (fun k => (form k).value y) = right.value (fun k => (form k).value y) + gap := by
  have difference (weights : Terms) : weights.value (fun k => (form k).value y) =
      weights.value (fun k => (form k).plus.value y) - weights.value fun k => (form k).minus.value y := by
    induction weights <;> simp only [Terms.value, *] <;> grind [Form.value]
  obtain ⟨s', hs'⟩ := right.combination (fun k => (form k).minus) (.cons 0 (-gap).toNat .nil)
  obtain ⟨t', ht'⟩ := left.combination (fun k => (form k).minus) (.cons 0 gap.toNat .nil)
  obtain ⟨s, hs⟩ := left.combination (fun k => (form k).plus) s'
  obtain ⟨t, ht⟩ := right.combination (fun k => (form k).plus) t'
  simp [isIdentity] at ok
  have same := s.same_value (base := base) t (by simpa [hs, ht, hs', ht'] using ok.1)
    (by simpa [hs, ht, hs', ht'] using ok.2) y
  simp only [hs, ht, hs', ht', Terms.value, one] at same
  rw [difference, difference, by_sign gap]; grind

/-! ## Proofs -/

/-- Why a line holds. A line says that its form is at most 0, and other lines are cited by their numbers. -/
inductive Reason
  /-- It is a multiple of a fact of the model. -/
  | given (fact : Nat) (scale : Int)
  | assumed
  /-- The weighted sum of some lines is `divisor` times this one, plus `gap`. If `gap` is negative, this rounds. -/
  | sum (weights : Terms) (divisor : Nat) (gap : Int)
  /-- The lines `low` and `high` add up to `gap`, so one of them holds. They lead to the lines `left` and `right`. -/
  | split (low high left right : Nat) (gap : Int)

/-- `assumptions` is a set of lines. A set of numbers is always the bits of a `Nat`. -/
structure Line where
  form : Form
  assumptions : Nat
  reason : Reason

/-- `integers` is the set of the integer variables, and `isGiven` tells whether a form is a multiple of a fact. -/
structure Proof where
  base : Nat
  integers : Nat
  lines : RArray Line
  isGiven : Nat → Int → Form → Bool

namespace Proof
variable (proof : Proof)

def form (k : Nat) : Form := (proof.lines.get k).form
def assumptions (k : Nat) : Nat := (proof.lines.get k).assumptions

def isIntegral (k : Nat) : Bool :=
  (proof.form k).plus.all proof.integers.testBit && (proof.form k).minus.all proof.integers.testBit

/-- Whether line `k` comes before line `i`, and rests on no assumption beyond `allowed`. -/
def mayCite (i allowed k : Nat) : Bool := (i.ble k).rec (((proof.assumptions k).lor allowed).beq allowed) false

/-- Whether line `k` is `1 ≤ 0`, or has the form of line `i`. -/
def implies (k i : Nat) : Bool :=
  isIdentity proof.base proof.form (.cons k 1 .nil) .nil 1 ||
  isIdentity proof.base proof.form (.cons k 1 .nil) (.cons i 1 .nil) 0

def check (i : Nat) : Bool :=
  let allowed := proof.assumptions i
  match (proof.lines.get i).reason with
  | .given fact scale => proof.isGiven fact scale (proof.form i)
  | .assumed => allowed.testBit i
  | .sum weights divisor gap =>
    weights.all (proof.mayCite i allowed) && isIdentity proof.base proof.form weights (.cons i divisor .nil) gap &&
    0 < gap + divisor && (0 ≤ gap || proof.isIntegral i)
  | .split low high left right gap =>
    isIdentity proof.base proof.form (.cons low 1 (.cons high 1 .nil)) .nil gap &&
    (gap ≤ 0 || gap = 1 && proof.isIntegral low) &&
    proof.mayCite i (allowed ||| 2 ^ low) left && proof.implies left i &&
    proof.mayCite i (allowed ||| 2 ^ high) right && proof.implies right i

/-- The first `count` lines pass. They are checked in batches, since the kernel frees its memory after each. -/
def Checked (count : Nat) : Prop := ∀ i < count, proof.check i

def checkBatch (start count : Nat) : Bool :=
  count.rec true fun i earlier => start.ble i && proof.check i && earlier || i.blt start

theorem checked_none : proof.Checked 0 := nofun

theorem checked_more {proof : Proof} {start count} (done : proof.Checked start) (ok : proof.checkBatch start count) :
    proof.Checked count := by
  induction count with
  | zero => nofun
  | succ i ih =>
    change (start.ble i && proof.check i && proof.checkBatch start i || i.blt start) = true at ok
    simp only [Checked, Bool.or_eq_true, Bool.and_eq_true, Nat.blt_eq] at *; grind

/-- The point `y` is in the model. -/
structure Admits (y : Nat → Rat) : Prop where
  one : y 0 = 1
  whole : ∀ j, proof.integers.testBit j → ∃ n : Int, y j = n
  given : ∀ fact scale form, proof.isGiven fact scale form → form.value y ≤ 0

variable {proof}

theorem rounding {k} (point : proof.Admits y) (integral : proof.isIntegral k) :
    (proof.form k).value y ≤ 0 ∨ 1 ≤ (proof.form k).value y := by
  have whole (terms : Terms) (integral : terms.all proof.integers.testBit) : ∃ n : Int, terms.value y = n := by
    induction terms with
    | nil => exact ⟨0, rfl⟩
    | cons j a rest ih =>
      rw [Terms.all_cons, Bool.and_eq_true] at integral
      obtain ⟨⟨m, first⟩, n, others⟩ := And.intro (point.whole j integral.1) (ih integral.2)
      exact ⟨a * m + n, by simp [Terms.value, first, others, Rat.intCast_natCast]⟩
  rw [isIntegral, Bool.and_eq_true] at integral
  obtain ⟨⟨m, plus⟩, n, minus⟩ := And.intro (whole _ integral.1) (whole _ integral.2)
  rw [Form.value, plus, minus]; norm_cast; omega

theorem sum_nonpos {weights : Terms} {test} (each : weights.all test) (holds : ∀ k, test k → y k ≤ 0) :
    weights.value y ≤ 0 := by
  induction weights with
  | nil => exact Rat.le_refl
  | cons k w rest ih =>
    rw [Terms.all_cons, Bool.and_eq_true] at each
    have := Rat.mul_le_mul_of_nonneg_left (holds k each.1) (Rat.natCast_nonneg (a := w))
    have := ih each.2
    rw [Terms.value]; grind

/-- Each line holds at every point of the model at which its assumptions do. -/
theorem sound {count} (checked : proof.Checked count) (point : proof.Admits y) (i) (within : i < count)
    (assumed : ∀ k, (proof.assumptions i).testBit k → (proof.form k).value y ≤ 0) : (proof.form i).value y ≤ 0 := by
  induction i using Nat.strongRecOn with | _ i ih =>
  have cited {allowed} (hold : ∀ a, Nat.testBit allowed a → (proof.form a).value y ≤ 0) (k)
      (ok : proof.mayCite i allowed k) : (proof.form k).value y ≤ 0 := by
    unfold mayCite at ok
    cases order : i.ble k <;> simp [order] at ok
    have before : k < i := Nat.lt_of_not_le (Nat.not_le_of_not_ble_eq_true (by simp [order]))
    exact ih k before (by omega) fun a is => hold a (by rw [← ok]; simp [is])
  have ok := checked i within
  simp only [check] at ok
  split at ok <;> try simp only [Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq] at ok
  next => exact point.given _ _ _ ok
  next => exact assumed i ok
  next weights divisor gap _ =>
    obtain ⟨⟨⟨premises, identity⟩, room⟩, kind⟩ := ok
    have total := sum_nonpos premises (cited assumed)
    rw [isIdentity_sound identity point.one, Terms.value, Terms.value] at total
    have room : (0 : Rat) < gap + divisor := by exact_mod_cast room
    have nonneg := Rat.natCast_nonneg (a := divisor)
    refine Decidable.byContradiction fun broken => ?_
    rcases kind with plain | integral
    · have := Rat.intCast_nonneg.mpr plain
      have := @Rat.mul_pos divisor ((proof.form i).value y)
      have := @Rat.mul_nonneg divisor ((proof.form i).value y)
      grind
    · have := Rat.mul_le_mul_of_nonneg_left ((rounding point integral).resolve_left broken) nonneg
      grind
  next low high left right gap _ =>
    obtain ⟨⟨⟨⟨⟨identity, narrow⟩, fromLow⟩, leftImplies⟩, fromHigh⟩, rightImplies⟩ := ok
    have side {s k} (holds : (proof.form s).value y ≤ 0) (ok : proof.mayCite i (proof.assumptions i ||| 2 ^ s) k)
        (implies : proof.implies k i) : (proof.form i).value y ≤ 0 := by
      have := cited (by simp [Nat.testBit_two_pow]; exact fun a => (Or.elim · (assumed a) (· ▸ holds))) k ok
      rcases Bool.or_eq_true_iff.mp implies with identity | identity <;>
        (have equal := isIdentity_sound identity point.one; simp [Terms.value] at equal; grind)
    have total := isIdentity_sound identity point.one
    simp [Terms.value] at total
    have : (proof.form low).value y ≤ 0 ∨ (proof.form high).value y ≤ 0 := by
      rcases narrow with overlap | ⟨rfl, integral⟩
      · have := Rat.intCast_nonpos.mpr overlap; grind
      · have := rounding point integral; grind
    exact this.elim (side · fromLow leftImplies) (side · fromHigh rightImplies)

end Proof

/-! ## A model as it is printed

These definitions unfold to the very sums and relations of the statement, so the kernel sees that the two are equal. -/

/-- The arithmetic of a statement: `Int` or `Rat`. -/
class Numbers (α : Type) extends Add α, Sub α, Mul α, Neg α, LE α, LT α, IntCast α where
  toRat : α → Rat
  toRat_add (a b : α) : toRat (a + b) = toRat a + toRat b
  toRat_sub (a b : α) : toRat (a - b) = toRat a - toRat b
  toRat_mul (a b : α) : toRat (a * b) = toRat a * toRat b
  toRat_neg (a : α) : toRat (-a) = -toRat a
  toRat_cast (n : Int) : toRat (n : α) = n
  le_iff (a b : α) : a ≤ b ↔ toRat a ≤ toRat b
  lt_iff (a b : α) : a < b ↔ toRat a < toRat b
  eq_iff (a b : α) : a = b ↔ toRat a = toRat b

instance : Numbers Int := by refine .mk (fun n => n) ?_ ?_ ?_ ?_ ?_ ?_ ?_ ?_ <;> intros <;> norm_cast
instance : Numbers Rat := by refine .mk id ?_ ?_ ?_ ?_ ?_ ?_ ?_ ?_ <;> intros <;> rfl

open Numbers
variable {α β : Type} [Numbers α]

inductive Expr (α : Type)
  | num (a : α) | var (j : Nat) | mul (a : α) (j : Nat) | neg (e : Expr α) | add (e f : Expr α) | sub (e f : Expr α)

abbrev Expr.eval (x : Nat → α) (e : Expr α) : α :=
  e.rec id x (fun a j => a * x j) (fun _ e => -e) (fun _ _ e f => e + f) (fun _ _ e f => e - f)

/-- The terms of an expression times `scale`, in front of others. -/
def Expr.terms (scale : Rat) (others : List (Nat × Rat)) : Expr α → List (Nat × Rat)
  | num a => (0, scale * toRat a) :: others
  | var j => (j, scale) :: others
  | mul a j => (j, scale * toRat a) :: others
  | neg e => e.terms (-scale) others
  | add e f => e.terms scale (f.terms scale others)
  | sub e f => e.terms scale (f.terms (-scale) others)

def total (y : Nat → Rat) : List (Nat × Rat) → Rat
  | [] => 0
  | (j, a) :: rest => a * y j + total y rest

theorem Expr.total_terms {x : Nat → α} (one : toRat (x 0) = 1) (e : Expr α) (scale others) :
    total (toRat ∘ x) (e.terms scale others) = scale * toRat (e.eval x) + total (toRat ∘ x) others := by
  induction e generalizing scale others <;>
    simp only [terms, total, eval, toRat_add, toRat_sub, toRat_mul, toRat_neg, *] <;> grind

structure Fact (α : Type) where
  left : Expr α
  isEquation : Bool
  right : Expr α

abbrev Fact.Holds (x : Nat → α) (fact : Fact α) : Prop :=
  fact.isEquation.rec (fact.left.eval x ≤ fact.right.eval x) (fact.left.eval x = fact.right.eval x)

def Fact.terms (fact : Fact α) (scale : Rat := 1) := (fact.left.sub fact.right).terms scale []

def Fact.allows (fact : Fact α) (excess : Rat) : Bool := if fact.isEquation then excess = 0 else excess ≤ 0

omit [Numbers α] in
theorem Fact.allows_scaled {fact : Fact α} {excess scale} (ok : fact.allows excess) (sign : fact.isEquation ∨ 0 ≤ scale) :
    scale * excess ≤ 0 := by
  unfold allows at ok; split at ok
  · simp_all
  · simpa using Rat.mul_le_mul_of_nonneg_left (of_decide_eq_true ok) (sign.resolve_left ‹_›)

omit [Numbers α] in
theorem Fact.allows_step {fact : Fact α} {a b k} (start : fact.allows a) (ray : fact.allows b) (forward : 0 ≤ k) :
    fact.allows (a + k * b) := by
  have := allows_scaled ray (.inr forward)
  revert start ray; unfold allows; split <;> simp only [decide_eq_true_eq] <;> grind

theorem Fact.holds_iff {x : Nat → α} (one : toRat (x 0) = 1) (fact : Fact α) :
    fact.Holds x ↔ fact.allows (total (toRat ∘ x) fact.terms) := by
  have : total (toRat ∘ x) fact.terms = toRat (fact.left.eval x) - toRat (fact.right.eval x) := by
    simp [Fact.terms, Expr.total_terms one, total, toRat_sub, Rat.add_zero]
  unfold Holds allows; cases fact.isEquation <;> simp [le_iff (fact.left.eval x), eq_iff (fact.left.eval x), this] <;> grind

def toForm : List (Nat × Rat) → Form
  | [] => ⟨.nil, .nil⟩
  | (j, a) :: rest => ⟨.cons j a.num.toNat (toForm rest).plus, .cons j (-a.num).toNat (toForm rest).minus⟩

theorem toForm_value (terms : List (Nat × Rat)) (whole : terms.all (·.2.den = 1)) :
    (toForm terms).value y = total y terms := by
  induction terms with
  | nil => simp [toForm, Form.value, Terms.value, total, Rat.sub_self]
  | cons term rest ih =>
    rw [List.all_cons, Bool.and_eq_true, decide_eq_true_eq] at whole
    have := (Rat.ext rfl whole.1 : term.2 = term.2.num).trans (by_sign term.2.num)
    simp only [toForm, Form.value, Terms.value, total, ← ih whole.2]; grind

/-- Whether a form is a fact's left side less its right, times `scale`. -/
def Fact.isForm (base : Nat) (fact : Fact α) (scale : Int) (form : Form) : Bool :=
  (fact.terms scale).all (·.2.den = 1) &&
  isIdentity base (fun k => if k = 0 then form else toForm (fact.terms scale)) (.cons 0 1 .nil) (.cons 1 1 .nil) 0

theorem Fact.isForm_sound {x : Nat → α} (one : toRat (x 0) = 1) {fact : Fact α} {scale form}
    (ok : fact.isForm base scale form) : form.value (toRat ∘ x) = scale * total (toRat ∘ x) fact.terms := by
  rw [isForm, Bool.and_eq_true] at ok
  have equal := isIdentity_sound (y := toRat ∘ x) ok.2 one
  simp [Terms.value, toForm_value _ ok.1, Rat.add_zero] at equal
  simp [equal, Fact.terms, Expr.total_terms one, total, Rat.add_zero]

theorem archimedes {gain : Rat} (positive : 0 < gain) (distance : Rat) : ∃ k : Int, (0 : Rat) ≤ k ∧ distance < k * gain :=
  ⟨max 0 ((distance / gain).floor + 1), Rat.intCast_nonneg.mpr (by omega),
    (Rat.div_lt_iff positive).mp (Rat.floor_lt_iff.mp (by omega))⟩

/-- Each variable has two values, and its kind decides which counts. -/
structure Point (α : Type) where
  integer : Nat → Int
  continuous : Nat → α

/-- The facts are numbered from `last` down to 0. -/
structure Model (α : Type) where
  integers : Nat
  facts : RArray (Fact α)
  last : Nat
  maximize : Bool
  objective : Expr α

namespace Model
variable (model : Model α)

def values (p : Point α) (j : Nat) : α :=
  if j = 0 then (1 : Int) else if model.integers.testBit j then p.integer j else p.continuous j

theorem one (p) : toRat (model.values p 0) = 1 := by simp [values, toRat_cast]

abbrev Feasible (p : Point α) : Prop :=
  let holds k := (model.facts.get k).Holds (model.values p)
  model.last.rec (holds 0) fun k others => holds (k + 1) ∧ others

def allows (y : Nat → Rat) : Bool :=
  (List.range (model.last + 1)).all fun k => (model.facts.get k).allows (total y (model.facts.get k).terms)

theorem feasible_iff (p) : model.Feasible p ↔ model.allows (toRat ∘ model.values p) := by
  simp only [Feasible, allows, List.all_eq_true, List.mem_range, ← Fact.holds_iff (model.one p)]
  induction model.last with
  | zero => simp; rfl
  | succ n ih => rw [Nat.forall_lt_succ_right, ← ih]; exact And.comm

def proof (base : Nat) (lines : RArray Line) : Proof where
  base; lines
  integers := model.integers
  isGiven k scale form :=
    let fact := model.facts.get k
    k ≤ model.last && (fact.isEquation || 0 ≤ scale) && fact.isForm base scale form

variable {model} {lines : RArray Line}

theorem admits {p} (feasible : model.Feasible p) : (model.proof base lines).Admits (toRat ∘ model.values p) where
  one := model.one p
  whole j (integer : model.integers.testBit j) :=
    ⟨if j = 0 then 1 else p.integer j, by by_cases j = 0 <;> simp [values, toRat_cast, *]⟩
  given k scale form ok := by
    simp only [proof, Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq] at ok
    have allowed := List.all_eq_true.mp ((model.feasible_iff p).mp feasible) k (by grind)
    rw [Fact.isForm_sound (model.one p) ok.2]
    exact Fact.allows_scaled allowed (ok.1.2.imp id Rat.intCast_nonneg.mpr)

/-! ### The answers -/

variable (model) in
/-- Two values in the order from worse to better. -/
abbrev ascending {γ} (relation : β → β → γ) (worse better : β) : γ :=
  model.maximize.rec (relation better worse) (relation worse better)

variable (model) in
/-- The user's own definitions are this model. -/
structure IsPrinted (Feasible : Point α → Prop) (objective : Point α → α) : Prop where
  feasible : Feasible = fun p => model.Feasible p
  objective : objective = fun p => model.objective.eval (model.values p)

variable {Feasible objective} {last : Nat} (printed : model.IsPrinted Feasible objective)
include printed

theorem last_line {p} (checked : (model.proof base lines).Checked (last + 1)) (closed : (lines.get last).assumptions = 0)
    (feasible : Feasible p) : (lines.get last).form.value (toRat ∘ model.values p) ≤ 0 :=
  Proof.sound checked (admits (by rwa [printed.feasible] at feasible)) last (by omega)
    (by simp [Proof.assumptions, proof, closed])

theorem infeasible (checked : (model.proof base lines).Checked (last + 1))
    (ok : (lines.get last).assumptions = 0 ∧ isIdentity base (lines.get · |>.form) (.cons last 1 .nil) .nil 1) (p) :
    ¬ Feasible p := fun feasible => by
  have holds := last_line printed checked ok.1 feasible
  have equal := isIdentity_sound (y := toRat ∘ model.values p) ok.2 (model.one p)
  simp [Terms.value, Rat.add_zero, Rat.zero_add] at equal
  exact absurd (equal ▸ holds) (by decide)

/-- The last line is `scale` times the claim that the objective is no better than `level`. -/
theorem bound (level : α) (scale : Int) (checked : (model.proof base lines).Checked (last + 1))
    (ok : (lines.get last).assumptions = 0 ∧ 0 < scale ∧
      (model.ascending (Fact.mk · false ·) model.objective (.num level)).isForm base scale (lines.get last).form)
    (p) (feasible : Feasible p) : model.ascending (· ≤ ·) (objective p) level := by
  have scaled := last_line printed checked ok.1 feasible
  rw [Fact.isForm_sound (model.one p) ok.2.2, ← Rat.mul_zero scale] at scaled
  have excess := Rat.le_of_mul_le_mul_left scaled (Rat.intCast_pos.mpr ok.2.1)
  revert excess; rw [printed.objective]; unfold ascending
  cases model.maximize <;> exact fun excess => (Fact.holds_iff (model.one p) ⟨_, false, _⟩).mpr (decide_eq_true excess)

theorem attained (p) (level : α) (ok : model.allows (toRat ∘ model.values p) ∧
    toRat (model.objective.eval (model.values p)) = toRat level) : Feasible p ∧ objective p = level := by
  rw [printed.feasible, printed.objective]
  exact ⟨(model.feasible_iff p).mpr ok.1, (eq_iff _ _).mpr ok.2⟩

/-- From a feasible point, enough steps along an improving ray pass any level. -/
theorem unbounded (start : Point α) (ray : Nat → Int)
    (ok : model.allows (toRat ∘ model.values start) ∧ ray 0 = 0 ∧ model.allows (ray ·) ∧
      0 < model.ascending (fun a b => b - a) 0 (total (ray ·) (model.objective.terms 1 [])))
    (level : α) : ∃ p, Feasible p ∧ model.ascending (· < ·) level (objective p) := by
  obtain ⟨inside, still, stays, improves⟩ := ok
  let step (k : Int) : Point α := ⟨fun j => start.integer j + k * ray j, fun j => start.continuous j + (k * ray j : Int)⟩
  have along (k terms) : total (toRat ∘ model.values (step k)) terms =
      total (toRat ∘ model.values start) terms + k * total (ray ·) terms := by
    have moved (j) : toRat (model.values (step k) j) = toRat (model.values start j) + k * ray j := by
      unfold values; split <;> (try split) <;> simp [step, toRat_cast, toRat_add, Rat.add_zero, *]
    induction terms <;> simp only [total, Function.comp, *] <;> grind
  have worth (p) : toRat (objective p) = total (toRat ∘ model.values p) (model.objective.terms 1 []) := by
    simp [printed.objective, Expr.total_terms (model.one p), total, Rat.add_zero]
  obtain ⟨k, forward, far⟩ := archimedes improves (model.ascending (fun a b => b - a) (toRat (objective start)) (toRat level))
  refine ⟨step k, ?_, ?_⟩
  · simp only [printed.feasible, feasible_iff, allows, List.all_eq_true, along] at inside stays ⊢
    exact fun n is => Fact.allows_step (inside n is) (stays n is) forward
  · revert far; unfold ascending
    cases model.maximize <;> simp only [lt_iff (α := α), worth, along] <;> grind

end Model
end
end Checker
