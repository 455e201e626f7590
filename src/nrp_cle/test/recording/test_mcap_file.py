import io

import numpy as np
import pytest
from mcap.writer import Writer

from nrp_cle.recording.mcap_file import McapFile


@pytest.mark.parametrize("messages", [0, 1, 600])
def test_it_writes_the_same_bytes_as_the_mcap_package(messages):
    rng, our_file, their_file = np.random.default_rng(1), io.BytesIO(), io.BytesIO()
    ours, theirs = McapFile(our_file, "ros2", "nrp"), Writer(their_file)
    theirs.start("ros2", "nrp")
    sent = {}
    for number in range(messages):
        if number % 150 == 0:
            schema = (f"kind/{number}", "ros2msg", b"int32 data")
            about = (f"/topic_{number}", "cdr", ours.add_schema(*schema), {"qos": "é"})
            assert theirs.register_schema(*schema) == about[2]
            sent[ours.add_channel(*about)] = 0
            theirs.register_channel(*about)
        channel, time_ns = int(rng.choice(list(sent))), 1000 * number + int(rng.integers(5000))
        data = rng.bytes(rng.choice([0, 7, 50_000]))  # so that some chunks end because they are full
        sent[channel] += 1
        ours.add_message(channel, time_ns, data)
        theirs.add_message(channel, time_ns, data, time_ns, sent[channel])
        if number % 170 == 0:
            ours.end_chunk()
            theirs.flush()
    ours.finish("rosbag2", {"a": "b"})
    theirs.flush()
    theirs.add_metadata("rosbag2", {"a": "b"})
    theirs.finish()
    assert our_file.getvalue() == their_file.getvalue()
