"""Times the peers for `cargo xtask bench`: one JSON request a line in, one list of results out.

Its argument is the module that lists the peers of this environment.
"""

import importlib
import json
import logging
import os
import sys
import warnings
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from types import ModuleType
from typing import Any

import problem
import timing

# A fit is stopped this far past the best time so far, which leaves room for noise.
GRACE_FACTOR = 1.15
GRACE_SECONDS = 0.03


def race(roster: ModuleType, request: dict[str, Any], best: float) -> list[timing.Result]:
    """`best` is the time to beat."""
    problems = problem.load(Path(request["folder"]))
    rules = timing.Rules(**request["rules"])
    peers = [peer for peer in roster.peers(problems[0]) if request["only"] in (None, peer.method)]
    peers.sort(key=lambda peer: peer.method != request["favourite"])
    results = []
    for peer in peers:
        limit = min(request["limit"], GRACE_FACTOR * best + GRACE_SECONDS)
        results.append(timing.measure(peer, problems, rules, best, limit))
        if results[-1].outcome == "reached":
            best = min(best, results[-1].seconds)
    return results


def take_stdout() -> Callable[[object], None]:
    """Silences the peers, some of which print from C, and returns what prints an answer."""
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "w")
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    warnings.simplefilter("ignore")
    logging.disable()
    return lambda answer: print(json.dumps(answer), file=answers, flush=True)


def main() -> None:
    answer = take_stdout()
    roster = importlib.import_module(sys.argv[1])
    answer("ready")
    for line in sys.stdin:
        answer([asdict(result) for result in race(roster, *json.loads(line))])


if __name__ == "__main__":
    main()
