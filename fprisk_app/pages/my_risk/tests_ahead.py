"""The plan, test by test: what is coming, its chance of a false positive, and what it does."""

from collections.abc import Sequence

from fprisk_core.catalog import DISEASES, TESTS
from fprisk_core.counselling import FOLLOW_UPS, fitting_preset
from fprisk_core.lifetime import AVERAGE_RISK, Series, box_for
from fprisk_core.messages import say, say_counted
from fprisk_core.wording import in_sentence, percent

from ...kit.bars import bar
from ...kit.elements import Child, Html, joined, tags
from ...kit.markup import bullets, hint, page_link, table, with_hint
from .plan_rows import when
from .state import MyRisk

FIXED_SCHEDULE = say(
    "These ages follow the study's fixed schedule, and you may be due sooner. Turn on today's "
    "advice for a plan that fits you."
)


def coming(mine: MyRisk) -> Child:
    age, last = mine.profile.age, mine.screening.ten_years_on
    if age is None or last is None:
        return None
    soon = sorted(
        (s for s in mine.screening.series if s.count_by(last)), key=lambda s: s.ages[0] or last + 1
    )
    rows = [
        (with_hint(DISEASES[TESTS[s.test].disease].name, TESTS[s.test].plain), when(s, age))
        for s in soon
    ]
    name = say("Your tests in the next ten years")
    return joined(
        tags.h2(name),
        tags.p(AVERAGE_RISK if mine.profile.today else FIXED_SCHEDULE, class_="meaning"),
        table(name, (say("Test for"), say("When")), rows, stack="coming") if rows else None,
        hint(say("Had one already? Give your age at your last tests, above."))
        if mine.profile.today
        else None,
    )


def diseases(mine: MyRisk) -> Child:
    has_age = mine.profile.age is not None
    # The card above has said whom the plan is for.
    notes = [note for note in mine.notes if not (has_age and note is AVERAGE_RISK)]
    rows = (_row(mine, disease, tests) for disease, tests in mine.screening.plan.items())
    return joined(
        tags.h2(say("The rest of your life, test by test") if has_age else say("Test by test")),
        tags.ul(*rows, class_="test-by-test"),
        bullets(notes, "notes"),
    )


def _row(mine: MyRisk, disease: str, tests: Sequence[Series]) -> Html:
    p, chance = mine.profile, mine.screening.chance(disease)
    fitting = fitting_preset(
        tests[0].test, age=p.age, msm=p.msm, pregnant=p.pregnancies > 0, later=not tests[0].is_first
    )
    name = DISEASES[disease].name
    more = tags.a(
        say("More"),
        href=f"#guidelines/{disease}",
        aria_label=say("More on screening for {disease}", disease=in_sentence(name)),
    )
    return tags.li(
        tags.h3(page_link(name, "one-test", {"preset": fitting}), " ", tags.small(count_of(tests))),
        tags.p(
            bar(chance),
            tags.span(say("{chance} chance of a false positive", chance=tags.b(percent(chance)))),
        ),
        tags.p(box_for(disease, tests).benefit.summary, " ", more, class_="benefit"),
    )


def count_of(tests: Sequence[Series]) -> str:
    return say_counted("{count} test", "{count} tests", sum(map(len, tests)))


def next_steps(mine: MyRisk) -> Child:
    rows = (
        tags.p(tags.b(DISEASES[disease].name, "."), " ", FOLLOW_UPS[tests[-1].test].next)
        for disease, tests in mine.screening.plan.items()
    )
    return joined(*rows, hint(say("Choose a disease above to see what one positive result means.")))
