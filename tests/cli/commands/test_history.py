"""A repository goes through random edits, deletions, renames, branches and merges, and the build is right at each step.

Each planted slip has a sentence of its own, with a number by which the test knows it.
"""

import json
import random
import re
import textwrap
from collections import Counter
from contextlib import suppress
from itertools import count

from confusible._baseline.file import NAME
from tests.cli.support import git, needs_git, write

pytestmark = needs_git

SLIP = "Engine {} is much faster then the old one."
# Deleting its second line doubles a word.
FRAGILE = "In room {} we put the\nlid on\nthe box away."
BROKEN = "the\nthe box"
FILLER = "Part {} of the guide tells you how to look after the car in the winter, and what to do if it will not start."
_NUMBER = re.compile(r"\d{3,}")


class Project:
    """A slip is known by its file and its number. `accepted` has those that each branch has ever accepted."""

    def __init__(self, cli, folder, seed):
        self.cli, self.folder, self.random = cli, folder, random.Random(seed)
        self.numbers, self.branch, self.accepted, self.seen = count(100), "main", {"main": set()}, Counter()
        git(folder, "init", "--initial-branch=main")
        for _ in range(5):
            self.add_file()
        self.accept(".")
        self.commit()

    def files(self):
        paths = sorted(path for path in self.folder.rglob("*.md"))
        return {path.relative_to(self.folder).as_posix(): path.read_text().strip().split("\n\n") for path in paths}

    def slips(self):
        return {
            (name, _NUMBER.search(paragraph)[0])
            for name, paragraphs in self.files().items()
            for paragraph in paragraphs
            if "faster then" in " ".join(paragraph.split()) or BROKEN in paragraph
        }

    def reported(self, *flags):
        run = self.cli("check", "--format", "json", *flags, ".")
        findings, files = json.loads(run.out), self.files()
        assert run.status == bool(findings), run.err
        places = set()
        for finding in findings:
            name = finding["path"].replace("\\", "/")
            lines = "\n\n".join(files[name]).split("\n")[: finding["line"]]
            places.add((name, _NUMBER.findall(" ".join(lines))[-1]))
        return places

    def save(self, name, paragraphs):
        write(self.folder, {name: "\n\n".join(paragraphs) + "\n"})

    def commit(self):
        git(self.folder, "add", "--all")
        git(self.folder, "commit", "--allow-empty", "--message", "Change some files")

    def new_name(self):
        return f"{self.random.choice(['', 'docs/', 'docs/old/'])}{next(self.numbers)}.md"

    def any_file(self):
        return self.random.choice(list(self.files().items()))

    def add_file(self):
        templates = [FILLER, SLIP, FILLER, FRAGILE, FILLER]
        self.save(self.new_name(), [template.format(next(self.numbers)) for template in templates])

    def add_paragraph(self):
        name, paragraphs = self.any_file()
        paragraph = self.random.choice([SLIP, SLIP, FILLER]).format(next(self.numbers))
        paragraphs.insert(self.random.randint(0, len(paragraphs)), paragraph)
        self.save(name, paragraphs)

    def delete_paragraph(self):
        name, paragraphs = self.any_file()
        self.save(name, paragraphs[:1] + paragraphs[2:])

    def delete_line(self):
        name, paragraphs = self.any_file()
        self.save(name, [paragraph.replace("lid on\n", "") for paragraph in paragraphs])

    def rearrange(self):
        name, paragraphs = self.any_file()
        self.random.shuffle(paragraphs)
        width = self.random.randint(15, 60)
        self.save(name, [one if "room" in one else textwrap.fill(one, width) for one in paragraphs])

    def delete_file(self):
        if len(self.files()) > 3:
            git(self.folder, "rm", self.any_file()[0])

    def rename(self):
        old, new = self.any_file()[0], self.new_name()
        (self.folder / new).parent.mkdir(parents=True, exist_ok=True)
        git(self.folder, "mv", old, new)

    def accept(self, path=None):
        path = path or self.any_file()[0]
        assert self.cli("check", "--update-baseline", path).status == 0
        self.accepted[self.branch] |= {slip for slip in self.slips() if path in (".", slip[0])}

    def prune(self):
        assert self.cli("check", "--prune-baseline", ".").status == 0
        entries = (self.folder / NAME).read_text().splitlines()[2:]
        assert len(entries) == len(self.slips() & self.accepted[self.branch])

    def edit(self):
        edits = [self.add_file, self.add_paragraph, self.delete_paragraph, self.delete_line, self.rearrange]
        edit, before = self.random.choice([*edits, self.delete_file, self.rename]), self.slips()
        edit()
        # No slip outlives its number, so one with a number that was there before has at most been moved.
        new = {slip for slip in self.slips() if slip[1] not in {number for _, number in before}}
        reported = self.reported("--no-baseline", "--changed-since", "HEAD")
        assert reported >= new if edit == self.rearrange else reported == new, edit.__name__
        self.seen[edit.__name__] += 1
        self.random.choice([self.accept, self.prune, lambda: self.accept("."), lambda: None, lambda: None])()

    def switch(self, branch):
        git(self.folder, "switch", *["--create"] * (branch not in self.accepted), branch)
        self.accepted.setdefault(branch, set(self.accepted[self.branch]))
        self.branch = branch

    def merge(self, branch):
        with suppress(AssertionError):
            git(self.folder, "merge", "--no-commit", "--no-ff", branch)
        conflicts = git(self.folder, "diff", "--name-only", "--diff-filter=U").split()
        if set(conflicts) - {NAME}:  # in the text, where a person would have to choose
            git(self.folder, "merge", "--abort")
            return
        self.accepted[self.branch] |= self.accepted[branch]
        self.seen["conflict" if conflicts else "merge"] += 1
        if conflicts:
            assert self.cli("check", ".").status == 2
            self.prune()

    def commit_and_build(self):
        self.commit()
        failing = self.slips() - self.accepted[self.branch]
        assert self.reported() == failing
        self.seen["red" if failing else "green"] += 1


def test_every_new_slip_fails_the_build_and_no_accepted_one_does(cli, tmp_path):
    project = Project(cli, tmp_path, seed=1)
    for round in range(12):
        topic = f"topic-{round}"
        for branch in (topic, "main"):
            project.switch(branch)
            for _ in range(project.random.randint(1, 3)):
                project.edit()
                project.commit_and_build()
        project.merge(topic)
        project.commit_and_build()
    assert {"red", "green", "merge", "conflict", "delete_line", "delete_file", "rename"} <= set(project.seen)
