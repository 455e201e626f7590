import threading

import pytest
from rcl_interfaces.srv import ListParameters
from rclpy.context import Context
from rclpy.executors import SingleThreadedExecutor
from rclpy.node import Node


@pytest.fixture
def needs_graph():
    return True


class Peer:
    """An ordinary rclpy node, as a user would write it."""

    def __init__(self, domain, wait_for):
        self._context, self._wait_for = Context(), wait_for
        self._context.init(domain_id=domain)
        self.node = Node("peer", context=self._context)
        self._executor = SingleThreadedExecutor(context=self._context)
        self._executor.add_node(self.node)
        self._clients, self._closing = {}, False
        self._thread = threading.Thread(target=self._spin)
        self._thread.start()

    def send(self, kind, service, /, **fields):
        if service not in self._clients:
            self._clients[service] = self.node.create_client(kind, f"/nrp/{service}")
            self._wait_for(self._clients[service].service_is_ready)
            self._greet(service.rpartition("/")[0] or "cle")
        return self._clients[service].call_async(kind.Request(**fields))

    def call(self, kind, service, /, **fields):
        future = self.send(kind, service, **fields)
        self._wait_for(future.done)
        return future.result()

    def listen(self, kind, topic, quality=1000):
        heard = []
        self.node.create_subscription(kind, topic, heard.append, quality)
        return heard

    def close(self):
        self._closing = True
        self._thread.join()
        self._executor.shutdown()
        self.node.destroy_node()
        self._context.shutdown()

    def _greet(self, node):
        """DDS loses a call until the server has seen its client too. It sees clients in order."""
        client, calls = self.node.create_client(ListParameters, f"/nrp/{node}/list_parameters"), []
        self._wait_for(
            lambda: (
                any(call.done() for call in calls)
                or calls.append(client.call_async(ListParameters.Request()))
            )
        )

    def _spin(self):
        while not self._closing:
            self._executor.spin_once(0.02)


@pytest.fixture
def peer_of(wait_for):
    peers = []

    def join(sim):
        peers.append(Peer(sim.ros_domain, wait_for))
        return peers[-1]

    yield join
    for peer in peers:
        peer.close()
