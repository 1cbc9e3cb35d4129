"""Building and querying a full model beside tokengrams: `python -m tests.benchmarks.building CORPUS WORK [TIMES]`.

With TIMES, it only builds, from so many copies of the corpus, to show that memory stays flat.
"""

import shutil
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import psutil

from confusible._model.stack import open_model
from tests.support import COMMAND

PEER = "import sys, tokengrams; tokengrams.MemmapIndex.build(sys.argv[1], sys.argv[2], int(sys.argv[3]))"
QUERIES = 200_000


def measured(command):
    """Seconds, and the peak of the resident gigabytes of the process and its children together."""
    start, peak, process = time.perf_counter(), 0, psutil.Popen(command, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(one.memory_info().rss for one in [process, *process.children(recursive=True)]))
        time.sleep(0.1)
    assert process.returncode == 0
    return time.perf_counter() - start, peak / 1e9


def compare(model, seconds, work):
    import tokengrams

    tokens = np.concatenate([shard.tokens[:-1] for shard in model.shards]).astype("<u4")
    tokens.tofile(work / "peer.tokens")
    files, vocabulary = [str(work / "peer.tokens"), str(work / "peer.index")], max(len(model.vocabulary), 1 << 17)
    theirs, memory = measured([sys.executable, "-c", PEER, *files, str(vocabulary)])
    size = sum(Path(file).stat().st_size for file in files) / len(tokens)
    print(f"tokengrams, from ready tokens: {theirs:.0f} s, {memory:.1f} GB, {size:.1f} bytes a token")
    print(f"our build, from compressed text, takes {seconds / theirs:.1f} times as long")

    queries = tokens[np.random.default_rng(1).integers(len(tokens) - 3, size=QUERIES)[:, None] + np.arange(3)]
    queries = queries[queries[:, 1] != model.vocabulary.ids(["<s>"])[0]].astype(np.int64)
    peer, times, answers = tokengrams.MemmapIndex(*files, vocabulary), [], []
    for count in (lambda: model.prefix_counts(queries)[:, 2].tolist(), lambda: list(map(peer.count, queries.tolist()))):
        count()  # warm the page cache
        start = time.perf_counter()
        answers.append(count())
        times.append(time.perf_counter() - start)
    ours, theirs = (len(queries) / one for one in times)
    same = np.mean(np.equal(*answers))
    print(
        f"trigram counts: {ours:,.0f} a second, tokengrams {theirs:,.0f}: {ours / theirs:.1f} times; {same:.2%} agree"
    )


def main(corpus, work, times):
    work.mkdir(parents=True, exist_ok=True)
    copies = [
        shutil.copytree(corpus, work / f"copy-{n}", copy_function=shutil.copyfile, dirs_exist_ok=True)
        for n in range(1, times)
    ]
    seconds, memory = measured([*COMMAND, "model", "build", corpus, *copies, "--output", work / "full.model"])
    model = open_model(work / "full.model", verify=False)
    size = model.path.stat().st_size / model.size
    print(f"{model.size:,} tokens, {len(model.shards)} shards: {seconds:.0f} s, {memory:.1f} GB, {size:.1f} B a token")
    if times == 1:
        compare(model, seconds, work)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]) if sys.argv[3:] else 1)
