"""Which reader a language id or a file name calls for. To add a format, write its file and list it here."""

from difflib import get_close_matches
from importlib import import_module
from pathlib import PurePath

from confusible._errors import ConfusibleError
from confusible._prose.items import Reader

# name: its reader in this package, its file endings, and the other ids that editors give it
_MARKUP = {
    "text": ("plain.read", "txt text", "plaintext plain mail"),
    "markdown": ("markdown.read", "md markdown mdown mkd qmd rmd", "gfm pandoc quarto rmd"),
    "mdx": ("markdown.read_mdx", "mdx", "markdown.mdx"),
    "rst": ("rst.read", "rst rest", "restructuredtext"),
    "latex": ("latex.read", "tex ltx latex", "tex plaintex"),
    "html": ("html.read", "html htm xhtml", "xhtml"),
    "asciidoc": ("asciidoc.read", "adoc asciidoc", "adoc asciidoctor"),
    "typst": ("typst.read", "typ", ""),
    "org": ("org.read", "org", ""),
    "gitcommit": ("commit.read", "", "git-commit scminput"),
    "notebook": ("notebook.read", "ipynb", ""),
}
# Pygments' name for a language: its file endings, and the other ids that editors give it
_CODE = {
    "python": ("py pyi pyw", ""),
    "javascript": ("js mjs cjs", ""),
    "jsx": ("jsx", "javascriptreact"),
    "typescript": ("ts mts cts", ""),
    "tsx": ("tsx", "typescriptreact"),
    "rust": ("rs", ""),
    "go": ("go", ""),
    "c": ("c", ""),
    "cpp": ("cpp cc cxx h hpp hh hxx", "c++"),
    "java": ("java", ""),
    "csharp": ("cs", "cs c-sharp c#"),
    "ruby": ("rb rake", ""),
    "php": ("php", ""),
    "lua": ("lua", ""),
    "bash": ("sh bash zsh", "sh shell shellscript zsh"),
    "sql": ("sql", ""),
    "toml": ("toml", ""),
    "yaml": ("yaml yml", "dockercompose"),
    "kotlin": ("kt kts", ""),
    "swift": ("swift", ""),
    "scala": ("scala", ""),
    "dart": ("dart", ""),
    "r": ("r", ""),
    "css": ("css", ""),
}
_TABLE = {name: entry[1:] for name, entry in _MARKUP.items()} | _CODE
BY_ENDING = {f".{ending}": name for name, (endings, _) in _TABLE.items() for ending in endings.split()}
BY_ID = {alias: name for name, (_, aliases) in _TABLE.items() for alias in (name, *aliases.split())}
_BY_NAME = dict.fromkeys(["commit_editmsg", "merge_msg", "tag_editmsg", "squash_msg"], "gitcommit")
_BY_NAME |= dict.fromkeys(["readme", "changelog", "contributing", "news"], "text")


def format_of_language(language: str) -> str | None:
    return BY_ID.get(language)


def format_of_path(path: PurePath) -> str | None:
    return _BY_NAME.get(path.name.lower()) or BY_ENDING.get(path.suffix.lower())


def format_reader(language: str) -> Reader:
    """The reader for a format's name or an editor's language id, for one document."""
    name = format_of_language(language)
    if name is None:
        nearest = get_close_matches(language, BY_ID, n=1)
        advice = f"Did you mean {nearest[0]!r}?" if nearest else f"Choose from: {', '.join(_TABLE)}."
        raise ConfusibleError(f"unknown format {language!r}. {advice}")
    module, _, function = (_MARKUP[name][0] if name in _MARKUP else "code.CodeReader").partition(".")
    read = getattr(import_module(f"confusible._prose.{module}"), function)  # late, as parsers are slow to import
    found: Reader = read if name in _MARKUP else read(name)
    return found
