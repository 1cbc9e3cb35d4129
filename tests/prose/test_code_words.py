import pytest

from confusible._prose.shared.items import Paragraph
from tests.prose.reach import items_of
from tests.support import fixes


@pytest.mark.parametrize(
    ("format", "text", "word"),
    [
        ("java", "/** Use a {@link org.shop.Basket}. */", "Basket"),
        ("java", "/** Use a {@link org.shop.Order#add(int, int) full basket}. */", "full"),
        ("java", "/** Use an {@linkplain #offset}. */", "offset"),
        ("java", "/** Use an {@code org.shop.Basket}. */", "org"),
        ("java", "/** Use a {@link Order\n * basket}. */", None),
        ("javascript", "/** Use an {@link app.Basket}. */", "app"),
        ("javascript", "/** Use a {@link Order|basket}. */", "basket"),
        ("csharp", '/// Use a <see cref="T:Items.Basket"/>.', "Basket"),
        ("rst", "Use a :class:`~app.Basket`.", "Basket"),
        ("rst", "Use an :class:`app.Basket`.", "app"),
        ("rst", "Use a :class:`.Basket`.", "Basket"),
        ("rst", "Use a :func:`!basket`.", "basket"),
        ("rst", "Use a :class:`basket <app.Order>`.", "basket"),
        ("rst", "Use a :ref:`order-basket`.", None),
        ("python", '"""Use a :ref:`basket <order>`."""', "basket"),
        ("markdown", "Use a {class}`~app.Basket`.", "Basket"),
        ("markdown", "Use a {doc}`order`.", None),
        ("markdown", "Use a [`Basket`][app.Basket].", "Basket"),
        ("markdown", "Use a [[Basket]].", "Basket"),
        ("latex", r"Use a \texttt{basket}.", "basket"),
    ],
)
def test_an_article_goes_by_the_name_that_is_shown(format, text, word):
    [paragraph] = items_of(text, format, Paragraph)
    assert [name for _, name in paragraph.code_words] == ([word] if word else [])


def test_the_wrong_article_before_a_link_is_found(checker):
    assert fixes(checker.check("/** This method returns a {@link com.shop.Order}. */", "java")) == [("a", "an")]
