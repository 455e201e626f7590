"""The nodes, topics and services of a live graph, and the fields and constants of nrp_interfaces."""

import tempfile
import time
from importlib.util import find_spec
from pathlib import Path

import rclpy
from nrp_interfaces import msg, srv

from nrp_cle import Simulation

ROBOTS = "format: 1\nrobots: {husky: {model: husky}, icub: {model: icub, pose: [3, 0, 1]}}\n"
LIMITS = "hardware: {limits: {/husky/cmd_vel: {linear.x: 1, angular.z: 1}}}\n"
FILES = {
    "hardware.yaml": "format: 1\nrobots: {husky: {model: husky}}\n" + LIMITS,
    "simulated.yaml": ROBOTS + "brain: brain.py\ntransfer_functions: [monitors.py]\n",
    "brain.py": "import nest\ncells = nest.Create('iaf_psc_alpha')\n",
    "monitors.py": """import nrp_tf as nrp
for kind in ("spike_recorder", "population_rate", "voltmeter"):
    nrp.NeuronMonitor(nrp.brain.cells, getattr(nrp, kind), name=kind)(lambda t: True)
""",
}
# The engine's calls to its own nodes, which refuse other callers.
PRIVATE = ("CallPort", "StepBrain", "StepFunctions", "StepWorld", "/step", "/call")
# These come and go with the ROS distribution.
OPTIONAL = ("topic /tf", "/get_type_description")
HARDWARE_ONLY = ("/diagnostics", "emergency_stop", "/nrp/hardware/husky/")


def seen_by(node):
    for name, namespace in node.get_node_names_and_namespaces():
        if namespace.startswith("/nrp") and not name.startswith("_"):
            yield f"node {namespace}/{name}", True
    for topic, _ in node.get_topic_names_and_types():
        for end in node.get_publishers_info_by_topic(topic):
            if end.node_namespace.startswith("/nrp"):
                latched = end.qos_profile.durability == rclpy.qos.DurabilityPolicy.TRANSIENT_LOCAL
                yield f"publishes topic {topic}", end.topic_type + latched * ", latched"
        for end in node.get_subscriptions_info_by_topic(topic):
            if end.node_namespace.startswith("/nrp"):
                yield f"takes {end.topic_type} on topic {topic}", True
    for service, types in node.get_service_names_and_types():
        if service.startswith("/nrp/"):
            yield f"service {service}", ", ".join(types)


def graph(file, simulator, released):
    with Simulation.load(file, simulator=simulator) as sim:
        sim.step()
        context = rclpy.Context()
        context.init(domain_id=sim.ros_domain)
        node = rclpy.create_node("onlooker", context=context)
        # Discovery never says that it is done. So wait for all that was released, and then for quiet.
        awaited = {name for name in released if name.startswith(f"{file.stem}: ")}
        before, deadline = None, time.monotonic() + 30
        while True:
            found = {f"{file.stem}: {name}": value for name, value in seen_by(node)}
            if (found and found == before and awaited <= set(found)) or time.monotonic() > deadline:
                break
            before = found
            time.sleep(0.5)
        node.destroy_node()
        context.shutdown()
    return [(name, value) for name, value in found.items() if not name.endswith(PRIVATE + OPTIONAL)]


def fields(path, kind):
    for name, field_type in kind.get_fields_and_field_types().items():
        default = getattr(kind, f"{name.upper()}__DEFAULT", None)
        yield f"{path}.{name}", field_type + ("" if default is None else f" = {default!r}")
    for name in vars(type(kind)):
        if name.isupper() and name[0] != "_" and not name.endswith("__DEFAULT"):
            yield f"{path}.{name}", f"= {getattr(kind, name)!r}"


def listing(released):
    with tempfile.TemporaryDirectory() as folder:
        for name, text in FILES.items():
            Path(folder, name).write_text(text)
        simulator = "mujoco" if find_spec("mujoco") else "gazebo"
        yield from graph(Path(folder, "simulated.yaml"), simulator, released)
        on_hardware = graph(Path(folder, "hardware.yaml"), "hardware", released)
        yield from (entry for entry in on_hardware if any(word in entry[0] for word in HARDWARE_ONLY))
    for name, kind in vars(msg).items():
        if hasattr(kind, "get_fields_and_field_types"):
            yield from fields(f"nrp_interfaces/msg/{name}", kind)
    for name, kind in vars(srv).items():
        if hasattr(kind, "Request") and name not in PRIVATE:
            yield from fields(f"nrp_interfaces/srv/{name}.Request", kind.Request)
            yield from fields(f"nrp_interfaces/srv/{name}.Response", kind.Response)
