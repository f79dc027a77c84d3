"""Tuples that a notebook shows as a vector or a matrix."""

from fractions import Fraction

from .render import web
from .render.document import Display
from .render.formula import Matrix, math


class VectorView(tuple[Fraction, ...]):
    def _repr_html_(self) -> str:
        return web.fragment([Display([math(Matrix([self]))])])


class MatrixView(tuple[tuple[Fraction, ...], ...]):
    def _repr_html_(self) -> str:
        return web.fragment([Display([math(Matrix(self))])])
