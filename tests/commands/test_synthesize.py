import csv
from collections import Counter
from pathlib import Path

import pytest
from running import run

import suppsat
from suppsat.examples import corner_shop

SHOP = ["synthesize", "shop.csv", "--min-support", "5%"]


@pytest.fixture(autouse=True)
def shop(folder):
    suppsat.write(corner_shop(400), "shop.csv")


def lengths(path):
    with open(path, newline="") as file:
        return Counter(map(len, csv.reader(file)))


def test_lengths_are_kept_unless_the_flag_says_no():
    kept = run(*SHOP, "-o", "kept.csv", "--json").record
    free = run(*SHOP, "-o", "free.csv", "--json", "--no-lengths").record
    assert lengths("kept.csv") == lengths("shop.csv")
    assert kept["length_distance"] == 0
    assert free["length_distance"] == pytest.approx((lengths("shop.csv") - lengths("free.csv")).total() / 400)
    assert free["length_distance"] > 0
    assert kept["agreement"]["threshold"] == 10


def test_the_distinct_rows_are_kept_unless_the_flag_says_no():
    kept, free = (run(*SHOP, "-o", "out.csv", "--json", *flag).record for flag in ([], ["--no-distinct-rows"]))
    real, made, other = (
        shape["distinct_trimmed_rows"] for shape in (kept["real"], kept["synthetic"], free["synthetic"])
    )
    assert real == made != other


def test_the_summary_and_the_page_answer_three_questions_beside_yardsticks():
    record = run(*SHOP, "-o", "out.csv", "--json").record
    summary = " ".join(run(*SHOP, "-o", "out.csv", "--report", "page.html").out.split())
    below, near = record["agreement"], record["nearness"]
    for text in (summary, Path("page.html").read_text()):
        assert (
            f"{record['synthetic']['tree_nodes']} nodes for the synthetic data, and {record['real']['tree_nodes']} "
            in text
        )
        assert f"F1 of {below['untold_f1']:.2f}" in text
        assert (
            f"score {below['resample_f1']:.2f}, and independent items would score {below['independent_f1']:.2f}" in text
        )
        assert f"{near['to_synthetic']:.2f} from the nearest synthetic row, and of {near['to_real']:.2f}" in text


def test_rows():
    record = run(*SHOP, "-o", "out.csv", "--rows", "1000", "--json").record
    assert lengths("out.csv").total() == record["size"] == 1000
    assert record["max_deviation"] == 0.5


def test_too_many_rows_for_lines_are_refused_before_the_work():
    assert run(*SHOP, "-o", "out.csv", "--rows", str(10**12)).code == 2


def test_a_table_comes_back_with_its_header():
    rows = [[f"k{k % 3}", "x, y" if k % 3 else "z", f"t{k % 17}"] for k in range(90)]
    with open("table.csv", "w", newline="") as file:
        csv.writer(file).writerows([["kind", "a=b", "town"], *rows])
    assert run("synthesize", "table.csv", "--format", "categorical", "--min-support", "9", "-o", "out.csv").code == 0
    with open("out.csv", newline="") as file:
        header, *made = csv.reader(file)
    assert header == ["kind", "a=b", "town"]
    assert Counter((a, b) for a, b, _ in made) == Counter((a, b) for a, b, _ in rows)
    assert Counter(town for _, _, town in made) == Counter(town for _, _, town in rows)


def test_the_report_draws_both_measures():
    record = run(*SHOP, "-o", "out.csv", "--report", "page.html", "--json").record
    page = Path("page.html").read_text()
    assert page.count('<svg role="img"') == 2
    assert f"is {record['agreement']['f1']:.2f}." in page


def hostile_report():
    """Every name is markup, so whichever itemsets the page lists, it lists such a name."""
    rows = [[f"</script><img src=x onerror=alert(1)>${item}$" for item in row] for row in corner_shop(400).to_lists()]
    return suppsat.synthesis_report(suppsat.synthesize(rows, "5%"))


def test_a_name_stays_text_in_the_report():
    page = hostile_report().html
    assert "&lt;/script&gt;&lt;img src=x" in page
    assert "<img" not in page
    assert "</script" not in page


@pytest.mark.browser
def test_a_browser_shows_the_whole_page_and_a_name_as_text():
    from chromium import chromium, cut_off

    hostile_report().save("page.html")
    with chromium() as browser:
        tab = browser.new_context(offline=True).new_page()
        tab.goto(Path("page.html").resolve().as_uri())
        assert "</script><img src=x onerror=alert(1)>$" in tab.inner_text("body")
        assert tab.locator("img, script").count() == 0
        assert tab.locator("figure svg").count() == 2
        assert cut_off(tab, "body") == []


def test_a_report_with_nothing_below_the_threshold():
    Path("tiny.dat").write_text("1 2\n1\n")
    assert run("synthesize", "tiny.dat", "--min-support", "1", "-o", "out.dat", "--report", "page.html").code == 0
    assert "not compared" in Path("page.html").read_text()


@pytest.mark.parametrize("report", ["shop.csv", "out.csv", "missing/page.html"])
def test_the_report_overwrites_nothing(report):
    before = Path("shop.csv").read_bytes()
    assert run(*SHOP, "-o", "out.csv", "--report", report).code == 2
    assert Path("shop.csv").read_bytes() == before
    assert not Path("out.csv").exists()
