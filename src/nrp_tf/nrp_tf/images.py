"""`sensor_msgs` images to and from NumPy arrays."""

from __future__ import annotations

import functools
import re
import reprlib
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from nrp_core.errors import BadInput, suggestion
from nrp_core.messages import Message, header
from nrp_ros.convert import to_ros
from nrp_tf.binding import scope

_COLORS = ("rgb", "bgr", "rgba", "bgra", "mono")
_NAMED = [f"{color}{bits}" for color in _COLORS for bits in (8, 16)]
_DEPTHS = {"8U": "u1", "8S": "i1", "16U": "u2", "16S": "i2", "32S": "i4", "32F": "f4", "64F": "f8"}
LUMA = np.array([0.299, 0.587, 0.114])  # ITU-R BT.601


def to_array(image: Any, encoding: str | None = None) -> NDArray[Any]:
    """An Image or a CompressedImage as rows x columns, and x channels if it has several.

    With no `encoding` the array is as the image has it and shares its memory; a compressed image is RGB.
    Otherwise it is converted, as to 'rgb8', 'bgr8' or 'mono8'.
    """
    if hasattr(image, "format") and hasattr(image, "data"):
        pixels, present = _decompressed(image)
    elif hasattr(image, "encoding") and hasattr(image, "step"):
        pixels, present = _viewed(image), image.encoding
    else:
        hint = (
            "A subscriber's value is None until a message arrives: test for that first."
            if image is None
            else "Of a subscriber, give its .value."
        )
        raise BadInput(f"expected a sensor_msgs Image, but got {reprlib.repr(image)}. {hint}")
    return pixels if encoding in (None, present) else _converted(pixels, present, str(encoding))


def to_image(array: ArrayLike, encoding: str | None = None, frame_id: str = "") -> Any:
    """An Image of `array`, stamped with the TF's time. Bytes are 'mono8', 'rgb8' or 'rgba8' by default."""
    pixels = np.asarray(array)
    depth = next((name for name, code in _DEPTHS.items() if pixels.dtype == code), None)
    if pixels.ndim not in (2, 3) or depth is None:
        raise BadInput(
            f"an array of {pixels.dtype} with the shape {pixels.shape} is not an image. Give rows x columns, "
            "or rows x columns x channels, of a type such as uint8 or float32."
        )
    channels = pixels.shape[2] if pixels.ndim == 3 else 1
    general = f"{depth}C{channels}"
    encoding = encoding or {"8UC1": "mono8", "8UC3": "rgb8", "8UC4": "rgba8"}.get(general, general)
    code, count = _layout(encoding)
    if pixels.dtype != code or count != channels:
        raise BadInput(
            f"'{encoding}' has {count} channels of {np.dtype(code)}, but the array has {channels} of "
            f"{pixels.dtype}. Convert the array, or leave the encoding out."
        )
    inputs = scope.active.inputs if scope.active else None
    fields = {
        "header": header(inputs.time_ns if inputs else 0, frame_id),
        "height": pixels.shape[0],
        "width": pixels.shape[1],
        "encoding": encoding,
        "step": pixels.shape[1] * channels * pixels.itemsize,
        "data": np.ascontiguousarray(pixels, f"<{code}").reshape(-1).view(np.uint8),
    }
    return to_ros(Message("", "sensor_msgs/msg/Image", fields))


@functools.lru_cache(maxsize=64)
def _layout(encoding: str) -> tuple[str, int]:
    """The type of a value, and the number of channels."""
    if named := re.fullmatch(rf"({'|'.join(_COLORS)}|bayer_[rgb]{{4}})(8|16)", encoding):
        return f"u{int(named[2]) // 8}", len(named[1]) if named[1] in _COLORS[:4] else 1
    if general := re.fullmatch(rf"({'|'.join(_DEPTHS)})C([1-9]\d*)?", encoding):
        return _DEPTHS[general[1]], int(general[2] or 1)
    known = [*_NAMED, "8UC3", "16UC1", "32FC1"]
    raise BadInput(f"the image encoding '{encoding}' is not known. {suggestion(encoding, known)}")


def _viewed(image: Any) -> NDArray[Any]:
    code, channels = _layout(image.encoding)
    kind = np.dtype((">" if image.is_bigendian else "<") + code)
    row = image.width * channels * kind.itemsize
    if image.step < row or len(image.data) != image.step * image.height:
        raise BadInput(
            f"the {image.width} x {image.height} '{image.encoding}' image has {len(image.data)} bytes and a "
            f"step of {image.step}, but needs {row * image.height} and {row}."
        )
    strides = (image.step, channels * kind.itemsize, kind.itemsize)
    pixels = np.ndarray((image.height, image.width, channels), kind, image.data, strides=strides)
    return (pixels if channels > 1 else pixels[..., 0]).astype(code, copy=False)


def _decompressed(image: Any) -> tuple[NDArray[Any], str]:
    import cv2

    data = np.frombuffer(image.data, np.uint8)
    pixels = cv2.imdecode(data, cv2.IMREAD_UNCHANGED) if data.size else None
    if pixels is None:
        raise BadInput(f"the compressed image ('{image.format}', {data.size} bytes) is not a JPEG or a PNG.")
    bits = pixels.itemsize * 8
    if pixels.ndim == 2:
        return pixels, f"mono{bits}"
    return np.ascontiguousarray(pixels[..., 2::-1]), f"rgb{bits}"


def _converted(pixels: NDArray[Any], present: str, wanted: str) -> NDArray[Any]:
    code, _ = _layout(wanted)
    if present not in _NAMED or wanted not in _NAMED:
        raise BadInput(f"a '{present}' image cannot be converted to '{wanted}'. Leave the encoding out.")
    has, wants = present.rstrip("168"), wanted.rstrip("168")
    top = np.iinfo(pixels.dtype).max
    planes = dict.fromkeys("rgb", pixels) if has == "mono" else {c: pixels[..., i] for i, c in enumerate(has)}
    if wants == "mono":
        result = np.rint(sum(share * planes[c] for c, share in zip("rgb", LUMA, strict=True)))
    else:
        result = np.dstack([planes[c] if c in planes else np.full_like(planes["r"], top) for c in wants])
    if np.iinfo(code).max != top:
        result = np.rint(result * (np.iinfo(code).max / top))
    return np.asarray(result, dtype=code)
