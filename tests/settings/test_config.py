import pytest

from confusible._settings.config import Configs, plain_toml
from confusible._settings.layer import Layer


def resolve(folder, file="a.md", configs=None, editor=()):
    return (configs or Configs()).resolve(folder / file, (folder / file).parent, editor)


def test_layers_replace_values_and_add_lists(tmp_path, home):
    (home / "confusible").mkdir()
    (home / "confusible/confusible.toml").write_text(
        'words = ["a"]\nseverity = "hint"\norder = 2\nrules.neighbour = false'
    )
    (tmp_path / "confusible.toml").write_text('words = ["c"]\norder = 5\nrules.split-join = false')
    editor = Layer({"words": ["b"], "order": 4, "sensitivity": "low"}, tmp_path)
    settings = resolve(tmp_path, editor=[editor]).settings
    assert settings.words == (("a",), ("b",), ("c",))
    assert (settings.severity, settings.sensitivity, settings.order) == ("hint", "low", 5)
    assert settings.rules == {"confusible", "unknown-word", "word-form", "missing-word", "extra-word"}


def test_the_nearest_config_wins(tmp_path):
    (tmp_path / "inner/deeper").mkdir(parents=True)
    (tmp_path / ".confusible.toml").write_text("order = 2")
    (tmp_path / "inner/pyproject.toml").write_text("[tool.confusible]\norder = 4")
    (tmp_path / "inner/deeper/pyproject.toml").write_text("[project]\nname = 'other'")
    assert [resolve(tmp_path, file).settings.order for file in ("a.md", "inner/deeper/a.md")] == [2, 4]


def test_exclude_and_overrides(tmp_path):
    (tmp_path / "confusible.toml").write_text(
        'exclude = ["vendor/"]\n[[overrides]]\nfiles = ["docs/**/*.md"]\norder = 1'
    )
    assert resolve(tmp_path, "vendor/x/a.md").excluded and not resolve(tmp_path).excluded
    assert [resolve(tmp_path, file).settings.order for file in ("docs/x/a.md", "docs/a.rst")] == [1, 3]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_files_as_people_save_them(tmp_path, encoding, line_end):
    files = {
        "confusible.toml": 'set-files\u00a0= ["sets.txt"]\nword-files = ["words.txt"]\n',
        "sets.txt": "# Ours\ncafé, a lot  # Mind this.\n\npod\tpot\nfig fog\n",
        "words.txt": "naïve\n  it’s  \n",
    }
    for name, text in files.items():
        (tmp_path / name).write_bytes(text.replace("\n", line_end).encode(encoding))
    settings = resolve(tmp_path).settings
    assert [(one.members, one.note, one.origin.line) for one in settings.sets] == [
        ((("café",), ("a", "lot")), "Mind this.", 2),
        ((("pod",), ("pot",)), "", 4),
        ((("fig",), ("fog",)), "", 5),
    ]
    assert settings.words == (("naïve",), ("it's",))


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ('order = 2\nsets = [["a" "b"]]\n', 2, "not valid TOML"),
        ("# order = 1\n\nsensitivty = 'low'", 3, "Did you mean `sensitivity`?"),
        ('method = "combind"', 1, "Did you mean `combined`?"),
        ('words = """\n[x]\n"""\n', 1, "must be a list"),
        ('sets = [\n  ["a", "b"], # ]\n  { words = ["c", "d"] },\n  ["alone"],\n]', 4, "2 or more members"),
        ('sets = ["kitchen", "chicken"]', 1, "must be a list"),
        ('sets = [["Same", "same"]]', 1, "differ in more than case"),
        ('sets = [["foo_bar", "foo"]]', 1, "only words are checked"),
        (f"sets = [{[f'w{n}' for n in range(201)]}]", 1, "200 members at most"),
        ("[rules]\nneighbour = true\nneighbor = false", 3, "Did you mean `neighbour`?"),
        (
            '[[overrides]]\nfiles = ["a"]\n[[overrides]]\nfiles = ["b"]\n[overrides.rules]\nconfusible = 1',
            6,
            "true or false",
        ),
        ('\nword-files = ["missing.txt"]', 2, "missing.txt: cannot read"),
        ('word-files = ["."]', 1, "not a regular file"),
        ('[rules]\nword-form = false\nwords = ["etcd"]', 3, "inside `[rules]`. Move it above that table"),
        ('[formats]\nsensitivity = "high"', 2, "inside `[formats]`. Move it above"),
        ('[[overrides]]\nfiles = ["a"]\nexclude = ["b"]', 3, "inside `[[overrides]]`. Move it above"),
        ("[rules]\nwords = false", 2, "Did you mean `word-form`?"),
        ("debounce-ms = true", 1, "a whole number"),
    ],
)
def test_a_mistake_is_named_on_its_line(tmp_path, text, line, message):
    (tmp_path / "confusible.toml").write_text(text)
    problem = resolve(tmp_path).problems[0]
    assert str(problem).startswith(f"{tmp_path / 'confusible.toml'}:{line}: ") and message in problem.message


@pytest.mark.parametrize(
    "text",
    [
        '"recieve", "kubelet"',
        "recieve;kubelet;",
        "recieve, kubelet.",
        "'recieve' 'kubelet'",
        "“recieve”,\n“kubelet”",
        'words = ["recieve", "kubelet"]',
        '[\n  "recieve",\n  "kubelet"\n]',
        '"recieve, kubelet"',
        "- recieve\n- `kubelet`",
    ],
)
def test_a_word_file_is_read_as_it_was_meant(tmp_path, text):
    (tmp_path / "words.txt").write_text(f"{text}\nlog in", encoding="utf-8")
    (tmp_path / "confusible.toml").write_text('word-files = ["words.txt"]')
    resolved = resolve(tmp_path)
    assert resolved.settings.words == (("recieve",), ("kubelet",), ("log", "in")) and not resolved.problems


def test_words_that_only_spaces_part_get_a_warning(cli, tmp_path):
    (tmp_path / "words.txt").write_text("etcd\nrecieve kubelet systemd")
    (tmp_path / "confusible.toml").write_text('word-files = ["words.txt"]')
    run = cli("check", "-", stdin="Fine.")
    assert run.status == 0 and 'words.txt:2: "recieve kubelet systemd" is read as one phrase' in run.err


def test_the_last_good_version_stays_in_use(tmp_path):
    configs, seen = Configs(), []
    for text in ("order = 2", "order = = 4", "order = 'four'", "order = 5 "):
        (tmp_path / "confusible.toml").write_text(text)
        resolved = resolve(tmp_path, configs=configs)
        seen.append((resolved.settings.order, len(resolved.problems)))
    assert seen == [(2, 0), (2, 1), (2, 1), (5, 0)]


def test_an_outer_exclude_holds_within_its_repository(tmp_path):
    (tmp_path / "vendor/lib").mkdir(parents=True)
    (tmp_path / "confusible.toml").write_text('exclude = ["vendor/lib/a.md"]\norder = 2')
    (tmp_path / "vendor/lib/confusible.toml").write_text("mistake = 1")
    excluded, other = (resolve(tmp_path, f"vendor/lib/{name}") for name in ("a.md", "b.md"))
    assert excluded.excluded and not excluded.problems
    assert not other.excluded and other.problems and other.settings.order == 3
    (tmp_path / "vendor/.git").mkdir()
    assert not resolve(tmp_path, "vendor/lib/a.md").excluded


@pytest.mark.parametrize("quotes", ['"""', "'''"])
def test_a_hard_space_in_a_long_string_is_kept(quotes):
    text = f"a = {quotes}\n1\u00a02{quotes}\nb\u00a0= 1"
    assert plain_toml(text) == text.replace("b\u00a0", "b ")


def test_a_byte_that_cannot_be_read_is_reported_on_its_line(tmp_path):
    (tmp_path / "confusible.toml").write_bytes("# Café\n\n".encode() + "words = ['naïve']".encode("cp1252"))
    [problem] = resolve(tmp_path).problems
    assert "confusible.toml:3: byte 0xef is not UTF-8" in str(problem)
