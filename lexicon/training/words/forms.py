"""The forms of each word, from LemmInflect's dictionary, and which of them a writer may put for one another."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import permutations

import lemminflect

from confusible._candidates.edits import regular_inflections
from confusible._classes import bits_of

from .scowl import FUNCTION_WORDS, WordList, read_list

# Penn Treebank tags.
_PRESENT = {"VBP", "VBZ"}
_PAST = {"VBD", "VBN"}
_DERIVED_ENDINGS = (
    ("", "ly"),
    ("y", "ily"),
    ("le", "ly"),
    ("ue", "uly"),
    ("ic", "ically"),
    ("ent", "ence"),
    ("ant", "ance"),
    ("ion", "ional"),
)
_SHORTEST_STEM = 3
_PARTS = {"NN": "noun", "NNS": "plural", "VB": "bare verb", "VBZ": "-s form", "VBG": "-ing form"}
_PARTS |= {"VBN": "participle", "VBD": "past", "JJ": "adjective", "JJR": "comparative", "RB": "open adverb"}


@cache
def paradigms(word: str) -> list[dict[str, frozenset[str]]]:
    """For each noun and verb that a word may be a form of: every form's tags."""
    found = []
    for part, lemmas in lemminflect.getAllLemmas(word).items():
        for lemma in lemmas if part in ("NOUN", "VERB") else ():
            tags = defaultdict(set)
            for tag, forms in lemminflect.getAllInflections(lemma, part).items():
                for form in forms:
                    tags[form].add(tag)
            if "VBN" not in {tag for some in tags.values() for tag in some}:  # a regular verb lists its past once
                tags.update({form: some | {"VBN"} for form, some in tags.items() if "VBD" in some})
            if word in tags:
                found.append({form: frozenset(some) for form, some in tags.items()})
    return found


def word_class(word: str) -> str:
    """Every part that a word can play, as one label. Words with the same label behave alike."""
    others = set(lemminflect.getAllLemmas(word)) - {"NOUN", "VERB"}
    return " ".join(sorted(others.union(*(forms[word] for forms in paradigms(word)))))


@cache
def parts_of(word: str) -> int:
    """Its open classes, as bits. The dictionary lists most nouns as their own plurals too, which few are."""
    tags = {tag for forms in paradigms(word) for tag in forms[word] if tag != "NNS" or "NN" not in forms[word]}
    for part, lemmas in lemminflect.getAllLemmas(word).items():
        for lemma in lemmas if part in ("ADJ", "ADV") else ():
            tags |= {tag for tag, forms in lemminflect.getAllInflections(lemma, part).items() if word in forms}
    if word in FUNCTION_WORDS:
        tags -= {"NN", "NNS", "JJ"}
    return bits_of(*sorted(_PARTS[tag] for tag in tags if tag in _PARTS))


def is_verb(word: str) -> bool:
    return any("VB" in forms[word] for forms in paradigms(word))


def same_word(first: str, second: str) -> bool:
    return any(second in forms for forms in paradigms(first))


def _label(tags: frozenset[str]) -> str:
    return next(tag for tag in ("NN", "NNS", "VBZ", "VB", "VBP", "VBG", "VBN", "VBD") if tag in tags)


def _matter_of_choice(first: frozenset[str], second: frozenset[str]) -> bool:
    """Whether two forms differ only in tense (writes, wrote) or in dialect (learnt, learned; indexes, indices)."""
    tense = {"VBD"} in (first, second) and bool((first | second) & _PRESENT) and "VB" not in first | second
    return tense or first == second or ("VBD" in first & second and first | second <= _PAST)


def inflections(words: WordList) -> dict[tuple[str, str], set[str]]:
    """Each pair of forms of one word, with what may be changing: `NN>NNS` is a singular written for a plural."""
    changes = defaultdict(set)
    choices = set()
    for word in words.sizes:
        for forms in paradigms(word):
            for other in (form for form in forms if form != word and form in words.sizes):
                if _matter_of_choice(forms[word], forms[other]) or words.dialect_spellings(word, other):
                    choices.add((word, other))
                elif word not in FUNCTION_WORDS or _label(forms[word]).startswith("V"):
                    changes[word, other].add(f"{_label(forms[word])}>{_label(forms[other])}")
    for word in words.sizes:  # the dictionary lacks most technical words
        regular = [form for form in (word, word + "s", word + "d") if form in words.sizes]
        for pair in permutations(regular, 2):
            if regular_inflections(*pair) and pair not in changes and pair not in choices:
                changes[pair].add(">".join("+" + form.removeprefix(word) for form in pair))
    for singular, plural in read_list("agreeing-words.txt"):
        changes[singular, plural], changes[plural, singular] = {"one>many"}, {"many>one"}
    return dict(changes)


def possessives(words: WordList) -> Iterator[tuple[str, str, str]]:
    """What is written, what is meant and what changes, for the nouns' possessives. These are two tokens."""
    for noun in words.sizes.keys() - FUNCTION_WORDS:
        for forms in paradigms(noun):
            if "VB" in forms[noun] and "VBZ" in forms.get(noun + "s", ()) and noun + "s" in words.sizes:
                yield f"{noun} 's", noun + "s", "VB's>VBZ"
            if "NN" in forms[noun]:
                named = {"NN": noun, "NN's": f"{noun} 's"}
                for plural in (form for form, tags in forms.items() if tags == {"NNS"} and form in words.sizes):
                    named |= {"NNS": plural, "NNS'": f"{plural} '" if plural.endswith("s") else f"{plural} 's"}
                for first, second in (("NNS", "NN's"), ("NNS", "NNS'"), ("NN", "NN's")):
                    if first in named:
                        yield named[first], named[second], f"{first}>{second}"
                        if second != "NNS'":  # that apostrophe may be closing a quotation
                            yield named[second], named[first], f"{second}>{first}"


def derivations(counts: Mapping[str, int], least: int) -> Iterator[tuple[str, str]]:
    """Everyday words that differ by an ending which changes the part of speech: primary, primarily."""
    for word, count in counts.items():
        for ending, other_ending in _DERIVED_ENDINGS if count >= least else ():
            stem = word.removesuffix(ending)
            if word.endswith(ending) and len(stem) >= _SHORTEST_STEM and counts.get(stem + other_ending, 0) >= least:
                yield word, stem + other_ending
