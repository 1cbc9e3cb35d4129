from pathlib import PurePath

import pytest

from confusible._prose.formats import format_of_path, format_of_text, is_unreadable_source
from tests.support import SLIP


@pytest.mark.parametrize(
    ("name", "format"),
    [
        ("src/CMakeLists.txt", "cmake"),
        ("GNUmakefile", "make"),
        ("Dockerfile.dev", "docker"),
        ("Dockerfile.md", "markdown"),
        ("build.PS1", "powershell"),
        (".bashrc", "bash"),
        ("requirements-dev.txt", None),
        ("requirements-of-the-job.txt", "text"),
    ],
)
def test_a_name_gives_the_format(name, format):
    assert format_of_path(PurePath(name)) == format


@pytest.mark.parametrize(
    ("line", "format"),
    [
        ("#!/bin/sh -e", "bash"),
        ("\ufeff#! /usr/bin/python3.12\r", "python"),
        ("#!/usr/bin/env -S LANG=C node --no-warnings", "javascript"),
        ("#!/usr/bin/awk -f", None),
        ("#![no_std]", None),
        ("\n#!/bin/sh", None),
    ],
)
def test_a_shebang_gives_the_format(line, format):
    assert format_of_text(line + "\n") == format


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("Main.ml", SLIP, True),
        ("data.JSON5", SLIP, True),
        ("robots.txt", SLIP, True),
        ("report", f"#!/usr/bin/awk -f\n{SLIP}", True),
        ("job.unheard", f'task main {{\n  say("{SLIP}");\n}}\n', True),
        ("run", f"#!/bin/sh\n{SLIP}", False),
        ("main.py", "x = 1", False),
        ("notes.txt", "x = 1", False),
        ("LETTER", f"Dear all,\n\n{SLIP}\nIt has\nsize = 3\nand no more;\nthat is all.\n", False),
        ("chapter.1", SLIP, False),
        ("empty", "", False),
    ],
)
def test_code_with_no_reader_is_told_from_text(name, text, expected):
    assert is_unreadable_source(PurePath(name), text) is expected
