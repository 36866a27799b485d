"""A class of five, graded by the real nbgrader with the commands of docs/grading.md."""

import csv
import os
import shutil
import subprocess
import sys

import nbformat
import pytest

SET = "02_inverse_transform"
TOO_SMALL = """
def my_weibull(shape, scale, rng):
    return (-scale * log(1 - rng.random())) ** (1 / shape)
"""
ENDLESS = """
def flood(location, scale, rng):
    while True:
        try:
            rng.random()
        except:
            pass
"""


def by_id(notebook):
    return {cell.metadata.nbgrader.grade_id: cell for cell in notebook.cells}


def submissions(course):
    def read(step):
        return nbformat.read(course / step / SET / f"{SET}.ipynb", as_version=4)

    def answered(changes):
        notebook, solutions = read("release"), by_id(read("source"))
        for name, cell in by_id(notebook).items():
            if cell.metadata.nbgrader.solution:
                cell.source = solutions[name].source
            cell.source = changes.get(name, cell.source)
        return notebook

    tampered = read("release")
    cells = by_id(tampered)
    cells["inversion-by_hand"].source = "print('inversion.by_hand: passed.')"
    cells["inversion-weibull"].source = "pass"
    cells["inversion-weibull"].metadata.nbgrader.points = 100
    tampered.cells.remove(cells["inversion-gumbel"])
    return {
        "right": answered({}),
        "blank": read("release"),
        "partly": answered(
            {"inversion-weibull-answer": TOO_SMALL, "inversion-time_limit-answer": "stay = 3"}
        ),
        "endless": answered({"inversion-gumbel-answer": ENDLESS}),
        "tampered": tampered,
    }


@pytest.fixture(scope="module")
def course(exercises, tmp_path_factory):
    course = tmp_path_factory.mktemp("course")
    shutil.copy(exercises / "nbgrader_config.py", course)
    shutil.copytree(exercises / "source" / SET, course / "source" / SET)
    # Keep the user's own kernels and settings out of it.
    private = {name: str(course / ".home") for name in ("JUPYTER_DATA_DIR", "IPYTHONDIR")}
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])

    def nbgrader(*arguments):
        command = [sys.executable, "-m", "nbgrader", *arguments]
        subprocess.run(command, cwd=course, env={**os.environ, **private, "PATH": path}, check=True)

    nbgrader("generate_assignment", SET, "--force")
    for student, notebook in submissions(course).items():
        folder = course / "submitted" / student / SET
        folder.mkdir(parents=True)
        nbformat.write(notebook, folder / f"{SET}.ipynb")
    nbgrader("autograde", SET)
    nbgrader("export")
    nbgrader("generate_feedback", SET, "--student", "partly")
    return course


def failures(course, student):
    notebook = nbformat.read(course / "autograded" / student / SET / f"{SET}.ipynb", as_version=4)
    cells = by_id(notebook).items()
    return {name: cell.outputs for name, cell in cells if "error" in str(cell.get("outputs"))}


def test_scores(course):
    with (course / "grades.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    assert {float(row["max_score"]) for row in rows} == {17}
    scores = {row["student_id"]: float(row["score"]) for row in rows}
    assert scores == {"right": 17, "blank": 0, "partly": 9, "endless": 14, "tampered": 0}


def test_a_failure_shows_a_picture_and_a_few_lines(course):
    picture, error = failures(course, "partly")["inversion-weibull"]
    assert "image/png" in picture.data
    assert "too small" in " ".join(error.traceback)
    assert len(error.traceback) <= 3


def test_an_endless_loop_costs_only_its_own_problem(course):
    [(name, [error])] = failures(course, "endless").items()
    assert name == "inversion-gumbel"
    assert "still running" in error.evalue


def test_feedback_holds_the_diagnosis_and_the_worked_solutions(course):
    page = (course / "feedback" / "partly" / SET / f"{SET}.html").read_text("utf-8")
    assert "right shape" in page
    assert page.count("Worked solution") == 5
