"""A user's algorithm in a process of its own, so that a crash or an endless loop costs only one run.

The two processes exchange one line of JSON for each message. `serving` is the other side.
"""

import contextlib
import json
import os
import pickle
import queue
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

from suppsat.core import json_files
from suppsat.core.certificates import Certificate
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.errors import InputError
from suppsat.core.instance import Instance
from suppsat.core.result import Outcome
from suppsat.regression.serving import end_process_tree
from suppsat.regression.user_method import Failed

_IMPORT_SECONDS = 120  # enough for a large library on a cold disk
_POLL_SECONDS = 0.05
_START = "import sys; sys.path[:] = sys.argv[2:]; from suppsat.regression.serving import serve; serve(sys.argv[1])"


class Worker:
    """Runs `module:function` on request, starting the process again after a crash or a time-out."""

    def __init__(self, reference: str, deadline: Deadline) -> None:
        self._reference, self._deadline = reference, deadline
        self._process: subprocess.Popen[bytes] | None = None
        self.seeded = False

    def start(self) -> None:
        """Start the process and wait for its import, unless it is running. Raises `Failed` or `Stopped`."""
        if self._process is not None:
            return
        command = [sys.executable, "-P", "-c", _START, self._reference, *_library_path()]
        # In a session of its own, the process can be ended together with all that it has started.
        process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True)
        self._process = process
        self._lines: queue.Queue[bytes] = queue.Queue()
        threading.Thread(target=_forward, args=(process, self._lines), daemon=True).start()
        try:
            self.seeded = bool(self._receive(process, Deadline(_IMPORT_SECONDS, self._deadline)))
        except Failed:
            self.close()
            raise

    def run(self, instance: Instance, seed: int, deadline: Deadline) -> Outcome:
        """One call of a method, after `start`. Raises `Failed`, or `Stopped` at the deadline."""
        evidence = self._ask({"instance": json_files.dumps(instance), "seed": seed}, deadline)
        if isinstance(evidence, Database):
            return Outcome(evidence)
        return Outcome(certificate=evidence) if isinstance(evidence, Certificate) else Outcome()

    def build(self, given: object, seed: int, deadline: Deadline) -> Instance:
        """Likewise, one call of a reduction. Its input may be any object, so it is pickled; an answer never is."""
        instance: Instance = self._ask({"input": pickle.dumps(given).hex(), "seed": seed}, deadline)
        return instance

    def _ask(self, request: dict[str, object], deadline: Deadline) -> Any:
        process: Any = self._process
        with contextlib.suppress(OSError):  # a dead process shows when its answer is read
            process.stdin.write(json.dumps(request).encode() + b"\n")
            process.stdin.flush()
        text = self._receive(process, deadline)
        try:
            return None if text is None else json_files.loads(text)
        except InputError as error:
            raise Failed(f"its answer cannot be read: {error}") from None

    def close(self) -> None:
        """End the process and its children."""
        if process := self._process:
            end_process_tree(process.pid)
            process.kill()
            process.wait()
            if process.stdin:
                with contextlib.suppress(OSError):  # a closed pipe, which is EINVAL on Windows
                    process.stdin.close()
        self._process = None

    def _receive(self, process: "subprocess.Popen[bytes]", deadline: Deadline) -> Any:
        while not deadline.expired:
            # Its children may hold the pipe open, so the end of the process is watched too.
            code = process.poll()
            with contextlib.suppress(queue.Empty):
                message = json.loads(self._lines.get(timeout=_POLL_SECONDS))
                if "failure" in message:
                    raise Failed(*message["failure"])
                return message["answer"]
            if code is not None:
                self.close()
                raise Failed(f"its process ended with the code {code}")
        self.close()
        raise Stopped(deadline.reason)


def _library_path() -> list[str]:
    """Our own import path without the current folder, where a `random.py` would hide the library's."""
    here, home = os.path.realpath(os.curdir), str(Path(__file__).resolve().parents[2])
    path = [entry for entry in map(str, sys.path) if os.path.realpath(entry) != here]
    if here == home:  # a checkout: after the standard library, but before any installed copy
        installed = (k for k, entry in enumerate(path) if os.path.basename(entry) in ("site-packages", "dist-packages"))
        path.insert(next(installed, len(path)), here)
    return path


def _forward(process: "subprocess.Popen[bytes]", lines: "queue.Queue[bytes]") -> None:
    with process.stdout or contextlib.nullcontext():
        for line in process.stdout or ():
            if line.endswith(b"\n"):  # else the process died as it wrote
                lines.put(line)
