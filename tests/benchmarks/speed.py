"""Speed and memory beside Harper, in one run: `python -m tests.benchmarks.speed [--beside COMMAND] [TEXT_FILE...]`.

The files have blank lines between paragraphs. Without any, the text is the docstrings of Python's own library.
COMMAND is another release's `confusible`, to be timed in the same run.
"""

import argparse
import ast
import random
import re
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import time
from itertools import chain, zip_longest
from pathlib import Path

import psutil

from tests.lsp.client import Client, span
from tests.support import COMMAND

HARPER = "import sys, harper; harper.Linter().lint(open(sys.argv[1], encoding='utf-8').read(), language='markdown')"
IN_PROCESS = """
import os, sys, time
os.environ["OPENBLAS_NUM_THREADS"] = "1"
from confusible import Checker
checker, text = Checker(), open(sys.argv[1], encoding="utf-8").read()
checker.check("It is faster then teh old one.", "markdown")
start = time.perf_counter()
checker.check(text, "markdown")
print(time.perf_counter() - start)
"""


def paragraphs_of(files):
    if files:
        each = [Path(file).read_text(encoding="utf-8").split("\n\n") for file in files]
        return [paragraph for paragraph in chain(*zip_longest(*each)) if paragraph]
    found = []
    for file in sorted(Path(sysconfig.get_path("stdlib")).glob("*.py")):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
                found += [" ".join(part.split()) for part in (ast.get_docstring(node) or "").split("\n\n") if part]
    return found


def first_words(paragraphs, count):
    taken = []
    for paragraph in paragraphs:
        if count <= 0:
            break
        taken.append(paragraph)
        count -= len(paragraph.split())
    return "\n\n".join(taken) + "\n"


def seconds(command, runs=5):
    def once():
        start = time.perf_counter()
        assert subprocess.run(command, stdout=subprocess.DEVNULL).returncode in (0, 1)
        return time.perf_counter() - start

    return statistics.median(once() for _ in range(runs))


def settled(client, uri, text, language="markdown"):
    """Open a document, and wait until all of it is checked."""
    client.open(uri, text, language)
    client.diagnostics(uri)
    client.change(uri, {"range": span(0, 0, 0, 0), "text": ""})
    client.diagnostics(uri)


def keystrokes(client, uri, text, count, seed=1, after="(?=.)"):
    """Type a few words in random lines, after a pattern, and take them out again. Yields each key's seconds."""
    places = [(at, found.end()) for at, line in enumerate(text.split("\n")) if (found := re.match(after, line))]
    chance, typed = random.Random(seed), "So we went to there house. "
    for key in range(count):
        done = key % (len(typed) + 1)
        if done == 0:
            line, column = chance.choice(places)
        start = time.perf_counter()
        if done < len(typed):
            client.change(uri, {"range": span(line, column + done, line, column + done), "text": typed[done]})
        else:
            client.change(uri, {"range": span(line, column, line, column + done), "text": ""})
        client.diagnostics(uri)
        yield time.perf_counter() - start
        client.seen.clear()


def latency(text, language="markdown", count=1_400, **where):
    client = Client()
    client.initialize()
    settled(client, "untitled:a", text, language)
    times = list(keystrokes(client, "untitled:a", text, count, **where))
    client.close()
    return statistics.quantiles(times, n=20)[-1]


def typing_a_paragraph(text, sentences):
    """Type each sentence as a new paragraph in the middle of a text, and take it out. Yields each key's seconds."""
    client, uri, middle = Client(), "untitled:a", text.index("\n\n", len(text) // 2)
    client.initialize()
    settled(client, uri, text[:middle] + "\n\n\n" + text[middle:])
    line = text.count("\n", 0, middle) + 2
    for sentence in sentences:
        for at, key in enumerate([*sentence, ""]):
            start = time.perf_counter()
            client.change(uri, {"range": span(line, at if key else 0, line, at), "text": key})
            client.diagnostics(uri)
            yield time.perf_counter() - start
            client.seen.clear()
    client.close()


def new_paragraphs(small, large, paragraphs):
    """Little is checked here, so the document's size shows the most. The two servers take turns."""
    sentences = [one[:60] for one in paragraphs if len(one) > 60 and one.isascii() and one.isprintable()][-20:]
    turns = zip(*(typing_a_paragraph(text, sentences) for text in (small, large)), strict=True)
    near, far = (1000 * statistics.median(times) for times in zip(*turns, strict=True))
    print(f"a new paragraph, median: {near:.1f} ms at 10k words, {far:.1f} ms at 100k: {far / near:.1f} times")


def start_up():
    start, client = time.perf_counter(), Client()
    client.initialize()
    assert client.diagnostics(client.open("untitled:a", "It is faster then the old one."))
    elapsed = time.perf_counter() - start
    client.close()
    return elapsed


def long_run(paragraphs):
    """Private megabytes after each 5,000 edits of ten documents, and then the share of a core used while idle."""
    client = Client()
    client.initialize()
    process = psutil.Process(client.process.pid)
    texts = {f"untitled:{n}": first_words(paragraphs[n * len(paragraphs) // 11 :], 10_000) for n in range(10)}
    for uri, text in texts.items():
        settled(client, uri, text)
    sizes = [process.memory_full_info().uss / 1e6]
    for round in range(4):
        for uri, text in texts.items():
            list(keystrokes(client, uri, text, 504, seed=round))
        sizes.append(process.memory_full_info().uss / 1e6)
    time.sleep(5)  # the last key's pause is checked, and the free heap returned
    before = sum(process.cpu_times()[:2])
    time.sleep(20)
    idle = (sum(process.cpu_times()[:2]) - before) / 20
    client.close()
    return sizes, idle


def growth(folder, small, large):
    def once(text):
        (folder / "growth.md").write_text(text, encoding="utf-8")
        return min(
            float(subprocess.check_output([sys.executable, "-c", IN_PROCESS, folder / "growth.md"])) for _ in range(3)
        )

    return once(large) / once(small)


def throughput(file, words, other, rounds=9):
    """The others take turns before and after Harper's one long run, so that a busy spell slows all alike."""
    quick = {"check": [*COMMAND, "check", file]} | ({other: [other, "check", file]} if other else {})

    def turns():
        return [{name: seconds(command, runs=1) for name, command in quick.items()} for _ in range(4)]

    times = []
    for _ in range(rounds):
        before, harper, after = turns(), seconds([sys.executable, "-c", HARPER, file], runs=1), turns()
        medians = {name: statistics.median(turn[name] for turn in before + after) for name in quick}
        times.append(medians | {"Harper": harper})
    for name in times[0]:
        speed = f"{name}: {words / statistics.median(one[name] for one in times):,.0f} words/s"
        ratios = [one[name] / one["check"] for one in times]
        beside = f"; check is {statistics.median(ratios):.2f} times that ({min(ratios):.2f} to {max(ratios):.2f})"
        print(speed if name == "check" else speed + beside)


def main(files, other, folder):
    paragraphs = paragraphs_of(files)
    small, large = first_words(paragraphs, 10_000), first_words(paragraphs, 100_000)
    words, file = len(large.split()), folder / "large.md"
    file.write_text(large, encoding="utf-8")

    throughput(file, words, other)
    near, far = latency(small), latency(large)
    print(f"keystroke p95: {1000 * near:.1f} ms at 10k words, {1000 * far:.1f} ms at 100k: {far / near:.1f} times")
    new_paragraphs(small, large, paragraphs)
    apart = first_words(paragraphs, 2_000)
    short, long = (latency(text, count=560) for text in (apart, apart.replace("\n\n", "\n")))
    print(f"2,000 words: {1000 * short:.1f} ms in short paragraphs, {1000 * long:.1f} in one: {long / short:.1f} times")
    imports = seconds([sys.executable, "-c", "import numpy, pygls.lsp.server"], runs=9)
    first = statistics.median(start_up() for _ in range(9))
    print(f"first diagnostics: {first:.2f} s, importing pygls and numpy {imports:.2f} s: {first / imports:.2f} times")
    for name, shape in {
        "paragraphs": lambda text: text,
        "one line": lambda text: " ".join(text.split()),
        "one line with no punctuation": lambda text: " ".join(filter(str.isalpha, text.lower().split())),
    }.items():
        print(f"ten times the input, {name}: {growth(folder, shape(small), shape(large)):.1f} times the time")
    sizes, idle = long_run(paragraphs)
    print("private MB, ten documents, every 5,000 edits:", ", ".join(f"{size:.0f}" for size in sizes))
    print(f"idle: {idle:.2%} of a core")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*")
    parser.add_argument("--beside", metavar="COMMAND")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        main(given.files, given.beside, Path(scratch))
