"""One engine for all the files that have the same settings. Each comes with what it had to do without."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from weakref import WeakKeyDictionary, WeakValueDictionary

from confusible._checking.engine import Engine
from confusible._checking.loading import load_engine
from confusible._files.decode import stamp
from confusible._model.container import for_a_long_run
from confusible._networks.encoder.files import FILES, path_of
from confusible._settings.schema import DEEP
from confusible._settings.values import Problem, Settings

Engines = Callable[[Settings], tuple[Engine, list[Problem]]]


@cache
def engine_for(settings: Settings) -> tuple[Engine, list[Problem]]:
    """For a process that ends before its models change. Its workers find their engines here too."""
    return load_engine(settings)


class LiveEngines:
    """For a process that stays: an engine lasts while it is in use, and until one of its models changes."""

    def __init__(self) -> None:
        self._engines: WeakValueDictionary[object, Engine] = WeakValueDictionary()
        self._problems: WeakKeyDictionary[Engine, list[Problem]] = WeakKeyDictionary()

    def __call__(self, settings: Settings) -> tuple[Engine, list[Problem]]:
        key = settings, tuple(model_stamps(settings).values())
        engine = self._engines.get(key)
        if engine is None:
            with for_a_long_run():
                engine, problems = load_engine(settings)
            self._engines[key], self._problems[engine] = engine, problems
        return engine, self._problems[engine]


def model_stamps(settings: Settings) -> dict[Path, object]:
    encoder = map(path_of, FILES) if settings.method == DEEP else ()
    return {path: stamp(path) for path in (*(model.path for model in settings.models), *encoder)}
