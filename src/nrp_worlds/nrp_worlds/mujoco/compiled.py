"""All models as one MjModel, and where each thing is in it. The visuals are in `render_model`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import mujoco
import numpy as np

from nrp_core.errors import BadInput
from nrp_robots.model import Model, Physics
from nrp_robots.publishers import WrenchPublisher
from nrp_robots.transform import Transform
from nrp_worlds.layout import anchors, axes
from nrp_worlds.mujoco.bodies import ModelBodies
from nrp_worlds.mujoco.colliders import Colliders
from nrp_worlds.mujoco.poses import placed
from nrp_worlds.physics import Key

_Sensor = mujoco.mjtSensor
_ROW = (
    _Sensor.mjSENS_FRAMEPOS,
    _Sensor.mjSENS_FRAMEQUAT,
    _Sensor.mjSENS_FRAMELINVEL,
    _Sensor.mjSENS_FRAMEANGVEL,
)
_ROW_ORDER = np.array([0, 1, 2, 4, 5, 6, 3, 7, 8, 9, 10, 11, 12])  # puts a quaternion's w last


@dataclass(frozen=True)
class Place:
    """Where one model's state is in an MjData."""

    mocap: int
    qpos: list[int]
    dofs: list[int]
    free: dict[str, tuple[int, int]]  # by link: the first qpos and dof of its free joint


class Compiled:
    def __init__(self, models: Sequence[Model], physics: Physics, colliders: Colliders) -> None:
        spec = _empty_spec(physics)
        built = {model.name: ModelBodies(spec, model, colliders) for model in models}
        row_count = sum(_add_row_sensors(spec, model, built[model.name]) for model in models)
        loads = {
            (model.name, joint): _add_load_sensors(spec, model, joint, built[model.name])
            for model in models
            for joint in dict.fromkeys(p.joint for p in model.publishers if isinstance(p, WrenchPublisher))
        }
        self.model = m = compile_spec(spec)
        self.places = {name: _place(m, bodies) for name, bodies in built.items()}
        self.bodies: dict[Key, int] = {
            (name, link): body.id for name, bodies in built.items() for link, body in bodies.links.items()
        }
        self.collisions: dict[int, tuple[str, str, str]] = {
            geom.id: (name, link, collision)
            for name, bodies in built.items()
            for geom, link, collision in bodies.geoms
        }
        ids = {
            (model.name, j.name): built[model.name].joints[j.name].id for model in models for j in axes(model)
        }
        self.axes = {key: (int(m.jnt_qposadr[j]), int(m.jnt_dofadr[j])) for key, j in ids.items()}
        self.axis_qpos, self.axis_dofs = np.array(list(self.axes.values()), np.intp).reshape(-1, 2).T.copy()
        self.row_index = 13 * np.arange(row_count)[:, None] + _ROW_ORDER  # into sensordata
        self.loads = {key: int(m.sensor_adr[sensor.id]) for key, sensor in loads.items()}
        self.friction = m.dof_frictionloss.copy()  # motors write over the model's


def compile_spec(spec: Any) -> Any:
    try:
        return spec.compile()
    except ValueError as error:
        reason = " ".join(str(error).removeprefix("Error: ").split())
        raise BadInput(f"MuJoCo cannot build this: {reason}") from None


def _empty_spec(physics: Physics) -> Any:
    spec = mujoco.MjSpec()
    spec.compiler.degree = False
    spec.compiler.inertiafromgeom = mujoco.mjtInertiaFromGeom.mjINERTIAFROMGEOM_FALSE
    option = spec.option
    option.timestep, option.gravity = physics.step_ns / 1e9, physics.gravity
    option.integrator = mujoco.mjtIntegrator.mjINT_IMPLICITFAST
    option.cone = mujoco.mjtCone.mjCONE_ELLIPTIC  # with a pyramid, how a robot skids depends on its heading
    option.impratio = 100  # friction is harder than the contact, or what rests on a slope would creep
    option.fricmix = mujoco.mjtFricMix.mjFRICMIX_MIN  # as in Gazebo
    option.disableflags |= mujoco.mjtDisableBit.mjDSBL_AUTORESET  # it would hide a blow-up
    return spec


def _add_row_sensors(spec: Any, model: Model, bodies: ModelBodies) -> int:
    """MuJoCo's own sensors work out the rows of a snapshot far faster than NumPy would."""
    rows = anchors(model)
    for anchor in rows:
        body = bodies.base if anchor.link is None else bodies.links[anchor.link]
        body.add_site(name=anchor.name, **placed(anchor.pose))
        for kind in _ROW:
            spec.add_sensor(type=kind, objtype=mujoco.mjtObj.mjOBJ_SITE, objname=anchor.name)
    return len(rows)


def _add_load_sensors(spec: Any, model: Model, name: str, bodies: ModelBodies) -> Any:
    """Returns the force sensor. The torque's numbers follow its own."""
    joint, site = model.joint(name), f"load {model.name} {name}"
    bodies.links[joint.child].add_site(name=site, **placed(Transform(joint.pose.position)))
    force, _ = (
        spec.add_sensor(type=kind, objtype=mujoco.mjtObj.mjOBJ_SITE, objname=site)
        for kind in (_Sensor.mjSENS_FORCE, _Sensor.mjSENS_TORQUE)
    )
    return force


def _place(m: Any, bodies: ModelBodies) -> Place:
    ids = [joint.id for joint in (*bodies.free.values(), *bodies.joints.values())]
    qpos, dofs = [*m.jnt_qposadr.tolist(), m.nq], [*m.jnt_dofadr.tolist(), m.nv]
    return Place(
        mocap=int(m.body_mocapid[bodies.base.id]),
        qpos=[index for j in ids for index in range(qpos[j], qpos[j + 1])],
        dofs=[index for j in ids for index in range(dofs[j], dofs[j + 1])],
        free={link: (qpos[joint.id], dofs[joint.id]) for link, joint in bodies.free.items()},
    )
