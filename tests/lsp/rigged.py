"""A server whose pause does not depend on the clock: `python rigged.py SECONDS`. It says when each check has ended."""

import sys

from confusible._cli.main import run
from confusible._lsp.checks.check import Check
from confusible._lsp.documents import holding

check = Check.run


async def check_and_tell(self):
    version = self._buffer.version
    await check(self)
    self._publisher.log(f"checked {self._buffer.uri} {version}")


if __name__ == "__main__":
    holding.PAUSE_SECONDS, Check.run = float(sys.argv.pop()), check_and_tell
    sys.argv.append("serve")
    run()
