import os
import shutil
import subprocess
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest

from tests.cli.support import add_submodule, clone, commit, git, needs_git, places, posix, write
from tests.support import OTHER_SLIP, SLIP

pytestmark = needs_git

OLD = f"# Notes\n\n{SLIP}\n\nThat is all for today.\n"


def changed(cli, ref="HEAD", path="."):
    return places(cli("check", "--format", "json", "--changed-since", ref, path))


@pytest.mark.parametrize(("encoding", "end"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("utf-8", "\r")])
def test_only_changed_lines_are_reported(cli, tmp_path, encoding, end):
    commit(tmp_path, {"é a.md": OLD.encode(encoding), "same.md": OLD})
    write(tmp_path, {"é a.md": f"{OTHER_SLIP}\n\n{OLD}\n{SLIP}".replace("\n", end).encode(encoding)})
    assert changed(cli) == [("é a.md", 1), ("é a.md", 9)]


def test_committed_staged_untracked_and_renamed_files(cli, tmp_path, monkeypatch):
    commit(tmp_path, {"docs/old.md": OLD * 5})
    git(tmp_path, "mv", "docs/old.md", "docs/moved.md")
    commit(tmp_path, {"docs/committed.md": SLIP, "docs/moved.md": OLD * 5 + f"\n{OTHER_SLIP}"})
    write(tmp_path, {"docs/staged.md": SLIP, "docs/untracked.md": SLIP})
    git(tmp_path, "add", "docs/staged.md")
    monkeypatch.chdir("docs")
    assert changed(cli, "HEAD~") == [("committed.md", 1), ("moved.md", 27), ("staged.md", 1), ("untracked.md", 1)]
    assert changed(cli, path="moved.md") == []


def test_a_copy_of_an_accepted_slip_is_new(cli, tmp_path):
    commit(tmp_path, {"a.md": OLD})
    cli("check", "--update-baseline", ".")
    write(tmp_path, {"a.md": f"{SLIP}\n\n{OLD}"})
    assert changed(cli) == [("a.md", 1)]


def test_a_submodule_is_compared_with_the_commit_that_was_pinned(cli, tmp_path):
    commit(tmp_path / "inner", {"a.md": OLD, ".gitignore": "b.md", "b.md": SLIP})
    git(tmp_path, "init")
    git(tmp_path, "submodule", "add", "./inner")
    git(tmp_path, "submodule", "absorbgitdirs")
    commit(tmp_path, {})
    commit(tmp_path / "inner", {"a.md": f"{OLD}\n{OTHER_SLIP}"})
    assert changed(cli) == [("inner/a.md", 7)]


@pytest.mark.parametrize("ref", ["nowhere", "", "--output=x", "HEAD:a.md", "HEAD..HEAD", "^HEAD"])
def test_an_unknown_commit_is_an_error_even_with_nothing_to_find(cli, tmp_path, ref):
    write(tmp_path, {"a.md": "Fine."})
    assert "needs a git repository" in cli("check", f"--changed-since={ref}", ".").err
    commit(tmp_path, {})
    run = cli("check", f"--changed-since={ref}", ".")
    assert run.status == 2 and f"has no commit {ref!r}" in run.err


@posix
def test_a_repositorys_config_runs_no_program(cli, tmp_path, home):
    commit(tmp_path, {"docs/a.md": OLD, "docs/b.md": OLD, ".gitattributes": "* filter=x diff=x"})
    write(home, {"program": f"#!/bin/sh\ntouch {home}/ran\n"})
    (home / "program").chmod(0o755)
    keys = "core.fsmonitor core.pager filter.x.clean filter.x.smudge diff.external diff.x.textconv diff.x.command"
    for key in keys.split():
        git(tmp_path, "config", key, str(home / "program"))
    write(tmp_path, {"docs/a.md": f"{OLD}\n{OTHER_SLIP}", "docs/new.md": SLIP})
    assert changed(cli, path="docs") == [("docs/a.md", 7), ("docs/new.md", 1)]
    assert not (home / "ran").exists()
    git(tmp_path, "status")
    assert (home / "ran").exists()


@pytest.mark.parametrize(
    ("old", "new", "lines"),
    [
        ("She ate a\nbig\napple at lunch.", "She ate a\napple at lunch.", 1),
        ("We put the\nlid on\nthe box away.", "We put the\nthe box away.", 1),
        ("We sold the new one and\nthen the old one.", "The new engine is faster\nthen the old one.", 1),
        (f"<!-- confusible: ignore-next-line -->\n{SLIP}", SLIP, 1),
        (f"It is quiet.\nIt is cheap.\n{SLIP}", f"It is quiet.\n{SLIP}", 0),
        (f"It is quiet.\n{SLIP}\nIt is cheap.", f"It is loud.\nIt is red.\n{SLIP}", 0),
    ],
)
def test_a_slip_that_a_change_to_another_line_makes_is_new(cli, tmp_path, old, new, lines):
    commit(tmp_path, {"a.md": f"{old}\n\n{OLD}"})
    write(tmp_path, {"a.md": f"{new}\n\n{OLD}"})
    assert len(places(cli("check", "--format", "json", "."))) == 2
    assert len(changed(cli)) == lines


@pytest.fixture
def origin(home):
    """Its last commit adds a slip to two files, and renames one of them."""
    folder = home / "origin"
    commit(folder, {"docs/a.md": OLD, "docs/old.md": OLD * 5, "same.md": OLD})
    git(folder, "mv", "docs/old.md", "docs/moved.md")
    commit(folder, {"docs/a.md": f"{OLD}\n{OTHER_SLIP}", "docs/moved.md": OLD * 5 + f"\n{OTHER_SLIP}"})
    return folder


@posix
@pytest.mark.parametrize("filter", ["blob:none", "tree:0"])
def test_a_partial_clone_is_not_changed_and_its_config_runs_no_program(cli, tmp_path, home, origin, filter):
    clone(origin, tmp_path, f"--filter={filter}")
    write(home, {"program": f"#!/bin/sh\ntouch {home}/ran\n"})
    (home / "program").chmod(0o755)
    for key in ("remote.origin.uploadpack", "core.sshCommand", "credential.helper", "core.alternateRefsCommand"):
        git(tmp_path, "config", key, str(home / "program"))
    before = sorted(tmp_path.rglob("*"))
    assert changed(cli, "HEAD~") == [("docs/a.md", 7), ("docs/moved.md", 27)]
    assert sorted(tmp_path.rglob("*")) == before and not (home / "ran").exists()


@pytest.fixture
def served(origin, monkeypatch):
    """The address of `origin` on a server that wants a token."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            if self.headers["Authorization"] != "Bearer token":
                return self.send_error(403)
            path, _, query = self.path.partition("?")
            request = {"PATH_INFO": path, "QUERY_STRING": query, "REQUEST_METHOD": self.command}
            request |= {
                "CONTENT_TYPE": self.headers["Content-Type"] or "",
                "GIT_PROTOCOL": self.headers["Git-Protocol"],
            }
            variables = os.environ | request | {"GIT_PROJECT_ROOT": str(origin), "GIT_HTTP_EXPORT_ALL": "1"}
            body = self.rfile.read(int(self.headers["Content-Length"] or 0))
            reply = subprocess.check_output(["git", "http-backend"], input=body, env=variables)
            return self.wfile.write(b"HTTP/1.0 200 OK\r\n" + reply)

        do_GET = do_POST

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


def test_a_partial_clone_fetches_with_the_token_that_ci_left_in_it(cli, tmp_path, origin, served):
    clone(origin, tmp_path, "--filter=blob:none")
    git(tmp_path, "remote", "set-url", "origin", f"{served}.git")
    assert cli("check", "--changed-since", "HEAD~", ".").status == 2
    git(tmp_path, "config", f"http.{served}.extraheader", "Authorization: Bearer token")
    assert changed(cli, "HEAD~") == [("docs/a.md", 7), ("docs/moved.md", 27)]


def test_a_partial_clone_whose_remote_is_gone_is_an_error(cli, tmp_path, origin):
    clone(origin, tmp_path, "--filter=blob:none")
    origin.rename(origin.with_name("elsewhere"))
    run = cli("check", "--changed-since", "HEAD~", ".")
    assert run.status == 2 and "partial clone lacks some files of that commit, and a fetch from origin" in run.err


@pytest.fixture
def bumped(home, origin):
    """A project whose last commit moves a submodule on by one commit."""
    commit(home / "project", {"a.md": OLD})
    add_submodule(home / "project", origin, "inner")
    for pinned in ("main~", "main"):
        git(home / "project/inner", "switch", "--detach", pinned)
        commit(home / "project", {})
    return home / "project"


@posix
def test_a_shallow_submodule_that_has_moved_on(cli, tmp_path, origin, bumped):
    clone(bumped, tmp_path, "--recurse-submodules", "--shallow-submodules")
    assert changed(cli, "HEAD~") == [("inner/docs/a.md", 7), ("inner/docs/moved.md", 27)]
    shutil.rmtree(origin)
    run = cli("check", "--format", "json", "--changed-since", "HEAD~", ".")
    assert {("inner/same.md", 3), ("inner/docs/a.md", 7)} < set(places(run)) and ("a.md", 3) not in places(run)
    assert "all its lines count as changed, as it lacks the commit" in run.err


def test_a_submodule_that_has_moved_to_another_folder(cli, bumped, monkeypatch):
    monkeypatch.chdir(bumped)
    git(bumped, "mv", "inner", "other")
    assert changed(cli) == []
    assert changed(cli, "HEAD~") == [("other/docs/a.md", 7), ("other/docs/moved.md", 27)]
    monkeypatch.chdir("other")
    assert changed(cli, git(bumped / "other", "rev-parse", "HEAD").strip()) == []


def test_a_nested_repository_that_lacks_the_commit_is_all_new(cli, tmp_path, monkeypatch):
    commit(tmp_path, {"a.md": OLD})
    base = git(tmp_path, "rev-parse", "HEAD").strip()
    commit(tmp_path / "tools", {"b.md": OLD})
    assert changed(cli, base) == [("tools/b.md", 3)] and changed(cli, "HEAD") == []
    monkeypatch.chdir("tools")
    assert cli("check", "--changed-since", base, ".").status == 2


def test_a_slip_that_an_edit_in_another_paragraph_exposes_is_reported(cli, tmp_path):
    start = "<!-- confusible: ignore-start -->\n\n"
    text = f"{OTHER_SLIP}\n\n{start}Fine.\n\n{SLIP}\n"
    commit(tmp_path, {"a.md": text})
    write(tmp_path, {"a.md": text.replace(start, "")})
    assert changed(cli) == [("a.md", 5)]
