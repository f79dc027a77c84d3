"""A trace as a proof for the gate, with each refusal placed at its line."""

from ...answers import Verdict
from ...errors import ClaimFailed, GomoryError, InputError, Malformed, Rejected
from ...model import Problem, show
from ..proof import Proof
from .record import Record
from .replay import Replay


class Trace(Proof):
    """A replayed trace. Its proof is the certificate in its last line, or else the records that its end rests on."""

    def __init__(self, problem: Problem, text: str, name: str = "trace") -> None:
        replay, proof = Replay(problem), None
        self._name, self._line, ignored = name, 1, set[str]()
        lines = ((n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip())
        try:
            for step, (self._line, line) in enumerate(lines):
                if proof is not None:
                    raise Malformed("there is a line after the stop")
                self._last = Record.parse(line)
                if step:
                    proof = replay.step(self._last)
                else:
                    replay.header(self._last)
                ignored |= self._last.unread - ({"objective"} if proof else set())  # which `compare` reads
            if proof is None:
                raise Malformed('the trace ends without a "stop" step; is it truncated?')
        except GomoryError as error:
            raise self._placed(error) from None
        self.claim, self.points, self.rays, self.steps = proof.claim, proof.points, proof.rays, proof.steps
        self.records, self._proof = proof.records, proof
        self.checks, self.ignored = dict(replay.monitor.counts), ignored

    def failure(self, error: Exception) -> Exception:
        return self._placed(self._proof.failure(error))

    def compare(self, verdict: Verdict) -> None:
        try:
            if self._last.text("status") != verdict.status:
                raise Malformed(f'"status" should be "{verdict.status}"')
            if "objective" in self._last and self._last.number("objective") != verdict.objective:
                right = "null" if verdict.objective is None else show(verdict.objective)
                raise Malformed(f'"objective" should be {right}, in the sense and scale of the model')
        except InputError as error:
            raise self._placed(error) from None

    def _placed(self, error: Exception) -> Exception:
        kind = Rejected if isinstance(error, Malformed | ClaimFailed) else type(error)
        return kind(f"{self._name}, line {self._line}: {error}")
