"""The weights of a brain's plastic synapses, in an HDF5 file."""

from __future__ import annotations

import os
from pathlib import Path

import h5py
import numpy as np

from nrp_brain_node.hdf5 import Reader, opened
from nrp_brain_node.nest.api import NestError, nest, reason
from nrp_brain_node.nest.kernel import OWN, Kernel
from nrp_brain_node.nest.ranks import ranks
from nrp_brain_node.nest.synapses import FoundSynapses, Query
from nrp_core.errors import BadInput, Location

CONTENT, FORMAT = "nrp weights", 1
# Models whose weight never changes. Any other counts as plastic, so those of extension modules do.
_FIXED = (
    *(OWN, "static_", "tsodyks", "quantal_stp_", "bernoulli_", "cont_delay_", "ht_"),
    *("gap_junction", "rate_connection", "diffusion_", "sic_", "eprop_learning_signal"),
)


def save_weights(kernel: Kernel, path: Path) -> None:
    plastic = {model: (found, found.weights()) for model, found in _plastic(kernel).items()}
    if ranks.rank:
        return
    path = path.resolve()
    temporary = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        with h5py.File(temporary, "w") as file:
            file.attrs.update(
                content=CONTENT, format=FORMAT, seed=str(kernel.spec.seed), time_ns=kernel.time_ns
            )
            for model, (found, weights) in plastic.items():
                file.create_group(model).update(source=found.sources, target=found.targets, weight=weights)
        temporary.replace(path)
    except OSError as error:
        problem = os.strerror(error.errno) if error.errno else error
        raise BadInput(f"cannot save the weights as {path}: {problem}. Choose another place.") from None
    finally:
        if temporary.exists():
            temporary.unlink()


def load_weights(kernel: Kernel, path: Path, named_at: Location | None) -> None:
    with opened(path, named_at) as file:
        if file.text("content", "") != CONTENT:
            raise file.error("this is not a file of saved weights. Name one that a run has saved.")
        file.check_format(FORMAT)
        plastic, saved = _plastic(kernel), file.groups()
        if plastic.keys() != saved.keys():
            raise file.error(
                f"it has weights for {', '.join(saved) or 'no synapses'}, but the brain's plastic "
                f"synapses are {', '.join(plastic) or 'none'}. Use the brain that they were saved from."
            )
        for model, found in plastic.items():
            _apply(found, saved[model], file.text("seed", "unknown"))


def _apply(found: FoundSynapses, saved: Reader, seed: str) -> None:
    sources, targets = saved.numbers("source"), saved.numbers("target")
    if not (np.array_equal(sources, found.sources) and np.array_equal(targets, found.targets)):
        raise saved.error(
            f"its {sources.size} synapses do not join the same neurons as the brain's "
            f"{len(found.sources)}. Use the brain that they were saved from. If its wiring is random, also "
            f"use that run's seed ({seed}) and threads."
        )
    try:
        found.set_weights(saved.column("weight", len(sources)))
    except NestError as error:
        raise saved.error(f"NEST refuses a weight: {reason(error)} Check the synapses' limits.") from None


def _plastic(kernel: Kernel) -> dict[str, FoundSynapses]:
    models = [model for model in nest.synapse_models if not kernel.original(model).startswith(_FIXED)]
    used = [model for model in models if nest.GetDefaults(model)["num_connections"]]
    return {model: FoundSynapses([Query(model)]) for model in sorted(set().union(*ranks.shares(used)))}
