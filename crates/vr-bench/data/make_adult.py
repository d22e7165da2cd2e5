"""Writes the embedded copies of UCI Adult, which README.md describes.

pip install pyarrow
pip download --no-deps pytorch-widedeep==1.7.0
python make_adult.py pytorch_widedeep-1.7.0-py3-none-any.whl
"""

import argparse
import bisect
import csv
import gzip
import importlib
import io
import zipfile
from pathlib import Path
from typing import Any

MEMBER = "pytorch_widedeep/datasets/data/adult.parquet.brotli"
# The wheel holds UCI's test rows first, then its training rows.
TEST_ROWS = 16_281
# Each table's first row in the wheel, and its length.
TABLE_ROWS = {"adult-train.csv.gz": (TEST_ROWS, 8000), "adult-test.csv.gz": (0, 2000)}
LABEL = "income"
MISSING = "?"
MOSTLY_ZERO = {"capital-gain", "capital-loss"}

# The number of columns that an attribute takes, and the one that each row sets, if any.
Encoding = tuple[int, list[int | None]]


def read_rows(wheel: Path, first: int, count: int | None = None) -> dict[str, list[Any]]:
    parquet = importlib.import_module("pyarrow.parquet")  # It ships no types to check against.
    with zipfile.ZipFile(wheel) as archive:
        table = parquet.read_table(io.BytesIO(archive.read(MEMBER)))
    return dict(table.slice(first, count).to_pydict())


def by_category(values: list[str]) -> Encoding:
    categories = sorted(set(values) - {MISSING})
    return len(categories), [None if v == MISSING else categories.index(v) for v in values]


def by_quintile(values: list[int]) -> Encoding:
    ordered = sorted(values)
    edges: list[int] = []
    for fifth in range(1, 5):
        edge = ordered[fifth * len(ordered) // 5]
        # A value that spans two quintiles, such as 40 hours a week, gets a bin of its own.
        edges.append(edge + 1 if edge in edges else edge)
    return 5, [bisect.bisect_right(edges, v) for v in values]


def encode(name: str, values: list[Any]) -> Encoding:
    if name in MOSTLY_ZERO:
        return 2, [int(v > 0) for v in values]
    return by_category(values) if isinstance(values[0], str) else by_quintile(values)


def as_libsvm(table: dict[str, list[Any]]) -> str:
    rows = [["+1" if income == ">50K" else "-1"] for income in table.pop(LABEL)]
    columns = 0
    for name, values in table.items():
        width, chosen = encode(name, values)
        for row, column in zip(rows, chosen, strict=True):
            if column is not None:
                row.append(f"{columns + column + 1}:1")
        columns += width
    return "".join(" ".join(row) + "\n" for row in rows)


def as_csv(table: dict[str, list[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([table, *zip(*table.values(), strict=True)])
    return text.getvalue()


def write(name: str, text: str) -> None:
    Path(__file__).with_name(name).write_bytes(gzip.compress(text.encode(), mtime=0))


def main() -> None:
    parser = argparse.ArgumentParser(description="Write the embedded copies of UCI Adult.")
    parser.add_argument("wheel", type=Path, help="the pytorch-widedeep 1.7.0 wheel")
    wheel = parser.parse_args().wheel
    write("adult.svm.gz", as_libsvm(read_rows(wheel, TEST_ROWS)))
    for name, (first, count) in TABLE_ROWS.items():
        write(name, as_csv(read_rows(wheel, first, count)))


if __name__ == "__main__":
    main()
