"""Every lesson in real JupyterLab: readable before it is run, and live afterwards."""

import json
from contextlib import contextmanager
from pathlib import Path

import pytest

import rvcourse as rv

LESSONS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))
OPEN = """async path => {
    const panel = await jupyterapp.commands.execute("docmanager:open", {path});
    await Promise.all([panel.revealed, panel.context.ready, panel.sessionContext.ready]);
    await panel.sessionContext.session.kernel.info;
    window.lesson = panel;
    return panel.id;
}"""
CLOSE = "async () => { await lesson.sessionContext.shutdown(); lesson.dispose(); }"
RUN_ALL = "jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)"
LOADED = """([selector, count]) => [...lesson.node.querySelectorAll(selector)]
    .filter(image => image.naturalWidth > 0).length == count"""
TYPESET = """() => [...lesson.node.querySelectorAll(".jp-MarkdownCell")].every(cell => {
    const shown = cell.querySelector(".jp-RenderedMarkdown");
    return shown && !shown.textContent.includes("$");
})"""


@contextmanager
def opened(lab, name):
    panel = lab.evaluate(OPEN, f"notebooks/{name}")
    try:
        yield lab.locator(f"#{panel}")
    finally:
        lab.evaluate(CLOSE)


@pytest.mark.parametrize(
    "path",
    [
        pytest.param(p, id=p.stem, marks=() if p.name[:2] == "02" else pytest.mark.slow)
        for p in LESSONS
    ],
)
def test_lesson(lab, path):
    code = [c for c in json.loads(path.read_bytes())["cells"] if c["cell_type"] == "code"]
    pictures = sum("image/png" in out.get("data", {}) for c in code for out in c["outputs"])
    explorers = sum("rv.explore." in "".join(c["source"]) for c in code)
    assert explorers >= 1

    with opened(lab, path.name) as notebook:
        lab.wait_for_function(LOADED, arg=[".jp-OutputArea img", pictures])
        lab.wait_for_function(TYPESET)
        assert notebook.locator("mjx-merror").count() == 0
        assert "model not found" not in notebook.inner_text()

        lab.evaluate(RUN_ALL)
        lab.wait_for_function(LOADED, arg=["img.widget-image", explorers])
        for explorer in notebook.locator(".widget-vbox").all():
            image = explorer.locator("img").element_handle()
            before = image.get_attribute("src")
            explorer.locator(".noUi-handle").first.press("ArrowRight")
            lab.wait_for_function("([image, src]) => image.src != src", arg=[image, before])
        trouble = "[data-mime-type='application/vnd.jupyter.stderr'], .jp-RenderedError"
        assert notebook.locator(trouble).all_inner_texts() == []
        lab.wait_for_function(LOADED, arg=[".jp-OutputArea img", pictures])


WATCH = """image => {
    window.frames_seen = [];
    const note = () => frames_seen.push(image.getBoundingClientRect().height);
    new MutationObserver(note).observe(image, {attributeFilter: ["src"]});
    window.frames_at_release = null;
    document.addEventListener("mouseup", () => frames_at_release = frames_seen.length, true);
}"""
SHOWS = """async ([image, bytes]) => {
    for (let tries = 0; tries < 600; tries++) {
        const shown = await fetch(image.src).then(reply => reply.arrayBuffer(), () => []);
        if (String(new Uint8Array(shown)) == String(bytes)) return true;
        await new Promise(wake => setTimeout(wake, 50));
    }
    return false;
}"""


def test_a_fast_drag_leaves_no_queue_of_frames(lab):
    expected = rv.explore.inverse_transform()
    expected.controls["u"].value = 0.99
    with opened(lab, "02_inverse_transform.ipynb") as notebook:
        lab.evaluate(RUN_ALL)
        lab.wait_for_function(LOADED, arg=["img.widget-image", 1])
        image = notebook.locator("img.widget-image").element_handle()
        handle = notebook.locator(".noUi-handle").first
        handle.hover()
        box, height = handle.bounding_box(), image.bounding_box()["height"]
        image.evaluate(WATCH)
        lab.mouse.down()
        for reach in -90, 70, -90, 300:
            lab.mouse.move(box["x"] + reach, box["y"], steps=25)
        lab.mouse.up()

        assert lab.evaluate(SHOWS, [image, list(expected.png)])
        frames, at_release = lab.evaluate("[frames_seen, frames_at_release]")
        assert len(frames) >= 2
        assert len(frames) - at_release <= 3
        assert set(frames) == {height}
