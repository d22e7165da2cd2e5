"""Writes the synthetic files of the folder `typed`, whose types mean more than their text.

It needs pandas, pyarrow, Dask, DuckDB, polars, openpyxl, XlsxWriter and NumPy.
"""

import datetime as dt
import shutil
import tempfile
from decimal import Decimal
from pathlib import Path

import dask.dataframe as dd
import duckdb
import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter
from openpyxl.worksheet.table import Table

HERE = Path(__file__).parent / "typed"


def sales() -> None:
    """One table with dates, times and money, as each format would hold it."""
    rows = np.arange(40)
    frame = pd.DataFrame(
        {
            "day": pd.Timestamp("2021-01-05") + pd.to_timedelta(rows * 23, "D"),
            "seen": pd.Timestamp("2023-03-01 08:15:30") + pd.to_timedelta(rows * 8, "h"),
            "price": (rows * 37 % 41) * 100.25 - 300,
            "shop": [["north", "south", "east"][row % 3] for row in rows],
            "sold": rows * 7 % 11 + rows // 4,
        }
    )
    frame.loc[6, "day"] = pd.NaT
    money = [f"${p:,.2f}" if p >= 0 else f"(${-p:,.2f})" for p in frame["price"]]
    printed = frame.assign(day=frame["day"].dt.strftime("%d/%m/%Y"), price=money)
    printed.to_csv(HERE / "sales.csv", index=False)
    frame.assign(price=money).to_json(
        HERE / "sales.jsonl", orient="records", lines=True, date_format="iso"
    )
    cents = [Decimal(f"{price:.2f}") for price in frame["price"]]
    frame.assign(day=frame["day"].dt.date, price=cents).to_parquet(
        HERE / "sales.parquet", row_group_size=16
    )
    with pd.ExcelWriter(HERE / "sales.xlsx", engine="openpyxl") as writer:
        frame.to_excel(writer, index=False)
        for cell in writer.book.worksheets[0]["C"][1:]:
            cell.number_format = '"$"#,##0.00;("$"#,##0.00)'


def parquet() -> None:
    frame = pd.DataFrame({"id": [7, 3, 9], "x": [1.0, 2.0, 4.0], "price": [3.0, 5.0, 9.0]})
    frame.set_index("id").to_parquet(HERE / "indexed.parquet")
    with tempfile.TemporaryDirectory() as folder:
        dd.from_pandas(frame[["x", "price"]], npartitions=1).to_parquet(folder)
        shutil.copy(Path(folder) / "part.0.parquet", HERE / "dask.parquet")

    marks = pd.DataFrame({"text": ["1,5", "2,5"], "typed": [1.125, 2.375], "y": [0.5, 1.25]})
    marks.to_parquet(HERE / "marks.parquet")
    marks.to_excel(HERE / "marks.xlsx", index=False)

    waits = [dt.timedelta(seconds=90), dt.timedelta(hours=36)]
    for unit in ["ns", "us"]:
        table = pa.table({"wait": pa.array(waits, pa.duration(unit)), "y": [0, 1]})
        pq.write_table(table, HERE / f"waits.{unit}.parquet")
    book = openpyxl.Workbook()
    for row in [("wait", "y"), (waits[0], 0), (waits[1], 1)]:
        book.worksheets[0].append(row)
    book.save(HERE / "waits.xlsx")

    codes = {"zip": ["02134", "01002"], "size": [3, 1], "y": ["007", "7"]}
    pd.DataFrame(codes).astype("category").to_parquet(HERE / "codes.parquet")
    pl.DataFrame(
        codes, {"zip": pl.Categorical, "size": pl.Int64, "y": pl.Categorical}
    ).write_parquet(HERE / "codes.polars.parquet")
    duckdb.sql(
        """select * from (values
            (interval 90 second, date '2020-01-03', timestamp '2020-01-01 12:00', 0),
            (interval '1 month 2 days', date 'infinity', timestamp '-infinity', 1),
            (interval 0 second, date '2020-01-05', timestamp '2020-01-02 00:00', 1)
        ) as t(wait, day, seen, y)"""
    ).write_parquet(str(HERE / "duckdb.parquet"))
    wide = pa.array([Decimal("1.5"), Decimal("-1234567.000001")], pa.decimal256(76, 38))
    pq.write_table(pa.table({"x": wide, "y": [0, 1]}), HERE / "decimal.parquet")
    zoned = pd.to_datetime(["2020-06-01 09:00", "2020-06-04 23:30"]).tz_localize("Asia/Seoul")
    pd.DataFrame({"at": zoned, "y": [0, 1]}).to_parquet(HERE / "zoned.parquet")
    table = pa.table({"note": ["a", "b"], "x": [1, 2], "y": [0, 1]})
    pq.write_table(table, HERE / "brotli-column.parquet", compression={"note": "brotli"})


def workbooks() -> None:
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    for row in [("x", "y"), (1, 3), (2, 5), (4, 9), (7, 17)]:
        sheet.append(row)
    sheet.add_table(Table(displayName="Sales", ref="A1:B5", totalsRowCount=1))
    book.save(HERE / "totals.xlsx")

    index = pd.MultiIndex.from_product([["a", "b"], [1, 2]], names=["shop", "week"])
    pd.DataFrame({"y": [1, 2, 3, 4]}, index).to_excel(HERE / "merged.xlsx")

    rows = [("x", "z", "price"), (1, 5, "=A2*2"), (2, 6, "=A3*2")]
    book = openpyxl.Workbook()
    for cells in rows:
        book.worksheets[0].append(cells)
    book.save(HERE / "formulas.xlsx")
    with xlsxwriter.Workbook(HERE / "formulas.zeros.xlsx") as zeros:
        page = zeros.add_worksheet()
        for line, cells in enumerate(rows):
            page.write_row(line, 0, cells)

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    for numbers in [("cost", "rate", "y"), (1234.5, 0.125, 0), (20.25, 0.5, 1)]:
        sheet.append(numbers)
    for line in [2, 3]:
        sheet.cell(line, 1).number_format = "#,##0.00 EUR"
        sheet.cell(line, 2).number_format = "0.0%"
    book.save(HERE / "formatted.xlsx")

    # What a spreadsheet that expects the month first makes of 2, 3 and 13 January.
    book = openpyxl.Workbook()
    for day in ["day", dt.date(2020, 2, 1), dt.date(2020, 3, 1), "13/01/2020"]:
        book.worksheets[0].append([day, "y" if day == "day" else 1])
    book.save(HERE / "swapped.xlsx")


def arrays() -> None:
    """The keys with which SciPy saves a COO array that has `coords`."""
    coords = np.array([[0, 1, 3, 3], [0, 2, 0, 1]], np.int32)
    values = np.array([1.5, -2, 4, 5])
    np.savez(HERE / "coords.npz", coords=coords, data=values, format=b"coo", shape=(4, 3))


if __name__ == "__main__":
    HERE.mkdir(exist_ok=True)
    sales()
    parquet()
    workbooks()
    arrays()
