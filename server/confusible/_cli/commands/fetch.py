"""`confusible model fetch`: the only command that opens a connection."""

import os
import shutil
from argparse import Namespace
from pathlib import Path
from typing import BinaryIO

from confusible._cli.terminal import complain, inert
from confusible._errors import ConfusibleError
from confusible._files.atomic import replacing
from confusible._networks.encoder.files import (
    FETCH,
    FILES,
    INSTALL,
    REPOSITORY,
    REVISION,
    File,
    hub_cache,
    is_installed,
    is_intact,
    path_of,
)


def run(arguments: Namespace) -> int:
    if not is_installed():
        raise ConfusibleError(f"the method `deep` needs more packages. Run `{INSTALL}`, and then `{FETCH}` again.")
    wanted = [file for file in FILES if not _is_there(file)]
    if wanted and not arguments.source:
        size = sum(file.size for file in wanted) / 1e6
        print(inert(f"Downloading {size:,.0f} MB of {REPOSITORY} (MIT licence) into {hub_cache()}"), flush=True)
    for file in wanted:
        _copy(file, arguments.source) if arguments.source else _download(file)
    print(inert(f"The encoder is {'now' if wanted else 'already'} in {path_of(FILES[0]).parent}, and intact."))
    print('To use it, pass `--method deep`, or put `method = "deep"` in your config.')
    return 0


def _is_there(file: File) -> bool:
    path = path_of(file)
    if path.is_file() and not is_intact(file, path):
        complain(f"{path}: the file is damaged, so it is fetched again", "note")
        return False
    return path.is_file()


def _copy(file: File, folder: Path) -> None:
    source, target = folder / file.name, path_of(file)
    if not source.is_file():
        names = " and ".join(one.name for one in FILES)
        raise ConfusibleError(f"{source}: there is no such file. The folder must hold {names} from {REPOSITORY}.")
    if not is_intact(file, source):
        raise ConfusibleError(f"{source}: the file is damaged, or is not the one from {REPOSITORY}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with source.open("rb") as stream, replacing(target) as copy:
            shutil.copyfileobj(stream, copy)
    except OSError as error:
        raise ConfusibleError(f"{target}: cannot write the file: {error.strerror}") from error


def _download(file: File) -> None:
    """A second fetch waits for the first, or both would add to the same partial file."""
    os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")
    from huggingface_hub.utils import WeakFileLock

    target = path_of(file).resolve()  # the hub's client may have made it a link
    partial, lock = target.with_name(f"{target.name}.incomplete"), hub_cache() / ".locks" / "confusible.lock"
    try:
        for folder in (target.parent, lock.parent):
            folder.mkdir(parents=True, exist_ok=True)
        with WeakFileLock(lock):
            if target.is_file() and is_intact(file, target):
                return
            with partial.open("ab") as stream:
                _append_the_rest(file, stream)
            if not is_intact(file, partial):
                partial.unlink()
                raise ConfusibleError(f"the download of {file.name} is damaged. Run `{FETCH}` to start it again.")
            partial.replace(target)
    except OSError as error:
        raise ConfusibleError(f"{target}: cannot write the file: {error.strerror}") from error


def _append_the_rest(file: File, stream: BinaryIO) -> None:
    """`hf_hub_download` would throw away what an interrupted run had got."""
    from huggingface_hub import hf_hub_url
    from huggingface_hub.file_download import http_get

    if stream.tell() >= file.size:
        return
    address = hf_hub_url(REPOSITORY, file.name, revision=REVISION)
    try:
        http_get(address, stream, resume_size=stream.tell(), expected_size=file.size, displayed_filename=file.name)
    except Exception as error:  # the client lets those of several libraries through
        cause = (str(error).strip().splitlines() or [type(error).__name__])[0]
        raise ConfusibleError(
            f"could not download {file.name}: {cause}\n"
            f"Run `{FETCH}` again to go on from there, or `{FETCH} --from FOLDER` on a machine with no network."
        ) from error
