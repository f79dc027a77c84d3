"""How problems and results show in Jupyter."""

from ..model.problem import Problem
from ..result import Result
from .overview import model_blocks, result_blocks
from .render.web import fragment


def problem_html(problem: Problem) -> str:
    return fragment(model_blocks(problem))


def result_html(result: Result) -> str:
    return fragment(result_blocks(result))
