"""Finding the program and running it."""

import os
import shutil
import signal
import subprocess
from collections.abc import Mapping, Sequence
from importlib import metadata
from typing import IO

Option = bool | int | str | os.PathLike[str] | Sequence[str] | None

# A run that is interrupted still writes its report, and may take this many seconds over that.
_PATIENCE = 20


class HarnessError(Exception):
    """The program gave no answer to rely on."""


class Refusal(HarnessError):
    """The program refused the input or the options. The message is its own."""


class CheckFailed(HarnessError):
    """An answer did not pass its check."""


def _program() -> str:
    """Return the wheel's own program, which a notebook's PATH often lacks, or else the PATH's."""
    try:
        files = metadata.files("lct-harness") or []
    except metadata.PackageNotFoundError:
        files = []
    own = [str(file.locate()) for file in files if file.name == "harness"]
    for name in [*own, "harness"]:
        if found := shutil.which(name):
            return found
    raise HarnessError("the program `harness` was not found; install the wheel again")


def flags(options: Mapping[str, Option]) -> list[str]:
    """Turn options into flags. True is the bare flag, and a list repeats it; `as_` is --as."""
    words = []
    for name, value in options.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        if name == "format":
            raise TypeError("`format` cannot be chosen, as the answer is an object")
        if value is True:
            words.append(flag)
        elif isinstance(value, list | tuple):
            words += [f"{flag}={item}" for item in value]
        elif value is not None and value is not False:
            words.append(f"{flag}={value}")
    return words


def call(arguments: Sequence[str], text: str | IO[str] = "") -> subprocess.CompletedProcess[str]:
    """Run the program to its end, or raise a Refusal if it printed no answer."""
    pipe = subprocess.PIPE
    # In a session of its own it gets one signal, from here. A second would end it with no report.
    with subprocess.Popen(
        [_program(), *arguments],
        stdin=pipe if isinstance(text, str) else text,
        stdout=pipe,
        stderr=pipe,
        encoding="utf-8",
        start_new_session=True,
    ) as child:
        try:
            output, errors = child.communicate(text if isinstance(text, str) else None)
        except BaseException:
            _stop(child)
            raise
    done = subprocess.CompletedProcess(child.args, child.returncode, output, errors)
    if done.returncode not in (0, 1, 2):
        raise HarnessError(f"harness ended with status {done.returncode}: {errors.strip()}")
    if done.returncode == 2 and not output:
        raise refusal(done)
    return done


def refusal(done: subprocess.CompletedProcess[str]) -> Refusal:
    """Return the program's message, without the lines of progress before it."""
    before, found, message = done.stderr.partition("error: ")
    return Refusal((message if found else before).strip())


def _stop(child: subprocess.Popen[str]) -> None:
    child.send_signal(signal.SIGINT)
    try:
        child.communicate(timeout=_PATIENCE)
    except subprocess.TimeoutExpired:
        pass
    finally:
        child.kill()
