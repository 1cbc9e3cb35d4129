import pytest

from tests.prose.reach import assert_prose_is_told_from_code, sentences

# Markup as people write it. PROSE is a slip that must be found, and CODE is one that must not.
KINDS = {
    "csv-table": '.. csv-table:: PROSE\n   :name: CODE\n   :header: a, "PROSE"\n\n   "``CODE``", PROSE\n'
    '   "It is ""far"" better\n   then nothing.", b\n\nPROSE',
    "image": ".. image:: CODE\n   :alt: It is far better\n      then nothing.\n   :class: CODE",
    "roles": ":doc:`PROSE <CODE>` :ref:`CODE` :func:`CODE <f>` :external+a:ref:`PROSE <b>`\n",
    "references": "`CODE`_ `PROSE`__ _`CODE` |CODE|\n\n.. _CODE: https://a.example\n",
    "embedded target": "`PROSE <https://a.example>`_\n",
    "cited embedded target": "`CODE <https://a.example>`_ and `CODE`_\n",
    "one word": "It is far better then_ the rest.\n",
    "cited title": "CODE\n==========================================\n\nSee `this <CODE_>`__.\n",
    "title behind a target": "CODE\n==========================================\n\n.. _a: `CODE`_\n",
    "versions": ".. deprecated:: 3.1 PROSE\n\n.. versionadded:: 2\n   PROSE\n",
    "a site's own": ".. deprecated-removed:: 3.1 3.4 PROSE\n\n.. impl-detail:: PROSE\n\n.. http:example::\n\n   CODE\n",
    "titles": ".. admonition:: PROSE\n   :name: CODE\n\n   PROSE\n\n.. note::\n   :name: CODE\n\n   PROSE\n",
    "code by its name": ".. jupyter-execute::\n\n   CODE\n\n.. tab:: C\n\n   .. code-tab:: c\n\n"
    "      CODE\n\n   PROSE\n",
    "unknown directives": ".. remark::\n\n   PROSE\n\n.. wavedrom::\n\n   a = CODE\n\n   CODE\n",
    "signature": ".. py:function:: f(a,\n      b='CODE')\n   :module: CODE\n\n   PROSE\n",
    "directive after bullets": "* - .. code:: c\n\n       CODE\n  - PROSE\n",
    "substitution": ".. |a| replace:: PROSE\n.. |b| image:: CODE\n",
    "glossary": ".. glossary::\n\n   CODE\n      PROSE\n\n   CODE\n      PROSE\n",
    "tabs": ".. note::\n\n\tSo::\n\n\t\tCODE\n\n\tPROSE\n",
    "pelican's fields": ":slug: CODE\n:summary: PROSE\n",
    "quoted literal block": "So::\n\n> CODE\n> CODE\n\nPROSE\n",
    "grid table": """\
+------------------+--------------------------------------------------+
| It is far better | So::                                             |
| then nothing.    |                                                  |
+------------------+   CODE     |
| ``a | b`` 日本語 |                                                  |
+------------------+--------------------------------------------------+
""",
    "simple table": """\
================  ====
It is far better  It is far better
                  then nothing.

b                 So::

                     CODE
================  ====
""",
}
# A text, and its paragraphs. § stands for a word that is no prose.
SENTENCES = {
    '.. csv-table::\n   :delim: ;\n\n   One, two; "Three; ""four"""': ["One, two", 'Three; "four"'],
    "Go to |gear| to set it.": ["Go to § to set it."],
    "Turn to [Kay84]_ or to [1]_ to learn more.": ["Turn to § or to § to learn more."],
    "It runs [#night]_ well. [2]_ We like it.": ["It runs well. We like it."],
    "Use A* search, as [t]hey do.": ["Use A§ search, as they do."],
}


@pytest.mark.parametrize("kind", KINDS)
def test_prose_is_told_from_code(kind):
    assert_prose_is_told_from_code(KINDS[kind], "rst", strings=True)


@pytest.mark.parametrize("text", SENTENCES, ids=lambda text: text[:50])
def test_a_sentence_is_read_as_a_person_would(text):
    assert sentences(text, "rst") == SENTENCES[text]
