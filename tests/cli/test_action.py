"""Runs the scripts of the GitHub action under bash, in clones such as a runner makes."""

import re
import sys

import pytest
import yaml

from confusible._networks.encoder.files import REVISION
from tests.cli.support import REAL_INSTALLS, clone, commit, git, needs_git, posix, write
from tests.support import OTHER_SLIP, ROOT, SLIP

pytestmark = [needs_git, posix]

ACTION = yaml.safe_load((ROOT / "action.yml").read_text())
STEPS = {step["id"]: step for step in ACTION["runs"]["steps"]}
FILES = ("action.yml", "docs/workflow.yml")
NO_COMMIT = "0" * 40


@pytest.fixture
def origin(home):
    """The branch `topic` adds a slip to what `main` had, and `main` has moved on since."""
    folder = home / "origin"
    commit(folder, {"my docs/a.md": f"{SLIP}\n", "b.md": SLIP})
    git(folder, "switch", "--create", "topic")
    commit(folder, {"my docs/a.md": f"{SLIP}\n\n{OTHER_SLIP}\n"})
    git(folder, "switch", "main")
    commit(folder, {"c.md": "Fine."})
    return folder


@pytest.fixture
def step(shell, tmp_path, home):
    outputs = {"steps.python.outputs.python-path": sys.executable, "steps.install.outputs.command": "confusible"}
    outputs["github.event.before"] = ""
    runner = {"RUNNER_TEMP": str(home), "GITHUB_ACTION_PATH": str(ROOT), "GITHUB_OUTPUT": str(home / "output")}

    def run(id, inputs, ref="refs/heads/topic", **others):
        context = {f"inputs.{name}": inputs.get(name, about["default"]) for name, about in ACTION["inputs"].items()}
        variables = {name: (context | outputs)[value.strip("${ }")] for name, value in STEPS[id]["env"].items()}
        return shell(STEPS[id]["run"], tmp_path, GITHUB_REF=ref, **runner, **variables | others)

    return run


def annotated(run):
    return run.returncode, re.findall(r"^::warning file=(.*?),line=(\d+)", run.stdout, re.MULTILINE)


def test_its_inputs(step, origin, tmp_path, home):
    clone(origin, tmp_path, "--depth=1", "--branch=topic")
    installed = {}
    if REAL_INSTALLS:
        run = step("install", {})
        assert run.returncode == 0, run.stdout
        installed["CONFUSIBLE"] = (home / "output").read_text().strip().removeprefix("command=")

    def check(inputs):
        return annotated(step("check", inputs, **installed))

    assert check({}) == (1, [("b.md", "1"), ("my docs/a.md", "1"), ("my docs/a.md", "3")])
    assert check({"changed-since": "origin/main", "paths": "my docs\nb.md\n"}) == (1, [("my docs/a.md", "3")])
    assert check({"args": "--exit-zero --exclude a.*", "paths": "**/*.md"}) == (0, [("b.md", "1")])
    run = step("check", {"changed-since": "nowhere"}, **installed)
    assert run.returncode == 2 and "has no commit 'nowhere'" in run.stdout


@pytest.mark.parametrize("shallow", [True, False])
@pytest.mark.parametrize("since", ["HEAD~1", "main", "origin/main~1", "{main}", "{main:.8}", NO_COMMIT])
def test_any_name_of_a_commit_is_fetched_and_a_full_clone_stays_full(step, origin, tmp_path, since, shallow):
    clone(origin, tmp_path, "--depth=1" if shallow else "--single-branch", "--branch=topic")
    main, fork = git(origin, "rev-parse", "main", "main~").split()
    run = step("check", {"changed-since": since.format(main=main)}, CONFUSIBLE="echo")
    given = re.fullmatch(r"check --format github --changed-since=(\S+) -- \.\n", run.stdout)[1]
    assert git(tmp_path, "rev-parse", f"{given}^{{commit}}").strip() == (
        fork if "~" in since or since == NO_COMMIT else main
    )
    assert shallow or git(tmp_path, "rev-parse", "--is-shallow-repository") == "false\n"


def test_the_first_push_of_the_default_branch_is_checked_whole(step, origin, tmp_path):
    clone(origin, tmp_path, "--depth=1")
    run = step("check", {"changed-since": NO_COMMIT}, ref="refs/heads/main")
    assert annotated(run) == (1, [("b.md", "1"), ("my docs/a.md", "1")]) and "all lines are checked" in run.stdout


def test_the_deep_check_reads_the_encoder_from_the_folder_that_is_cached(step, home):
    write(home, {"says": '#!/bin/sh\necho "$HF_HUB_CACHE: $*"\n'})
    (home / "says").chmod(0o755)
    [cached] = {STEPS[id]["with"]["path"].replace("${{ runner.temp }}", str(home)) for id in ("cache", "save")}
    fetch, check = (step(id, {"deep": "true"}, CONFUSIBLE=str(home / "says")).stdout for id in ("fetch", "check"))
    assert fetch == f"{cached}: model fetch\n"
    assert check == f"{cached}: check --format github --method deep -- .\n"
    assert STEPS["cache"]["with"]["key"].endswith(REVISION[:7])


@pytest.mark.parametrize("has_wheels", [True, False])
def test_it_installs_the_parsers_where_it_can_and_python_finds_its_library(step, home, has_wheels):
    python = home / "python/bin/python"
    script = f"""#!/bin/sh
        test -e "${{LD_LIBRARY_PATH%%:*}}/libpython.so" || exit 127
        case "$*" in
            *venv*) mkdir -p "$3/bin" && cp "$0" "$3/bin/" ;;
            *parsers*) {str(has_wheels).lower()} && echo "installed with parsers" ;;
            *install*) echo installed ;;
        esac
    """
    write(home, {"python/bin/python": script, "python/lib/libpython.so": ""})
    python.chmod(0o755)
    run = step("install", {}, PYTHON=str(python))
    assert (run.returncode, run.stdout) == (0, "installed with parsers\n" if has_wheels else "installed\n")
    assert step("check", {}, PYTHON=str(python), CONFUSIBLE=str(home / "confusible/bin/python")).returncode == 0


NEW_SLIP = (1, [("my docs/a.md", "3")])


def test_a_checkout_that_another_user_owns_is_trusted_for_this_step_alone(step, origin, tmp_path, home):
    clone(origin, tmp_path, "--depth=1", "--branch=topic")
    git(tmp_path, "remote", "set-url", "origin", "ours:")
    own = f'[url "{origin.as_uri()}"]\ninsteadOf = ours:\n'  # the fetch needs this, so the user's config still counts
    write(home, {"own.gitconfig": own})
    container = {"GIT_TEST_ASSUME_DIFFERENT_OWNER": "1", "GIT_CONFIG_GLOBAL": str(home / "own.gitconfig")}
    assert annotated(step("check", {"changed-since": "main"}, **container)) == NEW_SLIP
    assert (home / "own.gitconfig").read_text() == own


def test_a_checkout_in_a_folder_is_fetched_into_and_annotated_from_its_own_root(step, origin, tmp_path):
    clone(origin, tmp_path / "src/the code", "--depth=1", "--branch=topic")
    assert annotated(step("check", {"changed-since": "main~"})) == NEW_SLIP
    commit(tmp_path / "a-tool", {"c.md": "Fine."})
    ours = {"GITHUB_REPOSITORY": f"{origin.parent.name}/origin"}
    assert annotated(step("check", {"changed-since": "main", "paths": "src/the code"}, **ours)) == NEW_SLIP


@pytest.mark.parametrize(("branch", "findings"), [("topic", 1), ("main", 2)])
def test_after_a_force_push_the_commit_before_may_be_gone(step, origin, tmp_path, branch, findings):
    clone(origin, tmp_path, "--depth=1", f"--branch={branch}")
    gone = "1234567890" * 4
    run = step("check", {"changed-since": gone}, ref=f"refs/heads/{branch}", BEFORE=gone)
    assert run.returncode == 1 and len(annotated(run)[1]) == findings and "force push" in run.stdout


def test_no_action_is_used_in_a_version_for_a_retired_node():
    used = re.findall(r"uses: actions/(\S+)@v(\d+)", "".join((ROOT / name).read_text() for name in FILES))
    first_on_node_24 = {"checkout": 5, "setup-python": 6, "cache/restore": 5, "cache/save": 5}
    assert len(used) == 4 and all(int(version) >= first_on_node_24[name] for name, version in used)
