"""Finds the name that a student means."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping

from exactlp.errors import InputError, listed, quoted
from exactlp.syntax.spellings import canonical


class Names:
    """As it is, else up to underscores, else up to case."""

    def __init__(
        self,
        names: Iterable[str],
        cased: Collection[str] = (),
        aliases: Mapping[str, str] | None = None,
    ) -> None:
        """In a text, the other case of a name in `cased` means something else."""
        self.names, self.cased = list(names), cased
        self._exact = {name: name for name in self.names}
        self._exact |= {"Μ": "M"} if "M" in self._exact else {}  # see `blocks.blocks`
        self._loose = {_loose(word): {name} for word, name in (aliases or {}).items()}
        for name in self.names:
            self._exact.setdefault(canonical(name), name)
            self._loose.setdefault(_loose(name), set()).add(name)
            if name.endswith(("_pos", "_neg")):  # as books write the parts of a free variable
                self._exact.setdefault(name[:-4] + ("^+" if name[-1] == "s" else "^-"), name)

    def find(self, written: str) -> str | None:
        found = self._any_case(written)
        return None if found and found in self.cased and found[0] not in written else found

    def _any_case(self, written: str) -> str | None:
        written = re.sub(r"\^?\{?\*\}?", "", written).strip(" `") or written
        if found := self._exact.get(written) or self._exact.get(canonical(written)):
            return found
        matches = self._loose.get(_loose(written), set())
        return next(iter(matches)) if len(matches) == 1 else None

    def require(self, written: str, what: str) -> str:
        found = self._any_case(written)
        if found is None:
            raise InputError(
                f"{quoted(written)} is not {what} of this problem", f"Use {listed(self.names, 20)}."
            )
        return found


def _loose(name: str) -> str:
    return name.replace("_", "").casefold()
