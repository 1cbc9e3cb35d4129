"""What is left of a comment's sentence, and which of its words are names."""

import pytest

from confusible._prose.shared.items import Paragraph
from tests.prose.reach import items_of, sentences
from tests.support import fixes

# A source, and its paragraphs. § stands for a word that is no prose.
SENTENCES = [
    ("c", "/* The struct node* node is shared. */", ["The § is shared."]),
    ("cpp", "// Takes a Frame& frame or a void* instead.", ["Takes a § or a void§ instead."]),
    ("c", "// The struct holds a * b, as the *new* one does.", ["The struct holds a * b, as the new one does."]),
    ("rust", "/// **Note:** it _does_ need _a_b and __c__.", ["Note: it does need § and §."]),
    ("rust", "/// Go to ![](a.png) to set it.", ["Go to § to set it."]),
    ("java", '/** Go to <i class="gear"></i> to set it. */', ["Go to § to set it."]),
    ("jsx", 'a = <p>Go to <i className="gear"></i> to <b>set</b> it.</p>', ["Go to § to set it."]),
    ("vue", '<template><p>Write to <b v-text="who"></b> to ask.</p></template>', ["Write to § to ask."]),
    ("svelte", "<p>Go to <Gear></Gear> to set it.</p>", ["Go to § to set it."]),
    ("python", r"""'It isn\'t set.\nThe end.'""", ["It isn't set. The end."]),
    ("python", "# It fits TODO(kay) for now.", ["It fits TODO§ for now."]),
    ("javascript", "/** @file Draws the map. */", ["Draws the map."]),
    ("c", "/** \\file map.h Draws the map.\n * @file map */", ["Draws the map."]),
    ("ruby", "# Calls +then+ with :in as the key.", ["Calls § with § as the key."]),
    ("ruby", "# @param [Array<A>] form the shape\n# @param to [A] the end", ["the shape", "the end"]),
    ("ruby", "# @option opts [A] :of the owner\n# @return [nil, A] the sum", ["the owner", "the sum"]),
    ("ruby", "# @!macro a\n#\n#   It is shared.", ["It is shared."]),
    ("ruby", "# :size :: How big\n#          it is.\n# name :: Its name.", ["How big it is.", "Its name."]),
    ("ruby", "# Opens it.\n#\n#   open the door\n#\n# Or not.", ["Opens it.", "Or not."]),
    ("ruby", "# rows.each do |row|\n# end\n# It runs to the\n# end", ["It runs to the end"]),
    ("bash", "# Packs it\n# tar -c a -f b", ["Packs it"]),
    ("c", "// It begins so\n// 4F 67 67 xx xx", ["It begins so"]),
    ("c", "// size   int   how big\n//              it is", ["size", "int", "how big it is"]),
    ("c", "// A gap that was    left by accident", ["A gap that was left by accident"]),
    ("python", '"""Parameters\n----------\n  a: list, optional\n    the rows\n"""', ["Parameters", "the rows"]),
    ("python", '"""As in [1]_.\n\n.. [1] A. Kay, Maps,\n   2nd edn.\n"""', ["As in §."]),
]


@pytest.mark.parametrize(("language", "source", "expected"), SENTENCES)
def test_a_sentence_is_read_as_a_person_would(language, source, expected):
    assert sentences(source, language) == expected


NAMED = [
    ("python", 'def f(rows,\n      NAME=None):\n    """Stops at the WORD."""', "POSSIBLE"),
    ("python", 'def f(rows="NAME"):\n    """Stops at the WORD."""', "NONE"),
    ("python", 'def g(NAME): pass\ndef f():\n    """Stops at the WORD."""', "NONE"),
    ("javascript", "/** Stops at WORD.\n * @param {number} NAME */", "POSSIBLE"),
    ("rust", "/// Stops at WORD.\n/// Or not.\n#[inline]\npub fn f(a: (u8, u8),\n NAME: u8) {}", "POSSIBLE"),
    ("c", "/* Stops at WORD. */\nint f(int NAME);", "POSSIBLE"),
    ("c", "int f() {\n// Stops at WORD.\nreturn g(NAME);\n}", "NONE"),
    ("go", "package a\n// WORD stops it.\nfunc (r *Run) NAME() {}", "CERTAIN"),
    ("go", "package a\n// It stops at WORD.\nfunc NAME() {}", "POSSIBLE"),
    ("vue", "<template></template>\n<script>\n// Stops at WORD.\nfunction f(NAME) {}\n</script>", "POSSIBLE"),
]


@pytest.mark.parametrize(("language", "source", "naming"), NAMED)
def test_a_word_may_be_a_name_from_the_declaration(language, source, naming):
    [paragraph] = items_of(source.replace("NAME", "edge").replace("WORD", "edge"), language, Paragraph)
    assert paragraph.naming(paragraph.text.index("edge")).name == naming


def test_a_parameter_is_not_taken_for_its_neighbour(checker):
    source = 'def f({}):\n    """Read the file and return the fist line."""\n'
    assert fixes(checker.check(source.format("path"), "python")) == [("fist", "first")]
    assert checker.check(source.format("fist"), "python") == []


def test_a_parameter_hides_no_other_kind_of_slip(checker):
    source = 'def f(value):\n    """Return the the value."""\n'
    assert fixes(checker.check(source, "python")) == [("the the", "the")]
