"""How problems and results show in Jupyter."""

from ..model.problem import Problem
from ..result import Result
from .overview import model_blocks, result_blocks
from .render.web import fragment


def as_html(value: Problem | Result) -> str:
    return fragment(model_blocks(value) if isinstance(value, Problem) else result_blocks(value))
