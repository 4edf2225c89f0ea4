"""Time the harness against Macaulay2 and Normaliz on the same inputs, and against itself.

cargo build --release && python3 scripts/compare.py [tables|scaling|presentations|faces ...]

HARNESS names the program, if it is not the release build. The machine should be otherwise idle.
"""

import itertools
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
HARNESS = os.path.abspath(os.environ.get("HARNESS", ROOT / "target/release/harness"))
FOLDERS = (f"run-{number}" for number in itertools.count())
MACAULAY2_PATIENCE = 120


class Measure(NamedTuple):
    """What one whole process took and printed."""

    seconds: float
    megabytes: float
    output: str


def measure(*command: object) -> Measure:
    """Run a command, which must succeed."""
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], stdout=out, stderr=err)
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - start, status
        out.seek(0)
        err.seek(0)
        if status != 0:
            sys.exit(f"{command} failed:\n{out.read()}{err.read()}")
        return Measure(seconds, usage.ru_maxrss * 1024 / 1e6, out.read())


def run(n: int, *options: object) -> Measure:
    """Time the headline command in a new folder."""
    return measure(HARNESS, "run", "--seed", 1, "--n", n, "--out", next(FOLDERS), *options)


def macaulay2(modules: list[str]) -> float | None:
    """Return the seconds for the series of the three Ext modules of each, or None if too many.

    Starting Macaulay2 and building the modules are left out.
    """
    Path("ext.m2").write_text(
        f"modules = apply({{{', '.join(map(json.dumps, modules))}}}, value);\n"
        "print first elapsedTiming for M in modules do for i to 2 do "
        "hilbertSeries Ext^i(M, (ring M)^1)"
    )
    command = ["M2", "--script", "ext.m2"]
    try:
        return float(subprocess.check_output(command, timeout=MACAULAY2_PATIENCE))
    except subprocess.TimeoutExpired:
        return None


def tables() -> None:
    """Compare cases a second with Macaulay2's tables a second, in alternating rounds."""
    measure(HARNESS, "run", "--seed", 1, "--n", 250, "--out", "cases")
    replays = (measure(HARNESS, "replay", "cases", i, "--format", "json") for i in range(250))
    modules = [text for replay in replays if (text := json.loads(replay.output)["input"])]
    ours: list[float] = []
    theirs: list[float] = []
    for _ in range(5):
        ours += [run(100_000, "--strategy", "all").seconds for _ in range(5)]
        theirs.append((macaulay2(modules) or sys.exit("Macaulay2 timed out")) / len(modules))
    whole, table = statistics.median(ours), statistics.median(theirs)
    print(f"100,000 cases: {whole:.3f} s (from {min(ours):.3f} to {max(ours):.3f})")
    print(f"Macaulay2: {table * 1e3:.1f} ms a table, on {len(modules)} of those modules")
    print(f"ratio: {100_000 / whole * table:,.0f}")


def scaling() -> None:
    """Show how time and memory go with threads and with the number of cases."""
    for n, rounds in [(100_000, 15), (1_000_000, 5)]:
        pairs = [[run(n, "--jobs", jobs).seconds for jobs in (1, 2)] for _ in range(rounds)]
        one, two = (statistics.median(times) for times in zip(*pairs, strict=True))
        print(f"{n:,} cases: {one:.3f} s on 1 thread, {two:.3f} s on 2: {one / two:.2f} times")
    for n, keep in [(10**6, "rows"), (10**7, "rows"), (10**6, "terms"), (10**7, "summary")]:
        out = next(FOLDERS)
        done = measure(HARNESS, "run", "--seed", 1, "--n", n, "--keep", keep, "--out", out)
        size = sum(path.stat().st_size for path in Path(out).rglob("*") if path.is_file())
        report = measure(HARNESS, "report", out)
        print(
            f"{n:,} cases, --keep {keep}: {done.seconds:.1f} s, {done.megabytes:.0f} MB of memory,"
            f" {size / 1e6:.2f} MB of disk;"
            f" report: {report.seconds:.1f} s, {report.megabytes:.0f} MB"
        )


def presentation(field: str, rows: list[int], columns: list[int]) -> str:
    """Return the cokernel of a dense random matrix with these degrees."""
    rng = random.Random(1)
    most = 9 if field == "QQ" else 16_001

    def form(d: int) -> str:
        terms = (f"({rng.randint(-most, most)})*x^{i}*y^{d - i}" for i in range(d + 1))
        return " + ".join(terms) or "0"

    def braces(items: list[str] | list[int]) -> str:
        return "{" + ", ".join(map(str, items)) + "}"

    entries = braces([braces([form(c - r) for c in columns]) for r in rows])
    target, source = (braces([-d for d in degrees]) for degrees in (rows, columns))
    return f"R = {field}[x,y];\ncoker map(R^{target}, R^{source}, {entries})"


def presentations() -> None:
    """Compare the whole of `decompose` with Macaulay2's Ext on 20 x 20 matrices."""
    shapes = {
        "degree 6": ([0] * 20, [6] * 20),
        "degrees 1 to 6": ([i % 3 for i in range(20)], [3 + j % 4 for j in range(20)]),
        "a zero block": ([0] * 8 + [5] * 12, [3] * 10 + [6] * 10),
    }
    for field, (name, shape) in itertools.product(["ZZ/32003", "QQ"], shapes.items()):
        module = presentation(field, *shape)
        Path("module.m2").write_text(module)
        ours = statistics.median(measure(HARNESS, "decompose", "module.m2")[0] for _ in range(5))
        theirs = macaulay2([module])
        shown = f"over {MACAULAY2_PATIENCE}" if theirs is None else f"{theirs:.3f}"
        print(f"{field}, {name}: {ours:.3f} s; Macaulay2 {shown} s")


def faces() -> None:
    """Compare f-vectors at d = 9. Normaliz gets the smaller cone, without the pyramid's apexes."""
    d = 9
    command = (HARNESS, "cone", "--window", d, "--f-vector", "--format", "json")
    runs = [measure(*command) for _ in range(9)]
    cone = json.loads(runs[0].output)
    base = [ray["vector"] for ray in cone["rays"] if len(ray["facets"]) < len(cone["facets"]) - 1]
    rays = [v[d + 2 : 3 * d + 1] for v in base]
    lines = "".join(" ".join(map(str, ray)) + "\n" for ray in rays)
    Path("base.in").write_text(f"amb_space {2 * d - 1}\ncone {len(rays)}\n{lines}FVector\n")
    theirs = measure("normaliz", "base").seconds
    found = Path("base.out").read_text().split("f-vector:\n")[1].splitlines()[0]
    counts = [int(word) for word in found.split()]
    for _ in range(cone["apexes"]):
        counts = [a + b for a, b in zip([0, *counts], [*counts, 0], strict=True)]
    if counts != cone["f_vector"]:
        sys.exit("the f-vectors differ")
    ours = statistics.median(done.seconds for done in runs)
    print(f"f-vector at d = {d}: {ours:.3f} s; Normaliz {theirs:.1f} s; ratio {theirs / ours:.0f}")


def main() -> None:
    """Run the comparisons named, or all."""
    steps: list[Callable[[], None]] = [tables, scaling, presentations, faces]
    known = {step.__name__: step for step in steps}
    if not set(sys.argv[1:]) <= known.keys():
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as directory:
        os.chdir(directory)
        for name in sys.argv[1:] or known:
            known[name]()


if __name__ == "__main__":
    main()
