"""What GitHub, and a person, get from a check of a whole project."""

import json
import re

import pytest

from tests.cli.support import commit, found, needs_git, posix, write
from tests.support import OTHER_SLIP, SLIP


def sarif(cli, *arguments):
    [run] = json.loads(cli("check", "--format", "sarif", *arguments).out)["runs"]
    return run


def uris(item):
    return [one["physicalLocation"]["artifactLocation"]["uri"] for one in item["locations"]]


def test_the_log_has_the_place_of_each_annotation(cli, tmp_path):
    write(tmp_path, {f"{number:02}%.md": f"\n{SLIP}" for number in range(11)})
    run = cli("check", "--format", "github", ".")
    logged = [line.split("::", 2)[2].partition(": ")[0] for line in run.out.splitlines()]
    assert logged == [f"{number:02}%25.md:2:26" for number in range(11)]
    assert "only the first 10" in run.err and "only the first" not in cli("check", "--format", "github", "0*").err


@posix
@needs_git
@pytest.mark.parametrize(
    ("folder", "path"),
    [("project/docs", "."), ("project/docs", "../README.md"), ("project", "{}/project/docs/a.md"), (".", "project")],
)
def test_paths_start_at_the_root_of_the_repository(cli, tmp_path, monkeypatch, folder, path):
    commit(tmp_path / "project", {"docs/a.md": SLIP})
    (tmp_path / "project/README.md").symlink_to("docs/a.md")
    monkeypatch.chdir(folder)
    [result] = sarif(cli, path.format(tmp_path))["results"]
    assert uris(result) == [result["fixes"][0]["artifactChanges"][0]["artifactLocation"]["uri"]] == ["docs/a.md"]
    assert cli("check", "--format", "github", path.format(tmp_path)).out.startswith("::warning file=docs/a.md,")


def test_sarif_describes_each_rule_as_github_requires(cli):
    for rule in sarif(cli, "-")["tool"]["driver"]["rules"]:
        texts = [rule[key]["text"] for key in ("shortDescription", "fullDescription", "help")]
        assert len(set(texts)) == 3 and all(0 < len(text) <= 1024 for text in texts)
        assert f"{rule['id']} = false" in texts[2]


def test_sarif_says_what_was_not_checked(cli, tmp_path):
    write(tmp_path, {"a.md": SLIP, "b.py": '\ntext = """', "c.inc": "", "d.inc": ""})
    assert sarif(cli, "a.md")["invocations"] == [{"executionSuccessful": True, "toolExecutionNotifications": []}]
    [invocation] = sarif(cli, ".", "missing.md")["invocations"]
    notifications = invocation["toolExecutionNotifications"]
    assert invocation["executionSuccessful"] is False
    assert [(one["level"], uris(one)) for one in notifications] == [
        ("error", ["missing.md"]),
        ("warning", ["b.py"]),
        ("note", ["c.inc", "d.inc"]),
    ]
    assert notifications[1]["locations"][0]["physicalLocation"]["region"] == {"startLine": 2}
    assert notifications[2]["message"]["text"] == "Skipped 2 paths: of no known format"


def test_each_repeated_finding_comes_with_a_setting_that_accepts_it(cli, tmp_path):
    repeated = {
        "word": ["You will recieve a letter from us."] * 5,
        "pair": [SLIP] * 4,
        "phrase": ["We put it on the the table."] * 3,
        "article": ["She ate a apple at lunch."] * 2,
    }
    write(tmp_path, {f"{kind}{at}.md": text for kind in repeated for at, text in enumerate(repeated[kind])})
    write(tmp_path, {"once.md": OTHER_SLIP})
    rows = re.findall(r"^ +(\d+)  (.* -> .*?)  +(\S+ = .*)", cli("check", ".").out, re.MULTILINE)
    assert [int(count) for count, _, _ in rows] == [5, 4, 3, 2]
    assert rows[0][1:] == ("recieve -> receive", 'words = ["recieve"]')
    everything = found(cli, ".")
    for kind, (_, _, setting) in zip(repeated, rows, strict=True):
        write(tmp_path, {"confusible.toml": setting})
        assert found(cli, ".") == [name for name in everything if not name.startswith(kind)]


def test_a_sets_own_ruling_is_not_offered_for_acceptance(cli, tmp_path):
    write(tmp_path, {"confusible.toml": 'sets = [{words = ["colour", "color"], prefer = "color"}]'})
    out = cli("check", "-", stdin="Pick a colour.\n\nThis colour is red.").out
    assert "2 findings" in out and "repeat" not in out


@pytest.mark.parametrize(
    ("texts", "last_line"),
    [
        ([SLIP, "Fine.", "Fine."], "1 finding in 1 of 3 files."),
        ([SLIP, SLIP], "2 findings in 2 files."),
        (["Fine."], "No findings in 1 file."),
        ([], "Nothing was checked."),
    ],
)
def test_the_summary_says_how_many_files_have_findings(cli, tmp_path, texts, last_line):
    write(tmp_path, {f"{number}.md": text for number, text in enumerate(texts)})
    assert cli("check", ".").out.splitlines()[-1] == last_line
