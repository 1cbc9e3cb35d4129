"""A bare LSP client, for tests that must send what a well-behaved one cannot, and for benchmarks."""

import json
import queue
import subprocess
import sys
import threading
from itertools import count

from tests.support import COMMAND, ROOT

NEVER_PAUSES = [sys.executable, "-P", ROOT / "tests/lsp/rigged.py", "3600"]
ALWAYS_PAUSES = [sys.executable, "-P", ROOT / "tests/lsp/rigged.py", "0"]
PATIENCE = 60  # seconds, before a test gives up
LITERALS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}
PULLS = {"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": True}}}


class Client:
    def __init__(self, command=(*COMMAND, "serve")):
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.seen = []
        self.versions = {}
        self.answer = lambda method, params: None  # to the server's requests
        self.unanswered = set()  # the methods of those that the test answers itself
        self._unread, self._inbox, self._ids = [], queue.Queue(), count(1)
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self):
        try:
            while header := self.process.stdout.readline():
                length = int(header.removeprefix(b"Content-Length: "))  # fails if anything else reaches stdout
                while self.process.stdout.readline().strip():
                    pass
                self._inbox.put(json.loads(self.process.stdout.read(length)))
        finally:
            self._inbox.put(None)

    def write(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def send(self, message):
        body = message if isinstance(message, bytes) else json.dumps({"jsonrpc": "2.0"} | message).encode()
        self.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def notify(self, method, params):
        self.send({"method": method, "params": params})

    def ask(self, method, params):
        id = next(self._ids)
        self.send({"id": id, "method": method, "params": params})
        return id

    def reply(self, id):
        return self.wait(lambda message: message.get("id", False) == id and "method" not in message)

    def request(self, method, params):
        reply = self.reply(self.ask(method, params))
        return reply.get("error") or reply["result"]

    def wait(self, wanted):
        """The first message that is `wanted` and that no earlier call took."""
        for message in self._unread:
            if wanted(message):
                self._unread.remove(message)
                return message
        while (message := self._inbox.get(timeout=PATIENCE)) is not None:
            self.seen.append(message)
            if "method" in message and "id" in message and message["method"] not in self.unanswered:
                self.send({"id": message["id"], "result": self.answer(message["method"], message.get("params"))})
            if wanted(message):
                return message
            self._unread.append(message)
        raise EOFError("the server stopped, or wrote something that is not LSP")

    def sent(self, method, wanted=lambda params: True):
        return self.wait(lambda message: message.get("method") == method and wanted(message.get("params"))).get(
            "params"
        )

    def initialize(self, *folders, capabilities=None, options=None, **params):
        capabilities = {"textDocument": {"codeAction": LITERALS}} if capabilities is None else capabilities
        params = {"processId": None, "capabilities": capabilities} | params
        params["initializationOptions"] = {"debounce-ms": 0} | (options or {})
        params["workspaceFolders"] = [{"uri": folder.as_uri(), "name": folder.name} for folder in folders]
        result = self.request("initialize", params)
        self.notify("initialized", {})
        return result["capabilities"]

    def open(self, uri, text, language="markdown"):
        self.versions[uri] = 1
        self.notify(
            "textDocument/didOpen", {"textDocument": {"uri": uri, "languageId": language, "version": 1, "text": text}}
        )
        return uri

    def change(self, uri, *changes):
        self.versions[uri] = self.versions.get(uri, 0) + 1
        document = {"uri": uri, "version": self.versions[uri]}
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": list(changes)})

    def diagnostics(self, uri, count=None):
        """Those published for the newest version; with `count`, the next time that there are so many."""

        def wanted(params):
            current = params["uri"] == uri and params.get("version") == self.versions.get(uri)
            return current and count in (None, len(params["diagnostics"]))

        found = self.sent("textDocument/publishDiagnostics", wanted)["diagnostics"]
        self._unread = [
            one for one in self._unread if not isinstance(one.get("params"), dict) or one["params"].get("uri") != uri
        ]
        return found

    def pull(self, uri):
        return self.request("textDocument/diagnostic", {"textDocument": {"uri": uri}})["items"]

    def actions(self, uri, diagnostic):
        params = {"textDocument": {"uri": uri}, "range": diagnostic["range"], "context": {"diagnostics": [diagnostic]}}
        return self.request("textDocument/codeAction", params)

    def save(self, uri):
        self.notify("textDocument/didSave", {"textDocument": {"uri": uri}})

    def execute(self, name, *arguments):
        return self.request("workspace/executeCommand", {"command": f"confusible.{name}", "arguments": arguments})

    def close(self):
        self.process.kill()
        self.process.wait()


def span(line, character, end_line, end_character):
    return {"start": {"line": line, "character": character}, "end": {"line": end_line, "character": end_character}}
