"""SMACH states that run in lock step with the simulation, and what states of your own need to do so."""

from nrp_cle.protocol.machines.lock_step import now, wait, wait_until, world
from nrp_cle.states.acting import (
    ApplyWrench,
    Delete,
    EndTrial,
    Publish,
    Reset,
    SetColor,
    SetImage,
    SetLight,
    SetPose,
    SetVelocity,
    Spawn,
    Stimulate,
)
from nrp_cle.states.waiting import (
    Delay,
    WaitFor,
    WaitForContact,
    WaitForRate,
    WaitForRegion,
    WaitForTopic,
    WaitUntil,
)

__all__ = [
    "ApplyWrench",
    "Delay",
    "Delete",
    "EndTrial",
    "Publish",
    "Reset",
    "SetColor",
    "SetImage",
    "SetLight",
    "SetPose",
    "SetVelocity",
    "Spawn",
    "Stimulate",
    "WaitFor",
    "WaitForContact",
    "WaitForRate",
    "WaitForRegion",
    "WaitForTopic",
    "WaitUntil",
    "now",
    "wait",
    "wait_until",
    "world",
]
