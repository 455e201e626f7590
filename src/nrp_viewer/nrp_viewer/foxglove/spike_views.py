"""Publishes the raster and the mean rates as ordinary topics, so either server can pass them on."""

from __future__ import annotations

from typing import Any

import numpy as np
from nrp_interfaces.msg import Metrics, Spikes
from rclpy.qos import QoSProfile
from sensor_msgs.msg import Image

from nrp_core.messages import Message, header
from nrp_core.ros_names import RASTER, SPIKE_RATES, SPIKES
from nrp_core.time import NS_PER_S, from_seconds
from nrp_ros.convert import to_ros
from nrp_ros.graph import LATCHED
from nrp_viewer.foxglove.raster import Raster

_PERIOD_S = 0.1


class SpikeViews:
    """It listens to the spikes only while someone listens to it."""

    def __init__(self, node: Any) -> None:
        self._node, self._raster, self._fresh = node, Raster(), False
        self._picture = node.create_publisher(Image, RASTER, LATCHED)
        self._rates = node.create_publisher(Metrics, SPIKE_RATES, 100)
        self._subscription: Any = None
        node.create_timer(_PERIOD_S, self._publish)

    def _take(self, message: Any) -> None:
        end_s = message.header.stamp.sec + message.header.stamp.nanosec / NS_PER_S
        times_s, indices = np.array(message.times_s), np.array(message.indices, np.int64)
        self._raster.add(message.monitor, message.neuron_count, end_s, times_s, indices)
        self._fresh = True

    def _publish(self) -> None:
        wanted = self._picture.get_subscription_count() or self._rates.get_subscription_count()
        if wanted and self._subscription is None:
            self._subscription = self._node.create_subscription(
                Spikes, SPIKES, self._take, QoSProfile(depth=1000)
            )
        elif self._subscription and not wanted:
            self._node.destroy_subscription(self._subscription)
            self._subscription, self._raster, self._fresh = None, Raster(), False
        if self._fresh:
            self._fresh, stamped = False, header(from_seconds(self._raster.now_s))
            rates, pixels = self._raster.rates_hz(), self._raster.picture()
            fields = {"header": stamped, "names": list(rates), "values": list(rates.values())}
            self._rates.publish(to_ros(Message(SPIKE_RATES, "nrp_interfaces/msg/Metrics", fields)))
            height, width, _ = pixels.shape
            image = {"height": height, "width": width, "encoding": "rgb8", "step": 3 * width, "data": pixels}
            self._picture.publish(
                to_ros(Message(RASTER, "sensor_msgs/msg/Image", {"header": stamped, **image}))
            )
