"""A conjecture in Python: no strategy finds a shorter decomposition than greedy. It is false.

harness run --n 1000 --check-plugin 'greedy-is-shortest=python3 examples/check.py'
"""

import json
import sys


def verdict(lengths: dict[str, int]) -> dict[str, bool | str]:
    """Judge a case by the number of terms in each valid decomposition."""
    if "greedy" not in lengths or len(lengths) < 2:
        return {"skip": "there is nothing to compare"}
    best = min(lengths, key=lambda strategy: lengths[strategy])
    if lengths[best] == lengths["greedy"]:
        return {"holds": True}
    return {"holds": False, "why": f"{best} has {lengths[best]} terms, greedy {lengths['greedy']}"}


def main() -> None:
    """Answer each line of standard input with one line."""
    for line in sys.stdin:
        answers = json.loads(line)["decompositions"]
        lengths = {name: len(terms) for name, terms in answers.items() if terms is not None}
        print(json.dumps(verdict(lengths)), flush=True)


if __name__ == "__main__":
    main()
