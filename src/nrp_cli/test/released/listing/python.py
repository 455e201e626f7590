"""The public Python names, by the paths that users import them from."""

import ast
import importlib.util
import inspect
import sys
import tempfile
import textwrap
import typing
from fnmatch import fnmatchcase
from pathlib import Path
from unittest.mock import MagicMock

import numpy as np

import nrp_tf as nrp
from nrp_robots import load_mesh, read_robot
from nrp_robots.shapes import Mesh
from nrp_tf.testing import Harness

# Those of docs/python.md, and those of the data that a description or a simulator is made of.
MODULES = """
    nrp_cle nrp_cle.nrp3_states nrp_cle.states nrp_cli.export nrp_cli.sweep nrp_core
    nrp_robots nrp_robots.designer nrp_robots.drives nrp_robots.model nrp_robots.publishers nrp_robots.sensors
    nrp_robots.shapes nrp_robots.transform nrp_tf nrp_tf.cache nrp_tf.codes nrp_tf.nrp3 nrp_tf.nrp3.gazebo
    nrp_tf.retina nrp_tf.testing nrp_tf.tf_lib nrp_worlds.layout nrp_worlds.physics nrp_worlds.simulated
"""
OPERATORS = """
    abs add bool call contains enter exit float ge getitem gt iter le len lt matmul mul neg rmul sub truediv
"""
# Users are handed these, and never construct them.
HANDED = """
    nrp_cle.Simulation nrp_tf.BrainAdapter nrp_tf.CsvRecorder nrp_tf.Publisher nrp_tf.Subscriber
    nrp_tf.Variable nrp_tf.World nrp_tf.ac_source nrp_tf.dc_source nrp_tf.fixed_frequency nrp_tf.injector
    nrp_tf.leaky_integrator_alpha nrp_tf.leaky_integrator_exp nrp_tf.nc_source nrp_tf.poisson
    nrp_tf.population_rate nrp_tf.spike_recorder nrp_tf.voltmeter nrp_tf.weight_reader
    nrp_worlds.physics.Physics
"""
# These have no underscore, but are the engine's side of a class, and take or give its private types.
WIRING = ("nrp_cle.states.*.declare", "nrp_cle.states.*.where", "nrp_worlds.simulated.SimulatedWorld.*")
# A simulator makes these and does not unpack them, so they may gain a field.
MADE = ("nrp_worlds.physics.Frame", "nrp_worlds.physics.Snapshot", "nrp_worlds.physics.Touch")
LOOK = """import nrp_tf as nrp, seen
@nrp.MapWorld("world")
@nrp.Monitor()
def look(t, world):
    seen.keep(world.pose("a"), world.velocity("a"), world.contacts()[0])
"""


def results():
    """Objects whose classes have no public name, by a call that gives one."""
    image = nrp.to_image(np.zeros((4, 4, 3), np.uint8))
    yield "nrp_tf.tf_lib.detect_red()", nrp.tf_lib.detect_red(image)
    yield "nrp_tf.tf_lib.get_color_values()", nrp.tf_lib.get_color_values(image)
    yield "nrp_robots.read_robot().where", read_robot("husky").where  # also an error's
    with tempfile.TemporaryDirectory() as folder:
        mesh, file = Path(folder, "mesh.obj"), Path(folder, "look.py")
        mesh.write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
        yield "nrp_robots.load_mesh()[0]", load_mesh(Mesh(mesh))[0]
        file.write_text(LOOK)
        seen = sys.modules["seen"] = MagicMock()
        tfs = Harness(file)
        tfs.set_pose("a", (0, 0, 0))
        tfs.set_pose("b", (0, 0, 0))
        tfs.set_contacts(("a", "b"))
        tfs.step()
        calls = ("pose()", "velocity()", "contacts()[0]")
        yield from zip((f"nrp_tf.World.{call}" for call in calls), seen.keep.call_args.args, strict=True)


class Text(str):
    __repr__ = str.__str__


def is_plain(value):
    if type(value) in (tuple, list):
        return all(map(is_plain, value))
    return value is None or type(value) in (bool, int, float, str)


def signature(function, bound=False):
    """Without annotations, which name private modules. A default that is an object is `...`."""
    parameters = [
        each.replace(
            annotation=each.empty,
            default=each.default if each.default is each.empty or is_plain(each.default) else Text("..."),
        )
        for each in inspect.signature(function).parameters.values()
    ]
    return str(inspect.Signature(parameters[bound:]))


def names_in(module, released):
    if hasattr(module, "__all__"):
        return module.__all__
    # Not what it imports for its own use, unless that was released and has since moved.
    own = set()
    for node in ast.parse(inspect.getsource(module)).body:
        for target in getattr(node, "targets", [getattr(node, "target", node)]):
            own.add(getattr(target, "name", getattr(target, "id", "_")))
    return [name for name in vars(module) if name in own or f"{module.__name__}.{name}" in released]


def members(kind):
    """Of our own classes, and not of bases such as tuple or smach.State. None stands for an attribute."""
    found = {}
    for base in reversed(kind.__mro__):
        if not base.__module__.startswith("nrp_"):
            continue
        found |= dict.fromkeys([*inspect.get_annotations(base), *assigned(base)]) | dict(vars(base))
    operators = [f"__{name}__" for name in OPERATORS.split()]
    return {name: found[name] for name in sorted(found) if name[0] != "_" or name in operators}


def assigned(kind):
    for method in filter(inspect.isfunction, vars(kind).values()):
        try:
            tree = ast.parse("if True:\n" + textwrap.indent(inspect.getsource(method), " "))
        except OSError:  # generated, as by a dataclass
            continue
        for node in ast.walk(tree):
            stored = isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
            if stored and ast.unparse(node.value) == "self":
                yield node.attr


def describe_members(path, kind):
    if hasattr(kind, "_fields") and path not in MADE:
        yield f"{path} unpacks to", ", ".join(kind._fields)
    for name, member in members(kind).items():
        if any(fnmatchcase(f"{path}.{name}", pattern) for pattern in WIRING):
            continue
        if name.startswith("__") and name != "__call__":
            yield f"{path}.{name}", "operator"
        elif inspect.isfunction(member) or isinstance(member, classmethod | staticmethod):
            yield f"{path}.{name}", signature(getattr(kind, name), bound=inspect.isfunction(member))
        else:
            yield f"{path}.{name}", "attribute"
            if isinstance(member, property) and member.fset:
                yield f"{path}.{name} can be set", True


def describe(path, value, public):
    if inspect.ismodule(value):
        yield path, "module"
    elif typing.get_origin(value):
        yield path, "type"
    elif inspect.isclass(value):
        yield path, "class"
        if path not in HANDED.split() and has_own_constructor(value):
            yield f"{path}()", signature(value)
        ancestors = [base for base in value.__mro__[1:-1] if is_public(base, public)]
        if bases := [public.get(id(base), base.__name__) for base in ancestors]:
            yield f"{path} is a", bases
        yield from describe_members(path, value)
    elif inspect.isfunction(value):
        yield path, signature(value)
    elif is_plain(value):
        yield path, f"= {value!r}"
    else:
        yield path, "object"
        yield from describe_members(path, type(value))


def has_own_constructor(kind):
    return inspect.isfunction(kind.__init__) or hasattr(kind, "_fields")


def is_public(base, public):
    return id(base) in public or not base.__module__.startswith(("nrp_", "typing", "abc"))


def definition(module, name):
    """A function of a module that cannot be imported here: the ROS 2 wheels lack `launch`."""
    tree = ast.parse(Path(importlib.util.find_spec(module).origin).read_text())
    tree.body = [
        node
        for node in tree.body
        if name == getattr(node, "name", "") or getattr(node, "module", "") == "__future__"
    ]
    exec(compile(tree, module, "exec"), names := {})
    return names[name]


def listing(released):
    modules = [importlib.import_module(name) for name in MODULES.split()]
    values = {
        f"{module.__name__}.{name}": getattr(module, name)
        for module in modules
        for name in sorted(names_in(module, released))
        if name[0] != "_"
    }
    public = {id(value): path for path, value in values.items()}
    for path, value in values.items():
        yield from describe(path, value, public)
    yield "nrp_cle.launch.experiment_launch", signature(definition("nrp_cle.launch", "experiment_launch"))
    for path, value in results():
        yield from describe_members(path, type(value))
    # Users write this class, so one more method or argument would break theirs.
    physics = values["nrp_worlds.physics.Physics"]
    methods = (name + signature(method, bound=True) for name, method in members(physics).items())
    yield "nrp_worlds.physics.Physics asks for", ", ".join(methods)
