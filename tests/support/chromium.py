"""Starting the Chromium that is on PATH. Playwright drives it, and downloads nothing."""

import os
import shutil
from contextlib import contextmanager
from pathlib import Path

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    if (program := shutil.which("chromium")) is None:
        raise RuntimeError("chromium is not on PATH")
    root = hasattr(os, "geteuid") and os.geteuid() == 0  # for root, Chromium does not start with its sandbox
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=QUIET, chromium_sandbox=not root)
        try:
            yield browser
        finally:
            browser.close()


def cut_off(tab, selector):
    """What cannot be seen whole on a laptop or on a phone, with everything unfolded."""
    tab.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    script, faults = Path(__file__).with_name("cut_off.js").read_text(encoding="utf-8"), []
    for width in (1280, 390):
        tab.set_viewport_size({"width": width, "height": 800})
        faults += [f"at {width}: {fault}" for fault in tab.eval_on_selector(selector, script)]
    return faults
