"""A sign is one piece of English: a test on a candidate in its sentence, with a reason and examples.

Signs go by word classes and near neighbours, with no parse. An example marks its candidate as `[written>meant]`,
where either side may be empty, and each is run as a test. docs/fixing.md shows how to add a sign.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum

from confusible._arrays import Flags, Ints
from confusible._scoring.default.marks import Marks
from confusible._scoring.default.scene import Scene

Test = Callable[[Scene], Flags]
Places = Callable[[Marks], Ints]


class Role(Enum):
    WEIGHS = "weighs"  # it is evidence for the verdict, which is fitted to it
    INSISTS = "insists"  # the same, and no screen may dismiss the candidate before that verdict
    SILENCES = "silences"  # it decides alone: this is correct English, whatever the evidence


WEIGHS, INSISTS, SILENCES = Role


@dataclass(frozen=True, eq=False)
class Sign:
    name: str  # also that of its feature in the fitted verdict
    role: Role
    reason: str
    fires: Sequence[str]
    quiet: Sequence[str]
    test: Test
    at: Places | None  # the only tokens at which it may fire. These get candidates though the tagger has no doubt


def sign(
    role: Role, reason: str, *, fires: Sequence[str], quiet: Sequence[str], at: Places | None = None
) -> Callable[[Test], Sign]:
    """The sign takes its name from its test."""
    return lambda test: Sign(test.__name__.replace("_", " "), role, reason, fires, quiet, test, at)
