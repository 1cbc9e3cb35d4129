import pytest

from tests.cli.support import write
from tests.support import SLIP

TEXT = f"Run kubectl get pods.\n\n{SLIP}\n"


@pytest.fixture(autouse=True)
def files(tmp_path):
    config = 'sets = [{words = ["kubectl", "kubelet"], sensitivity = "always"}]'
    write(tmp_path, {"a.md": TEXT, "confusible.toml": config})


@pytest.mark.parametrize(("flags", "answers"), [(["--yes"], ""), ([], "a\n")])
def test_a_word_for_review_is_left_when_all_are_fixed(cli, tmp_path, flags, answers):
    run = cli("fix", *flags, "a.md", stdin=answers)
    assert run.status == 1 and "for review" in run.err
    assert (tmp_path / "a.md").read_text() == TEXT.replace("then", "than")


def test_a_word_for_review_is_not_in_the_diff(cli):
    run = cli("fix", "--diff", "a.md")
    assert "faster than" in run.out and "kubelet" not in run.out
    assert 'a.md:1:5: "kubectl" is left' in run.err and "for review" in run.err


def test_a_person_can_take_it(cli, tmp_path):
    cli("fix", "a.md", stdin="y\nn\n")
    assert (tmp_path / "a.md").read_text() == TEXT.replace("kubectl", "kubelet")


def test_words_for_review_can_all_be_kept_but_not_all_be_changed(cli, tmp_path):
    text = TEXT.replace("pods.", "pods. Then run kubectl logs.")
    write(tmp_path, {"a.md": text})
    out = cli("fix", "a.md", stdin="f\nk\ny\n").out
    assert '2 like this in this file ("kubectl" to "kubelet"): k says no to all.' in out
    assert (tmp_path / "a.md").read_text() == text.replace("faster then", "faster than")
