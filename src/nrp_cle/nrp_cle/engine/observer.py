"""Whatever follows a run without a say in it: the topics and the recording."""

from __future__ import annotations

from nrp_cle.engine.actions import Action
from nrp_cle.stepping.step import Step
from nrp_core.world.edits import WorldEdit


class Observer:
    """Called on the engine's thread."""

    def rewired(self) -> None:
        """The experiment was loaded or edited, so its topics may have changed."""

    def acted(self, action: Action) -> None:
        """Something was done from outside."""

    def edited(self, edit: WorldEdit) -> None:
        """The world was edited, by anyone."""

    def was_reset(self, scopes: frozenset[str]) -> None:
        """There was a reset."""

    def stepped(self, step: Step) -> None:
        """A step is done."""

    def refresh_display(self) -> None:
        """After `stepped`, some 30 times a second by the wall clock, and in the first step after a change."""
