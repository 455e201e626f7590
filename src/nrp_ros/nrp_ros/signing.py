"""Calls between a run's nodes carry code, so each is signed with a key that only the run's processes have."""

from __future__ import annotations

import hmac

KEY_VARIABLE = "NRP_KEY"


def signature(key: str, node: str, sequence: int, inputs: bytes) -> bytes:
    return hmac.digest(key.encode(), f"{node}:{sequence}:".encode() + inputs, "sha256")


def greetings(key: str, node: str, address: str) -> tuple[bytes, bytes]:
    """The engine's and the node's, by which each knows the other on a local link. No call has sequence 0."""
    return signature(key, node, 0, f"engine{address}".encode()), signature(key, node, 0, address.encode())
