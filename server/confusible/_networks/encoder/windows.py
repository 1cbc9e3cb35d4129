"""What the encoder reads: the words around a place, cut into its pieces. Training cuts them in the same way."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from confusible._tokens import HIDDEN, PLACEHOLDER, Tokens

LEFT, RIGHT = 13, 10  # tokens on each side of a place, within its sentence

_OPENING, _CLOSING = 0, 2  # RoBERTa's numbers for the edges of a text
_MORE = " ..."  # stands for the part of a sentence that is cut off, or not yet typed
_CODE = "X"
_MOST_PIECES = 6  # of a word
_STRAIGHT = str.maketrans("‘’ʼ“”", "'''\"\"")


class Window(NamedTuple):
    pieces: tuple[int, ...]
    firsts: tuple[int, ...]  # [word] its first piece


def shown(tokens: Tokens, place: int) -> str:
    """A token as the encoder sees it, with the space before it."""
    token = tokens.words.texts[tokens.ids[place]]
    if token == HIDDEN:
        return _MORE
    word = _CODE if token == PLACEHOLDER else tokens.written(place).translate(_STRAIGHT)
    word = word.lower() if tokens.shouted[place] and token not in (PLACEHOLDER, "i") else word
    return " " + word if tokens.spaced[place] or tokens.sentence_starts[place] == place - 1 else word


class Cutter:
    def __init__(self, tokenizer: Path) -> None:
        from tokenizers import Tokenizer

        loaded: Any = Tokenizer.from_file(str(tokenizer))
        self._tokenizer = loaded.compile() if hasattr(loaded, "compile") else loaded  # from version 1 on, it must be
        self._pieces = lru_cache(1 << 14)(self._cut)

    def window(self, words: Sequence[str], opens: bool, closes: bool) -> Window:
        """`opens` and `closes` say whether the words reach the edges of their sentence."""
        pieces, firsts = [_OPENING, *(() if opens else self._pieces(_MORE))], []
        for word in words:
            firsts.append(len(pieces))
            pieces += self._pieces(word)
        return Window((*pieces, *(() if closes else self._pieces(_MORE)), _CLOSING), tuple(firsts))

    def _cut(self, word: str) -> tuple[int, ...]:
        text = word.encode(errors="replace").decode()
        return tuple(self._tokenizer.encode(text, add_special_tokens=False).ids[:_MOST_PIECES])
