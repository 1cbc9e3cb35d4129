"""What a writer sees while typing: `python -m tests.benchmarks.keystrokes [--words N] [TEXT_FILE...]`.

It types into a real server, a key at a time with no debounce. A *flash* is a squiggle that shows after some key, and
that neither the text before the typing nor the finished text has. A *blink* is a slip's squiggle that goes and returns.

The files have a paragraph a line, or blank lines between paragraphs. Without any, the text is Python's language
reference.
"""

import argparse
import os
import random
import re
import tempfile
import time
from collections import Counter
from itertools import chain, groupby, zip_longest
from pathlib import Path

from confusible._lsp.documents.holding import PAUSE_SECONDS
from tests.lsp.client import PULLS, Client
from tests.lsp.typist import Typist

SENTENCE_BREAK = re.compile(r"(?<=[a-z]{2}[.!?]) (?=[A-Z])")
PAIRS = "then/than their/there your/you form/from its/it's of/off to/too is/are has/have a/an the/teh".split()  # noqa: SIM905
SWAPS = {one: other for pair in PAIRS for one, other in (pair.split("/"), pair.split("/")[::-1])}
SMALL_WORDS = ("the", "a", "to", "of", "be", "is")
PROMISED_DELAY = 3  # words


def sentences_of(files):
    """The files take turns, and each is sampled from end to end."""
    if files:
        texts = [Path(file).read_text(encoding="utf-8") for file in files]
    else:
        from pydoc_data.topics import topics

        texts = ["\n\n".join(topics.values())]
    each = []
    for text in texts:
        paragraphs = (" ".join(part.split()) for part in text.split("\n\n" if "\n\n" in text.strip() else "\n"))
        found = [one for part in paragraphs for one in SENTENCE_BREAK.split(part) if re.fullmatch(r"[A-Z].*[.!?]", one)]
        each.append([one for one in dict.fromkeys(found) if 6 <= len(one.split()) <= 40])
        random.Random(1).shuffle(each[-1])
    return filter(None, chain(*zip_longest(*each)))


def typed(client, before, keys, after="", pause=False):
    """What was on show at first, after each key, after a pause if any, and after a save."""
    typist = Typist(client, before, after, pulls=True)
    typist.type(keys)
    if pause:
        time.sleep(1.2 * PAUSE_SECONDS)
        typist.look()
    client.save(typist.uri)
    typist.look()
    typist.close()
    client.seen.clear()
    return typist.screens


def at_the_end(client, words, chance):
    """Each way of typing gives the number of words typed, and the flashes."""
    *screens, saved = typed(client, "", " ".join(words))
    return len(words), set(chain(*screens)) - set(saved)


def in_the_middle(client, words, chance):
    """Some words are left out of the sentence, and then typed in, with the space before each or after each."""
    start = chance.randrange(1, len(words) - 2)
    end = chance.randrange(start + 1, min(start + 7, len(words)))
    before, keys, after = (" ".join(part) for part in (words[:start], words[start:end], words[end:]))
    parts = (f"{before} ", f"{keys} ", after) if chance.random() < 0.5 else (before, f" {keys}", f" {after}")
    first, *screens, saved = typed(client, *parts)
    # The gap may have made a slip, as in "the the". Its squiggle is no new one when a space is typed into it.
    seen = {one._replace(text=" ".join(one.text.split())) for one in chain(*screens)}
    return end - start, seen - {*first, *saved}


def with_a_pause(client, words, chance):
    """One word is typed, and then the writer stops to think."""
    whole, at = Typist(client, " ".join(words), pulls=True), chance.randrange(1, len(words) - 1)
    whole.close()
    first, *screens, _ = typed(client, " ".join(words[:at]) + " ", words[at] + " ", pause=True)
    return 1, set(chain(*screens)) - {*first, *whole.screens[0]}


def flashes(client, sentences, most_words, way, verbose):
    chance, words, found = random.Random(1), 0, Counter()
    for sentence in sentences:
        count, seen = way(client, sentence.split(), chance)
        words += count
        for one in seen:
            found[one.rule] += 1
            if verbose:
                print(f"  {one.rule}: {one.text!r} at {one.start} in {sentence!r}")
        if words >= most_words:
            break
    by_rule = "".join(f", {count} {rule}" for rule, count in found.most_common())
    return f"{100 * found.total() / words:.2f} flashes per 100 words ({words:,} words{by_rule})"


def planted(words, chance):
    """The words with one of them swapped, dropped or doubled, and the index of the first word after the slip."""
    slips = [(at, [SWAPS[word]]) for at, word in enumerate(words) if word in SWAPS]
    slips += [(at, chance.choice([[], [word, word]])) for at, word in enumerate(words) if word in SMALL_WORDS]
    if not slips:
        return None
    at, written = chance.choice(slips)
    return words[:at] + written + words[at + 1 :], at + len(written)


def delays(client, sentences, most_slips):
    """Of the planted slips that a check of the whole sentence finds, by rule: when each showed. And the blinks."""
    chance, found, blinks = random.Random(1), {}, 0
    for words, following in filter(None, (planted(sentence.split(), chance) for sentence in sentences)):
        text, end = " ".join(words), len(" ".join(words[:following]))
        whole = Typist(client, text, pulls=True)
        whole.close()
        slip = next((one for one in whole.screens[0] if one.start - 1 <= end <= one.start + len(one.text)), None)
        if slip is None:
            continue
        begin = text.rfind(" ", 0, max(slip.start - 1, 0)) + 1  # from the word before it
        shows = [slip in screen for screen in typed(client, text[:begin], text[begin:])[:-1]]
        blinks += max(sum(shown for shown, _ in groupby(shows)) - 1, 0)
        key = begin + shows.index(True) if any(shows) else None
        further = text.count(" ", end + 1, key)
        late = further > PROMISED_DELAY and key == len(text)
        when = "never" if key is None else "later, at the full stop" if late else further
        found.setdefault(slip.rule, Counter())[when] += 1
        if sum(counts.total() for counts in found.values()) >= most_slips:
            break
    return found, blinks


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*")
    parser.add_argument("--words", type=int, default=4_000, help="to type at the end, and half as many in the middle")
    parser.add_argument("--slips", type=int, default=100)
    parser.add_argument("--pauses", type=int, default=100, help="each takes a second, of no CPU")
    parser.add_argument("--method", default="combined")
    parser.add_argument("--verbose", action="store_true", help="list the flashes")
    options = parser.parse_args()
    client = Client()
    capabilities = PULLS | {"general": {"positionEncodings": ["utf-32"]}}
    client.initialize(capabilities=capabilities, options={"method": options.method})
    for name, way, words in [
        ("at the end", at_the_end, options.words),
        ("in mid-sentence", in_the_middle, options.words // 2),
        ("with a pause after each word", with_a_pause, options.pauses),
    ]:
        if words:
            print(f"{name}: {flashes(client, sentences_of(options.files), words, way, options.verbose)}", flush=True)
    if options.slips:
        found, blinks = delays(client, sentences_of(options.files), options.slips)
        print(f"planted slips, by the whole words that followed before each showed ({blinks} blinks):")
        for rule, counts in found.items():
            print(f"  {rule}: " + ", ".join(f"{when}: {counts[when]}" for when in sorted(counts, key=str)))
    client.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as os.environ["XDG_CONFIG_HOME"]:
        main()
