"""A layout in the form that Foxglove and Lichtblick import. It serves a live run and its bag alike."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import Any

from nrp_cle.scene.topics import FIXED_FRAME, MARKERS
from nrp_core import ros_names
from nrp_core.ros_names import RASTER, SPIKE_RATES, SPIKES

_BUTTONS = {
    "Play": (ros_names.absolute("set_simulation_state"), {"state": {"state": 1}}),
    "Pause": (ros_names.absolute("set_simulation_state"), {"state": {"state": 2}}),
    "Step": (ros_names.absolute("step_simulation"), {"steps": 1}),
    "Reset": (ros_names.absolute("reset_simulation"), {"scope": 0, "keep_clock": False}),
}
_IMAGES = ("Image", "CompressedImage")
_NUMBERS = {  # the fields to plot, by type
    "Twist": ("linear.x", "angular.z"),
    "TwistStamped": ("twist.linear.x", "twist.angular.z"),
    "Float64": ("data",),
    "Float32": ("data",),
    "Float64MultiArray": ("data[:]",),
}
_Tile = str | dict[str, Any] | None  # a panel's id, a split, or nothing


def foxglove_layout(topics: Mapping[str, str]) -> dict[str, Any]:
    panels = _Panels(topics)
    senses = panels.tabs("cameras", {topic: panels.image(topic) for topic in panels.of(*_IMAGES)})
    top = _split("row", [panels.scene(), senses], 62)
    bottom = _split("row", [panels.brain(), panels.body()])
    controls = _split("row", [*(panels.button(name) for name in _BUTTONS), panels.log()], 10)
    return {
        "configById": panels.configurations,
        "globalVariables": {},
        "userNodes": {},
        "playbackConfig": {"speed": 1},
        "layout": _split("column", [_split("column", [top, bottom], 58), controls], 84),
    }


class _Panels:
    def __init__(self, topics: Mapping[str, str]) -> None:
        self.configurations: dict[str, dict[str, Any]] = {}
        self._kinds = {topic: type_name.rpartition("/")[2] for topic, type_name in sorted(topics.items())}

    def of(self, *kinds: str) -> list[str]:
        return [topic for topic, kind in self._kinds.items() if kind in kinds]

    def scene(self) -> _Tile:
        if not any(topic in self._kinds for topic in MARKERS.values()):
            return None
        shown: dict[str, Any] = {topic: {"visible": True} for topic in self.of("MarkerArray", "Marker")}
        dots = {"visible": True, "pointSize": 4, "colorMode": "flat", "flatColor": "#ff5a3c"}
        shown |= dict.fromkeys(self.of("LaserScan"), dots)
        view: dict[str, float] = {
            "perspective": True,
            "distance": 12,
            "phi": 40,
            "thetaOffset": 25,
            "fovy": 45,
        }
        view |= {"near": 0.05, "far": 5000}
        return self._add(
            "3D",
            "scene",
            followTf=FIXED_FRAME,
            followMode="follow-pose",
            cameraState=view
            | {"target": [0, 0, 0], "targetOffset": [0, 0, 0], "targetOrientation": [0, 0, 0, 1]},
            scene={"transforms": {"showLabel": False, "axisScale": 0, "axisSize": 0, "lineWidth": 0}},
            topics=shown,
        )

    def brain(self) -> _Tile:
        tabs = {}
        if SPIKES in self._kinds:
            live = [self.image(RASTER), self._plot("mean rates (Hz)", [f"{SPIKE_RATES}.values[:]"])]
            tabs["Spikes, live"] = _split("row", live, 60)
            tabs["Spikes, from a bag"] = self._plot("spikes", [f"{SPIKES}.indices[:]"])
        tabs |= {topic: self._plot(topic, [f"{topic}.values[:]"]) for topic in self.of("NeuronValues")}
        return self.tabs("brain", tabs)

    def body(self) -> _Tile:
        tabs = {
            topic: _split(
                "row",
                [self._plot(f"{topic} {part}", [f"{topic}.{part}[:]"]) for part in ("position", "velocity")],
            )
            for topic in self.of("JointState")
        }
        numbers = [
            f"{topic}.{field}" for topic in self.of(*_NUMBERS) for field in _NUMBERS[self._kinds[topic]]
        ]
        tabs["Commands"] = self._plot("commands and signals", numbers) if numbers else None
        tabs["Metrics"] = self._add("RawMessages", "metrics", topicPath=ros_names.METRICS, expansion="all")
        return self.tabs("body", tabs)

    def image(self, topic: str) -> _Tile:
        return self._add("Image", topic, imageMode={"imageTopic": topic})

    def button(self, name: str) -> _Tile:
        service, request = _BUTTONS[name]
        payload = json.dumps(request)
        return self._add(
            "CallService",
            name,
            serviceName=service,
            requestPayload=payload,
            buttonText=name,
            editingMode=False,
        )

    def log(self) -> _Tile:
        return self._add("RosOut", "log", topicToRender="/rosout", minLogLevel=1, searchTerms=[])

    def tabs(self, name: str, tiles: Mapping[str, _Tile]) -> _Tile:
        tabs = [{"title": title, "layout": tile} for title, tile in tiles.items() if tile]
        if len(tabs) < 2:
            return tabs[0]["layout"] if tabs else None
        return self._add("Tab", name, activeTabIdx=0, tabs=tabs)

    def _plot(self, title: str, paths: Sequence[str]) -> _Tile:
        """A whole array is drawn in dots, as a line would zigzag between its entries."""
        series = [
            {"value": path, "enabled": True, "timestampMethod": "receiveTime", "showLine": "[:]" not in path}
            | ({"arrayExpansion": "byIndex"} if "[:]" in path and not path.startswith(f"{SPIKES}.") else {})
            for path in paths
        ]
        return self._add("Plot", title, paths=series, xAxisVal="timestamp", followingViewWidth=10)

    def _add(self, kind: str, title: str, **configuration: Any) -> str:
        name = f"{kind}!{len(self.configurations)}"
        self.configurations[name] = {"foxglovePanelTitle": title, **configuration}
        return name


def _split(direction: str, tiles: Sequence[_Tile], percent: float = 50) -> _Tile:
    """Each tile but the last takes `percent` of the whole."""
    present: list[_Tile] = [tile for tile in tiles if tile]
    first, *rest = present or [None]
    if not rest:
        return first
    second = _split(direction, rest, percent * 100 / (100 - percent))
    return {"direction": direction, "first": first, "second": second, "splitPercentage": round(percent)}
