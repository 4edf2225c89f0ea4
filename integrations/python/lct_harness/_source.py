"""What the program is to read: a text, a file, or any iterable of texts and graphs."""

import json
import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from ._program import Option, Refusal

Source = str | os.PathLike[str] | Iterable[Any]


def _is_graph(item: object) -> bool:
    return hasattr(item, "adj") and hasattr(item, "is_directed")


def _graph6(graph: Any) -> str:  # noqa: ANN401
    import networkx  # type: ignore[import-untyped, import-not-found, unused-ignore]

    # networkx would leave out a loop without a word.
    if graph.is_directed() or graph.is_multigraph() or networkx.number_of_selfloops(graph):
        raise Refusal("only a simple undirected graph, with no loop, has an edge ideal")
    line: bytes = networkx.to_graph6_bytes(graph, header=False)
    return line.decode().strip()


def _text(item: object) -> str:
    if isinstance(item, str):
        return item
    if isinstance(item, bytes):
        return item.decode()
    if isinstance(item, os.PathLike):
        return Path(item).read_text(encoding="utf-8")
    if _is_graph(item):
        return _graph6(item)
    if isinstance(item, dict):
        return json.dumps(item)
    if isinstance(item, Iterable):
        return json.dumps({"facets": [list(facet) for facet in item]})
    raise TypeError(f"expected a text, a graph or a list of facets, not {type(item).__name__}")


@contextmanager
def opened(
    source: Source, options: Mapping[str, Option]
) -> Iterator[tuple[list[str], str | IO[str]]]:
    """Give the words that name the source to the program, and its standard input."""
    if isinstance(source, str) and not os.path.exists(source):
        yield ["-"], source
    elif isinstance(source, str | os.PathLike):
        yield [os.path.abspath(source)], ""
    elif options.get("macaulay2") or options.get("value"):
        # Each text is then a program of its own.
        with tempfile.TemporaryDirectory() as directory:
            for number, item in enumerate([source] if _is_graph(source) else source, 1):
                Path(directory, f"{number:09}").write_text(_text(item), encoding="utf-8")
            yield [directory], ""
    else:
        with tempfile.TemporaryFile("w+", encoding="utf-8") as file:
            for item in [source] if _is_graph(source) else source:
                print(json.dumps(_text(item)), file=file)
            file.seek(0)
            yield ["-", "--as=texts"], file
