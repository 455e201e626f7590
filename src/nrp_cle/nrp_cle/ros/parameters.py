"""Offers the experiment's parameters as the CLE node's ROS parameters."""

from __future__ import annotations

import array
from typing import Any

from rcl_interfaces.msg import ParameterDescriptor, SetParametersResult
from rclpy.parameter import Parameter

from nrp_cle.control.controller import Controller
from nrp_cle.engine import actions
from nrp_cle.experiment.parameters import with_parameter
from nrp_core.errors import BadInput, NrpError


class RosParameters:
    """Its methods run on the executor's thread."""

    def __init__(self, node: Any, controller: Controller) -> None:
        self._node, self._controller = node, controller
        self._following = False
        self.follow()
        node.add_on_set_parameters_callback(self._on_set)

    def follow(self) -> None:
        """Shows the engine's values. What ROS has no type for, such as a mapping, is left out."""
        self._following = True
        try:
            for name, value in self._controller.engine.experiment.parameters.items():
                if (shown := _for_ros(value)) is None or name == "use_sim_time":
                    continue
                if not self._node.has_parameter(name):
                    self._node.declare_parameter(
                        name, shown, ParameterDescriptor(dynamic_typing=True), ignore_override=True
                    )
                elif _from_ros(self._node.get_parameter(name).value) != shown:
                    self._node.set_parameters([Parameter(name, value=shown)])
        finally:
            self._following = False

    def _on_set(self, parameters: list[Any]) -> Any:
        try:
            if not self._following:
                self._apply({parameter.name: _from_ros(parameter.value) for parameter in parameters})
        except NrpError as error:
            return SetParametersResult(successful=False, reason=str(error))
        return SetParametersResult(successful=True)

    def _apply(self, values: dict[str, Any]) -> None:
        if "use_sim_time" in values:
            raise BadInput("the engine is the source of /clock, and cannot follow it.")
        for name, value in values.items():  # all are checked before any is set
            with_parameter(self._controller.engine.experiment, name, value)
        for name, value in values.items():
            self._controller.apply(actions.SetParameter(name, value)).result()


def _for_ros(value: Any) -> Any:
    if isinstance(value, list) and {type(entry) for entry in value} == {int, float}:
        return [float(entry) for entry in value]
    entries = value if isinstance(value, list) else [value]
    kinds = {type(entry) for entry in entries}
    fits = all(abs(entry) < 2**63 for entry in entries if isinstance(entry, int))
    return value if len(kinds) == 1 and kinds <= {bool, int, float, str} and fits else None


def _from_ros(value: Any) -> Any:
    return list(value) if isinstance(value, array.array | tuple) else value
