"""Every subcommand and flag."""

from argparse import ArgumentParser, ArgumentTypeError
from contextlib import suppress
from pathlib import Path
from typing import Any

from confusible import __version__
from confusible._settings.schema import DISCOUNTS, METHODS, SENSITIVITIES


def build_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="confusible", description="Find correctly spelled wrong words: their/there, then/than."
    )
    parser.add_argument("--version", action="version", version=f"confusible {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    check = _command(commands, "check", "_cli.commands.check.run", "check files, folders or standard input")
    check.epilog = "Exits with 0 if there are no findings, 1 if there are, and 2 on an error."
    check.add_argument("paths", nargs="*", metavar="PATH", help="- is standard input (default: a pipe, or this folder)")
    _output_format(check, "compact", "github", "sarif")
    check.add_argument(
        "--stdin-filename", metavar="PATH", help="take standard input's format and config from this name"
    )
    baseline = check.add_mutually_exclusive_group()
    baseline.add_argument("--update-baseline", action="store_true", help="accept today's findings, and leave them out")
    baseline.add_argument(
        "--prune-baseline",
        action="store_true",
        help="drop stale entries and resolve a conflict, but accept nothing new",
    )
    check.add_argument("--list-skipped", action="store_true", help="name the files that were not read, and say why")
    check.add_argument("--exit-zero", action="store_true", help="exit with 0 even if there are findings")
    _selection(check)
    _scoring(check)

    fix = _command(commands, "fix", "_cli.commands.fix.run", "ask about each finding, and change the files")
    fix.epilog = "Answer ? to see the keys. Exits with 0 if no findings remain, 1 if some do, and 2 on an error."
    fix.add_argument("paths", nargs="*", metavar="PATH", help="(default: this folder)")
    mode = fix.add_mutually_exclusive_group()
    mode.add_argument("--diff", action="store_true", help="print the first suggestions as a diff, and change nothing")
    mode.add_argument("--yes", "-y", action="store_true", help="take every first suggestion without asking")
    _selection(fix)
    _scoring(fix)

    explain = _command(
        commands, "explain", "_cli.commands.explain.run", "show why the words of a sentence are flagged or not"
    )
    explain.add_argument("sentence", nargs="+")
    which = explain.add_mutually_exclusive_group()
    which.add_argument("--word", action="append", dest="words", metavar="WORD", help="this word, flagged or not")
    which.add_argument("--all", action="store_true", help="every word that has a rival (default: the flagged ones)")
    explain.add_argument(
        "--in", dest="file", metavar="FILE", help="the file that the sentence is in, whose other sentences count too"
    )
    _output_format(explain)
    _scoring(explain)

    serve = _command(commands, "serve", "_lsp.main.run", "run the language server on standard input and output")
    serve.add_argument("--stdio", action="store_true", help="accepted for clients that pass it")

    _model(commands.add_parser("model", help="build, compact and inspect models, or fetch the encoder"))
    _evaluate(commands.add_parser("evaluate", help="measure methods and models on your own text"))
    return parser


def _model(parser: ArgumentParser) -> None:
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    build = _command(commands, "build", "_cli.commands.model.build", "build a full model from files and folders")
    build.add_argument(
        "paths", nargs="+", metavar="PATH", help="any format that is checked, or .jsonl; also compressed"
    )
    build.add_argument("--memory", type=_positive, default=3000, metavar="MB", help="for sorting (default: 3000)")
    build.add_argument("--text-key", default="text", metavar="KEY", help="where JSON Lines have text (default: text)")
    compact = _command(
        commands, "compact", "_cli.commands.model.compact", "derive a small model of counts from a full one"
    )
    compact.add_argument("model", type=Path, metavar="MODEL")
    compact.add_argument(
        "--min-counts",
        type=lambda text: [_positive(part) for part in text.split(",")],
        metavar="N,N,...",
        help="how often an n-gram of each length must occur (default: 3,3,4,6, or 1,1,1,2 under 5M tokens)",
    )
    for command in (build, compact):
        command.add_argument("--output", "-o", type=Path, required=True, metavar="FILE", help="the model to write")
    info = _command(commands, "info", "_cli.commands.model.info", "verify a model and describe it")
    info.add_argument("model", type=Path, nargs="?", metavar="MODEL", help="(default: the bundled one)")
    _output_format(info)
    fetch = _command(commands, "fetch", "_cli.commands.fetch.run", "download the encoder that the method deep needs")
    fetch.add_argument("--from", dest="source", type=Path, metavar="FOLDER", help="copy it from here instead")


def _evaluate(parser: ArgumentParser) -> None:
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    sets = _command(commands, "sets", "_cli.commands.evaluate.sets", "accuracy for each confusible set, on clean text")
    sets.add_argument("--set", action="append", dest="sets", metavar="A,B", help="(default: the four published sets)")
    planted = _command(
        commands, "planted", "_cli.commands.evaluate.planted", "find slips planted in one word in twenty"
    )
    planted.add_argument("--seed", type=int, default=1)
    slips = _command(
        commands, "slips", "_cli.commands.evaluate.slips", "recall on labelled slips, and alarms on clean prose"
    )
    for command in (sets, planted, slips):
        command.add_argument("paths", nargs="+", metavar="PATH")
        _output_format(command)
        _scoring(command, several_methods=True)


def _command(commands: Any, name: str, run: str, summary: str) -> ArgumentParser:
    parser: ArgumentParser = commands.add_parser(name, help=summary, description=summary.capitalize() + ".")
    parser.set_defaults(run=run, walks_patterns=False)
    return parser


def _output_format(parser: ArgumentParser, *others: str) -> None:
    parser.add_argument("--format", choices=("text", "json", *others), default="text", help="of the output")


def _selection(parser: ArgumentParser) -> None:
    parser.set_defaults(walks_patterns=True)
    files = parser.add_argument_group("which files")
    files.add_argument("--exclude", action="append", metavar="PATTERN", help="skip these, as in .gitignore")
    files.add_argument("--known-formats", action="store_true", help="skip the named files that a folder's check would")
    files.add_argument("--language", metavar="FORMAT", help="read files as this format, such as markdown or python")
    findings = parser.add_argument_group("which findings")
    findings.add_argument("--changed-since", metavar="REF", help="only on lines that differ from this git commit")
    findings.add_argument(
        "--min-confidence", type=_share, default=0.0, metavar="P", help="only those at least this sure, such as 0.9"
    )
    findings.add_argument("--no-baseline", action="store_true", help="also those that the baseline accepts")


def _scoring(parser: ArgumentParser, several_methods: bool = False) -> None:
    group = parser.add_argument_group("settings, which take precedence over config files")
    group.add_argument("--config", metavar="FILE", help="use this config file instead of the nearest")
    group.add_argument("--sensitivity", choices=SENSITIVITIES, help="higher finds more, and is wrong more often")
    group.add_argument("--model", action="append", dest="models", metavar="FILE", help="add a model of your own")
    group.add_argument(
        "--no-bundled-model", action="store_false", dest="bundled-model", default=None, help="use only those"
    )
    group = parser.add_argument_group("settings for research")
    dest, action = ("methods", "append") if several_methods else ("method", "store")
    group.add_argument("--method", choices=METHODS, dest=dest, action=action, metavar="NAME", help=", ".join(METHODS))
    group.add_argument("--order", type=int, metavar="N", help="of the linear and back-off methods")
    group.add_argument("--discount", choices=DISCOUNTS, metavar="NAME", help=", ".join(DISCOUNTS))


def _share(text: str) -> float:
    with suppress(ValueError):
        if 0 <= (share := float(text[:-1]) / 100 if text.endswith("%") else float(text)) <= 1:
            return share
    raise ArgumentTypeError(f"{text!r} is not a number from 0 to 1")


def _positive(text: str) -> int:
    if not text.strip().isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)
