"""Rows for a CSV file in the run's folder. The engine writes them."""

from __future__ import annotations

import dataclasses
import reprlib
from collections.abc import Iterable
from typing import Any

import numpy as np

from nrp_core.errors import BadInput
from nrp_core.functions.port import CsvRows
from nrp_tf.binding import scope
from nrp_tf.binding.base import Binding, BindingSite, Handle
from nrp_tf.binding.outbox import Outbox


class CsvRecorder(Handle):
    __slots__ = ()
    _called = "a CSV recorder"
    _binding: CsvBinding

    def record_entry(self, *values: Any) -> None:
        """Adds a row, with one value for each header."""
        table = self._binding.table
        if len(values) != len(table.headers):
            raise BadInput(
                f"{table.filename} has {len(table.headers)} columns ({', '.join(table.headers)}), but was "
                f"given {len(values)} values: {reprlib.repr(values)}. Give one for each column."
            )
        self._binding.add(tuple(map(_cell, values)))


class CsvBinding(Binding):
    def __init__(self, site: BindingSite, table: CsvRows) -> None:
        self.table = table
        self.handle = CsvRecorder(self)
        self._rows: list[tuple[Any, ...]] = []
        site.needs.tables.append(table)

    def add(self, row: tuple[Any, ...]) -> None:
        if not self._rows:
            scope.running("a CSV recorder").touched.append(self)
        self._rows.append(row)

    def flush(self, outbox: Outbox) -> None:
        outbox.rows.append(dataclasses.replace(self.table, rows=tuple(self._rows)))
        self._rows.clear()

    def undo(self) -> None:
        self._rows.clear()


def empty_table(filename: str, headers: Iterable[str], erase_on_reset: bool) -> CsvRows:
    if not isinstance(filename, str) or set(filename) & set("/\\\0") or not filename.lower().endswith(".csv"):
        raise BadInput(
            f"{filename!r} cannot name a CSV file. It goes into the run's folder: give a name that ends in "
            ".csv, with no folder."
        )
    columns = (
        () if isinstance(headers, str) or not isinstance(headers, Iterable) else tuple(map(str, headers))
    )
    if not columns:
        raise BadInput(f"headers must be a list of column names, as ['time', 'x'], but is {headers!r}.")
    return CsvRows(filename, columns, (), bool(erase_on_reset))


def _cell(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()  # an array's own text is rounded and shortened
    return value if value is None or type(value) in (bool, int, float, str) else str(value)
