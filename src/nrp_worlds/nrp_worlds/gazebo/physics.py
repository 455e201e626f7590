"""Gazebo as a simulator. Each call is a round trip to the plugin, which `plugin/session.hh` answers."""

from __future__ import annotations

from nrp_core.errors import BadInput
from nrp_core.time import to_seconds
from nrp_core.world_state import Vector
from nrp_robots.model import Light, Model, World
from nrp_robots.sensors import Camera, Lidar
from nrp_robots.shapes import Material, Visual
from nrp_robots.transform import Transform
from nrp_worlds import layout
from nrp_worlds.gazebo import description, limits, looks
from nrp_worlds.gazebo.installation import find_installation, unavailable
from nrp_worlds.gazebo.roster import Entry, Instrument, Roster
from nrp_worlds.gazebo.server import Server
from nrp_worlds.gazebo.wire import Writer
from nrp_worlds.physics import SERVO_TIME_S, Key, Loaded, Request, Snapshot
from nrp_worlds.two_phase import TwoPhasePhysics


class GazeboPhysics(TwoPhasePhysics):
    _request: Request  # of the step that has begun

    def __init__(self) -> None:
        self._server: Server | None = None
        self._roster = Roster()
        self._loaded: list[Entry] = []  # Gazebo keeps these even when they are removed, for `reset`
        self._count = 0
        self._repainted: set[tuple[int, int, int]] = set()  # of the loaded models: model, link, visual
        self._relit: set[int] = set()

    def load(self, world: World) -> Loaded:
        installation = find_installation()
        if installation is None:
            raise BadInput(unavailable() or "")
        self._world, self._watchable = world, installation.root is None
        self._renders = any(isinstance(s, Camera) for m in world.models for k in m.links for s in k.sensors)
        self._server = Server(installation)
        try:
            version = self._start(self._server, world)
        except BaseException:
            self.close()
            raise
        return Loaded(limits.warnings_of(world), {"gazebo": version})

    def begin_step(self, request: Request) -> None:
        self._request = request
        self.server.send(self._roster.write(request))

    def collect_step(self) -> Snapshot:
        return self._roster.read(self._request, self.server.receive())

    def observe(self) -> Snapshot:
        return self.step(Request(0, touches=True))

    def add(self, model: Model) -> None:
        present = list(self._roster.present.values())
        taken = {entry.plain_name for entry in (*self._loaded, *present)}
        entry = Entry(self._count, model, description.plain_name(model.name, taken))
        request = Writer("add").numbers(entry.number)
        description.put_model(request, model, entry.plain_name, self.server.folder, visuals=self._watchable)
        if self._renders:
            looks.put_visuals(request, model)
        self.server.ask(request)
        self._count += 1
        self._roster.set_present([*present, entry])

    def remove(self, name: str) -> None:
        entry = self._roster.present[name]
        self.server.ask(self._about(name, "shelve" if entry in self._loaded else "destroy"))
        self._roster.set_present([other for other in self._roster.present.values() if other is not entry])

    def restore(self, model: Model) -> None:
        self.server.ask(self._about(model.name, "restore"))

    def set_pose(self, name: str, pose: Transform) -> None:
        self.server.ask(self._about(name, "pose").pose(pose))

    def set_velocity(self, name: str, linear: Vector, angular: Vector) -> None:
        self.server.ask(self._about(name, "velocity").numbers(*linear, *angular))

    def set_visual(self, link: Key, visual: Visual) -> None:
        entry, (_, link_index) = self._roster.present[link[0]], self._roster.link(link)
        index = [other.name for other in entry.model.links[link_index].visuals].index(visual.name)
        self._paint(entry, link_index, index, visual)
        if entry in self._loaded:
            self._repainted.add((entry.number, link_index, index))

    def set_light(self, light: Light) -> None:
        index = [other.name for other in self._world.lights].index(light.name)
        request = Writer("light").numbers(index).pose(light.pose).numbers(*looks.shone(light, light.color))
        looks.put_light(request.numbers(index), light)
        self.server.ask(request)
        self._relit.add(index)

    def reset(self) -> None:
        for name, entry in self._roster.present.items():
            if entry not in self._loaded:
                self.remove(name)
        self.server.ask(Writer("reset"))
        self._roster.set_present(self._loaded)
        for number, link, index in self._repainted:
            self._paint(
                self._loaded[number], link, index, self._world.models[number].links[link].visuals[index]
            )
        for index in tuple(self._relit):
            self.set_light(self._world.lights[index])
        self._repainted.clear()
        self._relit.clear()

    def close(self) -> None:
        if self._server:
            self._server.close()

    @property
    def server(self) -> Server:
        assert self._server, "no world is loaded"
        return self._server

    def _start(self, server: Server, world: World) -> str:
        greeting = Writer("start").numbers(
            to_seconds(world.physics.step_ns), *world.physics.gravity, SERVO_TIME_S
        )
        greeting.numbers(description.skids(world))
        version = server.start(
            description.world_sdf(world, server.plugin), greeting, renders=self._renders
        ).text()
        if self._renders:
            server.ask(looks.put_scene(Writer("scenery").text(server.display()), world))
        for model in world.models:
            self.add(model)
            self._mount_sensors(self._roster.present[model.name])
        self._loaded = list(self._roster.present.values())
        self.reset()  # so that a run begins in the same way after either
        return version

    def _mount_sensors(self, entry: Entry) -> None:
        for index, link in enumerate(entry.model.links):
            for sensor in link.sensors:
                if isinstance(sensor, Camera):
                    request = Writer("camera").numbers(entry.number, index).pose(sensor.pose)
                    request.numbers(
                        sensor.width, sensor.height, sensor.horizontal_fov, sensor.near, sensor.far
                    )
                    shape: tuple[int, ...] = (sensor.height, sensor.width)
                elif isinstance(sensor, Lidar):
                    rays = layout.ray_directions(sensor)
                    request = Writer("lidar").numbers(entry.number, index).pose(sensor.pose)
                    request.numbers(sensor.min_range, sensor.max_range, len(rays), *rays.ravel())
                    shape = (len(rays),)
                else:
                    continue
                number = self.server.ask(request).integer()
                self._roster.instruments[entry.model.name, sensor.name] = Instrument(
                    entry.number, number, shape
                )

    def _paint(self, entry: Entry, link: int, index: int, visual: Visual) -> None:
        material = visual.material or Material()
        request = Writer("paint").numbers(entry.number, link).text(description.visual_name(index))
        request.numbers(*material.color, *(material.ambient or material.color), *material.emission)
        if self._renders:
            links = entry.model.links
            before = [other for earlier in links[:link] for other in earlier.visuals]
            looks.put_repaint(request, [*before, *links[link].visuals[:index]], visual)
        self.server.ask(request)

    def _about(self, name: str, verb: str) -> Writer:
        return Writer(verb).numbers(self._roster.present[name].number)
