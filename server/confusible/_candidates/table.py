"""The built-in candidates of every word, worked out from the lexicon at training time and kept as arrays.

A row is a pair of phrases. Each written phrase has adjacent rows, and the first pairs it with itself. The few
pairs with an empty member are in the manifest.
"""

from collections.abc import Callable, Collection, Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np

from confusible._arrays import Flags, Ints, expand_ranges
from confusible._candidates.candidate import AKIN, Candidate
from confusible._candidates.choices import RULE_NUMBERS, Alternatives, Choices
from confusible._model.container import Container, write_container
from confusible._model.vocabulary import ABSENT, Vocabulary
from confusible._settings.values import Phrase
from confusible._tokens import Tokens, Words

_RULES = list(RULE_NUMBERS)


class CandidateTable:
    def __init__(self, container: Container) -> None:
        arrays = container.arrays
        self.small_words = [  # left out, or put in once too often
            Candidate(tuple(written), tuple(meant), rule, prior)
            for written, meant, rule, prior in container.manifest["small words"]
        ]
        self._words = Vocabulary(arrays["vocabulary"])
        self._word = lru_cache(1 << 14)(self._words.word)
        # [phrase, position] its words, then ABSENT. Phrase n is word n; the longer ones follow, sorted.
        self._phrases = arrays["phrases"]
        self._firsts = arrays["firsts"]  # [phrase + 1] its first row as the written phrase
        self._written, self._meant = arrays["written"], arrays["meant"]  # [row] phrases
        self._rules, self._listed, self._kinships = arrays["rules"], arrays["listed"], arrays["kinships"]
        self._priors, self._odds = arrays["priors"], arrays["odds"]
        self._parts = arrays["parts"]  # [word] its open classes, as bits
        longer = self._phrases[len(self._words) :].astype(np.int64)
        self._openings = longer[:, 0] * len(self._words) + longer[:, 1]

    def select(self, rules: Collection[str], least_odds: float, listed: bool) -> Flags:
        """[row] whether it has one of the rules, and is likely enough or (if `listed`) in a set.

        Where any odds will do at all, so will those of a pair that people are known to confuse.
        """
        wanted = np.array([rule in rules for rule in _RULES])[self._rules]
        likely = (self._odds >= least_odds) | ((self._kinships > 0) & (least_odds < np.inf))
        return np.asarray(wanted & np.where(self._listed, listed, likely))

    def akin(self) -> Flags:
        """[row] whether the two sound alike, or are taught together."""
        return np.asarray(self._kinships & AKIN != 0)

    def parts(self, words: Words) -> Ints:
        """[word] its open classes, as bits."""
        found = words.translated(self._words.ids)
        return np.where(found == ABSENT, 0, self._parts[found])

    def parts_of(self, word: str) -> int:
        number = int(self._words.ids([word])[0])
        return 0 if number == ABSENT else int(self._parts[number])

    def forms_of(self, word: str) -> list[Phrase]:
        """What the rule `word-form` may put for it."""
        number = int(self._words.ids([word])[0])
        rows = () if number == ABSENT else range(*self._firsts[[number, number + 1]])
        return [self._phrase(self._meant[row]) for row in rows if _RULES[self._rules[row]] == "word-form"]

    def candidate(self, row: int) -> Candidate:
        written, meant = self._phrase(self._written[row]), self._phrase(self._meant[row])
        facts = _RULES[self._rules[row]], float(self._priors[row]), float(self._odds[row]), bool(self._listed[row])
        return Candidate(written, meant, *facts, kinship=int(self._kinships[row]))

    def beginning_with(self, word: str, selected: Flags) -> list[Candidate]:
        """The selected candidates for a word, and for the phrases that it begins."""
        number, size = int(self._words.ids([word])[0]), len(self._words)
        if number == ABSENT:
            return []
        longer = self._openings.searchsorted([number * size, (number + 1) * size]) + size
        rows = [*range(*self._firsts[[number, number + 1]]), *range(*self._firsts[longer])]
        return [self.candidate(row) for row in rows if selected[row]]

    def choices(self, tokens: Tokens, eligible: Flags, selected: Flags) -> Choices:
        """What `gather` makes of `beginning_with`, but with no Python object for each candidate."""
        starts, phrases = self._occurrences(tokens, eligible)
        distinct, which = np.unique(phrases, return_inverse=True)
        sizes = self._firsts[distinct + 1] - self._firsts[distinct]
        rows, owners = expand_ranges(self._firsts[distinct], sizes), np.repeat(np.arange(len(distinct)), sizes)
        contested = np.bincount(owners, selected[rows], len(distinct)) > 0
        kept = contested[owners] & (selected[rows] | (self._rules[rows] == 0))
        rows, sizes = rows[kept], np.bincount(owners[kept], minlength=len(distinct))

        meant = self._phrases[self._meant[rows]]
        ids, present = np.full(meant.shape, ABSENT), meant != ABSENT
        words, places = np.unique(meant[present], return_inverse=True)
        ids[present] = tokens.words.add_all(map(self._word, words.tolist()))[places]
        lengths, own = present.sum(axis=1), np.zeros(len(rows), bool)
        facts = ids, lengths, self._priors[rows], self._rules[rows], own, self._kinships[rows]
        alternatives = Alternatives(lambda at: self.candidate(int(rows[at])), *facts)
        ends = starts + (self._phrases[phrases] != ABSENT).sum(axis=1)
        return Choices.of(tokens, alternatives, starts, ends, (np.cumsum(sizes) - sizes)[which], sizes[which])

    def _occurrences(self, tokens: Tokens, eligible: Flags) -> tuple[Ints, Ints]:
        """Where each of the table's phrases occurs, and which it is."""
        words = np.append(tokens.translated(self._words.ids), [ABSENT] * self._phrases.shape[1])
        starts = np.flatnonzero(eligible & (words[: len(tokens)] != ABSENT))
        openings = words[starts] * len(self._words) + words[starts + 1]
        low, high = self._openings.searchsorted(openings), self._openings.searchsorted(openings, side="right")
        places, longer = np.repeat(starts, high - low), expand_ranges(low, high - low) + len(self._words)
        wanted = self._phrases[longer]
        whole = ((wanted == words[places[:, None] + np.arange(wanted.shape[1])]) | (wanted == ABSENT)).all(axis=1)
        return np.append(starts, places[whole]), np.append(words[starts], longer[whole])

    def _phrase(self, number: int) -> Phrase:
        return tuple([self._word(word) for word in self._phrases[number].tolist() if word != ABSENT])


def write_table(candidates: Sequence[Candidate], parts_of: Callable[[str], int], path: Path) -> None:
    rows = [one for one in candidates if one.written and one.meant]
    rows += [Candidate(written, written, "", 0.0) for written in {one.written for one in rows}]
    used = {phrase for one in rows for phrase in (one.written, one.meant)}
    vocabulary = Vocabulary.of(word for phrase in used for word in phrase)
    ids = {word: number for number, word in enumerate(vocabulary.words())}
    longer = sorted((phrase for phrase in used if len(phrase) > 1), key=lambda phrase: [ids[word] for word in phrase])
    numbers = {phrase: number for number, phrase in enumerate([*((word,) for word in ids), *longer])}
    phrases = np.full((len(numbers), max(2, *map(len, used))), ABSENT, np.int32)
    for phrase, number in numbers.items():
        phrases[number, : len(phrase)] = [ids[word] for word in phrase]
    rows.sort(key=lambda one: (numbers[one.written], bool(one.rule), one.meant))
    written = np.array([numbers[one.written] for one in rows], np.int32)
    with write_container(path, "candidates") as writer:
        small = (one for one in candidates if not (one.written and one.meant))
        writer.manifest["small words"] = [(one.written, one.meant, one.rule, round(one.prior, 1)) for one in small]
        writer.add("vocabulary", vocabulary.data)
        writer.add("parts", np.array(list(map(parts_of, ids)), np.uint16))
        writer.add("phrases", phrases)
        writer.add("firsts", np.searchsorted(written, np.arange(len(numbers) + 1)).astype(np.int32))
        writer.add("written", written)
        writer.add("meant", np.array([numbers[one.meant] for one in rows], np.int32))
        writer.add("rules", np.array([_RULES.index(one.rule) for one in rows], np.uint8))
        writer.add("listed", np.array([one.listed for one in rows], np.uint8))
        writer.add("kinships", np.array([one.kinship for one in rows], np.uint8))
        writer.add("priors", np.array([round(one.prior, 1) for one in rows], np.float32))
        writer.add("odds", np.array([round(one.odds) for one in rows], np.int8))
