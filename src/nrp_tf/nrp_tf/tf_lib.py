"""Vision helpers. They take an image message or an RGB array of bytes.

HSV is OpenCV's: hue from 0 to 179, saturation and value from 0 to 255.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from nrp_core.errors import BadInput
from nrp_tf.binding import scope
from nrp_tf.camera import Camera
from nrp_tf.images import to_array

__all__ = [
    "Camera",
    "cam",
    "detect_red",
    "find_centroid_hsv",
    "getValueFromFloat64MultiArray",
    "get_color_values",
]

cam: Camera  # each TF and each file has its own, since set_image_size changes it
_outside = Camera()


class RedShares(NamedTuple):
    left: float  # of the left half
    right: float
    go_on: float  # what is not red, of the whole


class ColorValues(NamedTuple):
    left_red: NDArray[np.float64]
    left_green: NDArray[np.float64]
    left_blue: NDArray[np.float64]
    right_red: NDArray[np.float64]
    right_green: NDArray[np.float64]
    right_blue: NDArray[np.float64]


def detect_red(
    image: Any, hue_tolerance: int = 8, min_saturation: int = 100, min_value: int = 30
) -> RedShares:
    """The red share of each half of the image, and the share of the whole that is not red. None gives zeros.

    The defaults take in a red that a renderer has tinted, and leave out wood, skin and warm greys.
    The original's test is `hue_tolerance=0, min_saturation=30`.
    """
    if image is None:
        return RedShares(0.0, 0.0, 0.0)
    red = _within(image, (-hue_tolerance % 180, min_saturation, min_value), (hue_tolerance, 255, 255))
    height, width = red.shape
    half, total = width // 2, np.count_nonzero(red)
    left = np.count_nonzero(red[:, :half])
    right = total - left - np.count_nonzero(red[:, half : width - half])  # a middle column is in neither
    area = max(half * height, 1)
    return RedShares(float(left / area), float(right / area), float(1 - total / red.size))


def find_centroid_hsv(image: Any, lower: Sequence[float], upper: Sequence[float]) -> tuple[int, int] | None:
    """The mean column and row of the pixels within the HSV limits. None without any, or with no image.

    A lower hue above the upper one wraps round through red.
    """
    if image is None:
        return None
    import cv2

    moments = cv2.moments(_within(image, lower, upper), binaryImage=True)
    count = moments["m00"]
    return (int(moments["m10"] / count), int(moments["m01"] / count)) if count else None


def get_color_values(image: Any, width: int = 40, height: int = 30) -> ColorValues:
    """Each colour of each half, resized and flat. A value v from 0 to 1 gives 5000 ** (v - 1)."""
    if image is None:
        values = np.zeros((height, width, 3))
    else:
        import cv2

        values = 5000.0 ** (cv2.resize(_rgb(image) / 256, (width, height)) - 1)
    halves = (values[:, : width // 2], values[:, width - width // 2 :])
    return ColorValues(*(half[..., channel].flatten() for half in halves for channel in range(3)))


def getValueFromFloat64MultiArray(message: Any, row: int, column: int, channel: int = 0) -> float:
    """One element of an array whose layout is rows, columns and perhaps channels."""
    dimensions = message.layout.dim
    sizes = [*(dimension.size for dimension in dimensions), 1][:3]
    if len(dimensions) < 2 or not all(0 <= i < n for i, n in zip((row, column, channel), sizes, strict=True)):
        raise BadInput(
            f"an array of the sizes {sizes[: len(dimensions)]} has no [{row}, {column}, {channel}]."
        )
    across = dimensions[2].stride if len(dimensions) > 2 else 1
    return float(
        message.data[message.layout.data_offset + dimensions[1].stride * row + across * column + channel]
    )


def _rgb(image: Any) -> NDArray[np.uint8]:
    pixels = image if isinstance(image, np.ndarray) else to_array(image, "rgb8")
    if pixels.dtype != np.uint8 or pixels.shape[2:] != (3,) or not pixels.size:
        raise BadInput(f"expected rows x columns x 3 of uint8, but got {pixels.shape} of {pixels.dtype}.")
    return pixels


def _within(image: Any, lower: Sequence[float], upper: Sequence[float]) -> NDArray[np.uint8]:
    import cv2

    if len(lower) != 3 or len(upper) != 3:
        raise BadInput(f"HSV limits are hue, saturation and value, but are {lower!r} and {upper!r}.")
    hsv = cv2.cvtColor(_rgb(image), cv2.COLOR_RGB2HSV)
    low, high = tuple(map(float, lower)), tuple(map(float, upper))
    mask: NDArray[np.uint8]
    if low[0] <= high[0]:
        mask = cv2.inRange(hsv, low, high)
    else:
        mask = cv2.inRange(hsv, low, (180.0, *high[1:])) | cv2.inRange(hsv, (0.0, *low[1:]), high)
    return mask


def __getattr__(name: str) -> Camera:
    if name != "cam":
        raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
    return scope.active.camera if scope.active else _outside
