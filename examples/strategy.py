"""A strategy in Python: the greedy algorithm, in exact fractions.

harness run --n 1000 --strategy-plugin 'python=python3 examples/strategy.py'
"""

import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

Column = defaultdict[int, Fraction]
Term = tuple[str, int, int, Fraction]  # ray, power, twist, coefficient


def decompose(a0: Column, a1: Column, a2: Column) -> Iterator[Term]:
    """Yield the terms for the table with these differences. Some may be zero."""
    used = [*a0, *a1, *a2]
    degrees = range(min(used, default=0), max(used, default=0) + 1)
    h1: Column = defaultdict(Fraction)
    for n in reversed(degrees):
        h1[n] = h1[n + 1] + a1[n]

    for g, generators in sorted(a2.items(), reverse=True):
        # These generators have degree g + 2, and take all of h1 that they can.
        above = Fraction(0)
        for t in range(degrees[-1] - g - 1, 0, -1):
            taken = min(h1[g + 1 + t], generators * t)
            h1[g + 1 + t] -= taken
            yield "m", t, -g - 2, taken / t - above / (t + 1)
            above = taken
        yield "R", 0, -g - 2, generators - above

    for n in degrees:
        yield "k[x]", 0, -n - 1, h1[n] - h1[n + 1]
        yield "k", 0, -n, a0[n]


def main() -> None:
    """Answer each line of standard input with one line."""
    for line in sys.stdin:
        columns: list[Column] = [defaultdict(Fraction) for _ in range(3)]
        for column, degree, value in json.loads(line)["differences"]:
            columns[column][degree] = Fraction(value)
        terms = [
            {"ray": ray, "power": power, "twist": twist, "coefficient": str(c)}
            for ray, power, twist, c in decompose(*columns)
            if c != 0
        ]
        print(json.dumps({"terms": terms}), flush=True)


if __name__ == "__main__":
    main()
