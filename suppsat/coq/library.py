"""Compiling the Coq library in theory/proofs/, once, into the user's cache."""

import atexit
import hashlib
import logging
import os
import re
import shutil
import tempfile
from collections.abc import Mapping
from graphlib import TopologicalSorter
from importlib import resources
from pathlib import Path

from suppsat.coq.programs import INSTALLING, CoqError, find_program, run_program
from suppsat.core.deadline import Deadline
from suppsat.core.errors import InputError

log = logging.getLogger("suppsat")

LOGICAL_PATH = "Suppsat"
CLOSED = "Closed under the global context"
"""What `Print Assumptions` says of a theorem that rests on no assumption."""

_REQUIRE = re.compile(rf"^From {LOGICAL_PATH} Require\s([\w\s]+)\.", re.MULTILINE)
_SEAL = "compiled.sha256"
_uncached: dict[str, Path] = {}


def sources(module: str | None = None) -> dict[str, str]:
    """The text of `module` and all that it needs, or of every module, in an order in which they compile.

    The folders are for readers. A module is required by its name alone, which no two files share.
    """
    folders = [folder for folder in (resources.files("suppsat.theory") / "proofs").iterdir() if folder.is_dir()]
    files = sorted((file for folder in folders for file in folder.iterdir()), key=lambda file: file.name)
    texts = {file.name.removesuffix(".v"): file.read_text("utf-8") for file in files if file.name.endswith(".v")}
    needs: dict[str, list[str]] = {}
    pending = [module] if module else list(texts)
    while pending:
        if (name := pending.pop()) not in needs:
            needs[name] = [word for word in " ".join(_REQUIRE.findall(texts[name])).split() if word in texts]
            pending += needs[name]
    return {name: texts[name] for name in TopologicalSorter(needs).static_order()}


def compile_modules(texts: Mapping[str, str], folder: Path, deadline: Deadline) -> None:
    """Write the modules into `folder` and compile them there, in order."""
    for name, text in texts.items():
        (folder / f"{name}.v").write_text(text, "utf-8")
        try:
            run_program("coqc", "-q", "-noglob", "-Q", ".", LOGICAL_PATH, f"{name}.v", folder=folder, deadline=deadline)
        except CoqError:
            _require_standard_library(folder, deadline)
            raise


def _require_standard_library(folder: Path, deadline: Deadline) -> None:
    """It is a package of its own, and each version of Coq words its absence differently, so try to load it."""
    try:
        run_against(folder, "From Coq Require ZArith Lia.", deadline)
    except CoqError as error:
        raise InputError(
            f"Coq cannot load its standard library ({error}); install that with "
            "`apt-get install libcoq-stdlib` or `opam install rocq-stdlib`"
        ) from None


def compiled_library(module: str | None = None, deadline: Deadline | None = None) -> Path:
    """A folder with `module` and all that it needs compiled, or every module. Compiling stops the deadline's clock.

    The folder's name depends on the sources and on coqc. It appears whole, by a rename, so runs may race for it.
    """
    deadline = deadline or Deadline()
    texts = sources(module)
    key = hashlib.sha256(repr((_installation(deadline), texts)).encode()).hexdigest()[:24]
    cached = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "suppsat", "coq", key).absolute()
    for folder in (cached, _uncached.get(key)):
        if folder and _intact(folder):
            return folder
    log.warning("compiling the Coq library; this happens once, and the time limit waits for it")
    scratch = Path(tempfile.mkdtemp(prefix="suppsat-coq-"))
    atexit.register(shutil.rmtree, scratch, ignore_errors=True)
    try:
        compile_modules(texts, scratch, _Unhurried(deadline))
    except CoqError as error:
        raise InputError(f"this Coq cannot compile the library ({error}); {INSTALLING}") from None
    (scratch / _SEAL).write_text(_digest(scratch))
    try:
        _store(scratch, cached)
    except OSError as error:
        if not _intact(cached):  # otherwise another run was quicker
            log.warning(f"the Coq library cannot be kept in {cached.parent}: {error.strerror or error}")
            _uncached[key] = scratch
            return scratch
    return cached


def run_coq(text: str, module: str | None = None, deadline: Deadline | None = None) -> str:
    """Compile `text` and return what Coq printed. It may require `module`, or any module if none is named.

    Raises `CoqError` if Coq refuses the text, and `Stopped` at the deadline.
    """
    return run_against(compiled_library(module, deadline), text, deadline or Deadline())


def run_against(library: Path, text: str, deadline: Deadline) -> str:
    """Compile `text` against the modules in `library`, and return what Coq printed."""
    with tempfile.TemporaryDirectory(prefix="suppsat-coq-") as name:
        Path(name, "Answer.v").write_text(text, "utf-8")
        arguments = ("-q", "-noglob", "-Q", str(library), LOGICAL_PATH, "Answer.v")
        return run_program("coqc", *arguments, folder=Path(name), deadline=deadline)


class _Unhurried(Deadline):
    """Each time it is checked, it gives `waiting` back the time since the last check. Ctrl-C still stops it."""

    def __init__(self, waiting: Deadline) -> None:
        super().__init__()
        self._waiting, self._given = waiting, 0.0

    def check(self) -> None:
        owed = self.elapsed - self._given
        self._given += owed
        self._waiting.extend(owed)
        self._waiting.check()


def _installation(deadline: Deadline) -> tuple[object, ...]:
    """What tells one coqc from another. Compiled files do not carry over, even between two builds of one version."""
    status = os.stat(find_program()[0])
    try:
        version = run_program("coqc", "--version", folder=Path(tempfile.gettempdir()), deadline=deadline)
    except CoqError as error:
        raise InputError(f"{error}; {INSTALLING}") from None
    return version, status.st_size, status.st_mtime_ns


def _digest(folder: Path) -> str:
    return "".join(f"{hashlib.sha256(f.read_bytes()).hexdigest()}  {f.name}\n" for f in sorted(folder.glob("*.vo")))


def _intact(folder: Path) -> bool:
    """Whether the compiled files are all there and unchanged. coqc loads them without checking them again."""
    try:
        return (folder / _SEAL).read_bytes() == _digest(folder).encode() != b""
    except OSError:
        return False


def _store(compiled: Path, cached: Path) -> None:
    cached.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=cached.parent, prefix=".partial-") as name:
        shutil.copytree(compiled, Path(name, "new"))
        if os.path.lexists(cached) and not _intact(cached):
            cached.rename(Path(name, "damaged"))
        Path(name, "new").rename(cached)
