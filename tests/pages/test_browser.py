"""Each page in a real browser: what a reader sees after clicking and typing is what Python computes."""

import random
import re
from itertools import product

import networkx as nx
import pytest
from chromium import chromium, cut_off

import suppsat
from suppsat.examples import breakfast
from suppsat.pages.examples import pharmacy
from suppsat.reductions import database_to_coloring

pytestmark = pytest.mark.browser

NASTY = ["</script><script>document.title='run'</script>", '"><img src=x onerror=alert(1)> $x$ {{ 7*7 }} <!--']
SECRET = ["insulin,statins:20..40"]


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """Writes a page to a file, and each named one only once."""
    folder, named = tmp_path_factory.mktemp("pages"), {}

    def write(subject, **options):
        key = subject if isinstance(subject, str) and not options else len(named)
        if key not in named:
            named[key] = folder / f"{key}.html"
            suppsat.explain(subject, named[key], time_limit=None, **options)
        return named[key]

    return write


@pytest.fixture
def visit(browser, written):
    """Opens a page. The test fails if the page logs anything, throws, opens a dialog or asks for another file."""
    context, trouble = browser.new_context(viewport={"width": 1280, "height": 720}, offline=True), []

    def open_page(subject, **options):
        address = written(subject, **options).as_uri()
        tab = context.new_page()
        tab.on("console", lambda message: trouble.append(message.text))
        tab.on("pageerror", lambda error: trouble.append(str(error)))
        tab.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
        tab.on("request", lambda request: request.url == address or trouble.append(request.url))
        tab.goto(address)
        return tab

    yield open_page
    context.close()
    assert trouble == []


def numbers(text):
    return [int(digits.replace(",", "").replace("−", "-")) for digits in re.findall(r"−?\d+(?:,\d{3})*", text)]


def cells(tab, rows):
    """The text of each cell that is in view, row by row."""
    script = "rows => rows.map(row => [...row.cells].filter(c => c.checkVisibility()).map(c => c.innerText.trim()))"
    return [row for row in tab.eval_on_selector_all(rows, script) if row]


def turned(vertices, letters, copies):
    """A transaction, given as letters for each vertex, and its two rotations."""
    colored = [(v, "RGB".index(c)) for v, own in zip(vertices, letters, strict=True) for c in own.strip("–")]
    return [([f"{'RGB'[(c + turn) % 3]}_{v}" for v, c in colored], copies) for turn in range(3)]


@pytest.mark.parametrize("options", [{}, {"n": 10**20 + 1}], ids=["the paper's n", "beyond a float"])
def test_clicking_and_typing_colors_gives_the_checkers_supports(visit, options):
    tab, reduction, rng = visit("petersen", **options), suppsat.reduce("petersen", **options), random.Random(0)
    letters = [rng.choice("–RGB") for _ in reduction.vertices]
    for k, letter in enumerate(letters):
        if k % 2:
            tab.locator(".vertex").nth(k).press({"–": "Delete"}.get(letter, letter.lower()))
        else:
            tab.locator(".vertex circle").nth(k).click(click_count="RGB–".index(letter) + 1, force=True)
    rows = turned(reduction.vertices, letters, reduction.n // 3)
    counted = suppsat.check(reduction.instance, suppsat.Database.from_counts(rows)).recount
    assert 0 < counted.errors.count(0) < reduction.m
    assert [numbers(text)[0] for text in tab.locator(".support").all_text_contents()] == list(counted.supports)
    assert numbers(tab.inner_text("#tally")) == [counted.errors.count(0), reduction.m, counted.max_error]
    shown = [[f"{c}_{v}" for v, c in enumerate(row[1:]) if c != "–"] for row in cells(tab, "#transactions tbody tr")]
    assert shown == [row for row, _ in rows]
    assert tab.locator(".clash").count() == sum(letters[u] == letters[v] != "–" for u, v in reduction.edges) > 0
    assert len(cells(tab, "#supports tbody tr")) == 2 + 3


def test_the_answer_is_revealed_on_request_and_by_keyboard(visit):
    tab = visit("petersen")
    assert "colorable" not in tab.title() + tab.inner_text("body")
    reached = []
    while (reached or [""])[-1] != "SUMMARY" and len(reached) < 40:
        tab.keyboard.press("Tab")
        reached.append(tab.evaluate("document.activeElement.tagName"))
    assert [reached.count(tag) for tag in ("g", "BUTTON", "INPUT")] == [10, 1, 2]
    for key in ("Enter", "Tab", "Enter"):
        tab.keyboard.press(key)
    assert "The graph is 3-colorable" in tab.inner_text("body")
    assert numbers(tab.inner_text("#tally")) == [105, 105, 0]
    tab.click("#clear")
    assert numbers(tab.inner_text("#tally")) == [75, 105, 7350]


@pytest.mark.parametrize(("name", "cheats_at_one"), [("K4", 30), ("grotzsch", 126)])
def test_the_sliders_give_pythons_verdicts_and_real_cheats(visit, name, cheats_at_one):
    tab, m = visit(name), suppsat.reduce(name).m
    for tolerance in range(4):
        tab.fill("#tolerance", str(tolerance))
        for wanted in {3, tolerance * cheats_at_one, tolerance * m, tolerance * m + 3} - {0}:
            tab.fill("#size", str(wanted))
            status = tab.inner_text("#threshold .status")
            assert numbers(status) == [wanted, tolerance, m, tolerance * m, *[3] * ("3-coloring" in status)]
            reduction = suppsat.reduce(name, n=wanted, tolerance=tolerance, size_tolerance=0)
            assert ("is safe" in status) == reduction.safe
            assert ("Here is a cheat" in status) == (wanted <= tolerance * cheats_at_one) == tab.is_visible("#cheat")
            if tab.is_visible("#cheat"):
                _, *columns = zip(*cells(tab, "#cheat tr"), strict=True)
                rows = [row for count, *own in columns for row in turned(reduction.vertices, own, int(count))]
                database = suppsat.Database.from_counts(rows)
                assert suppsat.check(reduction.instance, database)
                assert database_to_coloring(reduction, database) is None
    tab.fill("#size", str(3 * m))
    tab.press("#size", "ArrowRight")
    assert numbers(tab.inner_text("#threshold .status"))[0] == 3 * m + 3


def walk(tab):
    """Press Next to the end, and return the database that the table then shows."""
    assert not tab.locator("[data-run]:visible .count").first.is_visible()
    while tab.get_attribute("#next", "aria-disabled") == "false":
        tab.press("#next", "Enter")
    rows = cells(tab, ".slots tbody tr")
    return suppsat.Database.from_counts((re.findall(r"\w+", row[-1]), numbers(row[1])[-1]) for row in rows)


def test_each_rounding_steps_to_the_database_that_solve_gives(visit):
    tab = visit("breakfast")
    for method in ("round-x", "random-u", "random-x", "derandom-u", "derandom-x", "round-u"):
        tab.select_option("#method", method)
        result = suppsat.solve(breakfast(), method, time_limit=None)
        assert walk(tab) == result.database
        assert numbers(tab.inner_text(".largest:visible")) == [result.max_error]
        assert numbers(" ".join(cells(tab, ".recount tr")[-1])) == list(result.recount.supports)
    tab.select_option("#start", "halves")
    assert walk(tab) == suppsat.Database([["bread", "jam", "milk"]] * 20)
    tab.click("#back")
    assert tab.locator(".largest:visible").count() == 0


def test_the_program_has_the_instances_own_numbers(visit):
    tab = visit("breakfast")
    tab.select_option("#program select", "5")
    program, halves = (
        re.sub(r"\s", "", tab.text_content(f"{at} [data-constraint]:visible")) for at in ("#program", "#halves")
    )
    for row in ("x5,j=5+z5", "2·y5,j≤uj,bread+uj,jam", "uj,bread+uj,jam≤y5,j+1", "20·y5,j+Xj−x5,j≤20"):
        assert row in program
    assert "5/7≤20/7yes" in halves
    assert tab.evaluate("document.querySelector('math') instanceof MathMLElement")


def test_withholding_and_widening_give_the_audits_bounds(visit):
    tab, instance, verdicts = visit("pharmacy"), pharmacy(), set()
    for choice in [*random.Random(0).sample(list(product(range(3), repeat=5)), 6), (0, 1, 0, 0, 0), (0,) * 5]:
        published = []
        for row, constraint, form in zip(
            tab.locator(".choices tbody tr").all(), instance.constraints, choice, strict=True
        ):
            row.locator("input").nth(form).press("Space")
            ends = numbers(row.locator("label").nth(form).inner_text()) or [0, instance.n]
            assert ends[0] <= constraint.low <= ends[-1]
            published.append(suppsat.Constraint(constraint.itemset, *ends))
        (finding,) = suppsat.audit(suppsat.Instance(instance.n, published), SECRET, time_limit=None)
        assert tab.inner_text(".verdict").lower() == f"{finding.verdict}."
        assert numbers(tab.inner_text(".bounds")) == [finding.lower, finding.upper]
        bar = tab.eval_on_selector(".ranges .solid", "bar => [bar.style.left, bar.style.width]")
        assert bar == [f"{finding.lower}%", f"{finding.upper - finding.lower}%"]
        verdicts.add(finding.verdict)
    assert verdicts == {"safe", "disclosed"}
    tab.locator(".choices input").last.check()
    tab.click("#reset")
    assert numbers(tab.inner_text(".bounds")) == [38 + 33 - 45, 35]


def test_names_stay_text(visit):
    instance = suppsat.Instance(4, {NASTY[0]: 3, NASTY[1]: 3})
    graph, roundings = visit(nx.Graph([NASTY])), visit(instance)
    privacy = visit(instance, secrets=[suppsat.Secret(NASTY, 2, 3)])
    for k, name in enumerate(NASTY):
        graph.locator(".vertex").nth(k).press("Enter")
        assert graph.inner_text("#chosen") == name
        assert name in roundings.inner_text("#errors")
        assert name in privacy.inner_text(".evidence")
    for tab in (graph, roundings, privacy):
        assert tab.title() != "run"
        assert tab.locator("img").count() == 0


@pytest.mark.parametrize("name", ["grotzsch", "breakfast", "pharmacy"])
def test_a_page_fits_a_projector_a_phone_and_paper(visit, name):
    tab = visit(name)
    assert all(panel.bounding_box()["height"] <= 720 for panel in tab.locator(".panel").all())
    tab.click("summary")
    for width, media in ((1280, "screen"), (360, "screen"), (680, "print")):
        tab.set_viewport_size({"width": width, "height": 720})
        tab.emulate_media(media=media)
        assert tab.evaluate("document.documentElement.scrollWidth") == width
    assert tab.locator("button:visible").count() == 0


@pytest.mark.parametrize("name", ["grotzsch", "K4", "breakfast", "corner-shop", "half-baskets", "pharmacy"])
def test_nothing_is_cut_off(visit, name):
    assert cut_off(visit(name), "body") == []


def test_a_page_works_inside_a_notebooks_frame(browser, tmp_path):
    tab = browser.new_page()
    host = tmp_path / "notebook.html"
    host.write_text(suppsat.explain("triangle", time_limit=None)._repr_html_(), encoding="utf-8-sig")
    tab.goto(host.as_uri())
    frame = tab.frame_locator("iframe")
    frame.locator("nav a").nth(1).click()
    frame.locator(".vertex").first.press("g")
    assert numbers(frame.locator("#tally").inner_text())[:2] == [21, 27]
    tab.close()
