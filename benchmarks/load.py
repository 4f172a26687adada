"""Many websocket visitors on one process, with each answer checked."""

import asyncio
import json
import os
import random
import resource
import time
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import chain, count, product

import numpy as np
import psutil
from websockets.asyncio.client import connect

from fprisk_core import Profile, lifetime_risk
from fprisk_core.wording import percent
from tests.harness import FPRISK, Server, chromium, message, socket_url
from tests.published import GROUPS

from .report import BARE, report, report_ratio

VISITORS = int(os.environ.get("FPRISK_BENCH_VISITORS", "300"))
SECONDS = int(os.environ.get("FPRISK_BENCH_SECONDS", "120"))
PAUSE = 5
HEARTBEAT = 3
SPELL_SECONDS = 20
MOST_VISITORS, STEP, TRIAL_SECONDS, QUICK_MS = 1_600, 100, min(SECONDS, 30), 100
VISITS = 1_000
PLANS = [
    {"sex": sex, "age": age, "smoker": smoker}
    for sex, age, smoker in product(("female", "male"), range(21, 76), (0, 1))
]


@dataclass
class Script:
    """What a browser sends first, and the changes that a visitor goes on to make."""

    url: str
    init: str
    output: str
    changes: list


@dataclass
class Trial:
    p95: float
    changes: int
    wrong: int
    cpu_ms_a_change: float
    megabytes_a_visitor: float


def _script(server, output, changes):
    sent = []
    with chromium() as browser:
        page = browser.new_page()
        page.on("websocket", lambda socket: socket.on("framesent", lambda text: sent.append(text)))
        page.goto(server.url)
        page.wait_for_timeout(1500)
    return Script(socket_url(server.url), sent[0], output, changes(json.loads(sent[0])["data"]))


def _our_changes(first):
    answers = first["my_risk-answers"]
    return [({"my_risk-answers": answers | g.answers}, f"<b>{g.percent}%</b>") for g in GROUPS]


def _plan_changes(first):
    """Today's plans, which the server draws anew for every visitor, as the API gives them."""
    answers = first["my_risk-answers"] | {"today": "1"}
    return [
        (
            {"my_risk-answers": answers | {name: str(value) for name, value in plan.items()}},
            f"<b>{percent(lifetime_risk(Profile(today=True, **plan)).risk.estimate)}</b>",
        )
        for plan in PLANS
    ]


def _bare_changes(_):
    return [({"smoker": on}, f"smoker: {on}") for on in (True, False)]


class Visitor:
    def __init__(self, script, socket):
        self.script, self.socket, self.answers = script, socket, asyncio.Queue()
        self.shown, self.turns = "", count(1)
        self.takes_turns = "my_risk" in script.output  # as our pages do, and bare Shiny's do not
        self.listening = asyncio.create_task(self._listen())

    @classmethod
    async def arrive(cls, script):
        socket = await connect(script.url, proxy=None, open_timeout=120, ping_interval=None)
        visitor = cls(script, socket)
        await visitor.ask(script.init)
        return visitor

    async def _listen(self):
        async for text in self.socket:
            if text.startswith(('{"values"', '{"custom"')) and f'"{self.script.output}"' in text:
                arrived, reply = time.perf_counter(), json.loads(text)
                self._show(reply)
                if "values" in reply:
                    self.answers.put_nowait((arrived, reply))

    def _show(self, reply):
        """Our answer may come ahead of the rest, and does not come again if it is unchanged."""
        output = self.script.output
        value = reply["values"].get(output, "") if "values" in reply else reply["custom"]["views"]
        value = value[output] if isinstance(value, dict) else value
        self.shown = self.shown if value is None else value

    def update(self, data):
        return message("update", data | ({"turn": next(self.turns)} if self.takes_turns else {}))

    async def ask(self, text):
        start = time.perf_counter()
        await self.socket.send(text)
        end, reply = await asyncio.wait_for(self.answers.get(), 120)
        return (end - start) * 1000, reply

    async def keep_changing(self, seed, until):
        rng, results, last = random.Random(seed), [], None
        due = time.monotonic() + rng.uniform(0, PAUSE)
        while max(due, time.monotonic()) < until:
            await asyncio.sleep(due - time.monotonic())
            last = data, expected = rng.choice([c for c in self.script.changes if c != last])
            took, reply = await self.ask(self.update(data))
            results.append((took, expected in self.shown and not reply["errors"]))
            if self.takes_turns:
                await asyncio.sleep(min(due + HEARTBEAT, until) - time.monotonic())
                await self.socket.send(self.update({}))
            due += PAUSE
        return results


def _megabytes(server):
    return psutil.Process(server.process.pid).memory_info().rss / 1e6


def _cpu_ms(server):
    return sum(psutil.Process(server.process.pid).cpu_times()[:2]) * 1000


class Crowd:
    def __init__(self, server, script):
        self.server, self.script = server, script
        self.visitors, self.results, self.cpu_ms, self.megabytes = [], [], 0, 0

    async def arrive(self, size):
        self.megabytes = _megabytes(self.server)
        self.visitors = [await Visitor.arrive(self.script) for _ in range(size)]

    async def change(self, spell, seconds):
        until, spent = time.monotonic() + seconds, _cpu_ms(self.server)
        seeded = enumerate(self.visitors, spell * len(self.visitors))
        runs = await asyncio.gather(*(v.keep_changing(seed, until) for seed, v in seeded))
        self.results += chain(*runs)
        await asyncio.sleep(0.5)  # for the last heartbeats
        self.cpu_ms += _cpu_ms(self.server) - spent

    async def leave(self):
        each = (_megabytes(self.server) - self.megabytes) / len(self.visitors)
        await asyncio.gather(*(visitor.socket.close() for visitor in self.visitors))
        times, right = np.array(self.results).T
        wrong = int((right == 0).sum()) + self.server.log.count("Traceback")
        return Trial(np.percentile(times, 95), len(times), wrong, self.cpu_ms / len(times), each)


async def _by_turns(crowds, size, seconds):
    """A shared machine's speed drifts, so crowds that are compared take short turns."""
    spells = max(seconds // SPELL_SECONDS, 1) if len(crowds) > 1 else 1
    for crowd in crowds:
        await crowd.arrive(size)
    for spell, crowd in product(range(spells), crowds):
        await crowd.change(spell, seconds / spells)
    return [await crowd.leave() for crowd in crowds]


def _trials(*uses, size=VISITORS, seconds=SECONDS):
    _, allowed = resource.getrlimit(resource.RLIMIT_NOFILE)  # a socket a visitor, at each end
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(allowed, 4 * MOST_VISITORS), allowed))
    with ExitStack() as servers:
        crowds = []
        for changes in uses:
            bare = changes is _bare_changes
            server = servers.enter_context(Server(BARE if bare else FPRISK))
            output = "answer" if bare else "my_risk-headline"
            crowds.append(Crowd(server, _script(server, output, changes)))
        return asyncio.run(_by_turns(crowds, size, seconds))


def _most_visitors(changes):
    """By bisection. Each size gets a new process, and must give no wrong answer."""
    holds, fails = 0, MOST_VISITORS + STEP
    while fails - holds > STEP:
        size = (holds + fails) // 2 // STEP * STEP
        [trial] = _trials(changes, size=size, seconds=TRIAL_SECONDS)
        report(f"Trying {size:,}", f"p95 {trial.p95:,.0f} ms, {trial.wrong} wrong")
        holds, fails = (size, fails) if trial.p95 < QUICK_MS and not trial.wrong else (holds, size)
    return holds


async def _visits(server, script):
    """Memory after each 1,000 visits. The first thousand fill the allocator's pools."""
    sizes = []
    for _ in range(3):
        for visit in range(VISITS):
            visitor = await Visitor.arrive(script)
            await visitor.ask(message("update", script.changes[visit % len(GROUPS)][0]))
            await visitor.socket.close()
        sizes.append(_megabytes(server))
    return sizes


_USES = {"on the toggles": _our_changes, "on Today's plans": _plan_changes}


def _report_stolen_time():
    if (stolen := getattr(psutil.cpu_times_percent(), "steal", None)) is not None:
        report("CPU time that the host kept from this machine", f"{stolen:.0f}%")


def capacity():
    for doing, changes in _USES.items():
        psutil.cpu_times_percent()
        most = _most_visitors(changes)
        _report_stolen_time()
        measured = f"{most:,}" + (" or more" if most == MOST_VISITORS else "")
        report(f"Visitors {doing} with p95 under {QUICK_MS} ms", measured, "1,000", most >= 1000)


def run():
    [bare] = _trials(_bare_changes)
    psutil.cpu_times_percent()  # the next call counts from here
    toggles, plans = trials = _trials(*_USES.values())
    _report_stolen_time()
    for doing, ours in zip(_USES, trials, strict=True):
        report_ratio(f"p95 with {VISITORS} visitors {doing} for {SECONDS} s", ours.p95, bare.p95, 5)
        report_ratio("Server CPU a change", ours.cpu_ms_a_change, bare.cpu_ms_a_change)
        measured = f"{ours.wrong} in {ours.changes:,} changes (bare Shiny made {bare.changes:,})"
        report("Errors or wrong answers", measured, "0", not ours.wrong)
        each = ours.megabytes_a_visitor
        report("Memory a visitor", f"{each:.2f} MB", "2 MB", each < 2)
    report_ratio("p95 on Today's plans, against the toggles", plans.p95, toggles.p95, 3)
    with Server() as server:
        sizes = asyncio.run(_visits(server, _script(server, "my_risk-headline", _our_changes)))
    measured = ", ".join(f"{size:.1f}" for size in sizes) + " MB"
    report(
        "Memory after 1,000, 2,000 and 3,000 visits", measured, "no growth", sizes[2] - sizes[1] < 1
    )
