"""grade: a folder of students' answers, each held to its own question by the checker."""

import logging
import os
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from suppsat.api.files import read_graphs, read_instance
from suppsat.api.inputs import File
from suppsat.api.solving import check
from suppsat.core.errors import InputError
from suppsat.core.instance import Instance
from suppsat.core.itemsets import brief
from suppsat.core.json_fields import parse_json
from suppsat.formats.source import opened

if TYPE_CHECKING:
    import networkx as nx

_GRAPH_ENDINGS = (".adjlist", ".col", ".edgelist", ".edges", ".gml", ".graphml")


@dataclass(frozen=True)
class Grade:
    """What became of one student's answer.

    Attributes:
        student: The name of the student's file, without its ending.
        outcome: `right`, `wrong`, `unreadable` or `missing`.
        reason: What the checker found, or why the file could not be read.
    """

    student: str
    outcome: Literal["right", "wrong", "unreadable", "missing"]
    reason: str


def grade(questions: File, answers: File) -> tuple[Grade, ...]:
    """Check each file in a folder of answers. No answer, however broken, stops the others from being graded.

    The answer to an instance is a database or a certificate. The answer to a graph is a coloring in three colors, with
    a vertex and its color on each line, or as a JSON object.

    Args:
        questions: A folder with an instance or a graph for each student, or one file for all of them. A graph is known
            by its ending, such as `.adjlist` or `.col`.
        answers: A folder. Each answer has the name of its question, with any ending.

    Examples:
        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     _ = pathlib.Path(folder, "17.txt").write_text("0 red\\n1 red\\n2 blue\\n")
        ...     _ = pathlib.Path(folder, ".path.adjlist").write_text("0 1\\n1 2\\n")
        ...     grade(pathlib.Path(folder, ".path.adjlist"), folder)
        (Grade(student='17', outcome='wrong', reason="the neighbors '0' and '1' have the same color"),)
    """
    handed_in = _by_student(answers)
    asked = _by_student(questions) if os.path.isdir(questions) else {name: [Path(questions)] for name in handed_in}
    if not asked:
        raise InputError("there is nothing to grade: the folder has no files")
    for name in sorted(handed_in.keys() - asked.keys()):
        logging.getLogger("suppsat").warning("there is no question for the answer %s", brief(name))
    grades = []
    for name, (path, *others) in asked.items():
        if others:
            raise InputError(f"{brief(name)} has two questions, {brief(path.name)} and {brief(others[0].name)}")
        grades.append(_graded(name, _question(path), handed_in.get(name, [])))
    return tuple(grades)


def _by_student(folder: File) -> dict[str, list[Path]]:
    try:
        paths = sorted(Path(folder).iterdir())
    except OSError as error:
        raise InputError(f"{brief(os.fspath(folder))} cannot be read as a folder: {error.strerror}") from None
    files: dict[str, list[Path]] = {}
    for path in paths:
        if not path.name.startswith("."):
            files.setdefault(path.stem, []).append(path)
    return files


def _question(path: Path) -> "Instance | nx.Graph[str]":
    return read_graphs(path)[0] if path.suffix.lower() in _GRAPH_ENDINGS else read_instance(path)


def _graded(name: str, question: "Instance | nx.Graph[str]", files: list[Path]) -> Grade:
    if not files:
        return Grade(name, "missing", "no file was handed in")
    if len(files) > 1:
        return Grade(name, "unreadable", f"{len(files)} files were handed in")
    try:
        if isinstance(question, Instance):
            checked = check(question, files[0])
            return Grade(name, "right" if checked.valid else "wrong", checked.reason)
        fault = _coloring_fault(question, _coloring(files[0], question))
    except InputError as error:
        return Grade(name, "unreadable", str(error))
    return Grade(name, "wrong", fault) if fault else Grade(name, "right", "a proper coloring")


def _coloring(path: Path, graph: "nx.Graph[str]") -> dict[str, str]:
    """Lines that start with no vertex, such as a title or a header, play no part."""
    colors: dict[str, str] = {}
    with opened(path) as source:
        if source.text.lstrip().startswith("{"):
            return {vertex: _color(str(name)) for vertex, name in parse_json(source.text).items()}
        for number, line in source.lines():
            vertex, *words = re.findall(r'[^\s,;:="]+', line) or [""]
            if vertex not in graph:
                continue
            if len(words) != 1:
                raise InputError(f"line {number}: expected a vertex and its color")
            if colors.setdefault(vertex, _color(words[0])) != _color(words[0]):
                raise InputError(f"line {number}: the vertex {brief(vertex)} gets a second color")
        if not colors:
            raise InputError("no line starts with a vertex of the graph")
    return colors


def _color(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold().rstrip(".")


def _coloring_fault(graph: "nx.Graph[str]", colors: dict[str, str]) -> str | None:
    for vertex in graph:
        if vertex not in colors:
            return f"the vertex {brief(vertex)} has no color"
    if len(used := sorted({colors[vertex] for vertex in graph})) > 3:
        return f"{len(used)} colors are used, among them {', '.join(map(brief, used[:4]))}"
    for u, v in graph.edges:
        if colors[u] == colors[v]:
            return f"the neighbors {brief(u)} and {brief(v)} have the same color"
    return None
