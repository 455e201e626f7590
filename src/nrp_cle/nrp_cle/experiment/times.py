"""Times in the experiment file that could be misread."""

from __future__ import annotations

from nrp_core.files.settings import Setting
from nrp_core.time import describe, nearest_multiples


def short_time_ns(setting: Setting, suspect_from_ns: int) -> int:
    """A time that users may think of in ms. From `suspect_from_ns` up, it must have a unit."""
    time_ns = setting.duration_ns()
    given = setting.text().strip()
    if time_ns >= suspect_from_ns and not given[-1].isalpha():
        raise setting.error(f"{given} without a unit would be seconds. Write {given} ms or {given} s.")
    return time_ns


def check_multiple(setting: Setting, time_ns: int, unit_ns: int, units: str) -> None:
    if time_ns % unit_ns:
        raise setting.error(
            f"{describe(time_ns)} is not a whole number of {units} ({describe(unit_ns)}). "
            f"Use {nearest_multiples(time_ns, unit_ns)}."
        )
