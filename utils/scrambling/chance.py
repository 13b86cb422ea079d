"""The random choices of one file."""

import random
import string
from collections.abc import Hashable, Sequence
from typing import TypeVar

Item = TypeVar("Item")


class Chance:
    def __init__(self, seed: str) -> None:
        self.random = random.Random(seed)
        self.names: dict[Hashable, str] = {}
        self.orders: dict[Hashable, list[int]] = {}

    def name(self, key: Hashable) -> str:
        """The same for the same key. The digits keep it from being a keyword."""
        if key not in self.names:
            letters = self.random.choices(string.ascii_lowercase, k=3)
            self.names[key] = "".join(letters) + f"{len(self.names):03}"
        return self.names[key]

    def shuffled(self, items: Sequence[Item]) -> list[Item]:
        return self.random.sample(items, len(items))

    def permuted(self, key: Hashable, items: Sequence[Item]) -> list[Item]:
        """Reorders all sequences of one key and length alike."""
        key = key, len(items)
        if key not in self.orders:
            self.orders[key] = self.shuffled(range(len(items)))
        return [items[i] for i in self.orders[key]]
