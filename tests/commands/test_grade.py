"""grade."""

import csv

import pytest
from running import run

import suppsat
from suppsat import Instance


@pytest.fixture
def course(folder):
    for name in ("questions", "answers"):
        (folder / name).mkdir()
    return folder


def outcomes(questions="questions"):
    return {grade.student: grade.outcome for grade in suppsat.grade(questions, "answers")}


def test_each_answer_is_held_to_its_own_instance(course):
    for name, support in {"right": 2, "copied": 1, "absent": 1, "broken": 1, "proof": 3, "twice": 2}.items():
        suppsat.write(Instance(2, {"a": support}), f"questions/{name}.json")
    for name in ("right.csv", "copied.csv", "twice.csv", "twice.txt", "stranger.csv"):
        (course / "answers" / name).write_text("a,b\na\n")
    (course / "answers/broken.json").write_text('{"format": "suppsat-database", "rows": [')
    suppsat.write(suppsat.solve("questions/proof.json").certificate, "answers/proof.json")
    assert outcomes() == {
        "absent": "missing",
        "broken": "unreadable",
        "copied": "wrong",
        "proof": "right",
        "right": "right",
        "twice": "unreadable",
    }
    ran = run("grade", "questions", "answers")
    assert (ran.code, ran.out.splitlines()[-1]) == (1, "2 of 6 right")
    assert "no question for the answer 'stranger'" in ran.err


@pytest.mark.parametrize(
    ("text", "outcome"),
    [
        ("0 R\n1 G\n2 B\n3 r\n", "right"),
        ("vertex,color\r\n0,1\r\n1,2\r\n2,3\r\n3,1\r\n\r\n", "right"),
        ('{"0": "R", "1": "G", "2": "B", "3": "R"}', "right"),
        ("My answer to sheet 3\n\n0: Red.\n1: green\n2: blue\n3: red\n", "right"),
        ("0 R\n1 G\n2 B\n3 B\n", "wrong"),
        ("0 R\n1 G\n2 B\n3 Y\n", "wrong"),
        ("0 R\n1 G\n2 B\n", "wrong"),
        ("0 R\n1 G\n2 B\n3 R\n3 B\n", "unreadable"),
        ("it cannot be done\n", "unreadable"),
    ],
)
def test_a_coloring_of_one_graph_for_all(course, text, outcome):
    (course / "paw.adjlist").write_text("0 1 2\n1 2\n2 3\n3\n")
    (course / "answers/17.txt").write_text(text)
    assert outcomes("paw.adjlist") == {"17": outcome}


def test_a_students_text_stays_text_in_a_spreadsheet(course):
    suppsat.write(Instance(1, {"a": 1}), "all.json")
    (course / "answers/=1+1.csv").write_text("a\n")
    assert run("grade", "all.json", "answers", "--csv", "grades.csv").code == 0
    with open("grades.csv", newline="") as file:
        assert [row[:2] for row in csv.reader(file)] == [["student", "outcome"], ["'=1+1", "right"]]


@pytest.mark.parametrize(("answers", "cause"), [("answers", "nothing to grade"), ("nowhere", "cannot be read")])
def test_an_empty_or_missing_folder_is_an_error(course, answers, cause):
    ran = run("grade", "questions", answers)
    assert (ran.code, cause in ran.err) == (2, True)
