import json
import runpy

import pytest

import confusible
from confusible._settings.schema import SCHEMA
from tests.support import ROOT

EXTENSION = ROOT / "vscode-client"
BUNDLE = runpy.run_path(str(EXTENSION / "bundle.py"))


def test_the_extension_has_the_servers_settings_and_formats():
    files = runpy.run_path(str(EXTENSION / "generate.py"))["generated"]()
    for name, content in files.items():
        assert json.loads((EXTENSION / name).read_text()) == content, "run `python vscode-client/generate.py`"
    assert files["package.json"]["version"] == confusible.__version__


def test_each_setting_is_in_one_group_and_the_research_ones_are_last():
    groups = json.loads((EXTENSION / "package.json").read_text())["contributes"]["configuration"]
    keys = [key.removeprefix("confusible.") for group in groups for key in group["properties"]]
    assert sorted(keys) == sorted([*SCHEMA["properties"], "server.path"])
    assert (keys[0], keys[-2:]) == ("enabled", ["order", "discount"])


def test_the_page_leads_into_the_repository_only_if_that_has_an_address():
    readme = "![A](../docs/a.png) [B](../docs/b.md#c) [D](#d) [E](https://example.invalid/e)"
    assert BUNDLE["page"](readme, None) == " B [D](#d) [E](https://example.invalid/e)"
    assert BUNDLE["page"](readme, "https://example.invalid/r/").startswith(
        "![A](https://example.invalid/r/raw/HEAD/docs/a.png) [B](https://example.invalid/r/blob/HEAD/docs/b.md#c)"
    )


@pytest.mark.parametrize("remote", ["git@{}:a/b.git\n", "https://name:token@{}/a/b", "ssh://git@{}/a/b.git"])
def test_an_origin_gives_its_address_and_no_token(remote):
    assert BUNDLE["address_of"](remote.format("github.com")) == "https://github.com/a/b"
    assert BUNDLE["address_of"](remote.format("example.invalid")) is None
