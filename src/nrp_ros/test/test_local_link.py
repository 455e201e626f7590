import contextlib
import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from nrp_ros.local_link import LinkOffer, join

GREETINGS = (b"e" * 32, b"n" * 32)


@pytest.fixture
def offer():
    with contextlib.closing(LinkOffer()) as offer:
        yield offer


def next_frame(link):
    while (frame := link.exchange()) is None:
        pass
    return frame


def test_frames_arrive_whole_and_in_order_and_a_deaf_end_blocks_nobody(offer):
    node, engine = join(offer.address, *GREETINGS), offer.accept(*GREETINGS)
    frames = [b"a", os.urandom(3_000_000), b"", b"bc"]
    for frame in frames:
        engine.send(frame)
    assert engine.exchange() is None

    def listen():
        heard = [next_frame(node) for _ in frames]
        node.send(b"done")
        return heard

    with ThreadPoolExecutor(1) as other:
        listening = other.submit(listen)
        assert next_frame(engine) == b"done"
        assert listening.result() == frames


def test_what_was_sent_before_the_end_is_still_read(offer):
    node, engine = join(offer.address, *GREETINGS), offer.accept(*GREETINGS)
    node.send(b"last")
    node.close()
    assert engine.exchange() == b"last"
    with pytest.raises(OSError):
        engine.exchange()


def test_the_engine_passes_over_one_who_lacks_the_greeting(offer):
    stranger = join(offer.address, GREETINGS[0], b"x" * 32)
    node, engine = join(offer.address, *GREETINGS), offer.accept(*GREETINGS)
    engine.send(b"call")
    assert node.exchange() == b"call"
    with pytest.raises(OSError):
        stranger.exchange()


def test_a_node_takes_no_call_from_one_who_lacks_the_greeting(offer):
    node, stranger = join(offer.address, *GREETINGS), offer.accept(b"x" * 32, GREETINGS[1])
    stranger.send(b"call")
    for _ in range(2):
        with pytest.raises(OSError):
            node.exchange()


def test_there_is_no_link_where_the_address_means_nothing(offer):
    assert join(offer.address + "0", *GREETINGS) is None
    assert offer.accept(*GREETINGS) is None
