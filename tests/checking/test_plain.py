"""The slips that any reader sees at once, and the correct sentences that look like them."""

import pytest

from confusible import Checker
from confusible._classes import words_of
from tests.support import fixes


def mended(checker, text, format="text"):
    for one in reversed(checker.check(text, format)):
        text = text[: one.start] + one.suggestions[0] + text[one.end :]
    return text


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("She {} two brothers and a sister.", "have", "has"),
        ("We {} very tired after the walk.", "was", "were"),
        ("He {} like cold soup.", "don't", "doesn't"),
        ("I {} glad to see you again.", "is", "am"),
        ("The men {} waiting at the gate.", "is", "are"),
        ("{} your parents live near here?", "Does", "Do"),
        ("There {} several ways to cook rice.", "is", "are"),
        ("He didn't {} to the meeting.", "came", "come"),
        ("We didn't {} anyone at the station.", "saw", "see"),
        ("The children {} finished their lunch.", "has", "have"),
        ("Many farmers rely {}the spring rain.", "", "on "),
        ("She can {} three languages.", "speaks", "speak"),
        ("They have {} all of the bread.", "ate", "eaten"),
        ("The roof has {} repaired twice.", "being", "been"),
        ("He left without {} goodbye.", "say", "saying"),
        ("Please give the keys to {} tomorrow.", "they", "them"),
        ("This box is {} than that one.", "heavy", "heavier"),
        ("They want {}buy a house.", "", "to "),
        ("I {}not ready to leave yet.", "", "am "),
        ("It all depends {}the weather.", "", "on "),
        ("They're {}going to be late.", "are ", ""),
        ("She'll {}call you tonight.", "will ", ""),
        ("The {} mayor opened the bridge.", "citys", "city's"),
        ("You need to {} before you can post.", "login", "log in"),
        ("Now we can dive {} the details.", "in to", "into"),
        ("The user can {} the password.", "changes", "change"),
        ("{} will call you tomorrow.", "Her", "She"),
        ("Go to {} the printer now.", "setup", "set up"),
        ("Suppose {} options object is passed.", "a", "an"),
        ("We {} a new table last week.", "buyed", "bought"),
        ("We {} our own food.", "bringed", "brought"),
        ("We {} in the lake.", "swimmed", "swam"),
        ("She {} the cake in two.", "cutted", "cut"),
        ("The counter is {} every night.", "resetted", "reset"),
        ("He {} very hard.", "trys", "tries"),
        ("Peel the {} first.", "potatos", "potatoes"),
        ("The {} toys are all over the floor.", "babys", "baby's"),
    ],
)
def test_catches(checker, text, wrong, right):
    assert mended(checker, text.format(wrong)) == text.format(right)


@pytest.mark.parametrize(
    "text",
    [
        "The rules require that every player wear a helmet.",
        pytest.param(
            "They did not found the company until 1990.",
            marks=pytest.mark.xfail(reason="after `did`, the rare verb is taken for the common past", strict=True),
        ),
        "The number of children has doubled.",
        "She left before they arrived.",
        "It is vital that the pump keep running.",
        "She wishes that the winter were shorter.",
        "Does he have a key, or did she let it go?",
        "The badger, Meles meles, digs at night.",
        "They serve gado gado at the market.",
        "How old the tree is is hard to say.",
        "This is the account that you must send the money to to close the sale.",
        "When a exceeds b, swap them.",
        "The search stops once i passes the last index.",
        "Chapter I covers the basics.",
        "His will names two heirs.",
        "The constant a depends on the metal.",
        "A lambda captures the this pointer, and a for loop does not.",
        "Anyone without a session is sent back to login.",
        "The page has a link to signup at the top.",
        "Vulpes vulpes and Bison bison are both mammals.",
        "Bison bison once covered the plains.",
        "The deal is a win win for both towns.",
        "Suppose a equals zero.",
        "We found that that server crashes often.",
        "Her might impresses the court.",
        "The garbage can stands by the door.",
        "It is a s.p.d. matrix, and the other is an s.p.d. matrix too.",
        "We know the cache is cold and that that will cost time.",
        "It seems unlikely that that would happen twice.",
        "You need a token for logging in to the cluster.",
        "When you log in to our app, it loads your notes.",
        "The routine treats a as read only.",
        "We set i to zero and increase i until it is ten.",
        "The eagle owl, Bubo bubo, nests on cliffs.",
        "This species (Conger conger) lives in wrecks.",
        "The graph has two perfect matchings.",
        "Childs wrote the first report.",
        "The parameterisations and their tokenisers are cached.",
    ],
)
def test_allows(checker, text):
    assert checker.check(text) == []


@pytest.mark.parametrize(
    ("text", "doubled"),
    [
        ("Lock the door so so that nobody gets in.", "so so"),
        ("Tell me how many many seats are left.", "many many"),
        ("When the file is is saved, the dot goes away.", "is is"),
        ("Remove any files that that are empty.", "that that"),
        ("Note that that the file is empty.", "that that"),
        ("This is the page that you need to to read first.", "to to"),
    ],
)
def test_a_word_that_may_double_on_purpose_may_also_slip(checker, text, doubled):
    assert fixes(checker.check(text)) == [(doubled, doubled.split()[0])]


@pytest.mark.parametrize(
    "settings", [{"words": ["cutted"]}, {"disable-sets": [["cutted", "cut"]]}, {"rules": {"word-form": False}}]
)
def test_the_settings_apply_to_a_false_past(settings):
    assert Checker(settings).check("She cutted the cake in two.") == []


def test_a_false_past_that_the_list_of_rare_words_has_is_left_alone(checker):
    assert checker.check("The value is casted to an integer.") == []


def test_a_contraction_keeps_its_verb_and_the_finding_covers_both(checker):
    assert fixes(checker.check("I think that it's is too late now.")) == [("it's is", "it's")]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("The new road is longer *then* the old one.", [("then", "than")]),
        ("They left **there** coats in the hall.", [("there", "their")]),
        ("The word *then* is an adverb.", []),
        ("Beginners put *there* for *their* all the time.", []),
    ],
)
def test_emphasis_is_a_mention_only_where_words_are_talked_about(checker, text, found):
    assert fixes(checker.check(text, "markdown")) == found


def test_a_class_of_words_may_take_several_lines():
    assert {"advise", "vital"} <= words_of("mandative") and words_of("article", "do") >= {"an", "didn't"}
