"""The paper's objects on sparse integers, shared by the solver, the lessons and the replay of a trace.

    vectors, columns  sparse numbers, and inequalities that carry the reason why they hold
    sides, forms      a model as a certificate states it, and as the paper does
    steps, bases      the pivots and cuts of a run, and the algebra of a basis
    monitor, twins    which of the paper's theorems each step has to meet, and fast checks of them

May import: theorems, kernel, errors, model.
Start with `columns.py`. Other folders import the names below from here.
"""

from .bases import basis_of, completed, exchange, in_basis, pivot, ratio_test, with_costs
from .columns import (
    Axiom, Column, Conclusion, Deferred, DualBound, Given, JointFixing, Renumbered, Split, Sum, contradiction,
    equations, is_contradiction, numbered_like, split_at, sum_behind,
)  # fmt: skip
from .forms import DualForm, dual_form, lex_form, objective_scale, objective_step
from .monitor import Claim, Monitor, as_record, require, showable
from .sides import Side, common_denominator, constraint, over_one_denominator, statement
from .steps import AnyCut, Basis, Cut, Infeasible, Optimal, Pivot, Run, SlackCut, Start, Step
from .vectors import (
    Inequality, Point, Solution, Value, Vector, combination, dense, dense_integers, lex_less, weighted_sum,
)  # fmt: skip
