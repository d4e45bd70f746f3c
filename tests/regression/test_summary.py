"""The summary of a comparison, on a screen and in a paper."""

import io

import pytest
from running import run

import suppsat
from suppsat.regression import Comparison, Entry, Run


def entry(method, m, optimum, *errors):
    runs = [Run(k, "unknown" if error else "satisfied", 9, error, error, 0.5) for k, error in enumerate(errors)]
    return Entry(f"i{m}", f"i{m}", 9, method, optimum, tuple(runs), True, m)


def test_the_latex_table_has_the_figures_and_keeps_names_as_text():
    name = r"a_b & \input{x} 5%"
    found = Comparison((entry(name, 4, 0, 0, 3), entry(name, 8, 2, 2, 10**30), entry("other", 4, 0, 1)))
    lines = found.to_latex().splitlines()
    assert lines[0] == r"\begin{tabular}{lrrrrrrr}"
    assert lines[4].split(" & ") == [
        r"a\_b \& \textbackslash{}input\{x\} 5\%",
        *("4", "1", "2", "3", f"{(10**30 + 4) // 4}.25", f"{10**30:,}", r"0.50 \\"),
    ]
    assert [line.split(" & ")[0] for line in found.to_latex(by_m=True).splitlines()[4:7]] == ["4", "8", "4"]


def test_many_entries_are_summarized_unless_the_details_are_asked_for(folder):
    command = "compare", "--family", "planted", "--m", "3,4", "--per-m", 11, "--method", "pipage", "--seeds", 1
    brief = run(*command, "--latex", "table.tex").out.splitlines()
    assert [line.split()[:3] for line in brief[1:3]] == [["3", "pipage", "11"], ["4", "pipage", "11"]]
    assert len(brief) == 5
    assert "4 & pipage & 11 & " in (folder / "table.tex").read_text()
    assert len(run(*command, "--details").out.splitlines()) == 24


@pytest.mark.parametrize("form", ["pdf", "eps"])
def test_no_figure_has_a_type_3_font(form):
    figures = [Comparison((entry("mine", 4, 0, 1),)).plot(), *suppsat.explain("K3").figures.values()]
    for figure in figures:
        figure.savefig(saved := io.BytesIO(), format=form)
        assert b"/Type3" not in saved.getvalue()
        assert b"/FontType 3 " not in saved.getvalue()
