#!/usr/bin/env python3
"""Runs the manual's `console` blocks, and checks the output that they show.

Each page runs in one shell, in an empty folder beside a link to `crates`.
"""

import argparse
import difflib
import math
import os
import re
import subprocess
import sys
import tempfile
from decimal import Decimal
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"^```console\n(.*?)^```$", re.MULTILINE | re.DOTALL)
# A command, with the lines that a backslash continues it on, and then its output.
STEP = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
NUMBER = re.compile(r"(\d+(?:\.\d+)?(?:e-?\d+)?)")
# Times, the last gap and the route of `auto` differ from one processor to another.
MASKED = re.compile(r"[\d.]+ s$|(?<=, gap )\S+$|(?<=auto: ).+")
# A fit to the default tolerance fixes its weights to about three digits.
TOLERANCE = 0.005
PASSES_FACTOR = 2


def is_near(shown: str, real: str, is_passes: bool) -> bool:
    a, b = float(shown), float(real)
    if is_passes:
        return max(a, b) <= PASSES_FACTOR * min(a, b)
    if shown.isdigit() and real.isdigit():
        return a == b
    # Rounding may tip the last digit either way.
    last_digit = 10.0 ** min(int(Decimal(text).as_tuple().exponent) for text in (shown, real))
    return math.isclose(a, b, rel_tol=TOLERANCE, abs_tol=1.5 * last_digit)


def agrees(shown: str, real: str) -> bool:
    """Whether a line of the manual is still a fair picture of the real one.

    >>> agrees("converged after 11.7 passes, in 0.2 s", "converged after 15 passes, in 31.0 s")
    True
    >>> agrees("converged after 11.7 passes, in 0.2 s", "converged after 40 passes, in 0.2 s")
    False
    >>> agrees("+1.77162  0.0037  age", "+1.7717   0.0038  age")
    True
    >>> [agrees("+1.77 age", real) for real in ["-1.77 age", "+1.81 age", "+1.77 sex", "+1.77"]]
    [False, False, False, False]
    >>> agrees("8000 rows", "8001 rows")
    False
    """
    left, right = (NUMBER.split(" ".join(MASKED.sub("_", x).split())) for x in (shown, real))
    if left[::2] != right[::2]:
        return False
    numbers = zip(left[1::2], right[1::2], left[2::2], strict=True)
    return all(is_near(a, b, after.startswith(" passes")) for a, b, after in numbers)


def run(commands: list[str], binaries: Path) -> list[tuple[str, str]]:
    """Each command's output, with standard error among it, and its exit status."""
    script = "".join(f"{command}\nprintf '\\0%d\\0' $?\n" for command in commands)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "crates").symlink_to(ROOT / "crates")
        printed = subprocess.run(
            ["bash", "-c", script],
            cwd=folder,
            env=os.environ | {"PATH": f"{binaries}{os.pathsep}{os.environ['PATH']}"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        ).stdout
    *parts, rest = printed.split("\0")
    if len(parts) != 2 * len(commands):
        sys.exit(f"the shell ended at `{commands[len(parts) // 2]}`: {rest}")
    return list(zip(parts[::2], parts[1::2], strict=True))


def check(page: Path, binaries: Path, update: bool) -> list[bool]:
    """Whether each command of the page passed."""
    text = page.read_text(encoding="utf-8")
    steps = [step for block in BLOCK.finditer(text) for step in STEP.finditer(text, *block.span(1))]
    results = list(zip(steps, run([step[1] for step in steps], binaries), strict=True))
    passed = []
    for step, (output, status) in results:
        shown, real = step[2].splitlines(), output.splitlines()
        is_alike = len(shown) == len(real) and all(map(agrees, shown, real))
        passed.append(status == "0" and (update or is_alike))
        if not passed[-1]:
            line = text.count("\n", 0, step.start()) + 1
            print(f"{page.relative_to(ROOT)}:{line}: exit status {status} from $ {step[1]}")
            # Lines that agree are left out of the difference.
            real = [next((x for x in shown if agrees(x, line)), line) for line in real]
            print(*difflib.unified_diff(shown, real, "shown", "real", lineterm=""), sep="\n")
    if update and steps and all(passed):
        for step, (output, _) in reversed(results):
            text = text[: step.start(2)] + output + text[step.end(2) :]
        page.write_text(text, encoding="utf-8")
    return passed


def build() -> Path:
    # These targets resolve features as `cargo test` does, so its build is reused.
    subprocess.run(["cargo", "build", "--lib", "--bins", "--examples"], cwd=ROOT, check=True)
    return ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "debug"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="write the real output into the page")
    parser.add_argument("--bin", type=Path, help="a folder with `vr`, in place of building it")
    args = parser.parse_args()
    binaries = (args.bin or build()).resolve()
    if not (binaries / "vr").is_file():
        sys.exit(f"there is no `vr` in {binaries}")
    pages = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    passed = [result for page in pages for result in check(page, binaries, args.update)]
    print(f"{passed.count(True)} passed, {passed.count(False)} failed")
    if not passed or not all(passed):
        sys.exit("if the new output is right, run .ci/transcripts.py --update")


if __name__ == "__main__":
    main()
