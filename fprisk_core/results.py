"""What every result has in common: it is frozen, and converts to plain data or a DataFrame."""

import math
from collections.abc import ItemsView, Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    import pandas as pd

Value = TypeVar("Value")


class FrozenMap(Mapping[str, Value]):
    """A mapping that can sit in a frozen, hashable dataclass."""

    def __init__(self, items: Mapping[str, Value] | None = None) -> None:
        self._items = dict(items or {})

    def __getitem__(self, key: str) -> Value:
        return self._items[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def items(self) -> ItemsView[str, Value]:
        return self._items.items()

    def __hash__(self) -> int:
        return hash(frozenset(self._items.items()))

    def __repr__(self) -> str:
        return repr(self._items)


class Result:
    def to_dict(self) -> dict[str, Any]:
        """Plain data for JSON. What is undefined or infinite is None."""
        return dict(plain(self))

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd  # slow to import, and the command line never needs it

        return pd.json_normalize(self._records(), sep="_")

    def _records(self) -> list[dict[str, Any]]:
        return [self.to_dict()]


def plain(value: Any) -> Any:
    if is_dataclass(value):
        return {f.name.rstrip("_"): plain(getattr(value, f.name)) for f in fields(value) if f.repr}
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return str(value) if isinstance(value, str) else value
