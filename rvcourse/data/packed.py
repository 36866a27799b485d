"""Long lists of text, held in little memory."""

import pickle
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import TypeVar, overload

Item = TypeVar("Item")

BLOCK_LENGTH = 512


class Packed(Sequence[Item]):
    """A read-only list, pickled in blocks: Python spends 60 bytes on the shortest string."""

    def __init__(self, items: Iterable[Item]) -> None:
        self._pickles: list[bytes] = []
        self._length = 0
        self._last_opened: tuple[int, list[Item]] = -1, []
        for block in in_blocks(items):
            self._pickles.append(pickle.dumps(block))
            self._length += len(block)

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[Item]:
        return chain.from_iterable(map(pickle.loads, self._pickles))

    @overload
    def __getitem__(self, index: int) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> list[Item]: ...
    def __getitem__(self, index: int | slice) -> Item | list[Item]:
        if isinstance(index, slice):
            return [self[i] for i in range(self._length)[index]]
        block, place = divmod(range(self._length)[index], BLOCK_LENGTH)
        if self._last_opened[0] != block:
            self._last_opened = block, pickle.loads(self._pickles[block])
        return self._last_opened[1][place]


def in_blocks(items: Iterable[Item]) -> Iterator[list[Item]]:
    remaining = iter(items)
    while block := list(islice(remaining, BLOCK_LENGTH)):
        yield block
