"""Warnings, and the words for a fit that did not prove its tolerance."""

import sys
import traceback
import warnings
from itertools import takewhile
from typing import Any

from vrsgd._records import Report


def fault(report: Report, tolerance: float, unit: str, separating_column: Any) -> str:
    """What went wrong, and its likely cause."""
    if report.converged:
        return (
            "too many weights are unpenalised for a duality gap, so the fit stopped on a small "
            "gradient, which is no proof"
        )
    message = f"the fit missed tol={tolerance} after {report.passes:.0f} {unit}"
    if report.gap > 0 and report.objective > 0:
        message += f", with a relative gap of {report.gap / report.objective:.1e}"
    if report.cause:
        message += f": {report.cause}"
    if separating_column is not None:
        message += f"; the column {separating_column!r} separates them"
    return message


def hint(report: Report, adding_a_penalty: str, *, is_auto: bool) -> str:
    """What to change."""
    match "penalty" if report.converged else report.remedy:
        case "penalty":
            return adding_a_penalty
        case "rescaling":
            return "Rescale the columns"
        case "tolerance" | None:
            return "Raise tol"
        case _ if is_auto:
            return "Raise max_iter"
        case "standardising":
            return "Use solver='auto', or standardise the columns"
        case "step":
            return "Use solver='auto', or a smaller step"
        case _:
            return "Raise max_iter, or use solver='auto'"


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """It points at the user's own line."""
    frames = (frame for frame, _ in traceback.walk_stack(sys._getframe()))
    modules = (frame.f_globals.get("__name__", "") for frame in frames)
    ours = sum(1 for _ in takewhile(lambda name: name.startswith("vrsgd."), modules))
    warnings.warn(message, category, stacklevel=ours + 1)
