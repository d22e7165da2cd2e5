"""What a roster lists.

An adapter does untimed preparation, such as the peer's own layout, and returns the timed fit: from
a tolerance to one model for each penalty, with warm starts where the peer has them. A fit may
return an iterator, so that its answer is converted after the clock has stopped.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from problem import Layout, Model, Problem

Fit = Callable[[float], Iterable[Model]]

# A fit ends on its tolerance or on the clock, never on a count.
MANY = 100_000


@dataclass(frozen=True)
class Peer:
    """A solver in one configuration."""

    # Its name and, after a comma, its build if that is not the usual one.
    solver: str
    layout: Layout
    adapter: Callable[[Problem, Any], Fit]
    # Where the search starts: loose, since a peer that overruns here is out. None if it is direct.
    tolerance: float | None
    note: str = ""
    # Whether it compiles code on first use.
    compiles: bool = False
    # Whether it leaves a core idle and releases the GIL, so that two folds can run at once.
    shares_cores: bool = False

    @property
    def method(self) -> str:
        return self.solver.partition(",")[0]

    @property
    def setting(self) -> str:
        return ", ".join(filter(None, [self.layout, self.note]))

    def prepare(self, problem: Problem) -> Fit:
        return self.adapter(problem, problem.matrix(self.layout))
