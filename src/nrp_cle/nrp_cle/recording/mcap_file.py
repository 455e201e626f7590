"""Writes MCAP: chunked, compressed and indexed, byte for byte as the mcap package's Writer does.

That one makes twenty calls for each message, which came to a twentieth of a small experiment's step. Here
only messages and their index are packed by hand, and all other records are the package's own.
"""

from __future__ import annotations

import struct
import zlib
from collections import Counter
from collections.abc import Iterable
from typing import Any, BinaryIO

import zstandard
from mcap import records
from mcap.data_stream import RecordBuilder
from mcap.opcode import Opcode
from mcap.writer import MCAP0_MAGIC

_CHUNK_BYTES = 1024 * 1024
_MESSAGE = struct.Struct("<BQHIQQ")  # opcode, length, channel, sequence, log time, publish time
_INDEX = struct.Struct("<BQHI")  # opcode, length, channel, length of its entries
_FRAMING = 9  # bytes of a record's opcode and length


class McapFile:
    def __init__(self, file: BinaryIO, profile: str, library: str) -> None:
        self.counts: Counter[int] = Counter()  # of each channel's messages
        self._file = file
        self._schemas: list[records.Schema] = []
        self._channels: list[records.Channel] = []
        self._chunks: list[records.ChunkIndex] = []
        self._chunk = bytearray()
        self._entries: dict[int, list[int]] = {}  # by channel: times and offsets in the chunk, by turns
        file.write(MCAP0_MAGIC + _packed([records.Header(profile, library)]))

    def add_schema(self, name: str, encoding: str, data: bytes) -> int:
        self._schemas.append(
            records.Schema(id=len(self._schemas) + 1, data=data, encoding=encoding, name=name)
        )
        self._chunk += _packed(self._schemas[-1:])
        return len(self._schemas)

    def add_channel(self, topic: str, encoding: str, schema: int, metadata: dict[str, str]) -> int:
        number = len(self._channels) + 1
        self._channels.append(
            records.Channel(
                id=number, topic=topic, message_encoding=encoding, metadata=metadata, schema_id=schema
            )
        )
        self._chunk += _packed(self._channels[-1:])
        return number

    def add_message(self, channel: int, time_ns: int, data: bytes) -> None:
        chunk, length = self._chunk, _MESSAGE.size - _FRAMING + len(data)
        count = self.counts[channel] = self.counts[channel] + 1
        self._entries.setdefault(channel, []).extend((time_ns, len(chunk)))
        chunk += _MESSAGE.pack(Opcode.MESSAGE, length, channel, count % 2**32, time_ns, time_ns)
        chunk += data
        if len(chunk) > _CHUNK_BYTES:
            self.end_chunk()

    def end_chunk(self) -> None:
        if not self._entries:
            return
        data, entries, self._chunk, self._entries = self._chunk, self._entries, bytearray(), {}
        start, compressed = self._file.tell(), zstandard.compress(data)
        times_ns = [time_ns for own in entries.values() for time_ns in own[::2]]
        about: dict[str, Any] = {"compression": "zstd", "uncompressed_size": len(data)}
        about |= {"message_start_time": min(times_ns), "message_end_time": max(times_ns)}
        chunk = _packed([records.Chunk(data=compressed, uncompressed_crc=zlib.crc32(data), **about)])
        index, offsets = bytearray(), {}
        for channel, own in entries.items():
            offsets[channel], size = start + len(chunk) + len(index), 8 * len(own)
            index += _INDEX.pack(Opcode.MESSAGE_INDEX, _INDEX.size - _FRAMING + size, channel, size)
            index += struct.pack(f"<{len(own)}Q", *own)
        self._file.write(chunk + index)
        self._chunks.append(
            records.ChunkIndex(
                chunk_start_offset=start,
                chunk_length=len(chunk),
                compressed_size=len(compressed),
                message_index_offsets=offsets,
                message_index_length=len(index),
                **about,
            )
        )

    def span_ns(self) -> tuple[int, int]:
        """The earliest and the latest time in the chunks that have ended."""
        return (
            min((chunk.message_start_time for chunk in self._chunks), default=0),
            max((chunk.message_end_time for chunk in self._chunks), default=0),
        )

    def finish(self, name: str, metadata: dict[str, str]) -> None:
        """Writes one metadata record, and the summary."""
        self.end_chunk()
        record = _packed([records.Metadata(name=name, metadata=metadata)])
        place = records.MetadataIndex(offset=self._file.tell(), length=len(record), name=name)
        self._file.write(record + _packed([records.DataEnd(0)]))
        groups: dict[Opcode, Iterable[records.McapRecord]] = {
            Opcode.SCHEMA: self._schemas,
            Opcode.CHANNEL: self._channels,
            Opcode.STATISTICS: [self._statistics()],
            Opcode.CHUNK_INDEX: self._chunks,
            Opcode.ATTACHMENT_INDEX: [],
            Opcode.METADATA_INDEX: [place],
        }
        start, summary, offsets = self._file.tell(), b"", []
        for opcode, group in groups.items():
            packed = _packed(group)
            offsets.append(records.SummaryOffset(opcode, start + len(summary), len(packed)))
            summary += packed
        footer = _packed([records.Footer(start, start + len(summary), summary_crc=0)])
        checked = summary + _packed(offsets) + footer[:-4]  # all but the checksum itself
        self._file.write(checked + struct.pack("<I", zlib.crc32(checked)) + MCAP0_MAGIC)

    def _statistics(self) -> records.Statistics:
        first_ns, last_ns = self.span_ns()
        return records.Statistics(
            attachment_count=0,
            channel_count=len(self._channels),
            channel_message_counts=self.counts,
            chunk_count=len(self._chunks),
            message_count=self.counts.total(),
            message_start_time=first_ns,
            message_end_time=last_ns,
            metadata_count=1,
            schema_count=len(self._schemas),
        )


def _packed(some: Iterable[records.McapRecord]) -> bytes:
    builder = RecordBuilder()
    for record in some:
        record.write(builder)
    return bytes(builder.end())
