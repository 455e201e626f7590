"""Who may send code. An experiment runs with its user's rights, and ROS does not say who is calling."""

from __future__ import annotations

from dataclasses import dataclass

from nrp_interfaces.msg import Result

from nrp_cle.ros.async_services import Refusal


@dataclass(frozen=True)
class Trust:
    takes_code: bool

    def check(self, what: str) -> None:
        if not self.takes_code:
            raise Refusal(
                Result.RESULT_FEATURE_UNSUPPORTED,
                f"{what} is off, since this ROS graph is open to other hosts, and any of them could run code "
                "here. If you trust them all, start the run with --allow-remote-code.",
            )
