import re

import pytest
from running import run
from typer.main import get_command

from suppsat.cli import app


def walk(command, path=()):
    yield path, command
    for name, below in getattr(command, "commands", {}).items():
        yield from walk(below, (*path, name))


COMMANDS = dict(walk(get_command(app)))


@pytest.mark.parametrize("path", COMMANDS, ids=" ".join)
def test_help_cuts_no_summary_and_shows_no_python_type(path):
    text = run(*path, "--help").out
    assert not re.search(r"<[\w\[\]]+>|\{[A-Z]|\.\.\.\S*\.\.\.|\[\[|\]\.\.\.\]", text)
    flowing = re.sub(r"\s", "", text)
    for below in getattr(COMMANDS[path], "commands", {}).values():
        assert re.sub(r"\s", "", re.split(r"(?<=\.)\s", below.help)[0]) in flowing
    for parameter in COMMANDS[path].params:
        assert re.sub(r"[\s\b]", "", parameter.help or "") in flowing


def test_the_commands_stand_under_the_three_uses():
    landmarks = [
        "Verify a reduction:",
        "  verify",
        "Regression-test an approximation:",
        "  compare",
        "Teach:",
        "  demo",
    ]
    text = run("--help").out
    places = [text.index(f"\n{landmark}") for landmark in landmarks]
    assert places == sorted(places)
