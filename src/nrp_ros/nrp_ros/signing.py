"""Calls between a run's nodes carry code, so each is signed with a key that only the run's processes have."""

from __future__ import annotations

import hmac

KEY_VARIABLE = "NRP_KEY"


def signature(key: str, node: str, sequence: int, inputs: bytes) -> bytes:
    return hmac.digest(key.encode(), f"{node}:{sequence}:".encode() + inputs, "sha256")


def greeting(key: str, node: str, address: str) -> bytes:
    """By which the engine knows its node on a local link. No call has the sequence 0."""
    return signature(key, node, 0, address.encode())
