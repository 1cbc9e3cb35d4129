"""The readers' speed: `python -m tests.benchmarks.reading [FOLDER...]`.

Real files are read beside a parser of their format. With no folder, each format is given its marks, repeated and never
closed, at two sizes: a ratio near the ratio of the sizes is linear time.
"""

import sys
import time
from contextlib import suppress
from functools import partial
from pathlib import Path

from docutils.core import publish_doctree
from markdown_it import MarkdownIt
from pylatexenc.latexwalker import LatexWalker

from confusible import ConfusibleError
from confusible._prose.reading import reader
from tests.prose.formats.mangling import FLOODS
from tests.prose.formats.samples import MARKUP, TEMPLATES

PEERS = {
    "md": ("markdown", "markdown-it-py", MarkdownIt().parse),
    "rst": ("rst", "docutils", partial(publish_doctree, settings_overrides={"report_level": 5})),
    "tex": ("latex", "pylatexenc", lambda text: LatexWalker(text).get_latex_nodes()),
}
SMALL, LARGE = 8_000, 32_000  # characters


def seconds(function, texts):
    start = time.process_time()
    for text in texts:
        function(text)
    return time.process_time() - start


def read(format, text):
    with suppress(ConfusibleError):  # too deep
        list(reader(format)(text, 0))


def main(folders):
    for ending, (format, name, peer) in PEERS.items():
        if texts := [file.read_text("utf-8") for folder in folders for file in Path(folder).rglob(f"*.{ending}")]:
            ours, theirs = (min(seconds(one, texts) for _ in range(2)) for one in (partial(read, format), peer))
            speed = sum(map(len, texts)) / ours
            print(f"{format}: {theirs / ours:.1f} times the speed of {name}, {speed:,.0f} characters/s")
    for format in TEMPLATES if not folders else ():
        times = {}
        for flood in FLOODS["all"] + FLOODS.get(format, [] if format in MARKUP else FLOODS["code"]):
            texts = (flood * (size // len(flood)) for size in (SMALL, LARGE))
            times[flood] = [seconds(partial(read, format), [text]) for text in texts]
        slowest = sorted(times.items(), key=lambda pair: -pair[1][1])[:3]
        worst = (f"{flood!r} {large:.2f} s, {large / small:.1f} times" for flood, (small, large) in slowest)
        print(f"{format}, at {LARGE // SMALL} times the size: {'; '.join(worst)}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
