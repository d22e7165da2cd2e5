"""Putting questions to partitions, where they are."""

import asyncio
import concurrent.futures
import time
import uuid
import warnings
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from dask.core import flatten
from distributed import futures_of, wait

from vrsgd._records import Floats
from vrsgd.dask._answers import add, add_numbered, merged
from vrsgd.dask._partition import Job, answer, census, make_partition, on_each

FAN_IN = 8
"""Answers in one sum. More than this many are added up in a tree, on the workers."""
LARGE_QUESTION = 1 << 16
"""From this many bytes, a question to more partitions than that is sent once, not once a task."""
PATIENCE = 0.5
"""Seconds of waiting between looks at where the partitions are."""


class Partitions:
    """A data set on a cluster. Dask rebuilds a lost partition from the graph that made it."""

    def __init__(self, client: Any, arrays: list[Any], *, classify: bool) -> None:
        """`arrays` are X, y, the weights and the offsets. The last two may be None."""
        self.client = client
        self.n_bytes = self.n_exchanges = 0
        self._latest: list[Any] = []
        persisted = iter(client.persist([array for array in arrays if array is not None]))
        absent = [None] * arrays[0].numblocks[0]
        blocks = [absent if array is None else _blocks_of(next(persisted)) for array in arrays]
        self.futures = [
            client.submit(
                make_partition,
                *parts,
                classify=classify,
                pure=False,
                workers=holder,
                allow_other_workers=True,
            )
            for holder, *parts in zip(self._locate(blocks[0]), *blocks, strict=True)
        ]
        self._find_holders()

    def census(self) -> list[Any]:
        found = merged(self._gather(lambda: self._submit(range(len(self.futures)), census)))
        return list(found.values())

    def ask(self, job: Job, question: Floats, groups: int) -> list[Floats]:
        """The sum of the answers of each of at most `groups` runs of partitions."""
        count = len(self.futures)
        runs = [run.tolist() for run in np.array_split(np.arange(count), min(groups, count))]

        def submit() -> list[Any]:
            if count <= FAN_IN:
                return self._submit(range(count), answer, job, question)
            sent = question if question.nbytes < LARGE_QUESTION else self._upload(question)
            trees = []
            for run in runs:
                leaves = [self._add(self._submit(few, answer, job, sent)) for few in _split(run)]
                trees += self._reduce(leaves, FAN_IN // len(runs))
            return trees

        parts = merged(self._gather(submit))
        self.n_bytes += count * question.nbytes + sum(part.n_bytes for part in parts.values())
        self.n_exchanges += 1
        return [add([parts[k] for k in run if k in parts]) for run in runs]

    def _submit(self, indices: Sequence[int], function: Any, *args: Any) -> list[Any]:
        """One task for each thread of each holder, since a task can cost more than its work."""
        futures = []
        for holder in sorted({self.holders[k] for k in indices}):
            held = [k for k in indices if self.holders[k] == holder]
            threads = self.threads.get(holder, 1)
            for batch in (held[start::threads] for start in range(min(threads, len(held)))):
                partitions = [self.futures[k] for k in batch]
                # Without a strict place, Dask would move rows to idle workers.
                place = {"workers": [holder], "pure": False}
                futures.append(
                    self.client.submit(on_each, function, batch, partitions, *args, **place)
                )
        return futures

    def _upload(self, question: Floats) -> Any:
        # A task, unlike scattered data, survives the loss of its worker.
        return self.client.submit(np.asarray, question, key=f"question-{uuid.uuid4().hex}")

    def _add(self, futures: list[Any]) -> Any:
        return self.client.submit(add_numbered, *futures, pure=False)

    def _reduce(self, futures: list[Any], most: int) -> list[Any]:
        while len(futures) > max(most, 1):
            futures = [self._add(few) for few in _split(futures)]
        return futures

    def _gather(self, submit: Callable[[], list[Any]]) -> list[Any]:
        """The results of `submit`, which is called again if a partition leaves its worker."""

        async def gather() -> list[Any]:
            # The client sends at most one message in 10 ms. Here on its loop, the new tasks and
            # the release of the last ones share one.
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Sending large graph")
                futures = self._latest = submit()
            # Unlike a gather, a wait can be abandoned without a trail of logged exceptions.
            await wait(futures)
            return list(await self.client.gather(futures, asynchronous=True))

        while True:
            results = asyncio.run_coroutine_threadsafe(gather(), self.client.loop.asyncio_loop)
            try:
                while True:
                    if concurrent.futures.wait([results], PATIENCE).done:
                        return results.result()
                    if not self._are_in_place():
                        break
            finally:
                results.cancel()
            self._find_holders()

    def _find_holders(self) -> None:
        self.holders = self._locate(self.futures)
        self.threads: dict[str, int] = self.client.nthreads()

    def _are_in_place(self) -> bool:
        places = self.client.who_has(self.futures)
        pairs = zip(self.futures, self.holders, strict=True)
        return all(holder in places.get(future.key, ()) for future, holder in pairs)

    def _locate(self, futures: list[Any]) -> list[str]:
        """A worker that holds each of `futures`, once Dask has computed them all."""
        while True:
            wait(futures)
            for future in futures:
                if future.status == "error":
                    future.result()
            places = self.client.who_has(futures)
            if all(places.get(future.key) for future in futures):
                return [min(places[future.key]) for future in futures]
            time.sleep(0.05)


def _split(items: list[Any]) -> list[list[Any]]:
    return [items[start : start + FAN_IN] for start in range(0, len(items), FAN_IN)]


def _blocks_of(array: Any) -> list[Any]:
    by_key = {future.key: future for future in futures_of(array)}
    return [by_key[key] for key in flatten(array.__dask_keys__())]
