"""The command line. Commands import what they need when they run, which keeps `--help` quick."""

import gc
import os
import signal
import sys
import threading
from collections.abc import Callable
from typing import Annotated

import typer

from suppsat import __version__
from suppsat.cli import (
    check_command,
    claims_command,
    compare_commands,
    graph_commands,
    privacy_commands,
    reading_commands,
    solving_commands,
    study_commands,
    synthesis_command,
)
from suppsat.cli.help_pages import Command, Group
from suppsat.cli.running import INTERNAL_ERROR, command, explain_failure
from suppsat.cli.streams import settle, watch_streams

__all__ = ["main"]


def _group(summary: str) -> typer.Typer:
    settings = {"help_option_names": ["-h", "--help"]}
    return typer.Typer(
        cls=Group,
        help=summary,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        context_settings=settings,
    )


app = _group(
    "Inverse frequent itemset mining, with evidence for every answer. Start with: suppsat demo\n\n"
    "Exit codes: 0 satisfied or valid, 1 infeasible or not valid, 2 bad input, 3 unknown, 4 internal error."
)
privacy = _group("What published supports give away, and how to stop it.")


def _add(use: str, *functions: Callable[..., int]) -> None:
    for function in functions:
        app.command(cls=Command, rich_help_panel=use)(command(function))


_DATA = "Work with data and its privacy"
_add(
    "Verify a reduction",
    graph_commands.reduce,
    graph_commands.verify,
    graph_commands.check_reduction,
    check_command.check,
    claims_command.claims,
)
_add(
    "Regression-test an approximation",
    compare_commands.generate,
    compare_commands.compare,
    solving_commands.solve,
    solving_commands.fit,
)
_add("Teach", study_commands.demo, study_commands.explain, study_commands.grade)
_add(_DATA, reading_commands.mine, reading_commands.convert, synthesis_command.synthesize)
for subcommand in (privacy_commands.audit, privacy_commands.sanitize, privacy_commands.scrub):
    privacy.command(cls=Command)(command(subcommand))
app.add_typer(privacy, name="privacy", rich_help_panel=_DATA)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"suppsat {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """The options that come before a command."""


def main() -> None:
    """Run the command line."""
    watch_streams()
    gc.set_threshold(500_000)  # rows and imports make many containers and few cycles
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads would take the second core
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))  # so that a half-written file is removed
    code, streams = INTERNAL_ERROR, (sys.stdout, sys.stderr)
    try:
        app(prog_name="suppsat")
    except SystemExit as stop:
        code = stop.code if isinstance(stop.code, int) else INTERNAL_ERROR
    except BaseException as error:  # Python itself would exit 1, which means infeasible
        code = explain_failure(error)
    sys.stdout, sys.stderr = streams  # Typer wraps them after a closed pipe
    code = settle(code)
    if any(thread.daemon for thread in threading.enumerate()):
        os._exit(code)  # a solver that overran its limit must not be torn down while it runs
    gc.freeze()  # or the interpreter spends its last moments looking for cycles
    sys.exit(code)
