"""Finding Coq's programs, and running them under a deadline."""

import shutil
import subprocess
from pathlib import Path

from suppsat.core.deadline import Deadline
from suppsat.core.errors import InputError

POLL_SECONDS = 0.1
"""How often a running program's deadline is looked at: too short to notice, and too long to cost anything."""

INSTALLING = (
    "install Coq 8.16 or later, or its successor Rocq, with `apt-get install coq` or `opam install rocq-prover` "
    "(https://rocq-prover.org/install)"
)
_IN_ROCQ = {"coqc": "compile", "coqchk": "check"}
"""From version 9, Coq is called Rocq, and its programs are commands of `rocq`."""


class CoqError(RuntimeError):
    """One of Coq's programs ended in an error. The message is the end of what it printed."""


def find_program(name: str = "coqc") -> list[str]:
    """The command that starts one of Coq's programs, its path first. Raises `InputError` if it is not installed."""
    for program, *command in ([name], ["rocq", _IN_ROCQ[name]]):
        if path := shutil.which(program):
            return [str(Path(path).absolute()), *command]
    raise InputError(f"neither {name} nor rocq was found on the PATH; {INSTALLING}")


def run_program(name: str, *arguments: str, folder: Path, deadline: Deadline) -> str:
    """Run a program in `folder` and return what it printed. At the deadline, end it and raise `Stopped`."""
    deadline.check()
    try:
        process = subprocess.Popen(
            [*find_program(name), *arguments],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )
    except OSError as error:
        raise InputError(f"{name} cannot be started: {error.strerror}; {INSTALLING}") from None
    with process:
        try:
            printed = _wait(process, deadline)
        finally:
            process.kill()
    if process.returncode:
        deadline.check()  # Ctrl-C reaches the program too
        raise CoqError(f"{name} ended with the code {process.returncode}: {' '.join(printed[-600:].split())}")
    return printed


def _wait(process: "subprocess.Popen[str]", deadline: Deadline) -> str:
    while True:
        try:
            return process.communicate(timeout=POLL_SECONDS)[0]
        except subprocess.TimeoutExpired:
            deadline.check()
