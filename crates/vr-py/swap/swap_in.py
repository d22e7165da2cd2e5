"""A pytest plugin that runs scikit-learn's own tests on the classes of vrsgd.

`cargo xtask test-python --scikit-learn` runs it on the test files of the installed scikit-learn.
A test counts if it fits one of our estimators or calls one of our paths. The run passes if enough
of those do, and if each that fails is listed in `differences.toml` under its reason.
"""

import functools
import importlib
import inspect
import re
import sys
import tomllib
from collections import Counter
from collections.abc import Callable, Generator
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

import pytest

import vrsgd

LEAST_SHARE = 0.85
"""Of the tests that reach us, this share must pass."""
PACKAGES = ("sklearn.linear_model", "sklearn.svm")
DIFFERENCES = tomllib.loads(Path(__file__).with_name("differences.toml").read_text())

_swapped: set[str] = set()
_private: list[tuple[Any, str, Any]] = []
_reached: set[str] = set()
_outcomes: dict[str, str] = {}
_running = ""


def _noted(function: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(function)
    def noted(*arguments: Any, **keywords: Any) -> Any:
        _reached.add(_running)
        return function(*arguments, **keywords)

    return noted


def pytest_configure() -> None:
    """The tests import from private modules too, so a name is replaced wherever it is found."""
    for package in map(importlib.import_module, PACKAGES):
        for name in set(vrsgd.__all__) & set(package.__all__):
            theirs, ours = getattr(package, name), getattr(vrsgd, name)
            if hasattr(ours, "fit"):
                ours.fit = _noted(ours.fit)
            else:
                ours = _noted(ours)
            _swapped.add(name)
            for path, module in list(sys.modules.items()):
                if path.startswith(PACKAGES) and vars(module).get(name) is theirs:
                    setattr(module, name, ours)
                    if path not in PACKAGES:
                        _private.append((module, name, theirs))


def pytest_collection_finish() -> None:
    """The tests have their imports, so scikit-learn's other estimators get their parts back."""
    for module, name, theirs in _private:
        setattr(module, name, theirs)


def pytest_collection_modifyitems(items: list[Any]) -> None:
    """Tests that cannot reach us are left out, which saves most of the time."""
    mentions = re.compile(rf"\b({'|'.join(_swapped)})\b").search

    @functools.cache
    def may_reach(function: Any) -> bool:
        """By its own source, and that of the helpers, fixtures and lists that it names."""
        function = inspect.unwrap(function)
        source = inspect.getsource(function)
        for name in set(re.findall(r"\w+", source)):
            value = inspect.unwrap(function.__globals__.get(name, int))
            is_helper = inspect.isfunction(value) and value.__module__ == function.__module__
            source += " " + (inspect.getsource(value) if is_helper else repr(value))
        return bool(mentions(source))

    def parameters(item: Any) -> str:
        return repr(item.callspec.params) if hasattr(item, "callspec") else ""

    items[:] = [item for item in items if may_reach(item.function) or mentions(parameters(item))]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item: Any) -> Generator[None, Any, Any]:
    global _running
    _running = item.nodeid
    return (yield)


def pytest_runtest_logreport(report: Any) -> None:
    if report.when == "call" or report.outcome != "passed":
        _outcomes.setdefault(report.nodeid, report.outcome)


def _reason(test: str) -> str | None:
    name = test.partition("::")[2]
    for reason, patterns in DIFFERENCES.items():
        if any(fnmatchcase(form, p) for form in (name, name.partition("[")[0]) for p in patterns):
            return str(reason)
    return None


def _tally() -> tuple[int, list[str]]:
    counted = {test: outcome for test, outcome in _outcomes.items() if test in _reached}
    failed = [test for test, outcome in counted.items() if outcome == "failed"]
    return sum(outcome == "passed" for outcome in counted.values()), failed


def pytest_sessionfinish(session: Any, exitstatus: int) -> None:
    if exitstatus in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED):
        passed, failed = _tally()
        is_enough = passed > 0 and passed >= LEAST_SHARE * (passed + len(failed))
        session.exitstatus = int(not (is_enough and all(map(_reason, failed))))


def pytest_terminal_summary(terminalreporter: Any) -> None:
    (passed, failed), write = _tally(), terminalreporter.write_line
    terminalreporter.section("scikit-learn's tests on vrsgd")
    total = passed + len(failed)
    write(f"{passed} of the {total} tests that reach us pass: {passed / max(total, 1):.1%}")
    for reason, count in Counter(filter(None, map(_reason, failed))).most_common():
        write(f"{count:5} fail: {reason}")
    for test in failed:
        if _reason(test) is None:
            write(f"fails for no listed reason: {test}")
    others = sum(o == "failed" and test not in _reached for test, o in _outcomes.items())
    write(f"{others} more fail before they fit anything of ours")
