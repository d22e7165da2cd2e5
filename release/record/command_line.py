"""Records the flags and JSON of `vr` and `xtask`: command_line.py BINARIES_FOLDER RECORD_FOLDER."""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

RELEASE = Path(__file__).parents[1]

# The first of these that a flag takes stands for its free-form values.
SAMPLES = ["1", "2", "0.5"]
# What flags take beyond the lists in their help.
UNLISTED = {
    "--class-weight": ["balanced", "a=1,b=2"],
    "--decimal": [".", ","],
    "--delimiter": [";", "tab", "space"],
    "--index-base": ["0", "1"],
    "--epoch-length": ["2", "growing", "growing:100", "adaptive"],
    "--format": ["svmlight", "svm", "tsv", "matrix-market"],
    "--multiclass": ["ovr"],
    "--to": ["svmlight", "svm", "tsv", "matrix-market"],
    "--values": ["1,0.1"],
}
# The commands that print JSON, on the synthetic rows beside the records.
REPORTS = [
    "train two.svm",
    "train two.svm --l2 0",
    "path two.svm --points 2",
    "cv two.svm --points 2",
    "train two.svm --loss quantile",
    "cv two.svm --loss squared --grid l2 --points 2",
]


def run(program: Path, *arguments: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([program, *arguments], capture_output=True, text=True, cwd=RELEASE)


def flags(program: Path) -> Iterator[str]:
    """Lines of a command, a flag, and values that it takes."""
    listing = run(program, "-h").stdout.split("Commands:\n")[1].split("\n\n")[0]
    for command in re.findall(r"^  (?!help)(\S+)", listing, re.MULTILINE):
        page = run(program, command, "--help").stdout
        for entry in re.split(r"\n(?= {2,6}-)", page)[1:]:
            heading = re.split(r"\s{2}|\n", entry.strip())[0]
            for flag in re.findall(r"(?<![\w<-])--?\w[\w-]*", heading):
                values = _values(program, command, flag, entry) if "<" in heading else []
                yield " ".join([command, flag, *values])


def _values(program: Path, command: str, flag: str, entry: str) -> list[str]:
    def taken(values: list[str]) -> list[str]:
        return [each for each in values if not run(program, command, flag, each, "-h").returncode]

    listed = re.findall(r"^ +- ([\w-]+)", entry, re.MULTILINE)
    for inline in re.findall(r"\[possible values: (.*?)\]", entry):
        listed += inline.split(", ")
    values = taken(listed + UNLISTED.get(flag, [])) or taken(SAMPLES)[:1]
    if not values:
        raise ValueError(f"no sample suits {command} {flag}")
    return values


def main() -> None:
    folder, record = (Path(argument).resolve() for argument in sys.argv[1:])
    for name in ("vr", "xtask"):
        lines = (f"{line}\n" for line in flags(folder / name))
        (record / f"{name}-flags.txt").write_text("".join(lines))
    reports = {
        line: json.loads(run(folder / "vr", *line.split(), "--json").stdout) for line in REPORTS
    }
    (record / "reports.json").write_text(json.dumps(reports, indent=1) + "\n")


if __name__ == "__main__":
    main()
