"""The server's memory over a long session: `python -m tests.benchmarks.memory [--edits N] [--server COMMAND]`.

It opens 28 documents of several formats, made of the docstrings of Python's own library, and edits them at random. Ten
documents get ten edits each, and are then checked at once. At the end it closes them all. Memory is read after some
quiet seconds. COMMAND is another release's `confusible`. Linux only.
"""

import argparse
import random
import re
import string
import tempfile
import time
from itertools import cycle
from pathlib import Path

from tests.benchmarks.speed import first_words, paragraphs_of
from tests.lsp import client as lsp
from tests.lsp.client import Client, span
from tests.support import COMMAND

DOCUMENTS, WORDS, STEPS = 28, 2_000, 10
AT_ONCE, BURST = 10, 10  # documents in a round, and edits of each
QUIET_SECONDS = 8
COMMENTS = {"markdown": "", "plaintext": "", "rst": "", "latex": "", "html": "", "python": "# ", "lua": "-- "}
MARKUP = ["*", "`", "\n", "\n\n", "# ", "[", "]", "(", ")", "{", "}", "<b>", "$", '"', ". "]


def megabytes(process):
    """All that is resident, and the part of it that is no mapped file, such as a model or a library."""
    status = Path(f"/proc/{process.pid}/status").read_text()
    return [int(re.search(rf"{field}:\s*(\d+)", status)[1]) * 1024 / 1e6 for field in ("VmRSS", "RssAnon")]


def random_edit(chance, text, size, paragraphs):
    """Start, end and new text. A document stays near its size, and no cache can have met all that comes."""
    start = chance.randrange(len(text) + 1)
    if len(text) > size:
        return start, min(start + chance.randrange(200), len(text)), ""
    made_up = "".join(chance.choices(string.ascii_lowercase, k=chance.randint(2, 9)))
    kinds = [chance.choice(string.ascii_lowercase), f" {made_up} ", chance.choice(MARKUP), chance.choice(paragraphs)]
    return start, start, chance.choice(kinds)[:300]


def position(text, offset):
    return text.count("\n", 0, offset), offset - text.rfind("\n", 0, offset) - 1


def session(client, folder, edits):
    """Yields the name of each moment at which to measure."""
    chance, paragraphs, texts = random.Random(1), [one for one in paragraphs_of([]) if one.isascii()], {}
    for number, (language, comment) in zip(range(DOCUMENTS), cycle(COMMENTS.items())):
        text = first_words([comment + one for one in chance.sample(paragraphs, WORDS)], WORDS)
        uri = client.open((folder / f"document-{number}").as_uri(), text, language)
        texts[uri] = text
    for uri in texts:
        client.diagnostics(uri)
    sizes = {uri: len(text) for uri, text in texts.items()}
    yield "opened"

    def changes(uri):
        for _ in range(BURST):
            text = texts[uri]
            start, end, new = random_edit(chance, text, sizes[uri], paragraphs)
            texts[uri] = text[:start] + new + text[end:]
            yield {"range": span(*position(text, start), *position(text, end)), "text": new}

    rounds = max(edits // (STEPS * AT_ONCE * BURST), 1)
    for step in range(1, STEPS + 1):
        for _ in range(rounds):
            for uri in (edited := chance.sample(list(texts), AT_ONCE)):
                client.change(uri, *changes(uri))
            for uri in edited:
                client.diagnostics(uri)
            client.seen.clear()
        yield f"{step * rounds * AT_ONCE * BURST:,} edits"
    for uri in texts:
        client.notify("textDocument/didClose", {"textDocument": {"uri": uri}})
    client.diagnostics(client.open("untitled:last", ""))
    yield "closed"


def main(edits, command):
    lsp.PATIENCE = None  # a busy machine only makes it slower
    with tempfile.TemporaryDirectory() as folder:
        client = Client([*command, "serve"])
        try:
            client.initialize(Path(folder))
            print(f"{'':>14} {'resident MB':>12} {'not files':>10}")
            for moment in session(client, Path(folder), edits):
                time.sleep(QUIET_SECONDS)
                print("{:>14} {:12.0f} {:10.0f}".format(moment, *megabytes(client.process)), flush=True)
        finally:
            client.close()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edits", type=int, default=15_000)
    parser.add_argument("--server", metavar="COMMAND")
    given = parser.parse_args()
    main(given.edits, [given.server] if given.server else COMMAND)
