"""Catalogues and strings in a walk, and in `fix`."""

import json

import pytest

from tests.cli.support import commit, needs_git, write
from tests.support import SLIP

FIXED = SLIP.replace("then", "than")


def po(language):
    return f'msgid ""\nmsgstr "Language: {language}\\n"\n\nmsgid "{SLIP}"\nmsgstr ""\n'


def xliff(language):
    target = f' target-language="{language}"' if language else ""
    return f'<xliff><file source-language="en"{target}><source>{SLIP}</source></file></xliff>'


def flagged(run):
    return sorted(finding["path"].replace("\\", "/") for finding in json.loads(run.out))


def test_a_walk_reports_a_source_once_and_counts_what_it_skips(cli, tmp_path):
    message = json.dumps({"description": SLIP})
    read = {
        "po/app.pot": po(""),
        "locale/en/LC_MESSAGES/a.po": po("en"),
        "ui/a.xlf": xliff(""),
        "i18n/en.json": message,
    }
    translations = {"po/en.po": po("en"), "po/de.po": po("de"), "locale/en_GB/LC_MESSAGES/a.po": po("")}
    translations |= {"ui/src/a.en_US.xlf": xliff("en-US"), "ui/b.xlf": xliff("fr"), "i18n/pt-BR.json": message}
    translations |= {"a_de.ts": f'<TS language="de"><source>{SLIP}</source></TS>', "de.yml": f"de:\n  a: {SLIP}"}
    translations |= {"values-fr/strings.xml": f"<resources><string>{SLIP}</string></resources>"}
    others = {"package-lock.json": message, "Cargo.lock": f"# {SLIP}", "a.json": message, "a.xml": f"<a>{SLIP}</a>"}
    write(tmp_path, read | translations | others)
    assert flagged(cli("check", "--format", "json", ".")) == sorted(read)
    run = cli("check", ".")
    assert "Skipped 13 files: 2 data files, 2 lock files, 9 translations." in run.out + run.err
    named = ["a.json", "a_de.ts", "po/de.po", "ui/b.xlf"]
    assert flagged(cli("check", "--format", "json", *named, "i18n/pt-BR.json", "Cargo.lock")) == named
    assert flagged(cli("check", "--format", "json", "--known-formats", *named)) == []


def test_a_walk_reads_the_comments_of_tests_and_not_their_strings(cli, tmp_path):
    tests = ["a.test.js", "src/FileTest.js", "tests/a.js"]
    write(tmp_path, dict.fromkeys([*tests, "latest.js"], f'// {SLIP}\nalert("{SLIP}");\n'))
    assert flagged(cli("check", "--format", "json", ".")) == sorted([*tests, "latest.js", "latest.js"])
    assert flagged(cli("check", "--format", "json", "tests/a.js")) == ["tests/a.js"] * 2
    write(tmp_path, {"confusible.toml": "strings = false"})
    assert flagged(cli("check", "--format", "json", "latest.js")) == ["latest.js"]


def test_yes_to_all_leaves_literals_and_sources_and_says_how_many(cli, tmp_path):
    kept = {"a.pot": po(""), "a.xlf": xliff(""), "a.py": f"print('{SLIP}')\n"}
    write(tmp_path, kept | {"en.yml": f"en:\n  a: '{SLIP}'\n"})
    run = cli("fix", "--yes", ".")
    assert run.out.splitlines() == [
        "Fixed 1 of 4 findings.",
        "Left 3 in strings that a program may depend on. Plain `fix` asks about each.",
    ]
    assert {name: (tmp_path / name).read_text() for name in kept} == kept
    assert (tmp_path / "en.yml").read_text() == f"en:\n  a: '{FIXED}'\n"


def test_a_literal_is_fixed_by_an_answer_of_its_own(cli, tmp_path):
    write(tmp_path, {"a.py": f"print('{SLIP}')\nprint('{SLIP}')\n"})
    cli("fix", "a.py", stdin="y\na\n")
    assert (tmp_path / "a.py").read_text() == f"print('{FIXED}')\nprint('{SLIP}')\n"


@pytest.mark.parametrize(
    ("name", "head"), [("a.vtt", "WEBVTT\n\n"), ("a.srt", ""), ("a.feed", '<feed lang="en">'), ("a.dat", '{"a": "')]
)
def test_a_structured_file_with_no_reader_is_never_fixed_as_text(cli, tmp_path, name, head):
    write(tmp_path, {name: head + SLIP})
    assert "not changed" in cli("fix", "--yes", name).err
    assert (tmp_path / name).read_text() == head + SLIP


@needs_git
def test_the_baseline_and_changed_since_work_in_a_catalogue(cli, tmp_path):
    commit(tmp_path, {"en.json": f'{{\n"a": "{SLIP}"\n}}\n'})
    cli("check", "--update-baseline", ".")
    write(tmp_path, {"en.json": f'{{\n"b": "It is far better then nothing.",\n"a": "{SLIP}"\n}}\n'})
    assert [one["line"] for one in json.loads(cli("check", "--format", "json", ".").out)] == [2]
    (tmp_path / ".confusible-baseline").unlink(missing_ok=True)
    changed = cli("check", "--format", "json", "--changed-since", "HEAD", "en.json")
    assert [one["line"] for one in json.loads(changed.out)] == [2]
