import json

import pytest

from tests.support import OTHER_SLIP, ROOT, SLIP


def test_sets_ignores_which_member_was_written(cli, tmp_path):
    (tmp_path / "a.txt").write_text(f"It is older than the town. We ate, and then we left. {SLIP}")
    rows = json.loads(cli("evaluate", "sets", "--format", "json", "a.txt").out)
    assert len(rows) == 7 * 4
    assert rows[0] == {"method": "combined", "set": ["then", "than"], "accuracy": 66.67, "cases": 3}
    assert rows[1] == {"method": "combined", "set": ["its", "it's"], "accuracy": None, "cases": 0}
    shown = cli("evaluate", "sets", "--set", "older,elder", "--method", "majority", "a.txt").out
    assert shown.splitlines()[1].split() == ["majority", "100.00"]


def test_planted_is_seeded_and_one_in_twenty(cli):
    arguments = "evaluate", "planted", "--format", "json", ROOT / "README.md", ROOT / "docs" / "settings.md"
    combined, published = json.loads(cli(*arguments).out)
    assert combined["planted"] == published["planted"] == pytest.approx(combined["words"] / 20, abs=2)
    assert combined["precision"] > published["precision"] and combined["recall"] > 50
    assert json.loads(cli(*arguments).out)[0] == combined != json.loads(cli(*arguments, "--seed", "2").out)[0]


def test_slips(cli, tmp_path):
    rows = [
        {"text": SLIP, "errors": [{"start": 25, "end": 29, "right": "than", "kind": "homophone"}], "other": []},
        {"text": "I like the red car.", "errors": [{"start": 15, "end": 18, "right": "cat", "kind": "edit1"}]},
        {"text": OTHER_SLIP, "errors": [], "other": [[16, 20]]},
        {"text": "They forgot there coats.", "errors": []},
        {"text": "All is well.", "errors": []},
    ]
    (tmp_path / "slips-web.jsonl").write_text("\n".join(map(json.dumps, rows)))
    (tmp_path / "clean-news.txt").write_text(f"Open teh door.\n\n{OTHER_SLIP}")
    [figures] = json.loads(cli("evaluate", "slips", "--format", "json", ".").out)
    assert (figures["recall"], figures["web_precision"], figures["alarms_per_10k"]) == (0.5, 0.5, 1000)
    assert figures["recall_by_kind"] == {"edit1": 0, "homophone": 1} and len(figures["curve"]) == 6
    assert "recall at 2 alarms" in cli("evaluate", "slips", ".").out


def test_a_bad_row_is_named(cli, tmp_path):
    (tmp_path / "slips.jsonl").write_text('{"text": "a", "errors": []}\n{"text": "a"}')
    run = cli("evaluate", "slips", "slips.jsonl")
    assert run.status == 2 and "slips.jsonl: line 2: the key 'errors' is missing" in run.err
