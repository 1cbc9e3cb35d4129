"""Which reader a language id or a file name calls for. To add a format, write its file and list it here."""

import re
from difflib import get_close_matches
from importlib import import_module
from pathlib import Path, PurePath
from typing import Any, cast

from confusible._errors import ConfusibleError
from confusible._files.decode import start_of
from confusible._prose.shared.by_head import ByHead
from confusible._prose.shared.items import Reader, read_nothing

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
# The same for data and catalogues. Here the function gets the format's name, and gives a reader for one document.
_DATA = {
    "json": ("data.reader", "json jsonc webmanifest", "jsonc"),
    "json-messages": ("data.reader", "arb", "arb"),
    "yaml": ("data.reader", "yaml yml", "docker-compose dockercompose github-actions-workflow"),
    "yaml-messages": ("data.reader", "", ""),
    "toml": ("data.reader", "toml", ""),
    "fluent": ("catalogues.reader", "ftl", "ftl"),
    "gettext": ("catalogues.reader", "po pot", "po pot"),
    "properties": ("catalogues.reader", "properties", "java-properties jproperties"),
    "apple-strings": ("catalogues.reader", "strings", "strings"),
    "xml": ("xml.reader", "xml csproj nuspec", ""),
    "android": ("xml.reader", "", ""),
    "resx": ("xml.reader", "resx resw", ""),
    "xliff": ("xml.reader", "xlf xliff", ""),
    "qt": ("xml.reader", "ui", ""),
    "dita": ("xml.reader", "dita ditamap", ""),
    "docbook": ("xml.reader", "dbk docbook", "docbk"),
}
WITHOUT_PROSE = ("translation", "lock")  # a file's name gives these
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
_TABLE = {name: entry[1:] for name, entry in (_MARKUP | _DATA).items()} | _CODE | dict.fromkeys(WITHOUT_PROSE, ("", ""))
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
    "lock": "package-lock.json npm-shrinkwrap.json pnpm-lock.yaml packages.lock.json go.sum package.resolved"
    " pylock.toml .terraform.lock.hcl conda-lock.yml",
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
# Qt's catalogues and FreeMarker's templates share an ending with another format. How each begins, and its format:
_SAME_ENDING = {
    "typescript": (re.compile(r"\s{0,20}<(?:\?xml|!DOCTYPE TS|TS\s)"), "qt"),
    "fluent": (re.compile(r"\s{0,20}(?:<[#@!a-z]|\[#|\$\{)"), "template"),
}
_LONGEST_SIGN = 40  # characters
_LONGEST_SHEBANG = 256  # bytes, as in Linux
_SHEBANG = re.compile(r"\ufeff?#![ \t]*(/[^\r\n]{1,500})")


def format_of_language(language: str) -> str | None:
    return BY_ID.get(language.replace(" ", "-"))  # Zed sends names, such as "git commit"


def format_of_path(path: PurePath) -> str | None:
    name = path.name.lower()
    if _DATA_AS_TEXT.fullmatch(name):
        return None
    found = BY_NAME.get(name) or (
        "lock" if name.endswith((".lock", ".lockfile")) else BY_ENDING.get(path.suffix.lower())
    )
    if found in _DATA:
        return _by_language(found, path)
    if found == "template" and (made := format_of_path(PurePath(path.stem))):  # as in page.html.j2
        return found if made in ("text", "notebook") else made
    if not found and name.startswith(("dockerfile.", "containerfile.", "makefile.")):
        return BY_NAME[name.partition(".")[0]]
    return found


def _by_language(format: str, path: PurePath) -> str:
    """A catalogue in another language has nothing to check, unless it quotes its sources."""
    from confusible._prose.values.catalogue_names import tag_of, tag_of_data
    from confusible._prose.values.locales import is_english, tag_of_folder

    if format in ("json", "yaml"):
        tag = tag_of_data(path)
        format = f"{format}-messages" if tag else format
    elif format == "xml":
        tag = tag_of_folder(path)
    else:
        tag = tag_of(path) if format in ("json-messages", "fluent", "properties", "apple-strings", "resx") else None
    return "translation" if tag and not is_english(tag) else format


def says_more(by_name: str | None, by_language: str) -> bool:
    """Whether a file's name tells more than its editor's language does, as `en.json` does beside JSON."""
    if by_language == "template":
        return bool(by_name)
    return by_name == "mdx" or (by_language in _DATA and (by_name in _DATA or by_name in WITHOUT_PROSE))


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


def format_reader(language: str, strings: bool = True) -> Reader:
    """The reader for a format's name or an editor's language id, for one document. It may leave out `strings`."""
    name = format_name(language)
    if name in WITHOUT_PROSE:
        return read_nothing
    if name in _MARKUP:
        return cast(Reader, _imported(_MARKUP[name][0]))
    if name in _DATA:
        read = cast(Reader, _imported(_DATA[name][0])(name))
    else:
        read = cast(Reader, _imported("source.source_reader")(name, strings))
    if name not in _SAME_ENDING:
        return read
    sign, other = _SAME_ENDING[name]
    return ByHead(
        lambda text: (bool(sign.match(text)), _LONGEST_SIGN),
        lambda is_other: format_reader(other) if is_other else read,
    )


def _imported(function: str) -> Any:
    """Late, as parsers are slow to import."""
    module, _, name = function.partition(".")
    return getattr(import_module(f"{__name__}.{module}"), name)
