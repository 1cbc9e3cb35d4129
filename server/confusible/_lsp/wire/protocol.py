"""What LSP asks of a server and pygls leaves out: errors outside the session, and patience with unknown values."""

from enum import Enum, auto
from typing import Any

from cattrs import Converter
from lsprotocol import types
from pygls.protocol import default_converter

SOURCE = "confusible"  # of our diagnostics
DID_HIDE = "$/confusible/didHide"  # a notification of our own, with the parameters of `didClose`
DID_SCROLL = "$/confusible/didScroll"  # and another, with those of `hover`: the middle of what is in view


class Stage(Enum):
    NEW = auto()
    RUNNING = auto()
    SHUT_DOWN = auto()

    def refusal(self, method: str) -> tuple[types.ErrorCodes, str] | None:
        """The error for a request that comes at the wrong time. Such a notification is dropped."""
        if method == types.EXIT:
            return None
        if self is Stage.SHUT_DOWN:
            return types.ErrorCodes.InvalidRequest, "the server has been shut down"
        if self is Stage.NEW and method != types.INITIALIZE:
            return types.ErrorCodes.ServerNotInitialized, "`initialize` must come first"
        if self is Stage.RUNNING and method == types.INITIALIZE:
            return types.ErrorCodes.InvalidRequest, "`initialize` may only be sent once"
        return None


def lenient_converter() -> Converter:
    """A later version of LSP may add to any enumeration, so an unknown value is kept as it came."""
    converter: Converter = default_converter()  # type: ignore[no-untyped-call]
    for kind in vars(types).values():
        if isinstance(kind, type) and issubclass(kind, Enum):
            converter.register_structure_hook(kind, _member_or_value)
    return converter


def _member_or_value(value: object, kind: type[Enum]) -> object:
    try:
        return kind(value)
    except ValueError:
        return value


def drop_what_is_not_ours(method: str, message: dict[str, Any]) -> None:
    """Take out of a message the parts that are never read, so that their form cannot fail it."""
    params = message.get("params")
    if method not in types.METHOD_TO_TYPES and method not in (DID_HIDE, DID_SCROLL):
        message["params"] = None
    elif method == types.TEXT_DOCUMENT_CODE_ACTION and isinstance(params, dict):
        context = params.get("context")
        if isinstance(context, dict) and isinstance(found := context.get("diagnostics"), list):
            context["diagnostics"] = [one for one in found if isinstance(one, dict) and one.get("source") == SOURCE]
