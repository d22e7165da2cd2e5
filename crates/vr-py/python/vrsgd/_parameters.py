"""Checking users' parameters. Each error names the parameter and what it takes."""

import math
from collections.abc import Callable, Sequence
from numbers import Integral, Real
from typing import Any

import numpy as np
from sklearn.utils import check_random_state


def number(name: str, value: Any, holds: Callable[[float], bool], expected: str) -> float:
    if isinstance(value, Real) and holds(float(value)):
        return float(value)
    raise ValueError(f"{name} must be {expected}, not {value!r}")


def non_negative(name: str, value: Any) -> float:
    return number(name, value, lambda x: 0 <= x < math.inf, "a finite number of at least 0")


def positive(name: str, value: Any) -> float:
    return number(name, value, lambda x: 0 < x < math.inf, "a finite number above 0")


def count(name: str, value: Any) -> int:
    return int(number(name, value, lambda x: x >= 1 and x.is_integer(), "a whole number above 0"))


def share(name: str, value: Any) -> float:
    return number(name, value, lambda x: 0 <= x <= 1, "a number from 0 to 1")


def flag(name: str, value: Any) -> bool:
    if isinstance(value, bool | np.bool_):
        return bool(value)
    raise ValueError(f"{name} must be True or False, not {value!r}")


def one_of(name: str, value: Any, options: Sequence[str | None]) -> None:
    if not (isinstance(value, str | None) and value in options):
        raise ValueError(f"{name} must be one of {', '.join(map(repr, options))}, not {value!r}")


def each(name: str, values: Any, check: Callable[[str, Any], float]) -> list[float]:
    """A number, or a list of at least one."""
    listed = np.ravel(np.asarray(values, dtype=object)).tolist()
    if not listed:
        raise ValueError(f"{name} must hold at least one number")
    return [check(name if np.ndim(values) == 0 else f"each of {name}", value) for value in listed]


def seed_of(random_state: Any) -> int:
    if random_state is None:
        return 0
    generator = check_random_state(random_state)
    is_seed = isinstance(random_state, Integral)
    return int(random_state) if is_seed else int(generator.randint(2**31))
