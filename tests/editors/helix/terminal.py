"""A real Helix in a terminal that tmux keeps, with the keys that go in and the screen that comes out."""

import os
import re
import subprocess
import sysconfig
import time

PATIENCE = 120  # seconds, before a test gives up
_STYLE = re.compile(r"\x1b\[([\d;:]*)m")


class Helix:
    def __init__(self, scratch, workspace, *files):
        self.log = scratch / "helix.log"
        self._tmux = ["tmux", "-S", scratch / "tmux", "-f", os.devnull, "-u"]
        environment = os.environ | {"PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]}
        session = ["new-session", "-d", "-x", "140", "-y", "30", "-c", workspace, "hx", "--log", self.log, *files]
        subprocess.run([*self._tmux, *session], env=environment | {"COLORTERM": "truecolor"}, check=True)

    def _run(self, *arguments):
        return subprocess.run([*self._tmux, *arguments], check=True, capture_output=True, encoding="utf-8").stdout

    def close(self):
        subprocess.run([*self._tmux, "kill-server"], capture_output=True)

    def press(self, *keys):
        self._run("send-keys", *keys)

    def type(self, text):
        self.press("-l", text)

    def command(self, line):
        self.type(f":{line}")
        self.press("Enter")

    def screen(self):
        return self._run("capture-pane", "-p")

    def underlined(self):
        """The words that have a squiggle."""
        pieces, is_on, shown = _STYLE.split(self._run("capture-pane", "-p", "-e")), False, ""
        for codes, text in zip(pieces[1::2], pieces[2::2], strict=True):
            for code in re.sub(r"[345]8;(?:5;\d+|2(?:;\d+){3})", "colour", codes).split(";"):
                is_on = code.partition(":")[0] == "4" or (is_on and code not in ("", "0", "24"))
            shown += text if is_on else " " * bool(text)
        return shown.split()

    def expect(self, what, condition):
        """A screen sends no events, so it is looked at again and again."""
        deadline = time.monotonic() + PATIENCE
        while not (found := condition()):
            assert time.monotonic() < deadline, f"gave up waiting for {what}:\n{self.screen()}{self.log.read_text()}"
            time.sleep(0.05)
        return found

    def shows(self, text):
        self.expect(repr(text), lambda: text in self.screen())

    def squiggles(self, *words):
        self.expect(f"squiggles under {words}", lambda: self.underlined() == list(words))

    def act(self, title):
        """Take a code action at the cursor."""
        self.type(" a")
        self.shows(title)
        rows = [
            row
            for row in self.screen().splitlines()
            if re.search(r'Change to "|Ignore |Switch off|Never flag|Undo: ', row)
        ]
        self.press(*["Down"] * [title in row for row in rows].index(True), "Enter")
