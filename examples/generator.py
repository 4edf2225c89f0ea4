"""A generator in Python: sums of twisted complete intersections (x^a, y^b).

harness run --n 1000 --generator-plugin 'intersections=python3 examples/generator.py'
"""

import json
import random
import sys


def module(rng: random.Random, size: int) -> str:
    """Return a module in Macaulay2's syntax."""
    summands = []
    for _ in range(rng.randint(1, 3)):
        a, b, twist = (rng.randint(1, size) for _ in range(3))
        summands.append(f"(module ideal(x^{a}, y^{b})) ** R^{{{-twist}}}")
    return "R = QQ[x,y];\n" + " ++ ".join(summands)


def main() -> None:
    """Answer each line of standard input with one line."""
    for line in sys.stdin:
        request = json.loads(line)
        # The case depends on the request alone, so that the run can be repeated.
        rng = random.Random(request["seed"])
        print(json.dumps({"input": module(rng, request["size"])}), flush=True)


if __name__ == "__main__":
    main()
