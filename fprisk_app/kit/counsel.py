"""What the pages and the command line both say about one test's result, and about repeats."""

import math
from collections.abc import Callable

from fprisk_core import OneTest, Preset, RepeatTests
from fprisk_core.catalog import TESTS
from fprisk_core.counselling import FOLLOW_UPS, programme_of
from fprisk_core.messages import say, say_counted, strung
from fprisk_core.wording import between, number, out_of_100, percent

from .phrases import short_percent

IT = say("the condition")
SYMPTOMS = say("If you have symptoms, see a doctor, whatever the result.")
NOT_A_PLAN = say(
    "This is arithmetic, not advice: what fooled a test once can fool it again. Take the next step "
    "now, and do not wait for more positives."
)

_MEASURES = {
    "sensitivity": (say("Sensitivity"), say("Of those who have it, the share who test positive")),
    "specificity": (say("Specificity"), say("Of those who do not, the share who test negative")),
    "prevalence": (say("Prevalence"), say("The share of the group who have it")),
    "ppv": (say("PPV"), say("The chance that a positive result is right")),
    "npv": (say("NPV"), say("The chance that a negative result is right")),
    "lr_positive": (say("LR+"), say("Likelihood ratio: a positive multiplies the odds by this")),
    "lr_negative": (say("LR−"), say("Likelihood ratio: a negative multiplies the odds by this")),
    "prevalence_threshold": (say("Prevalence threshold"), say("Below this, the PPV falls steeply")),
}


def people(result: OneTest, *cells: str) -> str:
    """The whole people in these cells. A small group never vanishes as 0."""
    count = sum(getattr(result.counts, cell) for cell in cells)
    vanished = not count and any(map(result.expected.get, cells))
    return say("fewer than 1") if vanished else f"{count:,}"


def chance(
    result: OneTest, condition: str, stress: Callable[[str], str] = lambda text: text
) -> str:
    """The PPV in whole people. A sample's is told as what it saw, since others will differ."""
    if result.ppv is None:
        return say("With these numbers, no one tests positive.")
    if result.intervals:
        seen = say("{part} of {whole}", part=people(result, "tp"), whole=people(result, "tp", "fp"))
        return say("In this study, {share} positive results were right.", share=stress(seen))
    return say(
        "Of people with a positive result, {share} have {condition}.",
        share=stress(out_of_100(result.ppv)),
        condition=condition,
    )


def tested(result: OneTest, condition: str) -> str:
    counts = result.counts
    group = say_counted("Of {count} person tested", "Of {count} people tested", result.people)
    if people(result, "tp", "fp") == "0":
        return say("{group}, no one tests positive.", group=group)
    if not counts.positives:
        return say("{group}, fewer than 1 tests positive.", group=group)
    places = {"group": group, "cases": people(result, "tp"), "condition": condition}
    if counts.tp > 1:
        return say(
            "{group}, {count} test positive, and {cases} of them have {condition}.",
            count=f"{counts.positives:,}",
            **places,
        )
    if places["cases"] == "0":
        places["cases"] = say("none")
    return say_counted(
        "{group}, {count} tests positive, and {cases} has {condition}.",
        "{group}, {count} test positive, and {cases} of them has {condition}.",
        counts.positives,
        **places,
    )


def is_programmes_own(result: OneTest, preset: Preset) -> bool:
    programme = programme_of(preset.name)
    rates = ("prevalence", "sensitivity", "specificity")
    return all(getattr(result, rate) == getattr(programme, rate) for rate in rates)


def observed(result: OneTest, preset: Preset) -> str:
    """What stands beside the PPV."""
    seen = say("We found no figure from a real program to check this.")
    if preset.observed_ppv:
        ends = (f"{end:.0%}" for end in preset.observed_ppv)
        seen = say("Real programs saw about {range}.", range=between(*ends))
    higher = say("With symptoms, the chance can be higher.")
    if not is_programmes_own(result, preset):
        return strung([say("This does not use a real program's numbers."), seen])
    return strung([seen, programme_of(preset.name).note, higher if preset.test in TESTS else None])


def after_a_positive(preset: Preset | None) -> tuple[str, str]:
    """The next step, and what else there is to know."""
    if preset is None:
        return say("Ask your doctor now what should follow, even if the chance is low."), ""
    return FOLLOW_UPS[preset.test].next, FOLLOW_UPS[preset.test].more


def after_a_negative(result: OneTest, preset: Preset | None) -> str:
    follow_up = FOLLOW_UPS[preset.test] if preset else None
    missed = None
    if result.expected["fn"] and result.expected["tn"] and not unchecked(preset):
        missed = say_counted(
            "Of those who test negative ({negatives}), {missed} has {condition} anyway.",
            "Of those who test negative ({negatives}), {missed} have {condition} anyway.",
            max(result.counts.fn, 1),
            negatives=people(result, "fn", "tn"),
            missed=people(result, "fn"),
            condition=preset.condition if preset else IT,
        )
    if follow_up:
        return strung([follow_up.window, follow_up.negative, missed, SYMPTOMS])
    return strung([say("No test finds every case."), missed, SYMPTOMS])


def unchecked(preset: Preset | None) -> bool:
    """Whether the negatives went unchecked, so that no figure about them may reassure."""
    return preset is not None and FOLLOW_UPS[preset.test].unchecked


def table_notes(result: OneTest, preset: Preset | None) -> list[str]:
    caution = say("In real life, more cases are missed than this table shows.")
    return [*result.notes, caution] if unchecked(preset) else list(result.notes)


def who_was_tested(result: OneTest, preset: Preset) -> str:
    who = say("Who was tested: {people}.", people=preset.among)
    if is_programmes_own(result, preset):
        return who
    same = (result.sensitivity, result.specificity) == (preset.sensitivity, preset.specificity)
    return strung(
        [
            who if result.prevalence == preset.prevalence else say("You set the prevalence."),
            None if same else say("You set the test's accuracy."),
            say("The accuracy is pooled from other studies.") if same and preset.pooled else None,
        ]
    )


def measures(result: OneTest, preset: Preset | None) -> list[tuple[str, str, str, str]]:
    """The name, meaning, value and interval of each measure of one test."""
    rows = []
    for key, (name, meaning) in _MEASURES.items():
        show = number if key.startswith("lr") else percent
        value, interval = getattr(result, key), result.intervals.get(key)
        undefined = show(None) if key in result.intervals else ""
        shown = show(value)
        if key in ("npv", "lr_negative") and unchecked(preset):
            shown = say("not known")
        elif key.startswith("lr") and undefined and value in (0, math.inf):  # from an empty cell
            shown = undefined
        rows.append(
            (name, meaning, shown, between(*map(show, interval)) if interval else undefined)
        )
    return rows


def repeat_answer(result: RepeatTests) -> str:
    target = short_percent(result.target)
    if result.tests_needed is None:
        return say("Repeating this test cannot take the chance to {target}.", target=target)
    return say_counted(
        "It takes {count} positive result for the chance to reach {target}.",
        "It takes {count} positive results in a row for the chance to reach {target}.",
        result.tests_needed,
        target=target,
    )


def after_repeats(chance: float | None) -> str:
    """Repeats are never as independent as the sum assumes, so further nines would mean nothing."""
    return ">99.9%" if chance is not None and 0.999 < chance < 1 else percent(chance)
