"""The site that `make docs` has built, in a real browser."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from chromium import chromium, cut_off

pytestmark = pytest.mark.browser

ROOT = Path(__file__).parents[2]
NOTEBOOKS = [f"notebooks/{path.stem}" for path in sorted((ROOT / "notebooks").glob("*.ipynb"))]
PAGES = [path.stem for path in sorted((ROOT / "docs").glob("*.md"))] + NOTEBOOKS


@pytest.fixture(scope="module")
def visit():
    """Opens a page. The test fails if the site asks another host for anything."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=ROOT / "build/site"))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    address, foreign = f"http://127.0.0.1:{server.server_port}/", []
    with chromium() as browser:
        tab = browser.new_page()
        tab.route(
            lambda url: not url.startswith(address), lambda route: (foreign.append(route.request.url), route.abort())
        )

        def open_page(name):
            assert tab.goto(f"{address}{name}.html").ok, "build the site first, with make docs"
            return tab

        yield open_page
    server.shutdown()
    assert foreign == []


@pytest.mark.parametrize("name", PAGES)
def test_nothing_is_cut_off(visit, name):
    assert cut_off(visit(name), "article") == []


def test_a_table_of_prose_that_does_not_wrap_would_be_noticed(visit):
    tab = visit("regression-testing")
    tab.add_style_tag(content="td { white-space: nowrap; }")
    assert cut_off(tab, "article")


def test_search_finds_a_page(visit):
    tab = visit("index")
    tab.set_viewport_size({"width": 1280, "height": 800})
    tab.get_by_role("button", name="Search").first.click()
    tab.keyboard.type("permutation")
    assert "baselines.html" in tab.locator("a[href*='baselines.html#']").first.get_attribute("href")


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_notebook_is_shown_with_its_outputs_and_unsolved(visit, name):
    text = visit(name).inner_text("article")
    assert text.count("AssertionError: ") == text.count("# The check of exercise") > 0
