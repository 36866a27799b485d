"""A real JupyterLab, started as a student would start it, and a real browser."""

import json
import os
import re
import shutil
import subprocess
import sys
import time

import pytest

BROWSERS = ["chromium", "chromium-browser", "google-chrome"]
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
SETTINGS = {
    # Keep every cell in the page, so that all of them can be inspected.
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}
FIRST_LESSON_IS_OPEN = "jupyterapp.shell.currentWidget?.context?.path.startsWith('notebooks/00_')"


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH.")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    """JupyterLab, open in the browser on a fresh copy of the course."""
    home = tmp_path_factory.mktemp("lab")
    for name, values in SETTINGS.items():
        file = home / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        file.parent.mkdir(parents=True)
        file.write_text(json.dumps(values))
    private = [
        "JUPYTER_DATA_DIR",
        "JUPYTER_CONFIG_DIR",
        "JUPYTER_RUNTIME_DIR",
        "JUPYTERLAB_WORKSPACES_DIR",
    ]
    environment = os.environ | dict.fromkeys(private, str(home / "jupyter"))
    options = ["--no-browser", "--port=0", "--expose-app-in-browser"]
    with (home / "log").open("wb") as log:
        server = subprocess.Popen(
            [sys.executable, "-m", "rvcourse", "lab", str(home / "course"), *options],
            env=environment | {"JUPYTERLAB_SETTINGS_DIR": str(home / "settings")},
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )
    try:
        page = browser.new_page(viewport={"width": 1400, "height": 1000})
        page.set_default_timeout(120_000)
        page.goto(printed_address(server, home / "log"))
        page.wait_for_function("window.jupyterapp")
        page.wait_for_function(FIRST_LESSON_IS_OPEN)
        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.ready.then(() => null)")
        yield page
        page.close()
    finally:
        server.terminate()
        server.wait(60)


def printed_address(server, log):
    deadline = time.monotonic() + 120
    pattern = r"http://(?:localhost|127\.0\.0\.1):\d+/lab\S*token=\w+(?=\s)"
    while not (address := re.search(pattern, text := log.read_text(errors="replace"))):
        assert server.poll() is None, text
        assert time.monotonic() < deadline, text
        time.sleep(0.2)
    return address.group()
