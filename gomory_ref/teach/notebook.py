"""How problems, results, vectors and matrices show in Jupyter."""

from fractions import Fraction

from ..model.problem import Problem
from ..result import Result
from .overview import model_blocks, result_blocks
from .render.document import Display
from .render.formula import Matrix, math
from .render.web import fragment


def problem_html(problem: Problem) -> str:
    return fragment(model_blocks(problem))


def result_html(result: Result) -> str:
    return fragment(result_blocks(result))


class VectorView(tuple[Fraction, ...]):
    def _repr_html_(self) -> str:
        return fragment([Display([math(Matrix([self]))])])


class MatrixView(tuple[tuple[Fraction, ...], ...]):
    def _repr_html_(self) -> str:
        return fragment([Display([math(Matrix(self))])])
