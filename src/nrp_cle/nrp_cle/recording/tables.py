"""The CSV files of the TFs' recorders."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TextIO

from nrp_core.functions.port import CsvRows

_FORMULA = re.compile(r"[\t\r]|\s*([=@]|[+-](?![\d.]+(e[-+]?\d+)?\Z))", re.IGNORECASE)


@dataclass
class _Table:
    file: TextIO
    headers: tuple[str, ...]
    erase_on_reset: bool

    def write(self, rows: Iterable[Iterable[Any]]) -> None:
        csv.writer(self.file).writerows([safe_cell(value) for value in row] for row in rows)


class Tables:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._tables: dict[tuple[str, tuple[str, ...]], _Table] = {}

    def add(self, rows: CsvRows) -> None:
        table = self._tables.get((rows.filename, rows.headers)) or self._open(rows)
        table.write(rows.rows)

    def rewind(self) -> None:
        for table in self._tables.values():
            if table.erase_on_reset:
                table.file.seek(0)
                table.file.truncate()
                table.write([table.headers])

    def flush(self) -> None:
        for table in self._tables.values():
            table.file.flush()

    def close(self) -> None:
        for table in self._tables.values():
            table.file.close()

    def _open(self, rows: CsvRows) -> _Table:
        """After a live edit has changed a table's columns, it goes on in NAME-2.csv."""
        earlier = sum(name == rows.filename for name, _ in self._tables)
        path = self._folder / rows.filename
        path = path.with_stem(f"{path.stem}-{earlier + 1}") if earlier else path
        file = open(path, "x", encoding="utf-8", errors="replace", newline="")  # noqa: SIM115
        table = self._tables[rows.filename, rows.headers] = _Table(file, rows.headers, rows.erase_on_reset)
        table.write([rows.headers])
        return table


def safe_cell(value: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets the apostrophe that marks it as text."""
    return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value
