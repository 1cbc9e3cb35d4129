"""Which reader a language id or a file name calls for. To add a format, write its file and list it here."""

import re
from difflib import get_close_matches
from importlib import import_module
from pathlib import Path, PurePath

from confusible._errors import ConfusibleError
from confusible._files.decode import start_of
from confusible._prose.shared.items import Reader

_HTML_IDS = "xhtml handlebars nunjucks twig liquid ejs heex htmldjango django-html jinja-html html-eex"
# name: its reader in this package, its file endings, and the other ids that editors give it
_MARKUP = {
    "text": ("plain.read", "txt text", "plaintext plain mail"),
    "markdown": ("markdown.read", "md markdown mdown mkd qmd rmd", "gfm pandoc qmd quarto rmd"),
    "mdx": ("markdown.read_mdx", "mdx", "markdown.mdx"),
    "rst": ("rst.read", "rst rest", "restructuredtext"),
    "latex": ("latex.read", "tex ltx latex", "tex plaintex"),
    "html": ("html.read", "html htm xhtml hbs handlebars njk twig liquid ejs heex gohtml rhtml", _HTML_IDS),
    "asciidoc": ("asciidoc.read", "adoc asciidoc", "adoc asciidoctor"),
    "typst": ("typst.read", "typ", ""),
    "org": ("org.read", "org", ""),
    "gitcommit": ("commit.read", "", "git-commit git-notes scminput"),
    "jjdescription": ("commit.read_jujutsu", "jjdescription", "jj jj-commit"),
    "template": (
        "template.read",
        "j2 jinja jinja2 erb eex mustache tmpl gotmpl",
        "jinja erb eruby eex mustache gotmpl",
    ),
    "notebook": ("notebook.read", "ipynb", ""),
}
# A programming language, by Pygments' name for it: its file endings, and the other ids that editors give it
_CODE = {
    "python": ("py pyi pyw", ""),
    "javascript": ("js mjs cjs", ""),
    "jsx": ("jsx", "javascriptreact"),
    "typescript": ("ts mts cts", ""),
    "tsx": ("tsx", "typescriptreact"),
    "rust": ("rs", ""),
    "go": ("go", ""),
    "c": ("c", ""),
    "cpp": ("cpp cc cxx c++ h hpp hh hxx ipp cu cuh ino", "c++ cuda cuda-cpp"),
    "java": ("java", ""),
    "csharp": ("cs", "cs c-sharp c#"),
    "ruby": ("rb rake", ""),
    "php": ("php phtml", "blade"),
    "lua": ("lua", ""),
    "bash": ("sh bash zsh ksh", "pkgbuild sh shell shell-script shellscript zsh"),
    "sql": ("sql", ""),
    "toml": ("toml", ""),
    "yaml": ("yaml yml", "docker-compose dockercompose"),
    "kotlin": ("kt kts", ""),
    "swift": ("swift", ""),
    "scala": ("scala", ""),
    "dart": ("dart", ""),
    "r": ("r", ""),
    "css": ("css", ""),
    "scss": ("scss", ""),
    "powershell": ("ps1 psm1 psd1", "ps1 pwsh"),
    "nix": ("nix", ""),
    "cmake": ("cmake", ""),
    "make": ("mk mak", "makefile"),
    "docker": ("dockerfile", "dockerfile"),
    "vue": ("vue", "vue.js"),
    "svelte": ("svelte", ""),
    "astro": ("astro", ""),
    "elixir": ("ex exs", ""),
    "haskell": ("hs", ""),
    "zig": ("zig zon", ""),
    "julia": ("jl", ""),
    "protobuf": ("proto", "proto proto3"),
    "terraform": ("tf tfvars hcl", "hcl terraform-vars opentofu"),
    "just": ("just", "justfile"),
}
_TABLE = {name: entry[1:] for name, entry in _MARKUP.items()} | _CODE
BY_ENDING = {f".{ending}": name for name, (endings, _) in _TABLE.items() for ending in endings.split()}
BY_ID = {alias: name for name, (_, aliases) in _TABLE.items() for alias in (name, *aliases.split())}
_NAMES = {
    "gitcommit": "commit_editmsg merge_msg tag_editmsg squash_msg",
    "text": "readme changelog contributing news",
    "cmake": "cmakelists.txt",
    "make": "makefile gnumakefile makefile.am makefile.in",
    "docker": "dockerfile containerfile",
    "just": "justfile .justfile",
    "ruby": "rakefile gemfile vagrantfile",
    "bash": ".bashrc .bash_profile .bash_aliases .profile .zshrc .zprofile pkgbuild",
    "python": "sconstruct sconscript",
}
BY_NAME = {file: name for name, files in _NAMES.items() for file in files.split()}  # in lower case
_DATA_AS_TEXT = re.compile(
    r"(?:(?:dev|test|docs?)[-_])?(?:requirements|constraints)(?:[-_.](?:dev|tests?|docs?|ci|lock))?\.txt"
    r"|(?:cmakecache|robots|conanfile|meson_options)\.txt"
)
_INTERPRETERS = {
    "bash": "sh bash dash ash ksh mksh zsh",
    "python": "python pypy uv",
    "javascript": "node nodejs",
    "typescript": "deno bun ts-node tsx",
    "ruby": "ruby jruby",
    "php": "php",
    "lua": "lua luajit",
    "r": "rscript",
    "powershell": "pwsh powershell",
    "make": "make",
    "just": "just",
    "elixir": "elixir",
    "julia": "julia",
    "haskell": "runghc runhaskell",
}
_BY_INTERPRETER = {program: name for name, programs in _INTERPRETERS.items() for program in programs.split()}
_LONGEST_SHEBANG = 256  # bytes, as in Linux
_SHEBANG = re.compile(r"\ufeff?#![ \t]*(/[^\r\n]{1,500})")


def format_of_language(language: str) -> str | None:
    return BY_ID.get(language.replace(" ", "-"))  # Zed sends names, such as "git commit"


def format_of_path(path: PurePath) -> str | None:
    name = path.name.lower()
    if _DATA_AS_TEXT.fullmatch(name):
        return None
    found = BY_NAME.get(name) or BY_ENDING.get(path.suffix.lower())
    if found == "template" and (made := format_of_path(PurePath(path.stem))):  # as in page.html.j2
        return found if made in ("text", "notebook") else made
    if not found and name.startswith(("dockerfile.", "containerfile.", "makefile.")):
        return BY_NAME[name.partition(".")[0]]
    return found


def format_of_text(text: str) -> str | None:
    """The language of a script, by the program that its first line names."""
    shebang = _SHEBANG.match(text)
    for word in shebang[1].split() if shebang else ():
        program = word.rpartition("/")[2].lower()
        if program not in ("env", "busybox") and not word.startswith("-") and "=" not in word:
            return _BY_INTERPRETER.get(program.rstrip("0123456789."))
    return None


def format_of_file(path: Path) -> str | None:
    """By its name, or for a script without an ending, by its first line."""
    return format_of_path(path) or (None if path.suffix else format_of_text(start_of(path, _LONGEST_SHEBANG)))


def is_unreadable_source(path: PurePath, text: str) -> bool:
    """Whether a file is plainly code or data, of a kind that has no reader. To fix it as plain text could break it."""
    from confusible._prose.formats.source.other_languages import looks_like_source  # late, as it loads Pygments

    if format_of_path(path) or format_of_text(text):
        return False
    return bool(_SHEBANG.match(text) or _DATA_AS_TEXT.fullmatch(path.name.lower())) or looks_like_source(path, text)


def format_name(language: str) -> str:
    """The name of the format that a name or an editor's language id stands for."""
    name = format_of_language(language)
    if name is None:
        nearest = get_close_matches(language, BY_ID, n=1)
        advice = f"Did you mean {nearest[0]!r}?" if nearest else f"Choose from: {', '.join(_TABLE)}."
        raise ConfusibleError(f"unknown format {language!r}. {advice}")
    return name


def format_reader(language: str) -> Reader:
    """The reader for a format's name or an editor's language id, for one document."""
    name = format_name(language)
    module, _, function = (_MARKUP[name][0] if name in _MARKUP else "source.source_reader").partition(".")
    read = getattr(import_module(f"{__name__}.{module}"), function)  # late, as parsers are slow to import
    found: Reader = read if name in _MARKUP else read(name)
    return found
