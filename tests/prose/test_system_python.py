"""The tokenizer and the readers on the system's own Python, which on Debian 12 is 3.11.2 and has a faulty `re`."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT

SYSTEM = Path("/usr/bin/python3")
TESTS = [
    "test_tokens.py",
    "prose/formats/test_samples.py",
    "prose/formats/test_kinds.py",
    "prose/edits/test_planning.py",
    *(
        f"prose/formats/test_{name}.py"
        for name in ["asciidoc", "html", "latex", "markdown", "mdx", "org", "rst", "typst"]
    ),
]
TESTS += ["prose/formats/source/test_comments.py", "prose/formats/source/test_languages.py"]
TESTS += ["prose/strings/test_files.py", "prose/strings/test_literals.py", "prose/strings/test_messages.py"]


def test_the_same_tests_pass_there():
    if not SYSTEM.exists():
        pytest.skip("the system has no Python of its own")
    version = subprocess.check_output([SYSTEM, "-c", "import sys; print(*sys.version_info[:3])"], text=True)
    major, minor, micro = map(int, version.split())
    if (major, minor) != sys.version_info[:2]:
        pytest.skip(f"it borrows this environment's packages, so run the tests on a Python {major}.{minor}")
    if micro == sys.version_info.micro:
        pytest.skip("all the tests are running on that version")
    packages = [folder for folder in sys.path if folder.endswith("-packages")]
    path = os.pathsep.join(map(str, [ROOT / "server", ROOT / "lexicon", *packages]))
    command = [SYSTEM, "-m", "pytest", "-q", "-p", "no:cacheprovider", *(f"tests/{name}" for name in TESTS)]
    run = subprocess.run(command, cwd=ROOT, env=os.environ | {"PYTHONPATH": path}, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
