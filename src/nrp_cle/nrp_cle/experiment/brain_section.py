"""The `brain` section."""

from __future__ import annotations

import keyword

from nrp_cle.experiment.paths import Paths
from nrp_cle.experiment.times import check_multiple, short_time_ns
from nrp_core.brain.port import BrainSpec, PopulationSpec
from nrp_core.files.settings import Setting
from nrp_core.files.text import SourceFile
from nrp_core.time import NS_PER_MS, NS_PER_S

_KEYS = ("resolution", "min_delay", "max_delay", "threads", "processes", "populations", "modules", "weights")


def read_brain(setting: Setting, paths: Paths, step: Setting, step_ns: int) -> BrainSpec:
    """The engine fills in the seed and the parameters."""
    fields = (
        {"file": setting} if isinstance(setting.value, str) else setting.fields(*_KEYS, required=["file"])
    )

    def time_ns(key: str, default_ns: int, suspect_from_ns: int = 10 * NS_PER_MS) -> int:
        return short_time_ns(fields[key], suspect_from_ns) if key in fields else default_ns

    resolution_ns = time_ns("resolution", BrainSpec.resolution_ns)
    min_delay_ns = time_ns("min_delay", resolution_ns)
    default_max_ns = max(min_delay_ns, -(-BrainSpec.max_delay_ns // resolution_ns) * resolution_ns)
    max_delay_ns = time_ns("max_delay", default_max_ns, NS_PER_S)
    for key, delay_ns in (("min_delay", min_delay_ns), ("max_delay", max_delay_ns)):
        check_multiple(fields.get(key, setting), delay_ns, resolution_ns, "brain resolutions")
    if max_delay_ns < min_delay_ns:
        raise fields["max_delay"].error("is less than min_delay. Raise it.")
    check_multiple(
        step, step_ns, min_delay_ns, "minimum delays" if "min_delay" in fields else "brain resolutions"
    )
    return BrainSpec(
        source=_read_file(fields["file"], paths),
        step_ns=step_ns,
        seed=0,
        resolution_ns=resolution_ns,
        min_delay_ns=min_delay_ns,
        max_delay_ns=max_delay_ns,
        threads=fields["threads"].integer(minimum=1) if "threads" in fields else 1,
        populations=read_populations(fields["populations"]) if "populations" in fields else (),
        modules=tuple(item.text() for item in fields["modules"].items()) if "modules" in fields else (),
        weights=_existing(fields["weights"], paths) if "weights" in fields else None,
        where=setting.where,
        processes=fields["processes"].integer(minimum=1) if "processes" in fields else 1,
    )


def read_populations(setting: Setting) -> tuple[PopulationSpec, ...]:
    return tuple(_read_population(name, entry) for name, entry in setting.entries().items())


def write_populations(populations: tuple[PopulationSpec, ...]) -> dict[str, dict[str, object]]:
    """The data that `read_populations` reads."""
    written = {}
    for label in populations:
        indices = None if label.indices is None else list(label.indices)
        keys = {
            "of": label.of,
            "from": label.start,
            "to": label.stop,
            "step": label.stride,
            "indices": indices,
        }
        written[label.name] = {key: value for key, value in keys.items() if value is not None}
    return written  # type: ignore[return-value]


def _read_population(name: str, setting: Setting) -> PopulationSpec:
    if not name.isidentifier() or keyword.iskeyword(name):
        raise setting.error(f"'{name}' cannot be written as nrp.brain.{name}. Use letters, digits and '_'.")
    if not isinstance(setting.value, dict):
        raise setting.error("expected the form {of: circuit, from: 0, to: 5}, where 'to' is not included.")
    fields = setting.fields("from", "to", "step", "indices", required=["of"])
    start, stop = (fields[key].integer(minimum=0) if key in fields else None for key in ("from", "to"))
    stride = fields["step"].integer(minimum=1) if "step" in fields else None
    indices = None
    if "indices" in fields:
        if len(fields) > 2:
            raise setting.error("has both 'indices' and a range. Remove one.")
        indices = tuple(item.integer(minimum=0) for item in fields["indices"].items())
    return PopulationSpec(name, fields["of"].text(), start, stop, stride, indices, setting.where)


def _read_file(setting: Setting, paths: Paths) -> SourceFile:
    if setting.text().strip().lower().endswith((".h5", ".hdf5")):
        return SourceFile(_existing(setting, paths), "")
    return paths.python(setting)


def _existing(setting: Setting, paths: Paths) -> str:
    path = paths.resolve(setting.text())
    if not path.is_file():
        raise setting.error(f"there is no file {setting.text()}. Paths start at the experiment's folder.")
    return str(path)
