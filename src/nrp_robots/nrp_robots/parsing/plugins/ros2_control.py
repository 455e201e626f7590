"""The controller manager's part: the controllers that a robot's YAML names, and usual ones for the rest."""

from __future__ import annotations

from dataclasses import replace

from nrp_core.errors import BadInput, Location
from nrp_robots.drives import Actuator, Interface, JointCommand
from nrp_robots.parsing.draft import unused
from nrp_robots.parsing.element import Element
from nrp_robots.parsing.plugins.controllers import ARRAY, CONTROLLERS, TRAJECTORY, Controller, gains
from nrp_robots.parsing.plugins.hardware import Hardware
from nrp_robots.parsing.plugins.parameters import ParameterFiles
from nrp_robots.parsing.plugins.topics import Topics
from nrp_robots.parsing.plugins.wiring import JOINT_STATE, Wiring
from nrp_robots.parsing.report import listing
from nrp_robots.publishers import JointStatePublisher

_ALL: tuple[Interface, ...] = ("position", "velocity", "effort")


def add_controllers(plugin: Element, topics: Topics, hardware: Hardware, wiring: Wiring) -> None:
    files = ParameterFiles()
    for element in plugin.all("parameters"):
        if element.text(""):
            if (path := wiring.context.find(element)) is None:
                raise BadInput(wiring.context.not_found("controllers' file", element), element.where)
            files.add(path, element.where)
    for tuned in map(files.of, ("gazebo_ros2_control", "gz_ros2_control", "gz_ros_control")):
        for (joint, interface), actuator in hardware.actuators.items():
            pid = gains(tuned, f"pid_gains.{interface}_pid.{joint}") or gains(
                tuned, f"pid_gains.{interface}.{joint}"
            )
            hardware.actuators[joint, interface] = replace(actuator, pid=pid or actuator.pid)
    manager = files.of(plugin["controller_manager_name"].text("controller_manager"))
    for key, kind in manager.values.items():
        name, _, last = key.partition(".")
        if last != "type":
            continue
        parameters = files.of(name, kind.where)
        if not (add := CONTROLLERS.get(kind.text().rpartition("/")[2])):
            problem = f"the controller '{name}' is left out, since {kind.text()} is not supported."
            wiring.context.report.warn(kind.where, problem)
            continue
        rate_hz = parameters.number("update_rate", 0.0) or manager.number("update_rate", 100.0)
        add(Controller(kind.text(), parameters, max(rate_hz, 0.0), hardware, topics, wiring))
        if unread := parameters.unread:
            wiring.context.report.ignore(parameters.values[unread[0]].where, f"{listing(unread)} of '{name}'")


def add_usual(hardware: Hardware, wiring: Wiring, robot: bool) -> None:
    """So that a robot whose files name no controller can still be moved and watched."""
    joints, driven = wiring.draft.joints, wiring.driven
    free = [
        one for one in hardware.actuators.values() if one.joint not in driven and not joints[one.joint].mimic
    ]
    where = wiring.draft.controls[0][1].where if wiring.draft.controls else wiring.draft.where
    if free:
        _add_forward(free, wiring, where, active=True)
    elif robot and not wiring.drives:  # nothing was declared, so its joints hang free until commanded
        names = [name for name in wiring.movable if not joints[name].mimic]
        _add_forward([Actuator(name, kind) for kind in _ALL for name in names], wiring, where, active=False)
    watched = any(isinstance(publisher, JointStatePublisher) for publisher in wiring.publishers.values())
    if (robot or hardware.joints) and wiring.movable and not watched:
        topic, states = Topics(wiring.namespace).resolve("joint_states"), tuple(wiring.movable)
        wiring.add(
            JointStatePublisher(topic=topic, type=JOINT_STATE, joints=states, effort=True, where=where)
        )


def _add_forward(actuators: list[Actuator], wiring: Wiring, where: Location, *, active: bool) -> None:
    topics = Topics(wiring.namespace)
    taken = {topic.split("/")[-2] for topic in wiring.drives}
    usual = [(f"forward_{kind}_controller", "commands", ARRAY, kind) for kind in _ALL]
    for name, ending, message, kind in [
        *usual,
        ("joint_trajectory_controller", "joint_trajectory", TRAJECTORY, "position"),
    ]:
        if own := tuple(actuator for actuator in actuators if actuator.interface == kind):
            topic = topics.resolve(f"{unused(name, taken)}/{ending}")
            wiring.add_drive(
                JointCommand(topic=topic, type=message, actuators=own, active=active, where=where)
            )
