"""Services that wait for the engine without holding up the node's other work."""

from __future__ import annotations

from collections.abc import Awaitable, Callable
from concurrent.futures import Future
from typing import Any, TypeVar

import rclpy.task
from nrp_interfaces.msg import Result
from rclpy.callback_groups import ReentrantCallbackGroup

from nrp_cle.life_cycle import IllegalTransition
from nrp_core.errors import BadInput, NrpError
from nrp_ros import errors
from nrp_ros.graph import Graph

_T = TypeVar("_T")
Handler = Callable[[Any, Any], Awaitable[None]]


class Refusal(BadInput):
    """BadInput that has a result code of its own."""

    def __init__(self, code: int, message: str) -> None:
        super().__init__(message)
        self.code = code


class AsyncServices:
    def __init__(self, graph: Graph, node: Any) -> None:
        self._graph, self._node = graph, node
        self._group = ReentrantCallbackGroup()

    def serve(self, service_type: type, name: str, handler: Handler) -> None:
        """`handler` fills in the response. Whether it raised decides the result."""

        async def answer(request: Any, response: Any) -> Any:
            try:
                await handler(request, response)
                response.result.result = Result.RESULT_OK
            except NrpError as error:
                response.result = Result(result=_code(error), error_message=errors.printable(str(error)))
                if hasattr(response, "error"):
                    response.error = errors.to_message(error)
            return response

        self._node.create_service(service_type, name, answer, callback_group=self._group)

    async def done(self, future: Future[_T]) -> _T:
        finished = rclpy.task.Future()

        def wake(_: object) -> None:
            finished.set_result(True)
            self._graph.executor.wake()

        future.add_done_callback(lambda _: self._graph.soon(lambda: wake(None)))
        await finished
        return future.result()


def _code(error: NrpError) -> Any:
    if isinstance(error, Refusal):
        return error.code
    return (
        Result.RESULT_INCORRECT_STATE
        if isinstance(error, IllegalTransition)
        else Result.RESULT_OPERATION_FAILED
    )
