import json
import subprocess
import sys

import pytest

from confusible._checking.engine import Engine
from confusible._pipeline.findings import workers
from confusible._settings.schema import METHODS
from tests.cli.support import paths, places, posix, write
from tests.support import OTHER_SLIP, ROOT, SLIP


def test_json(cli, tmp_path):
    write(tmp_path, {"a.md": f"Fine.\n\n😀 {SLIP}\n"})
    run = cli("check", "--format", "json", "a.md")
    [finding] = json.loads(run.out)
    assert run.status == 1 and 0.9 < finding.pop("confidence") <= 1
    assert finding == {
        "path": "a.md",
        "line": 3,
        "column": 28,
        "end_line": 3,
        "end_column": 32,
        "text": "then",
        "suggestions": ["than"],
        "rule": "confusible",
        "message": 'Did you mean "than" instead of "then"?',
    }


def test_text_shows_the_line_and_the_fix(cli):
    assert cli("check", "-", stdin=SLIP).out.splitlines() == [
        '-:1:26: Did you mean "than" instead of "then"? [confusible]',
        "    1 | The new engine is faster then the old one.",
        "      |                          ^^^^ than",
        "",
        "1 finding in 1 file.",
    ]


def test_clean_text_exits_with_0(cli):
    assert cli("check", "--format", "json", "-", stdin="All is well.") == (0, "[]\n", "")


def test_stdin_takes_its_format_from_a_name(cli):
    run = cli("check", "--format", "compact", "--stdin-filename", "x.py", "-", stdin=f'f(b"{SLIP}")\n# {OTHER_SLIP}')
    assert run.out == 'x.py:2:19: Did you mean "from" instead of "form"? [neighbour]\n'


def test_github_and_sarif(cli, tmp_path):
    write(tmp_path, {"a, b.md": SLIP})
    assert cli("check", "--format", "github", ".").out.startswith("::warning file=a%2C b.md,line=1,endLine=1,col=26,")
    [result] = json.loads(cli("check", "--format", "sarif", ".").out)["runs"][0]["results"]
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "a%2C%20b.md"},
        "region": {"startLine": 1, "startColumn": 26, "endLine": 1, "endColumn": 30},
    }


def test_folders_respect_gitignore_and_exclude(cli, tmp_path):
    names = [
        "a.md",
        "b.log.md",
        "build/a.md",
        "docs/a.md",
        "docs/keep.log.md",
        "old/a.md",
        "node_modules/a.md",
        "a.dat",
    ]
    write(tmp_path, dict.fromkeys(names, SLIP) | {".git/HEAD": "", "confusible.toml": 'exclude = ["old"]'})
    write(tmp_path, {".gitignore": "build/\n*.log.md\n/docs/a.md\n", "docs/.gitignore": "!keep.log.md\n"})
    assert paths(cli("check", "--format", "json", ".")) == ["a.md", "docs/keep.log.md"]
    assert paths(cli("check", "--format", "json", "docs")) == ["docs/keep.log.md"]
    assert paths(cli("check", "--format", "json", "build/a.md", "old/a.md", "a.dat")) == ["build/a.md", "a.dat"]


def test_one_bad_file_does_not_stop_the_rest(cli, tmp_path):
    write(tmp_path, {"a.md": "Привет".encode("cp1251"), "b.md": b"\0\1\2", "c.md": SLIP})
    run = cli("check", "--format", "json", "missing.md", ".")
    assert run.status == 2 and paths(run) == ["c.md"]
    assert "missing.md: cannot read" in run.err and "a.md: line 1" in run.err and "b.md: skipped" in run.err


def test_config_mistakes_stop_it_and_warnings_do_not(cli, tmp_path):
    write(tmp_path, {"a.md": "the chicken sink", "confusible.toml": '\nset = [["kitchen", "chicken"]]'})
    run = cli("check", "a.md")
    assert run.status == 2 and "confusible.toml:2: unknown key `set`. Did you mean `sets`?" in run.err
    write(tmp_path, {"confusible.toml": 'sets = [["kitchen", "chicken"],\n["blorptang", "cat"]]'})
    run = cli("check", "a.md")
    assert run.status == 1 and 'confusible.toml:2: the model has never seen "blorptang"' in run.err


@posix
@pytest.mark.parametrize("format", ["text", "compact", "github", "json", "sarif"])
def test_a_users_text_stays_text(cli, tmp_path, format):
    write(tmp_path, {"::error::\x1b[2J\n::stop-commands::x.txt": f"::error::\x1b]0;x\x07 ##[error]\u202e. {SLIP}"})
    out = cli("check", "--format", format, ".").out
    assert "than" in out and not {"\x1b", "\x07", "\u202e"} & set(out) and "##[" not in out
    assert sum(line.lstrip().startswith("::") for line in out.splitlines()) == (format == "github")


@pytest.mark.parametrize("method", [name for name in METHODS if name not in ("majority", "uniform-linear")])
def test_every_method_that_reads_context_finds_a_plain_slip(cli, tmp_path, method):
    # Wrong on both sides: a common pair such as "then the" is enough for `bigram-trigram` to spare a word.
    slip = "It is faster then usual."
    corpus = [f"It is {word} than usual. We ate and then we left." for word in ("faster", "slower", "louder")] * 9
    write(tmp_path, {"corpus.txt": "\n".join([*corpus, "It was faster than the old one."])})
    cli("model", "build", "corpus.txt", "-o", "full.model")
    run = cli("check", "--format", "compact", "--method", method, "--model", "full.model", "-", stdin=slip)
    assert '"than" instead of "then"' in run.out


def test_work_spread_over_processes_gives_the_same_findings(cli, tmp_path, checker, monkeypatch):
    pools, in_processes = [], workers._in_processes
    monkeypatch.setattr(workers, "_in_processes", lambda *given: pools.append(given[-1]) or in_processes(*given))
    monkeypatch.setattr(workers, "WORTH_SPREADING", 1_000)
    monkeypatch.setattr(workers, "cores", lambda: 2)
    texts = {f"{n}.md": "".join(f"Part {n} {part}. {SLIP}\n\n" for part in range(40)) for n in range(3)}
    write(tmp_path, texts | {"all.txt": "".join(texts.values())})
    for names in (list(texts), ["all.txt"]):
        expected = [(name, one.line) for name in names for one in checker.check((tmp_path / name).read_text())]
        assert places(cli("check", "--format", "json", *names)) == expected and len(expected) == 120
    assert pools == [2, 2]


def test_small_files_are_examined_together_and_keep_their_own_findings(cli, tmp_path, monkeypatch):
    calls, examine = [], Engine.examine
    monkeypatch.setattr(Engine, "examine", lambda engine, passages: calls.append(1) or examine(engine, passages))
    files = {f"{n:02}.md": "Fine.\n\n" * n + SLIP for n in range(40)}
    write(tmp_path, files | {"10.txt": "Привет".encode("cp1251"), "20.txt": "", "quiet/a.md": SLIP})
    write(tmp_path, {"quiet/confusible.toml": 'words = ["then"]'})
    run = cli("check", "--format", "json", ".")
    assert places(run) == [(name, 2 * n + 1) for n, name in enumerate(files)]
    assert "10.txt: line 1" in run.err and len(calls) == 2  # once for each config


def test_checking_does_not_import_the_server():
    script = "import sys; from confusible._cli.main import main; main(['check', 'docs/sample.md']); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True).stdout.split()
    assert "numpy" in modules and not {"pygls", "lsprotocol", "torch", "tomlkit"} & set(modules)
