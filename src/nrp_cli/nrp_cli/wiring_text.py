"""A loaded experiment in words: its parts, the order of its TFs, and who writes and reads each topic."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

from nrp_cle.engine.assembly import Assembly
from nrp_core import ros_names
from nrp_core.brain.devices import KINDS
from nrp_core.brain.port import DeviceSpec, Neurons
from nrp_core.functions.port import DEFAULT_NODE
from nrp_core.messages import TopicUse
from nrp_core.time import NS_PER_S, describe
from nrp_core.world.port import WorldInfo


def describe_assembly(assembly: Assembly) -> str:
    sections = {
        assembly.experiment.name: _overview(assembly),
        "Transfer functions, in running order": _functions(assembly),
        "Topics": _topics(assembly),
    }
    filled = {title: lines for title, rows in sections.items() if (lines := list(rows))}
    text = "\n\n".join(title + "".join(f"\n  {line}" for line in lines) for title, lines in filled.items())
    count = len(assembly.warnings)
    return f"{text}\n\nIt loads" + (f", with {count} warning{'s' * (count > 1)}." if count else ".")


def _overview(assembly: Assembly) -> Iterator[str]:
    experiment = assembly.experiment
    duration = describe(experiment.duration_ns) if experiment.duration_ns else "until it is stopped"
    trials = f", {experiment.trials.count} trials" if experiment.trials else ""
    yield f"step {describe(experiment.step_ns)}, duration {duration}{trials}, seed {experiment.seed}"
    if world := experiment.world:
        robots = "".join(f", robot {robot.name} ({robot.model})" for robot in world.robots)
        yield f"world {world.world or 'ground plane'} on {experiment.simulator}{robots}"
    if experiment.brain and assembly.brain:
        groups = {name: value for name, value in assembly.brain.objects.items() if isinstance(value, Neurons)}
        sizes = ", ".join(f"{name} ({len(neurons.ids)})" for name, neurons in groups.items())
        yield f"brain {Path(experiment.brain.source.path).name}: {sizes}"
    if assembly.protocol.machines:
        yield f"state machines: {', '.join(machine.name for machine in assembly.protocol.machines)}"
    for event in assembly.protocol.events:
        repeats = f", every {describe(event.every_ns)}" if event.every_ns else ""
        yield f"event at {describe(event.at_ns)}{repeats}: {event.name}"
    if experiment.parameters:
        yield f"parameters: {', '.join(f'{name}={value}' for name, value in experiment.parameters.items())}"


def _functions(assembly: Assembly) -> Iterator[str]:
    for number, function in enumerate(assembly.wiring.functions, 1):
        notes = [function.kind, f"{Path(function.where.file).name}:{function.where.line}"]
        notes += [f"on node {function.node}"] if function.node != DEFAULT_NODE else []
        notes += [] if function.enabled else ["disabled"]
        yield f"{number}. {function.name} ({', '.join(notes)})"
        sinks = [device for device in function.devices if KINDS[device.kind].role == "sink"]
        sources = [device for device in function.devices if KINDS[device.kind].role == "source"]
        inputs = [
            *(use.topic for use in function.reads),
            *map(_device, sinks),
            *["the world"] * function.uses_world,
        ]
        outputs = [*(use.topic for use in function.writes), *map(_device, sources)]
        outputs += [
            *(f"metric {name}" for name in function.metrics),
            *(table.filename for table in function.tables),
        ]
        yield from (f"     <- {name}" for name in inputs)
        yield from (f"     -> {name}" for name in outputs)


def _device(device: DeviceSpec) -> str:
    name = device.id.partition(".")[2]
    if device.synapses:
        return f"{name}: {device.kind} on {device.synapses.name}"
    labels = ", ".join(dict.fromkeys(target.label for target in device.targets))
    group = f"{len(device.targets)} x " if len(device.targets) > 1 else ""
    return f"{name}: {group}{device.kind} on {sum(len(target.ids) for target in device.targets)} of {labels}"


def _topics(assembly: Assembly) -> Iterator[str]:
    world, needs = assembly.world or WorldInfo(), assembly.protocol.needs
    active = [function for function in assembly.wiring.functions if function.enabled]
    writes = [*world.sensors, *(use for function in active for use in function.writes), *needs.writes]
    reads = [*world.commands, *(use for function in active for use in function.reads), *needs.reads]
    step_hz = NS_PER_S / assembly.experiment.step_ns
    for topic in sorted({use.topic for use in (*writes, *reads)}):
        kind = assembly.routes.published.get(topic) or "".join(assembly.routes.inputs.get(topic, ())[:1])
        rate_hz = max((use.rate_hz for use in world.sensors if use.topic == topic), default=0.0)
        rate = f", {rate_hz:g} Hz" if rate_hz else ""
        capped = f" capped at {step_hz:g} Hz by the step" if rate_hz > step_hz else ""
        source = _owners(writes, topic) or "nobody provides it"
        unread = "for viewers and the recording" if ros_names.is_ours(topic) else "nobody reads it"
        sink = _owners(reads, topic) or unread
        yield f"{topic} ({kind.replace('/msg/', '/')}{rate}{capped}): {source} -> {sink}"


def _owners(uses: Sequence[TopicUse], topic: str) -> str:
    return ", ".join(dict.fromkeys(use.owner for use in uses if use.topic == topic))
