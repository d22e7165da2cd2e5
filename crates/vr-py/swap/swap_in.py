"""A pytest plugin that runs scikit-learn's own tests on the classes of vrsgd.

`cargo xtask test-python --scikit-learn` runs it on the test files of the installed scikit-learn.
A pass counts if the test fitted one of our estimators or called one of our paths. Every failure
counts. The run succeeds if enough tests pass, and `differences.toml` explains each failure.
"""

import contextlib
import functools
import importlib
import inspect
import re
import sys
import tomllib
from collections import Counter
from collections.abc import Callable, Generator, Iterator
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

import pytest

import vrsgd

LEAST_SHARE = 0.85
"""Of the tests that count, this share must pass."""
PACKAGES = ("sklearn.linear_model", "sklearn.svm")
DIFFERENCES = tomllib.loads(Path(__file__).with_name("differences.toml").read_text())

_swapped: set[str] = set()
_private: list[tuple[Any, str, Any]] = []
_running = ""
_reached: set[str] = set()
_passed: set[str] = set()
_failures: dict[str, list[str]] = {}


def _noted(function: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(function)
    def noted(*arguments: Any, **keywords: Any) -> Any:
        _reached.add(_running)
        return function(*arguments, **keywords)

    return noted


def _lend_loss(ours: Any, theirs: Any) -> None:
    """The tests of deviances make their data and their answers with this private method."""
    ours._get_loss = lambda self: theirs(
        **{name: getattr(self, name) for name in ("power", "link") if name in self.get_params()}
    )._get_loss()


def _note_failure(test: str, error: BaseException) -> None:
    _failures.setdefault(test, []).append(f"{type(error).__name__}: {error}")


def _going_on(expectation: Callable[..., Any]) -> Callable[..., Any]:
    """A test fails on a missing error or warning, or on its words, but goes on to its results."""

    @contextlib.contextmanager
    def block(expected: Any = Warning, **keywords: Any) -> Iterator[Any]:
        try:
            with expectation(expected, **keywords) as caught:
                yield caught
        except (AssertionError, pytest.fail.Exception) as error:
            if not re.match("DID NOT|Regex pattern did not match", str(error)):
                raise
            _note_failure(_running, error)

    return block


def pytest_configure() -> None:
    """The tests import from private modules too, so a name is replaced wherever it is found."""
    for name in ("raises", "warns"):
        setattr(pytest, name, _going_on(getattr(pytest, name)))
    for package in map(importlib.import_module, PACKAGES):
        for name in set(vrsgd.__all__) & set(package.__all__):
            theirs, ours = getattr(package, name), getattr(vrsgd, name)
            if hasattr(ours, "fit"):
                ours.fit = _noted(ours.fit)
            else:
                ours = _noted(ours)
            if hasattr(theirs, "_get_loss"):
                _lend_loss(ours, theirs)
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
    """Tests that cannot reach us are left out, which saves time."""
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


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport(item: Any, call: Any) -> Generator[None, Any, Any]:
    report = yield
    if report.failed:
        _note_failure(item.nodeid, call.excinfo.value if call.excinfo else Exception("it passed"))
    elif report.when == "call" and item.nodeid in _failures:
        report.outcome, report.longrepr = "failed", "\n".join(_failures[item.nodeid])
    elif report.when == "call" and report.passed:
        _passed.add(item.nodeid)
    return report


def _difference(test: str, failure: str) -> str | None:
    """The first that lists both the test and the way in which it failed."""
    name = test.partition("::")[2]
    for difference, listing in DIFFERENCES.items():
        for expected, patterns in listing.items():
            forms = (name, name.partition("[")[0])
            is_listed = any(fnmatchcase(form, pattern) for form in forms for pattern in patterns)
            if is_listed and re.search(expected, failure):
                return difference
    return None


def _unexplained() -> list[tuple[str, str]]:
    pairs = ((test, failure) for test, failures in _failures.items() for failure in failures)
    return [pair for pair in pairs if _difference(*pair) is None]


def _tally() -> tuple[int, int]:
    """The tests that pass, and all that count."""
    passed = len((_passed & _reached).difference(_failures))
    return passed, passed + len(_failures)


def pytest_sessionfinish(session: Any, exitstatus: int) -> None:
    if exitstatus in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED):
        passed, total = _tally()
        is_enough = passed > 0 and passed >= LEAST_SHARE * total
        session.exitstatus = int(not is_enough or bool(_unexplained()))


def pytest_terminal_summary(terminalreporter: Any) -> None:
    (passed, total), write = _tally(), terminalreporter.write_line
    terminalreporter.section("scikit-learn's tests on vrsgd")
    write(f"{passed} of the {total} tests that reach us pass: {passed / max(total, 1):.1%}")
    firsts = (_difference(test, failures[0]) for test, failures in _failures.items())
    for difference, count in Counter(filter(None, firsts)).most_common():
        write(f"{count:5} fail: {difference}")
    for test, failure in _unexplained():
        write(f"fails for no listed reason: {test}: {' '.join(failure.split())[:200]}")
