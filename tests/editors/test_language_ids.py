import pytest

from confusible._prose.formats import format_of_language

HELIX = {
    "git-commit": "gitcommit",
    "c-sharp": "csharp",
    "qmd": "markdown",
    "docker-compose": "yaml",
    "pkgbuild": "bash",
}
ZED = {"git commit": "gitcommit", "shell script": "bash", "c++": "cpp", "docker compose": "yaml", "vue.js": "vue"}


@pytest.mark.parametrize("ids", [HELIX, ZED])
def test_an_editors_own_ids_have_readers(ids):
    assert {id: format_of_language(id) for id in ids} == ids
