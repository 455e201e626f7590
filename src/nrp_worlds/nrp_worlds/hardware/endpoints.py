"""Why two ends of a topic do not meet. DDS itself says nothing: the messages just never come."""

from __future__ import annotations

from typing import Any

from rclpy.qos import QoSCompatibility, qos_check_compatible

from nrp_core import ros_names


def qos_conflict(publisher: Any, subscription: Any) -> str:
    """Takes their QoS profiles. Empty if they match."""
    verdict, reason = qos_check_compatible(publisher, subscription)
    if verdict != QoSCompatibility.ERROR:
        return ""
    errors = [part.removeprefix("ERROR: ") for part in reason.split(";") if part.startswith("ERROR")]
    return "; ".join(errors) or str(reason)


def node_of(endpoint: Any) -> str:
    return f"{endpoint.node_namespace.rstrip('/')}/{endpoint.node_name}"


def others_of_type(node: Any, types: set[str], but: str) -> str:
    """A sentence that offers the graph's topics of a fitting type, if it has any."""
    names = [
        name
        for name, kinds in node.get_topic_names_and_types()
        if types.intersection(kinds) and name != but and not ros_names.is_ours(name)
    ]
    return f" Of that type there is: {', '.join(sorted(names)[:5])}." if names else ""
