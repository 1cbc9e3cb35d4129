"""Put the extension's page and the manual into its package: `python vscode-client/bundle.py [REPOSITORY]`.

VS Code lets that page have no picture or link but from the web. So those that lead into the repository are kept only
if it has an address: the one given, or else that of the clone's origin on GitHub or GitLab.
"""

import hashlib
import posixpath
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

HERE = Path(__file__).parent
ROOT = HERE.parent

_MANUAL = ["README.md", "LICENSE", "docs/*", "lexicon/confusible_en/MODEL_CARD.md"]
_LOCAL_LINK = re.compile(r"(!?)\[([^\]]*)\]\((?!https://|#)([^)]*)\)")
_HOSTED = re.compile(r"(?:\w+://)?(?:[^/@]+@)?(github\.com|gitlab\.com)[:/]([\w./-]+?)(?:\.git)?/?")


def page(readme: str, repository: str | None) -> str:
    def published(link: re.Match[str]) -> str:
        is_picture, words, target = link.groups()
        if not repository:
            return "" if is_picture else words
        path = posixpath.normpath(f"{HERE.name}/{target}")
        return f"{is_picture}[{words}]({repository.rstrip('/')}/{'raw' if is_picture else 'blob'}/HEAD/{path})"

    return _LOCAL_LINK.sub(published, readme)


def address_of(remote: str) -> str | None:
    """Without any user name or token that the remote has."""
    found = _HOSTED.fullmatch(remote.strip())
    return f"https://{found[1]}/{found[2]}" if found else None


def _origin() -> str | None:
    with suppress(OSError):
        asked = subprocess.run(["git", "remote", "get-url", "origin"], cwd=ROOT, capture_output=True, text=True)
        return address_of(asked.stdout)
    return None


def main(repository: str | None = None) -> None:
    if repository and not repository.startswith("https://"):
        raise SystemExit(f"The repository's address must begin with https://, and {repository} does not.")
    for file in (file for pattern in _MANUAL for file in ROOT.glob(pattern) if file.is_file()):
        copy = HERE / "dist" / "manual" / file.relative_to(ROOT)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, copy)
    for wheel in (HERE / "dist").glob("*.whl"):  # the extension renews its server when this changes
        (HERE / "dist" / "wheel.sha256").write_text(hashlib.sha256(wheel.read_bytes()).hexdigest(), encoding="utf-8")
    readme = (HERE / "README.md").read_text(encoding="utf-8")
    (HERE / "dist" / "page.md").write_text(page(readme, repository or _origin()), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:2])
