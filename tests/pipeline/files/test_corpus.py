"""`model build` finds and reads files as a check does."""

import gzip

from confusible._model.stack import Stack, open_model
from tests.cli.support import write

RST = "Feed the otter::\n\n    feed the heron\n"


def counts(tmp_path, *words):
    stack = Stack([open_model(tmp_path / "team.model")])
    return [stack.count([[word]])[0] for word in words]


def test_the_setting_formats_counts(cli, tmp_path):
    write(tmp_path, {"docs/a.inc": RST, "docs/b.txt": RST, "docs/c.inc.gz": gzip.compress(RST.encode())})
    write(tmp_path, {"confusible.toml": 'formats = { "*.inc" = "rst", "*.txt" = "rst" }'})
    assert cli("model", "build", "docs", "-o", "team.model").status == 0
    assert counts(tmp_path, "otter", "heron") == [3, 0]


def test_a_page_is_decoded_as_it_declares(cli, tmp_path):
    write(tmp_path, {"a.html": '<meta charset="koi8-r">'.rjust(2_000).encode() + "<p>The выдра.".encode("koi8-r")})
    cli("model", "build", "a.html", "-o", "team.model")
    assert counts(tmp_path, "выдра") == [1]


def test_settings_that_are_about_checking_do_not_stop_it(cli, tmp_path):
    write(tmp_path, {"corpus/a.rst": RST})
    write(tmp_path, {"confusible.toml": 'exclude = ["corpus/"]\nmodels = ["team.model"]\nwrods = []'})
    run = cli("model", "build", "corpus", "-o", "team.model")
    assert run.status == 0 and "warning" in run.err and "`wrods`" in run.err
    assert counts(tmp_path, "otter") == [1]


def test_an_unknown_format_is_named(cli, tmp_path):
    write(tmp_path, {"a.inc": RST, "confusible.toml": 'formats = { "*.inc" = "rts" }'})
    run = cli("model", "build", ".", "-o", "team.model")
    assert run.status == 2 and "`formats`: unknown format 'rts'" in run.err
