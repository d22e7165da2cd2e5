"""Writes the synthetic files of this folder, each with its format's own Python library.

It needs pandas, pyarrow, openpyxl and SciPy.
"""

import datetime as dt
import uuid
from decimal import Decimal
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import scipy.sparse as sp

HERE = Path(__file__).parent


def people() -> None:
    """One table with gaps, awkward text, dates and booleans, in every format."""
    frame = pd.DataFrame(
        {
            "age": [22, 38, None, 35, 54, 2],
            "# of rooms": [1, 3, 2, 2, 5, -1],
            "fare": [7.25, 0.1, 1e-7, 1234.5, 0.0, 3.5],
            "city": ["Zürich", 'say "hi", twice', None, "two\nlines", "NA", "Zürich"],
            "joined": pd.to_datetime(["2020-01-31", "1999-12-01"] * 3),
            "member": [True, False, True, True, False, False],
            "sold": ["no", "yes", "yes", None, "no", "yes"],
        }
    )
    frame.to_csv(HERE / "people.csv", index=False)
    frame.to_excel(HERE / "people.xlsx", index=False)
    for codec in ["snappy", "zstd", "gzip", "lz4", "brotli"]:
        frame.to_parquet(HERE / f"people.{codec}.parquet", compression=codec, row_group_size=4)
    frame.set_axis([9, 4, 7, 1, 0, 3]).to_parquet(
        HERE / "people.indexed.parquet", data_page_version="2.0"
    )
    frame[:0].to_parquet(HERE / "people.empty.parquet")


def parquet_types() -> None:
    moment = dt.datetime(1969, 12, 31, 23, 59, 58, 250000)
    columns = {
        "u32": pa.array([2**32 - 1, None], pa.uint32()),
        "u64": pa.array([2**64 - 1, None], pa.uint64()),
        "i8": pa.array([-128, None], pa.int8()),
        "f16": pa.array(np.array([-1.5, np.nan], np.float16)),
        "f32": pa.array([0.1, None], pa.float32()),
        "decimal": pa.array([Decimal("-12.34"), None], pa.decimal128(20, 2)),
        "date": pa.array([dt.date(1900, 3, 1), None]),
        "time": pa.array([dt.time(10, 30), None], pa.time32("ms")),
        "stamp": pa.array([moment, None], pa.timestamp("ns")),
        "uuid": pa.array([uuid.UUID(int=255).bytes, None], pa.uuid()),
        "point": pa.array([{"x": 3}, None]),
        "tags": pa.array([[1, 2], []]),
        "y": [1, None],
    }
    pq.write_table(pa.table(columns), HERE / "types.parquet", store_schema=False)


def report() -> None:
    """A workbook as people lay one out."""
    book = openpyxl.Workbook()
    book.worksheets[0].title = "Blank"
    book.create_sheet("Cover").append(["Synthetic sales"])
    hidden = book.create_sheet("Hidden")
    hidden.append(["secret"])
    hidden.sheet_state = "hidden"
    sales = book.create_sheet("Sales")
    sales["B2"] = "Sales by quarter"
    rows: list[list[object]] = [["x", "z", "y"], [1, "#DIV/0!", 0], ["3", 4, 1], [], [5, 8, 0]]
    for line, row in enumerate(rows, start=4):
        for column, value in enumerate(row, start=2):
            sales.cell(line, column, value)
    typos = book.create_sheet("Typos")
    for row in [["x", "y"], [1, 0], [2, 1], ["3o", 0], [4, 1]]:
        typos.append(row)
    book.save(HERE / "report.xlsx")


def arrays() -> None:
    x = np.array([[1.5, 0, 0], [0, 0, -2], [0, 0, 0], [4, 5, 0]])
    for layout in ["csr", "csc", "coo", "dia"]:
        sp.save_npz(HERE / f"{layout}.npz", sp.coo_array(x).asformat(layout))
    repeated = sp.coo_matrix(([1, 2, 7], ([0, 0, 1], [1, 1, 0])), dtype=np.int8)
    sp.save_npz(HERE / "repeated.npz", repeated, compressed=False)
    np.savez(HERE / "xy.npz", X=x.astype(np.float32), y=np.array([b"a", b"b", b"a", b"b"]))
    np.savez_compressed(
        HERE / "split.npz", x_train=x, y_train=[0, 1, 0, 1], x_test=x[:2], y_test=[1, 1]
    )


if __name__ == "__main__":
    people()
    parquet_types()
    report()
    arrays()
