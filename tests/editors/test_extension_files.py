import json
import runpy

import confusible
from tests.support import ROOT

EXTENSION = ROOT / "vscode-client"


def test_the_extension_has_the_servers_settings_and_formats():
    files = runpy.run_path(str(EXTENSION / "generate.py"))["generated"]()
    for name, content in files.items():
        assert json.loads((EXTENSION / name).read_text()) == content, "run `python vscode-client/generate.py`"
    assert files["package.json"]["version"] == confusible.__version__
