"""Python 3.11.2, which Debian 12 has, mishandles a possessive quantifier on a group (CPython issue 100061)."""

import ast
import json
import pkgutil
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from re import _constants, _parser

import pytest

# Nothing of the program is imported here, as `compiled_patterns` must be the first to do so.
ROOT, MODULE = Path(__file__).parents[1], "tests.test_regexes"
ONE_CHARACTER = {_constants.LITERAL, _constants.NOT_LITERAL, _constants.IN, _constants.ANY}
ESCAPE_OR_CLASS = re.compile(r"\\.|\[\^?\]?(?:\\.|[^\]\\])*\]")
POSSESSIVE_GROUP = re.compile(r"\)(?:[*+?]|\{[\d,]+\})\+")


def has_possessive_group(node):
    if isinstance(node, tuple) and node and node[0] is _constants.POSSESSIVE_REPEAT:
        repeated = node[1][2]
        return len(repeated) != 1 or repeated[0][0] not in ONE_CHARACTER
    return isinstance(node, tuple | list | _parser.SubPattern) and any(map(has_possessive_group, node))


def strings_in(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.JoinedStr):
            yield "".join(part.value if isinstance(part, ast.Constant) else "0" for part in node.values)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value


def written_with_one(source):
    return [string for string in strings_in(source) if POSSESSIVE_GROUP.search(ESCAPE_OR_CLASS.sub("x", string))]


@pytest.mark.parametrize(
    ("pattern", "unsound"),
    [("(?:ab)*+", True), ("x|(?=(a|bc){1,3}+)", True), ("(?>(?:ab)*)", False), (r"[)]++\)*+[)*+]", False)],
)
def test_the_scans_know_the_construct(pattern, unsound):
    assert has_possessive_group(_parser.parse(pattern)) == unsound
    assert bool(written_with_one(repr(pattern))) == unsound


def test_no_pattern_is_written_with_one():
    files = [file for folder in ("server", "lexicon") for file in (ROOT / folder).rglob("*.py")]
    assert {file.name: found for file in files if (found := written_with_one(file.read_text("utf-8")))} == {}


def compiled_patterns():
    """All that the program compiles as it is imported, and as it reads a sample of each format."""
    found, compile_pattern = set(), re._compile

    def noting(pattern, flags):
        if sys._getframe(2).f_globals["__name__"].startswith("confusible") and isinstance(pattern, str):
            found.add((pattern, int(flags)))
        return compile_pattern(pattern, flags)

    re._compile = noting
    for module in pkgutil.walk_packages(import_module("confusible").__path__, "confusible."):
        if not module.name.endswith(("__main__", ".encoder.graph")):  # that needs the extra `deep`, and has no pattern
            import_module(module.name)
    samples, reading = import_module("tests.prose.formats.samples"), import_module("confusible._prose.reading")
    for format in samples.TEMPLATES:
        list(reading.reader(format)(samples.sample(format)[0], 0))
    return sorted(found)


def test_no_pattern_is_put_together_with_one():
    program = f"import json, {MODULE}; print(json.dumps({MODULE}.compiled_patterns()))"
    patterns = json.loads(subprocess.check_output([sys.executable, "-c", program], cwd=ROOT))
    assert len(patterns) > 100
    assert [pattern for pattern, flags in patterns if has_possessive_group(_parser.parse(pattern, flags))] == []
