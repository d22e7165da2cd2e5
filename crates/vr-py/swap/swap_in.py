"""A pytest plugin that runs scikit-learn's own tests on the classes of vrsgd.

`cargo xtask test-python --scikit-learn` runs it on the test files of the installed scikit-learn.
A pass counts if the test fitted one of our estimators or called one of our paths. Every failure
counts. The run succeeds if enough tests pass, and `differences.toml` explains each failure. In a
whole run, each of its entries must also explain one.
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
from typing import Any, NamedTuple

import pytest

import vrsgd

LEAST_SHARE = 0.85
"""Of the tests that count, this share must pass."""
PACKAGES = ("sklearn.linear_model", "sklearn.svm")
NARROWING = ("keyword", "markexpr", "deselect", "ignore", "ignore_glob", "maxfail")
"""The options with which pytest may leave tests out."""
DIFFERENCES = tomllib.loads(Path(__file__).with_name("differences.toml").read_text())

_swapped: set[str] = set()
_private: list[tuple[Any, str, Any]] = []
_running = ""
_reached: set[str] = set()
_borrowers: set[str] = set()
"""The tests that called the `_get_loss` that we were lent."""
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

    def get_loss(self: Any) -> Any:
        _borrowers.add(_running)
        names = {"power", "link"} & set(self.get_params())
        return theirs(**{name: getattr(self, name) for name in names})._get_loss()

    ours._get_loss = get_loss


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


class Entry(NamedTuple):
    """One test, or pattern of tests, in `differences.toml`."""

    difference: str
    failure: str
    tests: str

    def explains(self, test: str, failure: str) -> bool:
        name = test.partition("::")[2]
        is_listed = any(fnmatchcase(form, self.tests) for form in (name, name.partition("[")[0]))
        return is_listed and bool(re.search(self.failure, failure))


ENTRIES = [
    Entry(difference, failure, tests)
    for difference, listing in DIFFERENCES.items()
    for failure, patterns in listing.items()
    for tests in patterns
]


def _difference(test: str, failure: str) -> str | None:
    """The first that lists both the test and the way in which it failed."""
    return next((entry.difference for entry in ENTRIES if entry.explains(test, failure)), None)


def _every_failure() -> list[tuple[str, str]]:
    return [(test, failure) for test, failures in _failures.items() for failure in failures]


def _unexplained() -> list[tuple[str, str]]:
    return [pair for pair in _every_failure() if _difference(*pair) is None]


def _stale(config: Any) -> list[Entry]:
    """The entries that explain no failure. A run of only some tests cannot tell."""
    if tuple(config.args) != PACKAGES or any(config.getoption(name, None) for name in NARROWING):
        return []
    failures = _every_failure()
    return [entry for entry in ENTRIES if not any(entry.explains(*pair) for pair in failures)]


def _tally() -> tuple[int, int]:
    """The tests that pass, and all that count."""
    passed = len((_passed & _reached).difference(_failures))
    return passed, passed + len(_failures)


def pytest_sessionfinish(session: Any, exitstatus: int) -> None:
    if exitstatus in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED):
        passed, total = _tally()
        is_enough = passed > 0 and passed >= LEAST_SHARE * total
        session.exitstatus = int(not is_enough or bool(_unexplained() or _stale(session.config)))


def pytest_terminal_summary(terminalreporter: Any) -> None:
    (passed, total), write = _tally(), terminalreporter.write_line
    terminalreporter.section("scikit-learn's tests on vrsgd")
    write(f"{passed} of the {total} tests that reach us pass: {passed / max(total, 1):.1%}")
    borrowed = len((_passed & _reached & _borrowers).difference(_failures))
    own = passed - borrowed
    write(
        f"{borrowed} of those need scikit-learn's private `_get_loss`, which our classes are lent"
    )
    write(f"without it, {own} of the {total} pass: {own / max(total, 1):.1%}")
    firsts = (_difference(test, failures[0]) for test, failures in _failures.items())
    for difference, count in Counter(filter(None, firsts)).most_common():
        write(f"{count:5} fail: {difference}")
    for test, failure in _unexplained():
        write(f"fails for no listed reason: {test}: {' '.join(failure.split())[:200]}")
    for entry in _stale(terminalreporter.config):
        write(f"explains no failure, so remove it: {entry.tests}, under {entry.failure!r}")
