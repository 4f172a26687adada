"""fprisk with Python's garbage collector off, and two routes that tell what is in its memory."""

import gc
import sys

import uvicorn
from shiny.reactive import Context
from starlette.responses import JSONResponse
from starlette.routing import Route

from fprisk_app.hosting.server import create_app
from fprisk_core import Profile

AGE, WORD = 113, "".join(["zeb", "ra"])  # what the tests' visitors say, and nothing else does
_WORDS = (WORD, f"; age {AGE};")


def _everything():
    """The collector lists no string, and no container that holds only strings."""
    found, waiting = {}, gc.get_objects()
    while waiting:
        thing = waiting.pop()
        if id(thing) not in found:
            found[id(thing)] = thing
            waiting += gc.get_referents(thing)
    things = list(found.values())
    found.clear()
    return things


def _is_an_answer(thing):
    if type(thing) is Profile:
        return thing.age == AGE
    if issubclass(type(thing), bytes):
        return WORD.encode() in thing
    return issubclass(type(thing), str) and any(w is not thing and w in thing for w in _WORDS)


async def answers(request):
    return JSONResponse([repr(thing)[:200] for thing in _everything() if _is_an_answer(thing)])


async def contexts(request):
    return JSONResponse(sum(type(thing) is Context for thing in gc.get_objects()))


if __name__ == "__main__":
    app = create_app()
    app.starlette_app.routes[:0] = [Route("/answers", answers), Route("/contexts", contexts)]
    gc.collect()
    gc.disable()
    uvicorn.run(app, port=int(sys.argv[-1]), log_level="warning")
