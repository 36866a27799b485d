import json
import os
import re
import socket
import subprocess
import sys
import time
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest

from rvcourse.cli import main, split_lab_options
from rvcourse.course.lab import course_options


def test_an_option_s_value_is_not_taken_for_the_folder():
    assert split_lab_options(["lab", "--port", "9"]) == (["lab"], ["--port", "9"])
    assert split_lab_options(["lab", "here", "--no-browser"]) == (["lab", "here"], ["--no-browser"])


def test_the_user_s_option_replaces_the_course_s(checkout, tmp_path):
    assert "--LabApp.default_url=/lab/tree/notebooks/00_start.ipynb" in course_options(tmp_path, [])
    assert "default_url" not in str(course_options(tmp_path, ["--LabApp.default_url=/lab"]))


def test_a_busy_port_gets_one_sentence(tmp_path, capsys):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        assert main(["lab", str(tmp_path), f"--port={port}"]) == 1
    (sentence,) = capsys.readouterr().err.splitlines()
    assert sentence.startswith(f"Port {port} on localhost is already in use")


@pytest.mark.parametrize("port", ["eighty", "70000", "-1", ""])
def test_an_impossible_port_gets_one_sentence(tmp_path, capsys, port):
    assert main(["lab", str(tmp_path), f"--port={port}"]) == 1
    assert capsys.readouterr().err == f"--port must be a number from 0 to 65535, not {port!r}.\n"


def test_lab_serves_lesson_00_behind_a_token_with_this_environment_s_kernel(tmp_path):
    rival = tmp_path / "jupyter/kernels/python3"
    rival.mkdir(parents=True)
    (rival / "kernel.json").write_text('{"argv": ["another-python"], "display_name": "Another"}')
    homes = ("JUPYTER_PATH", "JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR")
    log = tmp_path / "log"
    with log.open("wb") as output:
        server = subprocess.Popen(
            [sys.executable, "-m", "rvcourse", "lab", "mon été", "--no-browser", "--port=0"],
            cwd=tmp_path,
            env={**os.environ, **dict.fromkeys(homes, str(tmp_path / "jupyter"))},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
        )
    try:
        printed = r"(http://(?:localhost|127.0.0.1):\d+)/lab/tree/(notebooks/00\S+)\?token=(\w+)\s"
        deadline = time.monotonic() + 120
        while not (address := re.search(printed, text := log.read_text(errors="replace"))):
            assert server.poll() is None, text
            assert time.monotonic() < deadline, text
            time.sleep(0.2)
        host, lesson, token = address.groups()
        get = build_opener(ProxyHandler({})).open

        assert json.load(get(f"{host}/api/contents/{lesson}?token={token}"))["type"] == "notebook"
        kernels = json.load(get(f"{host}/api/kernelspecs?token={token}"))["kernelspecs"]
        assert kernels["python3"]["spec"]["argv"][0] == sys.executable
        with pytest.raises(HTTPError, match="403"):
            get(f"{host}/api/contents/{lesson}")
        assert ("Running as root" in text) == (os.name != "nt" and os.geteuid() == 0)
    finally:
        server.terminate()
        server.wait(60)
