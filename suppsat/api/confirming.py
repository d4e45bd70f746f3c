"""What `coq=True` and `coq_file` add to check and verify."""

import logging
import os
import re
from collections.abc import Callable
from dataclasses import replace

from suppsat import core
from suppsat.api.inputs import File
from suppsat.coq.confirming import confirm
from suppsat.coq.programs import CoqError, find_program
from suppsat.coq.theorems import about_evidence, about_graph
from suppsat.core.certificates import Certificate, Disclosure
from suppsat.core.deadline import Deadline, Stopped, as_deadline
from suppsat.core.errors import InputError
from suppsat.core.itemsets import printable
from suppsat.formats.output import require_writable, write_text
from suppsat.reductions import Reduction, Verification, verify

log = logging.getLogger("suppsat")


def check_with_coq(
    instance: core.Instance,
    evidence: core.Database | Certificate | Disclosure,
    coq_file: File | None,
    time_limit: float | Deadline | None,
) -> core.Check:
    """Check the evidence, and if it is valid, have Coq confirm that."""
    deadline = _start(coq_file, time_limit)
    if not (checked := core.check(instance, evidence)):
        return checked
    return replace(checked, coq=_confirmed(lambda: about_evidence(instance, evidence, deadline), coq_file, deadline))


def verify_with_coq(
    reduction: Reduction, coq_file: File | None, time_limit: float | Deadline | None, seed: int
) -> Verification:
    """Decide A(G), and if that succeeds, have Coq confirm the answer in the time that is left."""
    deadline = _start(coq_file, time_limit)
    answer = verify(reduction, time_limit=deadline, seed=seed)
    if answer.status == "unknown":
        return answer
    return replace(answer, coq=_confirmed(lambda: about_graph(answer, deadline), coq_file, deadline))


def _start(coq_file: File | None, time_limit: float | Deadline | None) -> Deadline:
    find_program()
    require_writable([coq_file])
    if coq_file is not None:
        _require_module_name(os.fspath(coq_file))
    return as_deadline(time_limit)


def _require_module_name(path: str) -> None:
    """Coq names a module after its file, and compiles no other. Standard output, a pipe or a device keeps no file."""
    if path == "-" or (os.path.exists(path) and not os.path.isfile(path)):
        return
    stem, ending = os.path.splitext(os.path.basename(path))
    if ending != ".v" or not stem.replace("'", "0").isidentifier():  # a prime counts as a digit does
        better = re.sub(r"\W", "_", stem if stem[:1].isalpha() else f"proof_{stem}", flags=re.ASCII)
        raise InputError(
            f"{printable(path)}: Coq compiles only a file whose name has letters, digits and underscores, with no "
            f"digit first and .v last; call it {better}.v"
        )


def _confirmed(theorems: Callable[[], str], coq_file: File | None, deadline: Deadline) -> bool:
    """The file is kept before Coq runs, so that after a time-out it can be checked by hand."""
    try:
        with deadline.catching_interrupts():
            text = theorems()
            if coq_file is not None:
                write_text(coq_file, [text])
            confirm(text, deadline)
    except (Stopped, CoqError) as cause:
        log.warning(f"Coq has not confirmed the answer: {cause}")
        return False
    return True
