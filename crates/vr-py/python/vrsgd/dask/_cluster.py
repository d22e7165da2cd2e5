"""Putting questions to partitions, where they are."""

import asyncio
import concurrent.futures
import time
import uuid
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from dask.core import flatten
from distributed import futures_of, wait

from vrsgd._records import Floats
from vrsgd.dask._partition import Job, add, answer, census, make_partition

FAN_IN = 8
"""Answers in one sum. More than this many are added up in a tree, on the workers."""
LARGE_QUESTION = 1 << 16
"""From this many bytes, a question is sent once a worker, not once a partition."""
PATIENCE = 0.5
"""Seconds of waiting between looks at where the partitions are."""


class Partitions:
    """A data set on a cluster. Dask rebuilds a lost partition from the graph that made it."""

    def __init__(self, client: Any, arrays: list[Any], *, classify: bool) -> None:
        """`arrays` are X, y, the weights and the offsets. The last two may be None."""
        self.client = client
        self.n_bytes = self.n_exchanges = 0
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
        self.holders = self._locate(self.futures)

    def census(self) -> list[Any]:
        return self._gather(lambda: [self._submit(census, k) for k in range(len(self.futures))])

    def ask(self, job: Job, question: Floats, groups: int) -> list[Floats]:
        """The sum of the answers of each of at most `groups` runs of partitions."""
        count = len(self.futures)
        runs = np.array_split(np.arange(count), min(groups, count))
        sizes: list[int] = []

        def submit() -> list[Any]:
            sent = question if question.nbytes < LARGE_QUESTION else self._upload(question)
            answers = [self._submit(answer, k, k, job, sent) for k in range(count)]
            trees = [self._reduce([answers[k] for k in run], FAN_IN // len(runs)) for run in runs]
            sizes[:] = map(len, trees)
            return [future for tree in trees for future in tree]

        parts = iter(self._gather(submit))
        sums = [add(*(next(parts) for _ in range(size))) for size in sizes]
        self.n_bytes += count * (question.nbytes + max(one.nbytes for one in sums))
        self.n_exchanges += 1
        return sums

    def _submit(self, function: Callable[..., Any], k: int, *args: Any) -> Any:
        # Without a strict place, Dask would balance the load by moving rows to idle workers.
        place = [self.holders[k]]
        return self.client.submit(function, self.futures[k], *args, pure=False, workers=place)

    def _upload(self, question: Floats) -> Any:
        # A task, unlike scattered data, survives the loss of its worker.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            return self.client.submit(np.asarray, question, key=f"question-{uuid.uuid4().hex}")

    def _reduce(self, futures: list[Any], most: int) -> list[Any]:
        while len(futures) > max(most, 1):
            runs = (futures[start : start + FAN_IN] for start in range(0, len(futures), FAN_IN))
            futures = [self.client.submit(add, *run, pure=False) for run in runs]
        return futures

    def _gather(self, submit: Callable[[], list[Any]]) -> list[Any]:
        """The results of `submit`, which is called again if a partition leaves its worker."""

        async def gather(futures: list[Any]) -> list[Any]:
            # Unlike a gather, a wait can be abandoned without a trail of logged exceptions.
            await wait(futures)
            return list(await self.client.gather(futures, asynchronous=True))

        while True:
            results = asyncio.run_coroutine_threadsafe(
                gather(submit()), self.client.loop.asyncio_loop
            )
            try:
                while True:
                    if concurrent.futures.wait([results], PATIENCE).done:
                        return results.result()
                    if not self._are_in_place():
                        break
            finally:
                results.cancel()
            self.holders = self._locate(self.futures)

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


def _blocks_of(array: Any) -> list[Any]:
    by_key = {future.key: future for future in futures_of(array)}
    return [by_key[key] for key in flatten(array.__dask_keys__())]
