"""The only calls that Foxglove can make. None takes text, so none can carry code or name a file."""

from __future__ import annotations

from nrp_core import ros_names

_LOOKING = {ros_names.absolute("get_simulation_state"): "nrp_interfaces/srv/GetSimulationState"}
_CONTROLLING = {
    ros_names.absolute("set_simulation_state"): "nrp_interfaces/srv/SetSimulationState",
    ros_names.absolute("step_simulation"): "nrp_interfaces/srv/StepSimulation",
    ros_names.absolute("reset_simulation"): "nrp_interfaces/srv/ResetSimulation",
    ros_names.absolute("set_pace"): "nrp_interfaces/srv/SetPace",
}


def offered_services(view_only: bool) -> dict[str, str]:
    """The type of each."""
    return _LOOKING if view_only else _LOOKING | _CONTROLLING
