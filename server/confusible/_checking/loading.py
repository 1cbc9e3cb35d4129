"""Settings -> an engine."""

import math
import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from confusible._checking.engine import Engine
from confusible._checking.wording import spelled
from confusible._errors import ConfusibleError
from confusible._language import Language, english, own_model
from confusible._model.base import Model
from confusible._prose.formats import format_name
from confusible._settings.schema import ALWAYS
from confusible._settings.values import Origin, Phrase, Problem, Settings

_ENOUGH_IN_ENGLISH = 300  # occurrences. The predictor does not know rarer jargon, and its counts seldom tip a verdict


def load_engine(settings: Settings, open_model: Callable[[Path], Model] = own_model) -> tuple[Engine, list[Problem]]:
    """An engine that does without whatever cannot be used, and what that was."""
    problems, models = [], {}
    for file in settings.models:
        try:
            models[file.path] = open_model(file.path)
        except ConfusibleError as error:
            fallback = "Checking goes on without that model, and with the bundled one."
            problems.append(Problem(file.origin, str(error), fallback=fallback))
    if not settings.bundled_model and not settings.models:
        problems.append(Problem(Origin(None), "`bundled-model` is off, and `models` names none to use instead"))
    language = Language(english(), list(models.values()), settings.bundled_model or bool(problems))
    try:
        engine = Engine(language, settings)
    except ConfusibleError as error:
        problems.append(Problem(settings.method_origin, str(error), fallback="Checking goes on with `combined`."))
        engine = Engine(language, replace(settings, method="combined"))
    return engine, [*problems, *_unknown_formats(settings), *_unjudged_sets(settings, language)]


def absolute(path: str | os.PathLike[str]) -> Path:
    """Without following links, so that a file has the config of the folder that it was found in."""
    return Path(os.path.abspath(path))  # noqa: PTH100


def raise_errors(problems: Iterable[Problem]) -> None:
    if errors := [str(problem) for problem in problems if not problem.warning]:
        raise ConfusibleError("\n".join(errors))


def _unknown_formats(settings: Settings) -> Iterator[Problem]:
    for format in settings.formats:
        try:
            format_name(format.name)
        except ConfusibleError as error:
            yield Problem(format.origin, f"`formats`: {error}")


def _unjudged_sets(settings: Settings, language: Language) -> Iterator[Problem]:
    """One well-known member is enough: the model can tell where that belongs, and so where it does not."""
    for user_set in (one for one in settings.sets if not one.prefer and one.sensitivity != ALWAYS):
        counts = {member: _uses(member, language) for member in user_set.members}
        unseen = [member for member, count in counts.items() if not count]
        if unseen or max(counts.values()) < _ENOUGH_IN_ENGLISH:
            names = " or ".join(f'"{spelled(member)}"' for member in unseen or counts)
            message = (
                f"the model has {'never' if unseen else 'seldom'} seen {names}, so it cannot tell where "
                'that belongs. Check the spelling, or give the set `sensitivity = "always"` to review every use, '
                "or `prefer` if one word is always right, or add your own text with `confusible model build`."
            )
            yield Problem(user_set.origin, message, warning=True)


def _uses(member: Phrase, language: Language) -> float:
    if any(all(word in model.vocabulary for word in member) for model in language.own):
        return math.inf
    return min(language.stack.count([(word,) for word in member]))
