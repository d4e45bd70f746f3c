"""Changing the kinds of rows by exchanging items with other rows, so that the edits leave no mark."""

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import IntEnum

from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.instance import Secret
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.privacy.kinds import kind_of
from suppsat.privacy.marks import Habits
from suppsat.privacy.watching import Edit, Shifts

_CANDIDATES = 8  # each edit is the cheapest among so many
_ENOUGH_TRIES = 100  # after so many random pairs of rows, fewer candidates will do
_MAX_TRIES = 3000  # after so many without any candidate, the next way is taken
_TRIES_PER_PAIR = 10  # so that a small database gives up sooner
_STEPS = 100  # a large move is made in about so many blocks


class Way(IntEnum):
    """The ways to edit a row, from the one that gives away least. The other row of an edit is its partner."""

    EXCHANGE = 0  # the partner takes what the row gives; lengths, single supports and all habits stay
    BORROW = 1  # the partner stays as it is, so single supports move
    EXCHANGE_IN_COLUMNS = 2  # items that never met may meet, and rows may repeat, but lengths and columns stay
    BORROW_IN_COLUMNS = 3
    FORCE = 4  # items are simply added or removed


class _Pool:
    """Rows to draw from. Each combination of the secrets' items is as likely as another, since few may be of use."""

    def __init__(self, rows: Iterable[Itemset], items: Itemset, left: dict[Itemset, int]) -> None:
        by_pattern: dict[Itemset, list[Itemset]] = defaultdict(list)
        for row in rows:
            by_pattern[row & items].append(row)
        self._groups, self._left = list(by_pattern.values()), left
        self.size = sum(map(len, self._groups))

    def draw(self, rng: random.Random) -> Itemset | None:
        """A random row of which a copy is left, or None if there is none."""
        while self._groups:
            group = self._groups[which := rng.randrange(len(self._groups))]
            if self._left[row := group[place := rng.randrange(len(group))]]:
                return row
            group[place] = group[-1]
            group.pop()
            if not group:
                del self._groups[which]
        return None


class Editor:
    """A database that is being edited for one group of secrets. No edit changes the support of another secret."""

    def __init__(
        self,
        database: Database,
        group: Sequence[Secret],
        others: Sequence[Secret],
        habits: Habits,
        shifts: Shifts,
        deadline: Deadline,
        rng: random.Random,
    ) -> None:
        self.rows, self.shifts = Counter(database.rows), shifts
        self._group, self._others, self._habits, self._deadline, self._rng = group, others, habits, deadline, rng
        self._items = EMPTY.union(*(secret.itemset for secret in group))

    def reach(self, old: Database, new: Database, last: Way) -> Way | None:
        """Change the counts of the kinds from `old` to `new`. Returns the worst way taken, or None if beyond `last`."""
        worst = Way.EXCHANGE
        for source, target, amount in _moves(old, new):
            way = Way.EXCHANGE
            while amount := self._move(source, target, amount, way):
                if way == last:
                    return None
                way = Way(way + 1)
            worst = max(worst, way)
        return worst

    def _move(self, source: Itemset, target: Itemset, amount: int, way: Way) -> int:
        """Give rows of one kind another, as long as this way works. Returns how many are still to be edited."""
        left, block = dict(+self.rows), max(1, amount // _STEPS)
        rows = _Pool((row for row in left if kind_of(row, self._group) == source), self._items, left)
        partners = _Pool(left, self._items, left)
        while amount and (edits := self._candidates(rows, partners, target, way)):
            edit = min(edits, key=self.shifts.price)
            copies = min(block, amount, *(left[old] for old, _ in edit))
            for old, new in edit:
                left[old] -= copies
                self.rows[old] -= copies
                self.rows[new] += copies
            self.shifts.add(edit, copies)
            amount -= copies
        return amount

    def _candidates(self, rows: _Pool, partners: _Pool, target: Itemset, way: Way) -> list[Edit]:
        edits: list[Edit] = []
        for tries in range(min(_MAX_TRIES, _TRIES_PER_PAIR * rows.size * partners.size)):
            self._deadline.check()
            row, partner = rows.draw(self._rng), partners.draw(self._rng)
            if row is None or partner is None or len(edits) >= (_CANDIDATES if tries < _ENOUGH_TRIES else 1):
                break
            if edit := self._edit(row, partner, target, way):
                edits.append(edit)
        return edits

    def _edit(self, row: Itemset, partner: Itemset, target: Itemset, way: Way) -> Edit | None:
        """An edit that gives `row` the kind `target`, if these two rows allow one."""
        take, give = target - row, self._items_to_lose(row | target, target)
        if way == Way.FORCE:
            return [(row, (row | take) - give)]
        if way == Way.BORROW_IN_COLUMNS:  # no real row need hold the items that are to be taken
            partner = partner.difference(give, *(self._habits.rivals(item, partner) for item in take)) | take
        clashing = self._habits.strangers if way <= Way.BORROW else self._habits.rivals
        if (passing := self._passing(row - partner, partner - row, take | give, clashing)) is None:
            return None
        edit, kinds = [(row, row ^ passing)], [target]
        if way in (Way.EXCHANGE, Way.EXCHANGE_IN_COLUMNS):
            edit.append((partner, partner ^ passing))
            kinds.append(kind_of(partner, self._group))
        for (old, new), kind in zip(edit, kinds, strict=True):
            if kind_of(new, self._group) != kind or kind_of(new, self._others) != kind_of(old, self._others):
                return None
            if way <= Way.BORROW and self._stands_out(new):
                return None
        return edit

    def _items_to_lose(self, row: Itemset, target: Itemset) -> Itemset:
        """A random item of each secret that `row` holds and must not."""
        kept = row
        for secret in self._group:
            if secret.itemset <= kept and not secret.itemset <= target:
                kept -= {self._rng.choice(sorted(secret.itemset - target))}
        return row - kept

    def _passing(
        self, ours: Itemset, theirs: Itemset, needed: Itemset, clashing: Callable[[str, Itemset], Itemset]
    ) -> Itemset | None:
        """The items that change sides: the needed ones, each that clashes with an arrival, and as many on each side."""
        if not needed <= ours | theirs:
            return None
        passing, waiting = set(needed), list(needed)
        while True:
            while waiting:
                item = waiting.pop()
                pushed = clashing(item, theirs if item in ours else ours) - passing
                passing |= pushed
                waiting += pushed
            surplus = len(ours & passing) - len(theirs & passing)
            if not surplus:
                return frozenset(passing)
            if not (spare := sorted((theirs if surplus > 0 else ours) - passing)):
                return None
            waiting.append(self._rng.choice(spare))
            passing.update(waiting)

    def _stands_out(self, row: Itemset) -> bool:
        return self._habits.rows_are_unique if self.rows[row] else self._habits.rows_repeat


def _moves(old: Database, new: Database) -> Iterator[tuple[Itemset, Itemset, int]]:
    """How many rows go from one kind to another, nearest kinds first."""
    surplus, lack = Counter(old.rows) - Counter(new.rows), Counter(new.rows) - Counter(old.rows)
    for source, target in sorted(((a, b) for a in surplus for b in lack), key=lambda p: len(p[0] ^ p[1])):
        if amount := min(surplus[source], lack[target]):
            surplus[source] -= amount
            lack[target] -= amount
            yield source, target, amount
