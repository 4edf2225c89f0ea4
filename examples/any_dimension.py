"""A strategy in Python for any dimension: without a negative difference, a sum of rings.

harness run --dim 5 --n 1000 --strategy-plugin 'free=python3 examples/any_dimension.py'
harness run --dim 3 --n 1000 --strategy-plugin 'free=python3 examples/any_dimension.py 3'
"""

import json
import sys

Term = dict[str, object]


def free_module(dimension: int, generated_in: int, as_candidate: bool) -> Term:
    """Return the polynomial ring in so many variables, as a ray."""
    if dimension == 0 or (as_candidate and dimension < 3):
        return {"ray": ["k", "k[x]", "R"][dimension], "twist": -generated_in}
    if as_candidate:
        return {"ray": "J", "power": 0, "truncation": 0, "twist": -generated_in}
    return {"ray": "rho", "roots": [generated_in - i for i in range(dimension)], "base": 1}


def main() -> None:
    """Answer each line of standard input with one line."""
    as_candidate = sys.argv[1:] == ["3"]
    for line in sys.stdin:
        differences = json.loads(line)["differences"]
        if any(value.startswith("-") for _, _, value in differences):
            print(json.dumps({"skip": "a difference is negative"}), flush=True)
            continue
        terms = [
            free_module(column, degree + column, as_candidate) | {"coefficient": value}
            for column, degree, value in differences
        ]
        print(json.dumps({"terms": terms}), flush=True)


if __name__ == "__main__":
    main()
