"""The words for a fit that did not prove its tolerance."""

from typing import Any

from vrsgd._records import Outcome


def fault(outcome: Outcome, tolerance: float, unit: str, column_names: Any) -> str:
    """What went wrong, and its likely cause."""
    if outcome.converged:
        return (
            "too many weights are unpenalised for a duality gap, so the fit stopped on a small "
            "gradient, which is no proof"
        )
    message = f"the fit missed tol={tolerance} after {outcome.passes:.0f} {unit}"
    if outcome.gap > 0 and outcome.objective > 0:
        message += f", with a relative gap of {outcome.gap / outcome.objective:.1e}"
    if outcome.cause:
        message += f": {outcome.cause}"
    if (column := outcome.separating_column) is not None:
        name = column if column_names is None else column_names[column]
        message += f"; the column {name!r} separates them"
    return message


def hint(outcome: Outcome, adding_a_penalty: str, *, is_auto: bool) -> str:
    """What to change."""
    match "penalty" if outcome.converged else outcome.remedy:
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
