"""Stops a leak in Shiny, which asks after every change whether each output is hidden.

Each asking leaves a reactive context behind until the visit ends, and Python's garbage collector
then halts every visitor to walk them. If Shiny's private name moves, this does nothing.
"""

from typing import Any

from shiny.module import ResolvedId
from shiny.reactive import Context


def remember_what_is_hidden(session: Any) -> None:
    known: dict[str, bool] = {}

    def is_hidden(output: str) -> bool:
        if output not in known:
            flag = session.input[ResolvedId(f".clientdata_output_{output}_hidden")]
            context = Context()
            context.on_invalidate(lambda: known.__delitem__(output))
            with context():
                known[output] = not flag.is_set() or flag()
        return known[output]

    session._is_hidden = is_hidden  # noqa: SLF001
