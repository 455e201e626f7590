"""<ros2_control>: which joints take which commands, within what limits and with what gains."""

from __future__ import annotations

import math
from dataclasses import replace

from nrp_robots.drives import Actuator, Interface, Pid
from nrp_robots.model import Mimic
from nrp_robots.parsing.element import Element
from nrp_robots.parsing.plugins.wiring import Wiring

INTERFACES: dict[str, Interface] = {
    "position": "position",
    "position_pid": "position",
    "velocity": "velocity",
    "velocity_pid": "velocity",
    "effort": "effort",
}
_GAINS = (("kp", "p"), ("ki", "i"), ("kd", "d"), ("max_integral_error", "i_max", "i_clamp"))


class Hardware:
    def __init__(self) -> None:
        self.actuators: dict[tuple[str, Interface], Actuator] = {}  # in the order declared
        self.joints: list[str] = []

    def read(self, control: Element, wiring: Wiring) -> None:
        """Whatever hardware it names, the simulator takes its place."""
        for replaced in control.all("hardware|@type"):
            replaced.skip()
        for element in control.all("joint"):
            declared = element["@name"].text()
            if wiring.prefix + declared not in wiring.movable:
                name = declared.removesuffix("_mimic")
                if wiring.prefix + declared in wiring.draft.joints or (
                    name != declared and name in wiring.movable
                ):
                    element.skip()
                    wiring.context.report.ignore(element.where, f"the control of '{declared}'")
                    continue
            name = wiring.joint(declared, element.where)
            self.joints.append(name)
            parameters = _parameters(element)
            _set_start(name, element, wiring)
            _set_mimic(name, parameters, wiring)
            for command in element.all("command_interface"):
                if interface := INTERFACES.get(command["@name"].text()):
                    self.actuators[name, interface] = _actuator(name, interface, command, parameters)
                else:
                    problem = f"the command interface '{command['@name'].text()}' is not supported."
                    wiring.context.report.leave_out(command, f"{problem} Use position, velocity or effort.")


def _parameters(owner: Element) -> dict[str, Element]:
    """They count as unread until `_take` takes them."""
    found = {element["@name"].text(): element for element in owner.all("param")}
    for name, element in found.items():
        element.read = False
        element.tag = f'param name="{name}"'
    return found


def _take(parameters: dict[str, Element], *names: str) -> Element | None:
    element = next((parameters[name] for name in names if name in parameters), None)
    if element:
        element.read = True
    return element


def _number(parameters: dict[str, Element], default: float, *names: str) -> float:
    element = _take(parameters, *names)
    return element.number(default, infinite=math.isinf(default)) if element else default


def _actuator(joint: str, interface: Interface, command: Element, shared: dict[str, Element]) -> Actuator:
    own = _parameters(command)
    minimum, maximum = _number(own, -math.inf, "min"), _number(own, math.inf, "max")
    if minimum > maximum:
        raise command.error(f"has a min of {minimum:g}, above its max of {maximum:g}. Swap them.")
    pid = None
    if interface != "effort":
        p, i, d, limit = (
            abs(_number(shared | own, 0.0, f"{interface[:3]}_{names[0]}", *names)) for names in _GAINS
        )
        pid = Pid(p, i, d, limit or math.inf, where=command.where) if p or i or d else None
    return Actuator(joint, interface, minimum, maximum, pid, where=command.where)


def _set_start(name: str, element: Element, wiring: Wiring) -> None:
    for state in element.all("state_interface"):
        if state["@name"].text() == "position":
            joint = wiring.draft.joints[name]
            start = _number(_parameters(state), joint.initial_position, "initial_value")
            wiring.draft.joints[name] = replace(joint, initial_position=start)


def _set_mimic(name: str, parameters: dict[str, Element], wiring: Wiring) -> None:
    if leader := _take(parameters, "mimic"):
        factors = _number(parameters, 1.0, "multiplier"), _number(parameters, 0.0, "offset")
        mimic = Mimic(wiring.joint(leader.text(), leader.where), *factors, where=leader.where)
        joint = wiring.draft.joints[name]
        wiring.draft.joints[name] = replace(joint, mimic=joint.mimic or mimic)
