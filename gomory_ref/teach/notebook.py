"""How problems, results, vectors and matrices show in Jupyter."""

from fractions import Fraction

from ..answers import Result
from ..model import Problem
from .overview import model_blocks, result_blocks
from .render import Display, Matrix, math
from .render.web import fragment


def html(shown: Problem | Result) -> str:
    return fragment(model_blocks(shown) if isinstance(shown, Problem) else result_blocks(shown))


class VectorView(tuple[Fraction, ...]):
    def _repr_html_(self) -> str:
        return fragment([Display([math(Matrix([self]))])])


class MatrixView(tuple[tuple[Fraction, ...], ...]):
    def _repr_html_(self) -> str:
        return fragment([Display([math(Matrix(self))])])
