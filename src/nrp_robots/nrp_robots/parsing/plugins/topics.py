"""Topic names, resolved as ROS 2 does it for a plugin's node, and then put under the robot's name."""

from __future__ import annotations

import re

from nrp_robots.parsing.element import Element
from nrp_robots.parsing.report import Report


class Topics:
    def __init__(self, robot: str, node: str = "", namespace: str = "") -> None:
        self._robot = _absolute(robot)
        self._node = node
        self._namespace = namespace
        self._rules: list[tuple[str, str, Element]] = []
        self._used: set[Element] = set()
        self._offered: list[str] = []

    @classmethod
    def of_plugin(cls, robot: str, plugin: Element) -> Topics:
        ros = plugin["ros"]
        topics = cls(robot, plugin["@name"].text(""), (ros["namespace"] or plugin["robotNamespace"]).text(""))
        for element in ros.all("remapping|argument"):
            rules = re.findall(r"(?<!\S)(?:\w+:(?!=))?(\S+?)\s*:=\s*(\S+)", element.content)
            if not rules and element.tag.lower() == "remapping":
                raise element.error(f"must be like 'old:=new', but is '{element.text()}'.")
            for old, new in rules:
                if old == "__ns":
                    topics._namespace = new
                elif old in ("__node", "__name"):
                    topics._node = new
                else:
                    topics._rules.append((old, new, element))
        return topics

    def resolve(self, name: str, node: str | None = None) -> str:
        """`node` is the one that '~' stands for, if not the plugin's own."""
        node = self._node if node is None else node
        full = self._expanded(name, node)
        self._offered.append(name if node == self._node else name.replace("~", node))
        for old, new, element in self._rules:
            if self._expanded(old, node) == full:
                self._used.add(element)
                full = self._expanded(new, node)
                break
        return full if full.startswith(f"{self._robot}/") else self._robot + full

    def report_unused(self, report: Report) -> None:
        for old, new, element in self._rules:
            if (
                element not in self._used
                and new not in self._offered
                and old.strip("/") not in ("tf", "tf_static")
            ):
                offered = ", ".join(dict.fromkeys(self._offered)) or "none"
                report.warn(
                    element.where, f"remapping '{old}' has no effect. The topics here are: {offered}."
                )

    def _expanded(self, name: str, node: str) -> str:
        name = f"{node}/{name[1:]}".lstrip("/") if name.startswith("~") else name
        return _absolute(name if name.startswith("/") else f"{self._namespace}/{name}")


def _absolute(name: str) -> str:
    """SDF allows names that ROS does not."""
    parts = (re.sub(r"[^A-Za-z0-9_]+", "_", part) for part in name.split("/") if part)
    return "".join(f"/n{part}" if part[0].isdigit() else f"/{part}" for part in parts)
