"""What the cards and the handout both say of each disease in a plan."""

from itertools import pairwise

from fprisk_core.lifetime import Series
from fprisk_core.messages import say, say_counted, strung


def when(series: Series, age: int | None) -> str:
    """No last age is given: that of the last test counted would read as the age to stop."""
    dated = [due for due in series.ages if due is not None]
    undated = len(series) - len(dated)
    again = say_counted("Then every year.", "Then every {count} years.", series.every)
    if any(later - due != series.every for due, later in pairwise(dated)):
        again = say_counted("Then {count} more test.", "Then {count} more tests.", len(dated) - 1)
    return strung(
        [
            *(say("Now.") if due == age else say("At age {age}.", age=due) for due in dated[:1]),
            again if len(dated) > 1 else None,
            say_counted("{count} test with no set age.", "{count} tests with no set age.", undated)
            if undated
            else None,
        ]
    )
