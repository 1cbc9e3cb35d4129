import re
import textwrap

import pytest

from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), ROOT / "lexicon" / "confusible_en" / "MODEL_CARD.md"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_only_the_sample_has_findings(cli, page):
    """Where the checker is wrong about a sentence, our baseline accepts the finding."""
    run = cli("check", "--format", "compact", page)
    assert len(run.out.splitlines()) == (7 if page.name == "sample.md" else 0) and not run.err, run


def test_links_lead_somewhere():
    for page in PAGES:
        for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
            target = page.parent / file if file else page
            assert target.exists(), (page.name, file)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
                assert anchor in [heading.lower().replace(" ", "-") for heading in headings], (page.name, anchor)


EXAMPLE = re.compile(r"```python\n(.*?)```(?:\s+It prints:\s+```text\n(.*?)```)?", re.DOTALL)
EXAMPLES = [(page.name, *found) for page in PAGES for found in EXAMPLE.findall(page.read_text(encoding="utf-8"))]


@pytest.mark.parametrize(("page", "code", "printed"), EXAMPLES, ids=[page for page, *_ in EXAMPLES])
def test_a_python_example_prints_what_its_page_says(page, code, printed, capsys):
    exec(compile(textwrap.dedent(code), page, "exec"), {})
    assert capsys.readouterr().out == printed


def test_the_apis_example_is_among_them():
    assert [printed for page, _, printed in EXAMPLES if page == "api.md" and printed]
