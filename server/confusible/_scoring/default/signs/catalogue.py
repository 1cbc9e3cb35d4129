"""Every sign, and what they say together."""

from collections.abc import Iterator
from weakref import WeakKeyDictionary

import numpy as np

from confusible._arrays import Flags, Ints, is_among
from confusible._networks.fitted import Features
from confusible._scoring.default.marks import Marks
from confusible._scoring.default.scene import Scene
from confusible._scoring.default.signs import (
    agreement,
    compounds,
    doubling,
    nouns,
    phrases,
    pronouns,
    small_words,
    style,
    verbs,
)
from confusible._scoring.default.signs.sign import INSISTS, SILENCES, WEIGHS, Role, Sign
from confusible._tokens import Tokens

_TOPICS = (phrases, agreement, verbs, pronouns, nouns, small_words, compounds, doubling, style)
SIGNS = [one for topic in _TOPICS for one in vars(topic).values() if isinstance(one, Sign)]
ANY_WEIGHS, ANY_INSISTS = "a sign fires", "a sign insists"  # the names of two features

_places: WeakKeyDictionary[Tokens, dict[Sign, Ints]] = WeakKeyDictionary()


def _of(role: Role) -> Iterator[Sign]:
    return (one for one in SIGNS if one.role is role)


def places_of(marks: Marks) -> dict[Sign, Ints]:
    """For each sign that has any in this text. Every step of a check asks, so they are kept."""
    if marks.tokens not in _places:
        _places[marks.tokens] = {one: found for one in SIGNS if one.at and len(found := one.at(marks))}
    return _places[marks.tokens]


def fires(one: Sign, scene: Scene) -> Flags:
    """[row]"""
    found = np.zeros(len(scene.choices), bool)
    if not scene.language.bundled or (one.at and one not in places_of(scene.marks)):
        return found
    rows = scene.choices.rules > 0
    if one.at:
        rows &= is_among(scene.starts, places_of(scene.marks)[one])
    return np.asarray(rows & one.test(scene)) if rows.any() else found


def any_fires(role: Role, scene: Scene) -> Flags:
    """[row] No sign has a say on a user's own pair."""
    return np.asarray(np.any([fires(one, scene) for one in _of(role)], axis=0) & ~scene.choices.own)


def silenced(scene: Scene) -> Flags:
    return any_fires(SILENCES, scene)


def insisted(scene: Scene) -> Flags:
    return any_fires(INSISTS, scene)


def sign_features(scene: Scene) -> Features:
    """A rare sign gives the fit few cases, so there are features for what all signs have in common too."""
    weighed, insisting = ({one.name: fires(one, scene) for one in _of(role)} for role in (WEIGHS, INSISTS))
    insists = np.any(list(insisting.values()), axis=0) & ~scene.choices.own
    at_its_focus = scene.choices.spread(np.logical_or.reduceat(insists, scene.choices.firsts))
    return {
        **weighed,
        **insisting,
        ANY_WEIGHS: np.any(list(weighed.values()), axis=0),
        ANY_INSISTS: insists,
        "a sign insists on a rival": at_its_focus & ~insists,
    }


def reasons(scene: Scene, row: int, *roles: Role) -> list[str]:
    """Of the signs that fire on a candidate, in the order of `roles`."""
    found = (one.reason for role in roles for one in _of(role) if fires(one, scene)[row])
    return [] if scene.choices.own[row] else list(dict.fromkeys(found))
