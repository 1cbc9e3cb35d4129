"""The pairs that English grammar gives, beyond the forms of nouns and verbs: cases, degrees, and false forms."""

from collections.abc import Iterator, Mapping
from itertools import permutations

import lemminflect

from .forms import paradigms
from .scowl import FUNCTION_WORDS, WordList, read_list

ONLY_EXTRA = ("more", "most", "can", "did", "that")  # more better, can can't, did went. Left out, these are no slip

_LEAST_COUNT = 150  # of what is meant
_INDEFINITE = [start + end for start in ("any", "every", "some") for end in ("one", "body")] + ["nobody", "else"]
_ADVERBS = (("good", "well"), ("well", "good"), ("real", "really"), ("easy", "easily"), ("bad", "badly"))
_LATIN = ("a", "ae", "i", "ices")  # plurals that may be regular too: datums

Change = tuple[str, str, str]  # what is written, what is meant, and what changes


def grammar_pairs(words: WordList, counts: Mapping[str, int]) -> Iterator[Change]:
    for written, *others in read_list("pronoun-cases.txt"):
        yield from ((written, meant, "case") for meant in others)
    yield from ((written, meant, "adverb") for written, meant in _ADVERBS)
    yield from (("is", "am", "many>one"), ("am", "is", "many>one"))
    yield from _degrees(words, counts)
    for written, meant, change in _regularised(words, counts):
        # What the corpus often has is a name or a term: Mans, Jenkins, sys.
        if written not in words.sizes and counts.get(written, 0) < max(3, 0.01 * counts[meant.split()[0]]):
            yield written, meant, change
        # Some are rare words in their own right: he knifes, she leafs through it.
        elif written in words.sizes and " " not in meant and counts.get(written, 0) < 0.01 * counts[meant]:
            of_another = written.endswith("ed") and written[:-1] in words.sizes  # "sited" is not of "sit"
            if meant != written[:-1] and not of_another:
                yield written, meant, change.replace("no word", "rare word")


def _degrees(words: WordList, counts: Mapping[str, int]) -> Iterator[Change]:
    for word in sorted(words.sizes.keys() - FUNCTION_WORDS):
        forms = {tag: some[0] for tag, some in lemminflect.getAllInflections(word, "ADJ").items()}
        if counts.get(forms.get("JJR", ""), 0) >= _LEAST_COUNT and set(forms.values()) <= words.sizes.keys():
            for (tag, written), (other_tag, meant) in permutations(sorted(forms.items()), 2):
                if written != meant and counts.get(meant, 0) >= _LEAST_COUNT:
                    yield written, meant, f"{tag}>{other_tag}"


def _regularised(words: WordList, counts: Mapping[str, int]) -> Iterator[Change]:
    """The regular ending on a word that takes another, or on a possessive: buyed, childs, companys."""
    yield from ((word + "s", f"{word} 's", "no word>NN's") for word in _INDEFINITE if word in counts)
    for word in sorted(words.sizes.keys() - FUNCTION_WORDS):
        if counts.get(word, 0) < _LEAST_COUNT or len(word) < 2:
            continue
        past = word + "d" if word.endswith("e") else word + "ed"
        for forms in paradigms(word):
            usual = {form: tags for form, tags in sorted(forms.items()) if form != word and form in words.sizes}
            usual = {form: tags for form, tags in usual.items() if counts.get(form, 0) >= _LEAST_COUNT / 5}
            if "VB" in forms[word]:
                pasts = [form for form, tags in usual.items() if tags & {"VBD", "VBN"}]
                yield from ((past, form, "no word>VBD") for form in pasts if not form.endswith("ed") or len(form) < 4)
            if word.endswith("s") or len(word) < 3:
                continue
            if forms[word] & {"NN", "VB"}:
                plurals = [form for form, tags in usual.items() if tags & {"NNS", "VBZ"}]
                if any(form.endswith(_LATIN) for form in plurals):
                    continue
                yield from ((word + "s", form, "no word>NNS") for form in plurals)
            if forms[word] & {"NN", "NNS"}:
                yield word + "s", f"{word} 's", "no word>NN's"
                if "NNS" in forms[word]:  # a plural already, or a noun that has none: informations
                    yield word + "s", word, "no word>NNS"
