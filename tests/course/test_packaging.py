import os
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement

from rvcourse.cli import main

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def test_the_conda_environment_lists_the_same_dependencies():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    expected = {*PROJECT["dependencies"], f"python{PROJECT['requires-python']}", "pip", "-e ."}
    assert {*conda, *pip["pip"]} == expected


def test_every_dependency_is_pinned_by_name_and_version_alone():
    lines = [line for line in (ROOT / "constraints.txt").read_text().splitlines() if line]
    if not lines:
        pytest.skip("the pins were dropped to try the newest dependencies")
    pins = {}
    for line in lines:
        if not line.startswith("#"):
            pin = re.fullmatch(r"([\w-]+)==([\w.]+)( ; [^/]+)?", line)
            assert pin, line
            pins[pin[1]] = pin[2]
    for group in (PROJECT["dependencies"], *PROJECT["optional-dependencies"].values()):
        for requirement in map(Requirement, group):
            assert pins[requirement.name] in requirement.specifier


def test_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"rvcourse {PROJECT['version']}\n"


def test_a_wheel_built_from_the_sdist_hands_out_the_course_and_no_solution(checkout, tmp_path):
    def python(*arguments, cwd, **variables):
        environment = {**os.environ, **variables}
        subprocess.run([sys.executable, *arguments], cwd=cwd, env=environment, check=True)

    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, checkout)
    shutil.copytree(ROOT / "rvcourse", checkout / "rvcourse")
    python("-m", "hatchling", "build", "-t", "sdist", cwd=checkout)
    shutil.unpack_archive(next(checkout.glob("dist/*.tar.gz")), tmp_path / "sdist")
    source = next(tmp_path.glob("sdist/*"))
    python("-m", "hatchling", "build", "-t", "wheel", cwd=source)

    with zipfile.ZipFile(next(source.glob("dist/*.whl"))) as wheel:
        wheel.extractall(tmp_path / "installed")
        names = wheel.namelist()
    assert sorted(name for name in names if name.endswith(".ipynb")) == [
        "rvcourse/course/bundled/exercises/release/01_dice/01_dice.ipynb",
        "rvcourse/course/bundled/notebooks/00_start.ipynb",
        "rvcourse/course/bundled/notebooks/01_dice.ipynb",
    ]
    python("-m", "rvcourse", "export", "site", cwd=tmp_path, PYTHONPATH=str(tmp_path / "installed"))
    assert (tmp_path / "site/exercises/01_dice.html").exists()
