"""Set up the course in .venv, then open it or test it. Only Python 3.11 or newer is needed.

python3 start.py [JupyterLab options]    open your copy of the course, in my-course/
python3 start.py test [pytest options]   run the tests, the examples and the lessons
python3 start.py refresh [NOTEBOOK...]   run lessons and store their outputs
"""

# Type comments and no f-strings: even Python 2 must get as far as saying that it is too old.
import hashlib
import os
import signal
import subprocess
import sys

ROOT = os.path.dirname(os.path.realpath(__file__))
VENV = os.path.join(ROOT, ".venv")
SCRIPTS = os.path.join(VENV, "Scripts" if os.name == "nt" else "bin")
PYTHON = os.path.join(SCRIPTS, "python.exe" if os.name == "nt" else "python")
STAMP = os.path.join(VENV, "rvcourse-installed.txt")
PIN_FILES = ("pyproject.toml", "constraints.txt")
OLDEST_PYTHON = (3, 11)


def digest(content):
    # type: (bytes) -> str
    return hashlib.sha256(content).hexdigest()


def read(path):
    # type: (str) -> bytes
    with open(path, "rb") as file:
        return file.read()


def write_stamp(*words):
    # type: (*str) -> None
    with open(STAMP, "w") as file:
        file.write(" ".join(words))


def environment_works():
    # type: () -> bool
    check = "import sys, pip.__main__; sys.exit(sys.version_info < %r)" % (OLDEST_PYTHON,)
    try:
        return subprocess.call([PYTHON, "-c", check], stderr=subprocess.DEVNULL) == 0
    except OSError:
        return False


def install(requirement):
    # type: (str) -> None
    """Bring .venv up to date. Its stamp says where, from which pins and what was installed."""
    place = digest(os.fsencode(ROOT))
    pins = digest(b"".join(read(os.path.join(ROOT, name)) for name in PIN_FILES))
    stamp = read(STAMP).decode("ascii", "replace").split() if os.path.exists(STAMP) else None
    if stamp in ([place, pins, requirement], [place, pins, ".[test]"]) and os.path.exists(PYTHON):
        return
    print("Installing the course into .venv; the first time, this takes a few minutes.")
    sys.stdout.flush()
    moved_or_interrupted = stamp is not None and stamp[:1] != [place]
    if moved_or_interrupted or not environment_works():
        import venv

        venv.create(VENV, clear=True, symlinks=os.name != "nt", with_pip=True)
    write_stamp("unfinished")
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    status = subprocess.call(pip + ["-c", "constraints.txt", "-e", requirement], cwd=ROOT)
    if status == 1:  # pip stopped in good order, so the next try can keep what is there
        os.remove(STAMP)
    if status != 0:
        sys.exit("The installation failed: check the internet connection and try again.")
    write_stamp(place, pins, requirement)


def run(arguments, folder=None):
    # type: (list[str], str | None) -> int
    """Hand over to the environment's Python."""
    os.environ["PATH"] = SCRIPTS + os.pathsep + os.environ.get("PATH", os.defpath)
    if os.name == "nt":  # before 3.13, Python there misreads accents in an editable install's path
        os.environ["PYTHONPATH"] = ROOT
    os.chdir(folder or os.curdir)
    command = [PYTHON] + arguments
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for the child to answer
    return subprocess.call(command)


def main(arguments):
    # type: (list[str]) -> int
    if sys.version_info < OLDEST_PYTHON:
        found = sys.version.split()[0]
        sys.exit("This course needs Python 3.11 or newer, but this is Python %s." % found)
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    command = arguments.pop(0) if arguments[:1] in (["test"], ["refresh"]) else "lab"
    try:
        install("." if command == "lab" else ".[test]")
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error).rstrip(".")
        sys.exit("Cannot set up the course in %s: %s." % (ROOT, reason))
    except subprocess.CalledProcessError:
        sys.exit("This Python cannot make an environment; on Debian, install python3-venv.")
    except KeyboardInterrupt:
        sys.exit("The installation was interrupted; run the same command to start it again.")
    if command == "test":
        if not os.path.samefile(os.curdir, ROOT):
            arguments = [
                os.path.abspath(word) if os.path.exists(word.split("::")[0]) else word
                for word in arguments
            ]
        return run(["-m", "pytest", "--nbval", "-n", "2"] + arguments, ROOT)
    if command == "refresh":
        return run([os.path.join(ROOT, "tools", "refresh.py")] + arguments)
    return run(["-m", "rvcourse", "lab", os.path.join(ROOT, "my-course")] + arguments)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
