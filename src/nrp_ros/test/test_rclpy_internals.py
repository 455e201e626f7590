"""Each private part of rclpy that we use, against its public API. A failure names what a new rclpy broke."""

import contextlib
import gc
import os

import pytest
from geometry_msgs.msg import Vector3
from lifecycle_msgs.msg import Transition
from lifecycle_msgs.srv import ChangeState, GetAvailableTransitions, GetState
from rclpy.lifecycle import LifecycleNode
from rclpy.node import Node

from nrp_ros import rclpy_internals as internals
from nrp_ros.graph import Graph
from nrp_ros.network import wanted_domain


@pytest.fixture
def graph():
    with contextlib.closing(Graph(wanted_domain())) as graph:
        yield graph


@pytest.fixture
def managed(graph):
    node = graph.add(LifecycleNode, "managed")
    graph.spin_in_background()
    return node


@pytest.fixture
def client_of(graph, managed, wait_for):
    caller = graph.add(Node, "caller", spin=False)

    def make(service_type, name):
        client = internals.DirectClient(caller, service_type, f"managed/{name}")
        wait_for(client.is_ready)
        return client

    return make


@pytest.fixture
def call(client_of, wait_for):
    def call_(service_type, name, **fields):
        client = client_of(service_type, name)
        client.send(service_type.Request(**fields))
        return wait_for(lambda: client.take(0.1))

    return call_


def test_a_wait_set_and_a_clients_handle_give_only_the_last_response(client_of, wait_for):
    client = client_of(ChangeState, "change_state")
    assert client.take(0.01) is None
    client.send(ChangeState.Request(transition=Transition(label="configure")))
    client.send(ChangeState.Request(transition=Transition(label="no such transition")))
    assert wait_for(lambda: client.take(0.1)).success is False


def test_a_lifecycle_nodes_state_machine_has_its_state_and_transitions(managed, call):
    managed.trigger_configure()
    assert internals.lifecycle_state(managed) == call(GetState, "get_state").current_state.label == "inactive"
    offered = call(GetAvailableTransitions, "get_available_transitions").available_transitions
    assert internals.legal_transitions(managed) == {
        each.transition.id: each.transition.label for each in offered
    }


def test_a_lifecycle_nodes_change_state_service_can_be_wrapped(managed, call):
    seen = []

    def wrapper(change_state, request, response):
        seen.append(request.transition.label)
        return change_state(request, response)

    internals.wrap_change_state(managed, wrapper)
    assert call(ChangeState, "change_state", transition=Transition(label="configure")).success
    assert (seen, internals.lifecycle_state(managed)) == (["configure"], "inactive")


def test_destroying_a_lifecycle_nodes_state_machine_frees_the_participant():
    kept, files = [], []
    gc.collect()
    for _ in range(3):
        with contextlib.closing(Graph(wanted_domain())) as graph:
            kept.append(graph.add(LifecycleNode, "managed"))
        files.append(len(os.listdir("/proc/self/fd")))
    assert files[-1] == files[0]


def test_a_message_can_be_made_from_its_slots():
    made = object.__new__(Vector3)
    fields = {internals.message_slot(name): value for name, value in {"x": 1.0, "y": 2.0, "z": 3.0}.items()}
    for slot, value in (internals.other_slots(Vector3()) | fields).items():
        setattr(made, slot, value)
    made.z = 4.0
    assert made == Vector3(x=1.0, y=2.0, z=4.0)
