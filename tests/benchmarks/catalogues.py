"""What a key costs in a catalogue, beside one in prose: `python -m tests.benchmarks.catalogues`.

Each document has the same 5,000 messages, from Python's language reference. The documents take turns, a key at a time,
and the figure is the median of the CPU time.
"""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle threads would count as work

import re
import statistics
import time
from itertools import cycle, islice

from confusible import Checker
from tests.benchmarks.keystrokes import sentences_of

MESSAGES, DISTINCT = 5000, 250
KEYS = "We think that it is one of the best ways to go. "
# A format's first line, an entry, and its last line.
FORMATS = {
    "markdown": ("", "{text}\n", ""),
    "json-messages": ("{", '  "key{number}": "{text}",', '  "last": ""\n}'),
    "yaml": ("en:", '  key{number}: "{text}"', ""),
    "fluent": ("", "key{number} = {text}", ""),
    "gettext": ('msgid ""\nmsgstr "Language: \\n"\n', '#: a.c:{number}\nmsgid "{text}"\nmsgstr ""\n', ""),
    "properties": ("", "key{number}={text}", ""),
    "apple-strings": ("", '"key{number}" = "{text}";', ""),
    "android": ("<resources>", '  <string name="key{number}">{text}</string>', "</resources>"),
    "xliff": ("<xliff><file>", '<trans-unit id="{number}"><source>{text}</source></trans-unit>', "</file></xliff>"),
}


def main():
    plain = (one for one in sentences_of([]) if re.fullmatch(r"[\w ,.]{20,90}", one))
    messages = list(islice(cycle(islice(plain, DISTINCT)), MESSAGES))
    checker, documents, costs = Checker(), {}, {format: [] for format in FORMATS}
    for format, (head, entry, tail) in FORMATS.items():
        entries = (entry.format(number=number, text=text) for number, text in enumerate(messages))
        text = "\n".join([head, *entries, tail])
        documents[format] = checker.document(format), text, text.index(messages[MESSAGES // 2], len(text) // 3)
        documents[format][0].check(text)
    for typed in range(1, len(KEYS) + 1):
        for format, (document, text, at) in documents.items():
            edited = text[:at] + KEYS[:typed] + text[at:]
            start = time.process_time()
            document.check(edited)
            costs[format].append(time.process_time() - start)
    for format, cost in costs.items():
        print(f"{format}: {statistics.median(cost) / statistics.median(costs['markdown']):.2f}")


if __name__ == "__main__":
    main()
