import pytest

from tests.prose.reach import assert_prose_is_told_from_code, sentences

# A statement, and the message that it makes.
JOINED = {
    "python": 'raise E(f"The {a!r:>{b}} is "\n    \'not\' + c.d(e) + " here")',
    "javascript": "alert(`The ${a ? b : {c}} is ` + 'not' + d.e(f) + \" here\")",
    "typescript": 'throw new Error("The " + a + " is not" + b + " here")',
    "c": 'void f() { printf("The %s is " "not" NAME " here\\n"); }',
    "cpp": 'void f() { std::cerr << "The " << a << " is not" << b() << " here" << std::endl; }',
    "java": 'class A { String message = "The " + a\n + " is not" + b[0] + " here"; }',
    "csharp": 'throw new E($"The {a} is not" + b + " here");',
    "go": 'package a\nvar e = errors.New("The %v is " +\n "not%d here")',
    "rust": 'fn f() { panic!("The {a} is \\\n    not{} here"); }',
    "kotlin": 'error("The ${a.b} is not$c here")',
    "scala": 'println(s"The $a is not${b} here")',
    "dart": "print('The $a is ' 'not${b} here');",
    "swift": 'print("The \\(f(a)) is not\\(b) here")',
    "ruby": 'raise E, "The #{a["b"]} is " \\\n  "not#{c} here"',
    "elixir": 'raise "The #{a} is " <> "not#{b} here"',
    "php": '<?php echo "The {$a->b} is " . \'not\' . $c . " here";',
    "lua": 'error("The " .. a .. " is not" .. b .. " here")',
    "r": 'stop("The %s is not%s here")',
    "julia": 'error("The $(a) is not$b here")',
    "haskell": 'f = error ("The " ++ a ++ " is not" ++ b ++ " here")',
    "zig": 'log.err("The {s} is not{d} here", .{});',
    "terraform": 'error_message = "The ${var.a} is not${var.b} here"',
    "bash": 'echo "The $a is not$(b) here"',
    "powershell": 'Write-Error "The $a is not$b here"',
    "cmake": 'message(FATAL_ERROR "The ${a} is not${b} here")',
}


@pytest.mark.parametrize("language", JOINED)
def test_joined_and_interpolated_strings_are_one_sentence(language):
    assert sentences(JOINED[language], language) == ["The § is not§ here"]


@pytest.mark.parametrize(
    ("language", "template"),
    [
        ("python", 'a = "PROSE"\nb = {"CODE": 1, "c": "PROSE"}\nd = b["CODE"]\nif a == "CODE" or "CODE" in a: pass'),
        ("python", 'a = b"CODE"\nc = re.compile("CODE")\nd = "CODE".split()\nexpected = "CODE"\ne.startswith("CODE")'),
        ("python", 'run("""\nCODE\n""")\nparser.add("-a", help="""\nPROSE\n""")\nassert a, "PROSE"'),
        ("javascript", 'f(`${a}: PROSE`);\nswitch (a) { case "CODE": }\nb.className = "CODE";'),
        ("rust", 'fn f() { g("PROSE"); }\n#[cfg(test)]\nmod tests {\n    fn f() { g("CODE"); }\n}'),
        ("go", "package a\nvar b = `CODE`\nvar usage = `PROSE`"),
        ("bash", "grep \"CODE\" a\necho 'PROSE'\ncat <<A\nCODE\nA"),
        ("python", 'a = {1: ("b", "Name of a thing that is larger then others"), 2: ("c", "PROSE")}'),
        ("sql", "SELECT 'CODE';"),
    ],
)
def test_the_code_around_a_string_says_what_it_is(language, template):
    assert_prose_is_told_from_code(template, language, strings=True)


@pytest.mark.parametrize(
    "string",
    [
        "SELECT a FROM b WHERE it is not in the list",
        "select name from users where id is not null",
        "^(the|an?) [a-z]+ is on",
        "flex items-center text-sm md:w-1/2 is-active",
        "My Documents/Old and New/a.txt",
        "git log --all --not origin",
        "an and are as at be by for in",
        "Mon Jan 2 15:04:05 2006",
        "a = b if c is not None else d",
    ],
)
def test_a_string_for_a_program_is_not_read(string):
    assert sentences(f"a = {string!r}", "python") == []


def test_a_string_with_an_open_end_has_an_unknown_word_there():
    assert sentences('print("Expected to see a ", b)\nprint(c + " is not in the list")', "python") == [
        "Expected to see a §",
        "§ is not in the list",
    ]
