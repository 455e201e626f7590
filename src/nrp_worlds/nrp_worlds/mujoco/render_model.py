"""An MjModel of the visuals and lights alone, whose bodies are posed from the physics before a frame.

Keeping it apart means that physics steps pay nothing for visuals, and that no look can change a result.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import mujoco
import numpy as np

from nrp_robots.model import Light, Scene
from nrp_robots.sensors import Camera
from nrp_robots.shapes import Material, Plane, Visual
from nrp_robots.tessellation import skins
from nrp_robots.transform import Transform
from nrp_worlds.mujoco.colliders import add_mesh, four_or_more
from nrp_worlds.mujoco.compiled import compile_spec
from nrp_worlds.mujoco.poses import placed
from nrp_worlds.mujoco.visuals import DrawnVisual, DrawnVisuals, Pixels

MOST_LIGHTS = 7  # OpenGL has eight, and one gives the ambient light


class RenderModel:
    def __init__(
        self, visuals: DrawnVisuals, lights: Sequence[Light], scene: Scene, cameras: Sequence[Camera]
    ) -> None:
        items = visuals.items
        spec = _empty_spec(scene, (max(c.width for c in cameras), max(c.height for c in cameras)))
        self.links = list(dict.fromkeys(item.link for item in items))
        bodies = {link: spec.worldbody.add_body(mocap=True) for link in self.links}
        for index, image in enumerate(visuals.images):
            _add_texture(spec, image, f"texture {index}")
        self._images = list(visuals.images)
        for index, item in enumerate(items):
            _add_visual(spec, bodies[item.link], item, f"material {index}")
        for light in lights[:MOST_LIGHTS]:
            _add_light(spec, light)
        _add_backdrop(spec, scene, cameras)
        self.model = compile_spec(spec)
        self.data = mujoco.MjData(self.model)

    def paint(self, visuals: DrawnVisuals, lights: Sequence[Light], context: Any) -> None:
        """`visuals` has the outline that the render model was built from."""
        m = self.model
        for index, image in enumerate(visuals.images):
            if image is not self._images[index]:
                self._images[index] = image
                m.tex_data[m.tex_adr[index] :][: image.size] = image.reshape(-1)
                mujoco.mjr_uploadTexture(m, context, index)
        for index, item in enumerate(visuals.items):
            m.mat_rgba[index], m.mat_emission[index] = _color_and_glow(item.material)
            m.mat_specular[index] = max(item.material.specular[:3])
        for index, light in enumerate(lights[:MOST_LIGHTS]):
            m.light_pos[index], m.light_dir[index] = light.pose.position, light.pose.rotate(light.direction)
            m.light_diffuse[index] = np.multiply(light.color[:3], light.intensity)
            m.light_specular[index] = np.multiply(light.specular[:3], light.intensity)
        mujoco.mj_kinematics(m, self.data)
        mujoco.mj_camlight(m, self.data)


def _empty_spec(scene: Scene, size: tuple[int, int]) -> Any:
    spec = mujoco.MjSpec()
    spec.compiler.inertiafromgeom = mujoco.mjtInertiaFromGeom.mjINERTIAFROMGEOM_FALSE
    spec.memory = 2**20
    look = spec.visual
    look.global_.offwidth, look.global_.offheight = size
    look.quality.offsamples = look.quality.shadowsize = 0  # both are costly without a GPU
    look.quality.numslices = look.quality.numstacks = look.quality.numquads = 4  # of shapes that we never use
    look.headlight.ambient = scene.ambient[:3]
    look.headlight.diffuse = look.headlight.specular = (0, 0, 0)
    return spec


def _add_visual(spec: Any, body: Any, item: DrawnVisual, name: str) -> None:
    skin, material = item.skin, spec.add_material(name=name)
    mesh: dict[str, Any] = {"userface": skin.faces.reshape(-1).tolist()}
    if skin.normals is not None:
        mesh["usernormal"] = four_or_more(skin.normals)
    if item.texture is not None:
        material.textures[mujoco.mjtTextureRole.mjTEXROLE_RGB] = f"texture {item.texture}"
        if skin.uv is not None:
            uv = skin.uv * item.material.texture_repeat
            mesh["usertexcoord"] = four_or_more(np.column_stack([uv[:, 0], 1 - uv[:, 1]]))
    body.add_geom(
        type=mujoco.mjtGeom.mjGEOM_MESH,
        meshname=add_mesh(spec, skin.vertices, **mesh),
        material=name,
        contype=0,
        conaffinity=0,
        **placed(item.visual.pose),
    )


def _add_backdrop(spec: Any, scene: Scene, cameras: Sequence[Camera]) -> None:
    """MuJoCo's background is black, and its sky box is slow. This is the last body, and faces along -x."""
    edge = max(3 * c.far * math.tan(c.horizontal_fov / 2) * max(1, c.height / c.width) for c in cameras)
    visual = Visual("backdrop", Plane((edge, edge)), Transform.of(pitch=-math.pi / 2))
    item = DrawnVisual(("", ""), visual, skins(visual.geometry, math.inf)[0], Material())
    _add_visual(spec, spec.worldbody.add_body(mocap=True), item, "backdrop")
    material = spec.material("backdrop")
    material.rgba, material.emission = _color_and_glow(Material((0, 0, 0, 1), emission=scene.background))
    material.specular = 0


def _add_texture(spec: Any, image: Pixels, name: str) -> None:
    height, width, _ = image.shape
    texture = spec.add_texture(
        name=name,
        type=mujoco.mjtTexture.mjTEXTURE_2D,
        colorspace=mujoco.mjtColorSpace.mjCOLORSPACE_LINEAR,  # shown as stored, as in Gazebo
        width=width,
        height=height,
        nchannel=3,
    )
    texture.data = image.tobytes()


def _add_light(spec: Any, light: Light) -> None:
    added = spec.worldbody.add_light(castshadow=False)
    if light.kind == "directional":
        added.type = mujoco.mjtLightType.mjLIGHT_DIRECTIONAL
    else:
        added.attenuation = light.attenuation
        spot = light.kind == "spot"
        added.cutoff = min(math.degrees(light.outer_angle / 2), 90.0) if spot else 180.0
        added.exponent = light.falloff if spot else 0.0


def _color_and_glow(material: Material) -> tuple[list[float], float]:
    """MuJoCo has one colour, and a factor by which it glows. The brighter of ours gives the hue."""
    *diffuse, alpha = material.color
    alpha = 1 - math.sqrt(1 - alpha)  # MuJoCo draws what is transparent twice
    lit, glow = max(diffuse), max(material.emission[:3])
    if glow <= lit:
        return [*diffuse, alpha], glow / lit if lit else 0.0
    lit = max(lit, 1e-3)
    return [*(part * lit / glow for part in material.emission[:3]), alpha], glow / lit
