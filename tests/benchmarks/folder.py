"""Many small files beside one long file of the same text: `python -m tests.benchmarks.folder [TEXT_FILE...]`."""

import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.speed import first_words, paragraphs_of, seconds
from tests.support import COMMAND

FILES, FOLDERS, WORDS = 2_000, 100, 200_000


def main(sources, scratch):
    paragraphs = first_words(paragraphs_of(sources), WORDS).split("\n\n")
    (scratch / "long.md").write_text("\n\n".join(paragraphs), encoding="utf-8")
    for number in range(FILES):
        file = scratch / "small" / str(number % FOLDERS) / f"{number}.md"
        file.parent.mkdir(parents=True, exist_ok=True)
        own = paragraphs[number * len(paragraphs) // FILES : (number + 1) * len(paragraphs) // FILES]
        file.write_text("\n\n".join(own) + "\n", encoding="utf-8")
    (scratch / "confusible.toml").write_text('exclude = ["vendor/"]\nwords = ["kubelet"]\n')
    subprocess.run(["git", "init", "--quiet", scratch], check=True)
    words = sum(len(paragraph.split()) for paragraph in paragraphs)
    # The two take turns, so that a busy spell slows both.
    rounds = [[seconds([*COMMAND, "check", scratch / name], 1) for name in ("small", "long.md")] for _ in range(3)]
    for small, long in sorted(rounds, key=lambda times: times[1] / times[0]):
        print(f"{FILES:,} files: {words / small:,.0f} words/s, one file {words / long:,.0f}: {long / small:.2f} times")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(sys.argv[1:], Path(folder))
