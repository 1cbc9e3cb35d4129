"""The last lines of `confusible check`: what was found, what repeats, and what was not read."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator

from confusible._checking.finding import LocatedSlip
from confusible._checking.wording import spelled
from confusible._cli.terminal import inert, plural, table, width
from confusible._pipeline.job import Checked
from confusible._pipeline.survey import Survey
from confusible._settings.schema import GRAMMAR_RULES

_MOST_REPEATS = 5


def summary(survey: Survey, flagged: list[Checked], skipped_are_listed: bool) -> Iterator[str]:
    findings = [finding for checked in flagged for finding in checked.findings]
    yield from _repeats(findings)
    if len(findings) > 1:
        yield table([(rule, f"{count:,}") for rule, count in Counter(one.rule for one in findings).most_common()])
        yield ""
    if survey.files and (reasons := survey.why_skipped()):
        count = sum(not one.is_folder for one in survey.skipped)
        yield f"Skipped {plural(count, 'file')}: {reasons}." + " --list-skipped names them." * (not skipped_are_listed)
    if survey.accepted:
        yield f"The baseline accepts {plural(survey.accepted, 'finding')}."
    if survey.unread:
        yield f"{plural(len(survey.unread), 'place')} could not be checked: see the warnings."
    if not survey.files:
        yield "Nothing was checked."
    elif not findings:
        yield f"No findings in {plural(survey.files, 'file')}."
    else:
        some = f"{len(flagged):,} of " * (len(flagged) < survey.files)
        yield f"{plural(len(findings), 'finding')} in {some}{plural(survey.files, 'file')}."


def list_of_skipped(survey: Survey) -> Iterator[str]:
    for name, reason, is_folder in sorted(survey.skipped):
        yield inert(f"skipped {name}{'/' * is_folder}: {reason}")


def _repeats(findings: list[LocatedSlip]) -> Iterator[str]:
    alike: dict[str, list[LocatedSlip]] = defaultdict(list)
    for finding in findings:
        if not finding.slip.candidates[0].by_decree:  # the team's own rule
            alike[_setting_for(finding)].append(finding)
    commonest = sorted(alike.items(), key=lambda pair: -len(pair[1]))[:_MOST_REPEATS]
    rows = [(len(same), _change(same[0]), setting) for setting, same in commonest if len(same) > 1]
    if rows:
        yield "These findings repeat. If one is no slip, accept it with its setting in confusible.toml:"
        widest = max(width(change) for _, change, _ in rows)
        for count, change, setting in rows:
            yield inert(f"{count:>6,}  {change}{' ' * (widest - width(change))}  {setting}")
        yield ""


def _setting_for(finding: LocatedSlip) -> str:
    """The narrowest one that accepts it wherever it stands."""
    best = finding.slip.candidates[0]
    if finding.rule == "unknown-word":
        return _as_toml("words", spelled(best.written))
    if not best.written or not best.meant or (finding.rule in GRAMMAR_RULES and best.written[0] in ("a", "an")):
        return _as_toml("ignore-phrases", finding.phrase.lower())
    return _as_toml("disable-sets", [spelled(best.written), spelled(best.meant)])


def _as_toml(key: str, entry: object) -> str:
    return f"{key} = {json.dumps([entry], ensure_ascii=False)}"


def _change(finding: LocatedSlip) -> str:
    return " ".join(f"{finding.text} -> {finding.suggestions[0]}".split())
