"""Websocket visitors who keep changing their answers, and time and check each reply."""

import asyncio
import json
import random
import time
from dataclasses import dataclass
from itertools import chain, count

import numpy as np
import psutil
from websockets.asyncio.client import connect

from tests.harness import message

PAUSE = 5
HEARTBEAT = 3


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


def megabytes(server):
    return psutil.Process(server.process.pid).memory_info().rss / 1e6


def _cpu_ms(server):
    return sum(psutil.Process(server.process.pid).cpu_times()[:2]) * 1000


class Crowd:
    def __init__(self, server, script):
        self.server, self.script = server, script
        self.visitors, self.results, self.cpu_ms, self.megabytes = [], [], 0, 0

    async def arrive(self, size):
        self.megabytes = megabytes(self.server)
        self.visitors = [await Visitor.arrive(self.script) for _ in range(size)]

    async def change(self, spell, seconds):
        until, spent = time.monotonic() + seconds, _cpu_ms(self.server)
        seeded = enumerate(self.visitors, spell * len(self.visitors))
        runs = await asyncio.gather(*(v.keep_changing(seed, until) for seed, v in seeded))
        self.results += chain(*runs)
        await asyncio.sleep(0.5)  # for the last heartbeats
        self.cpu_ms += _cpu_ms(self.server) - spent

    async def leave(self):
        each = (megabytes(self.server) - self.megabytes) / len(self.visitors)
        await asyncio.gather(*(visitor.socket.close() for visitor in self.visitors))
        times, right = np.array(self.results).T
        wrong = int((right == 0).sum()) + self.server.log.count("Traceback")
        return Trial(np.percentile(times, 95), len(times), wrong, self.cpu_ms / len(times), each)
