"""Finds one peer's time to the target, in a child process that an alarm ends when it overruns."""

import json
import math
import os
import signal
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from typing import TextIO

from peer import Peer
from problem import Problem

TIGHTEST = 1e-14
LOOSEST = 10.0
# A first call can be this many seconds slower than the next.
JITTER = 0.005


@dataclass(frozen=True)
class Rules:
    """What `cargo xtask bench` asks for. It times its own solver by the same rules."""

    # The optimum of each fit, by training set and then by penalty.
    optima: list[float]
    target: float
    # A fit is repeated this often, or until this many seconds are spent, and the median counts.
    repeats: int
    repeat_seconds: float


@dataclass
class Result:
    """`seconds` is the time to the target if `outcome` is "reached", and else a bound below it."""

    solver: str
    setting: str
    outcome: str = "slower"
    seconds: float = 0.0
    tolerance: float | None = None
    # The least relative error of any of its answers, which checks the optima.
    least_error: float | None = None
    failure: str | None = None


class _Search:
    """Runs in the child, and reports after every fit, since the next may be its last."""

    def __init__(
        self, peer: Peer, problems: list[Problem], rules: Rules, limit: float, pipe: TextIO
    ) -> None:
        self.peer, self.problems, self.rules, self.limit = peer, problems, rules, limit
        self.pipe = pipe
        self.result = Result(peer.solver, peer.setting, seconds=limit)

    def report(self) -> None:
        print(json.dumps(asdict(self.result)), file=self.pipe, flush=True)

    def run_and_exit(self, best: float) -> None:
        try:
            self.run(best)
        except Exception as error:
            self.result.outcome, self.result.failure = "failed", repr(error)
        finally:
            self.report()
            os._exit(0)

    def run(self, best: float) -> None:
        self.report()
        signal.alarm(60)
        self.peer.prepare(self.problems[0].miniature())(1e-2)
        self.fits = [self.peer.prepare(problem) for problem in self.problems]

        tolerance = self.peer.tolerance or TIGHTEST
        reached, seconds = self.attempt(tolerance, self.limit)
        while reached and self.peer.tolerance and tolerance < LOOSEST:
            tolerance *= 10
            reached, seconds = self.attempt(tolerance, self.limit)
        while self.result.tolerance is None:
            beaten = seconds >= best + JITTER
            if beaten or tolerance <= TIGHTEST:
                self.result.outcome = "slower" if beaten else "missed"
                self.result.seconds = seconds
                return
            tolerance /= 10
            reached, seconds = self.attempt(tolerance, self.limit)
        if self.peer.tolerance:
            self.attempt(3 * self.result.tolerance, self.limit)
        self.repeat(self.result.tolerance)

    def repeat(self, tolerance: float) -> None:
        times = [self.result.seconds]
        while len(times) < self.rules.repeats and sum(times) < self.rules.repeat_seconds:
            times.append(self.attempt(tolerance, 3 * self.limit)[1])
            self.result.seconds = statistics.median(times)
            self.report()

    def attempt(self, tolerance: float, limit: float) -> tuple[bool, float]:
        signal.setitimer(signal.ITIMER_REAL, limit)
        start = time.perf_counter()
        if len(self.fits) > 1 and self.peer.shares_cores:
            with ThreadPoolExecutor(2) as pool:
                answers = list(pool.map(lambda fit: fit(tolerance), self.fits))
        else:
            answers = [fit(tolerance) for fit in self.fits]
        seconds = time.perf_counter() - start
        signal.setitimer(signal.ITIMER_REAL, 0)

        objectives = [
            problem.objective(model, penalty)
            for problem, models in zip(self.problems, answers, strict=True)
            for model, penalty in zip(models, problem.penalties, strict=True)
        ]
        errors = [a / b - 1 for a, b in zip(objectives, self.rules.optima, strict=True)]
        reached = all(error <= self.rules.target for error in errors)
        known = [] if self.result.least_error is None else [self.result.least_error]
        self.result.least_error = min(filter(math.isfinite, errors + known), default=None)
        if reached:
            self.result.outcome, self.result.seconds = "reached", seconds
            self.result.tolerance = tolerance
        self.report()
        return reached, seconds


def measure(peer: Peer, problems: list[Problem], rules: Rules, best: float, limit: float) -> Result:
    """Stops a fit after `limit` seconds, and a search once it is too slow to beat `best`."""
    for problem in problems:
        problem.matrix(peer.layout)
    # Only compiled code is kept here. OpenMP, which other peers start, does not survive a fork.
    if peer.compiles:
        peer.prepare(problems[0].miniature())(1e-8)

    # The child may be ended at any moment, so its files are the parent's to remove.
    with tempfile.TemporaryDirectory() as scratch:
        reader, writer = os.pipe()
        child = os.fork()
        if child == 0:
            tempfile.tempdir = scratch
            _Search(peer, problems, rules, limit, os.fdopen(writer, "w")).run_and_exit(best)
        os.close(writer)
        with os.fdopen(reader) as reports:
            result = Result(**json.loads(reports.readlines()[-1]))
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status not in (0, -signal.SIGALRM) and result.outcome != "reached":
        result.outcome, result.failure = "failed", f"it ended with status {status}"
    return result
