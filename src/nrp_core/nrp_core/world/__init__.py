"""The World port, and the edits and scenes that cross it.

The names below are the arguments and results of the public `SimulatedWorld`, so they stay here.
"""

from nrp_core.world.port import RobotSpec, WorldInfo, WorldInputs, WorldOutputs, WorldSpec

__all__ = ["RobotSpec", "WorldInfo", "WorldInputs", "WorldOutputs", "WorldSpec"]
