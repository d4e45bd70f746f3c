"""Inside the process that runs a user's algorithm: load it, and answer the requests of `worker`."""

import contextlib
import faulthandler
import importlib
import importlib.util
import json
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from importlib.machinery import PathFinder
from types import ModuleType
from typing import Any, BinaryIO

from suppsat.core import json_files
from suppsat.core.errors import InputError
from suppsat.regression.user_method import Answer, Failed, as_instance, as_outcome, call, takes_seed


def end_process_tree(leader: int) -> None:
    """End a process that was started in a new session, and all that it has started."""
    with contextlib.suppress(OSError):  # they may all have ended
        if sys.platform == "win32":
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(leader)], capture_output=True, check=False)
        else:
            os.killpg(leader, signal.SIGKILL)


def load_function(reference: str) -> Callable[..., Answer]:
    """The function that `module:function` or `file.py:function` names.

    The file's folder and the current one go last on the import path. So the files beside the user's can be imported,
    and none of them hides a library.
    """
    place, _, name = reference.rpartition(":")
    here = os.getcwd()
    if place.endswith(".py"):
        if not os.path.isfile(place):
            raise InputError(f"there is no file {place}")
        sys.path += [os.path.dirname(os.path.abspath(place)), here]
        module = _import_file(os.path.abspath(place))
    else:
        sys.path.append(here)
        local = None if "." in place else PathFinder.find_spec(place, [here])
        is_source = local and local.origin and local.origin.endswith(".py") and not local.submodule_search_locations
        module = _import_file(str(local.origin)) if local and is_source else importlib.import_module(place)
    function: object = getattr(module, name, None)
    if not callable(function):
        raise InputError(f"{place} has no function {name!r}")
    return function


def _import_file(path: str) -> ModuleType:
    """Under a name by which a new process of `multiprocessing` finds the file's functions again.

    That is the file's own name, where it is free. Otherwise the file becomes the main module, which such a process
    loads from its path, as `__mp_main__`.
    """
    name = os.path.basename(path).removesuffix(".py")
    known = None if name in sys.modules or "." in name else importlib.util.find_spec(name)
    is_free = known is not None and known.origin == path
    spec: Any = importlib.util.spec_from_file_location(name if is_free else "__mp_main__", path)
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    if not is_free:
        sys.modules["__main__"], module.__spec__ = module, None
    spec.loader.exec_module(module)
    return module


def serve(reference: str) -> None:
    """Say whether the function takes a seed, and then answer each request with what it returns, or with its failure."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    incoming, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # what the algorithm prints is no result
    sys.stdout, sys.argv[1:] = sys.stderr, []
    sys.dont_write_bytecode = True  # a stale copy would be run in place of a file that was edited within the second
    faulthandler.enable()
    requests: queue.Queue[bytes] = queue.Queue()
    threading.Thread(target=_listen, args=(incoming, requests), daemon=True).start()

    def answer(work: Callable[[], object]) -> None:
        try:
            message = {"answer": work()}
        except BaseException as error:
            failure = error if isinstance(error, Failed) else Failed.because_of(error)
            message = {"failure": [str(failure), failure.trace, failure.status]}
        answers.write(json.dumps(message).encode() + b"\n")
        answers.flush()

    def load() -> bool:
        functions.append(load_function(reference))
        return takes_seed(functions[0])

    def respond() -> str | None:
        request = json.loads(requests.get())
        if "input" in request:
            given = pickle.loads(bytes.fromhex(request["input"]))
            return json_files.dumps(call(functions[0], given, request["seed"], as_instance))
        outcome = call(functions[0], json_files.loads(request["instance"]), request["seed"], as_outcome)
        evidence = outcome.database if outcome.certificate is None else outcome.certificate
        return None if evidence is None else json_files.dumps(evidence)

    functions: list[Callable[..., Answer]] = []
    answer(load)
    while True:
        answer(respond)


def _listen(incoming: BinaryIO, requests: "queue.Queue[bytes]") -> None:
    """The input ends when suppsat does, however that came about. Nothing is to outlive it."""
    with contextlib.suppress(OSError):
        for line in incoming:
            requests.put(line)
    end_process_tree(os.getpid())
    os._exit(0)
