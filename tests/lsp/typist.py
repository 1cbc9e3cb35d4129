"""Types into an open document a key at a time, and keeps what was on show after each key."""

from itertools import count
from typing import NamedTuple

from tests.lsp.client import span

_numbers = count()


class Squiggle(NamedTuple):
    start: int  # counted from the end, and so negative, if it is after the cursor: then typing does not move it
    text: str
    rule: str


class Typist:
    """The client's position encoding must be UTF-32, unless the text is plain ASCII."""

    def __init__(self, client, before="", after="", language="markdown", pulls=False, uri=None):
        self.client, self.before, self.after, self._pulls = client, before, after, pulls
        self.uri = client.open(uri or f"untitled:{next(_numbers)}", before + after, language)
        self.screens = []
        self.look()

    @property
    def text(self):
        return self.before + self.after

    @property
    def shown(self):
        return [one.text for one in self.screens[-1]]

    @property
    def ever_shown(self):
        return {one.text for screen in self.screens for one in screen}

    def type(self, keys):
        """A key of "\\b" is a backspace."""
        for key in keys:
            self.edit(len(self.before) - (key == "\b"), len(self.before), key.strip("\b"))
        return self.shown

    def edit(self, start, end, new):
        text = self.text
        self.client.change(self.uri, {"range": span(*self._position(start), *self._position(end)), "text": new})
        self.before, self.after = text[:start] + new, text[end:]
        return self.look()

    def look(self):
        """Wait for the next diagnostics of the newest version."""
        found = self.client.pull(self.uri) if self._pulls else self.client.diagnostics(self.uri)
        self.screens.append([self._squiggle(one) for one in found])
        return self.shown

    def pause(self):
        """What is on show once the last key's check has ended, pause and all. The server must be a rigged one."""
        ended = f"Confusible: checked {self.uri} {self.client.versions[self.uri]}"
        self.client.sent("window/logMessage", lambda params: params["message"] == ended)
        self.screens.append([self._squiggle(one) for one in self.client.pull(self.uri)])
        return self.shown

    def close(self):
        self.client.notify("textDocument/didClose", {"textDocument": {"uri": self.uri}})

    def _position(self, offset):
        head = self.text[:offset]
        return head.count("\n"), offset - head.rfind("\n") - 1

    def _squiggle(self, diagnostic):
        lines = self.text.split("\n")
        start, end = (
            sum(len(line) + 1 for line in lines[: at["line"]]) + at["character"]
            for at in (diagnostic["range"]["start"], diagnostic["range"]["end"])
        )
        return Squiggle(start - len(self.text) * (start >= len(self.before)), self.text[start:end], diagnostic["code"])
