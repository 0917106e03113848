"""The `insitu` command: open the app, solve a file, or write a site."""

import argparse
import sys
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from importlib import import_module
from pathlib import Path

from insitu.api.arguments import presume
from insitu.core.errors import InputError, NeedsFloat
from insitu.core.methods import METHODS
from insitu.core.system import ORDERS
from insitu.narration import cases, exports, report
from insitu.player.handout import handout
from insitu.problems import lecture, saved
from insitu.problems.problem import Problem, last_column_as_b, problem_of
from insitu.reading import Reading, read_file, with_letters
from insitu.reading.limits import FILE_BYTES
from insitu.typeset import documents

FORMATS = {
    "json": (exports.json, "every result, as JSON"),
    "latex": (exports.latex, "the worked solution, as a LaTeX document"),
    "html": (handout, "the player, as one HTML file that needs no network"),
}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="insitu",
        description="The in situ methods for Ax = b. With no command, open the app.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "--host", default="127.0.0.1", help="0.0.0.0 serves a class (default: this computer only)"
    )
    parser.add_argument("--port", type=int, help="default: 8501, or the next that is free")
    parser.add_argument("--prefix", default="", help="serve under this path")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    commands = parser.add_subparsers(dest="command")
    site = commands.add_parser(
        "site", help="write the app as static files that need no server", allow_abbrev=False
    )
    site.add_argument("folder", metavar="FOLDER", help="a new one, or one that this wrote before")
    site.add_argument("--lecture", metavar="FILE", help="a saved lecture, as the first page")
    solve = commands.add_parser(
        "solve", help="solve a file and print the answer", allow_abbrev=False
    )
    solve.add_argument(
        "file", metavar="FILE", help="A, [A | b], equations or a saved problem; - is standard input"
    )
    b = solve.add_mutually_exclusive_group()
    b.add_argument("--rhs", metavar="FILE", help="read b from this file")
    b.add_argument("--augmented", action="store_true", help="the last column of FILE is b")
    solve.add_argument("--method", choices=list(METHODS), default="row")
    solve.add_argument(
        "--normalize",
        choices=ORDERS,
        default="each",
        help="last puts the roots off, as textbooks do",
    )
    solve.add_argument("--float", action="store_true", help="use floating point")
    solve.add_argument(
        "--tolerance", type=float, help="with --float: the share of a vector that counts as zero"
    )
    output = solve.add_mutually_exclusive_group()
    for name, (_, what) in FORMATS.items():
        output.add_argument(f"--{name}", dest="format", action="store_const", const=name, help=what)
    return parser


def _contents(name: str) -> bytes:
    try:
        if name == "-":
            return sys.stdin.buffer.read(FILE_BYTES + 1)
        with open(name, "rb") as file:
            return file.read(FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{name} cannot be read: {error.strerror}. Check its name.") from None


def _read(data: bytes, name: str) -> Reading:
    reading, warnings = presume(partial(with_letters, read_file), data, name)
    return replace(reading, notes=(*warnings, *reading.notes))


def _problem(options: argparse.Namespace) -> tuple[Problem, list[str]]:
    """The problem, and what was skipped or assumed in reading it."""
    data = _contents(options.file)
    b = _read(_contents(options.rhs), options.rhs) if options.rhs else None
    if saved.is_saved(data):
        problem = saved.loads(data)
        return problem_of(
            Reading(problem.as_written[0], names=problem.names), b
        ) if b else problem, []
    A = _read(data, "standard input" if options.file == "-" else options.file)
    notes = [*A.notes, *(b.notes if b else ())]
    if options.augmented:
        return last_column_as_b(A), notes
    if b is None and A.split is None:
        notes.append("No b was given, so b is zero. Give one with --rhs or --augmented.")
    return problem_of(A, b), notes


def _solve(options: argparse.Namespace) -> None:
    problem, notes = _problem(options)
    study = problem.study(
        "float" if options.float else "exact", options.tolerance, options.normalize
    )
    if options.format:
        text = FORMATS[options.format][0](study, options.method, problem.title)
    else:
        blocks = [
            *cases.preface(study, options.method),
            report.statement(study.by(options.method)),
            *report.summary(study, options.method),
        ]
        text = documents.plain(blocks)
    for note in notes:
        print(note, file=sys.stderr)
    sys.stdout.write(text)


def _site(options: argparse.Namespace) -> None:
    from insitu.site import folder  # here, since it imports every page

    whole = lecture.Lecture()
    if options.lecture:
        whole = lecture.from_file(_contents(options.lecture), options.lecture)
    size = folder.write(Path(options.folder), whole)
    print(
        f"Wrote {options.folder} ({size / 1e6:.0f} MB). Upload it to any static host. To try it, "
        "run python -m http.server in it, and open http://localhost:8000/"
    )


def _serve(options: argparse.Namespace) -> None:
    from insitu.contents import APP  # here, so that solving a file does not wait for every page

    config = {
        "server.address": options.host,
        "server.port": options.port,
        "server.baseUrlPath": options.prefix,
        "server.headless": options.no_browser,
    }
    sys.argv = [str(APP / "app.py")]  # Streamlit takes the theme from beside the program
    sys.path.insert(0, str(APP))
    import_module("app").app.run(config={name: value for name, value in config.items() if value})


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    if options.command is None:
        _serve(options)
        return 0
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # √ and ‖ are not in the code page of a Windows pipe
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        (_site if options.command == "site" else _solve)(options)
    except InputError as error:
        flag = " Floating point is --float." * isinstance(error, NeedsFloat)
        print(f"insitu: {error}{flag}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # as with `| head`
        sys.stdout = sys.stderr
    return 0
