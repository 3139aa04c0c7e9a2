"""How each solver is run and timed. Every one is asked for 64 bits."""

import json
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import NamedTemporaryFile
from time import perf_counter

from install import Peers
from polynomial import Poly, Surface
from problems import Curves, Instance, Job


@dataclass(frozen=True)
class Task:
    job: Job
    instances: list[Instance]
    # In seconds. A solver that takes longer is stopped, which raises `subprocess.TimeoutExpired`.
    limit: float

    @property
    def polys(self) -> Instance:
        (only,) = self.instances
        return only

    @property
    def is_in_space(self) -> bool:
        return isinstance(self.instances[0][0], Surface)


def curves(instance: Instance) -> Curves:
    """For a solver that takes no third variable."""
    found = [poly for poly in instance if isinstance(poly, Poly)]
    if len(found) < len(instance):
        raise ValueError("there is a third variable")
    return found


@dataclass(frozen=True)
class Result:
    process_seconds: float
    # Without starting, reading and printing. None if the solver does not tell.
    call_seconds: float | None
    # Solutions, roots or faces, or 1 for satisfiable. None if there is nothing to compare.
    found: int | None

    @property
    def seconds(self) -> float:
        return self.process_seconds if self.call_seconds is None else self.call_seconds


Solver = Callable[[Task], Result]


def execute(task: Task, text: str, *command: str | Path) -> tuple[float, str]:
    """The seconds and the output of a program that reads this text."""
    start = perf_counter()
    output = subprocess.run(command, input=text, text=True, capture_output=True, check=True, timeout=task.limit).stdout
    return perf_counter() - start, output


def execute_on_file(task: Task, text: str, *command: str | Path) -> tuple[float, str]:
    """The same for a program whose last argument is a file."""
    with NamedTemporaryFile("w") as file:
        print(text, file=file, flush=True)
        return execute(task, "", *command, file.name)


def biroot(program: Path, task: Task) -> Result:
    relation = " > 0" if task.job == "decide" else ""
    inputs = [[f"{poly}{relation}" for poly in polys] for polys in task.instances]
    if len(inputs) == 1:
        text = ",\n".join(inputs[0])
        arguments = [task.job, "--json", "--file", "-", *(["--parameters", "a"] if task.job == "classify" else [])]
    else:
        text = "\n".join(json.dumps({"job": task.job, "input": polys}) for polys in inputs)
        arguments = ["batch", "--threads", "1"]
    seconds, output = execute(task, text, program, *arguments, "--stats", "--bits", "64")
    answers = [json.loads(line) for line in output.splitlines()]
    key = {"solve": "solutions", "roots": "roots", "arrangement": "faces"}.get(task.job)
    found = sum(len(answer[key]) for answer in answers) if key else answers[0].get("satisfiable")
    return Result(seconds, sum(answer["seconds"] for answer in answers), found)


def cgal(program: Path, task: Task) -> Result:
    words: list[int] = []
    for polys in map(curves, task.instances):
        words.append(len(polys))
        for poly in polys:
            words += [len(poly.terms), *(word for (i, j), c in poly.terms.items() for word in (i, j, c))]
    seconds, output = execute(task, " ".join(map(str, words)), program, task.job)
    inside, found = output.split()
    return Result(seconds, float(inside), None if task.job == "topology" else int(found))


def msolve(threads: int, program: Path, task: Task) -> Result:
    variables = "x" if task.job == "roots" else "x,y,z" if task.is_in_space else "x,y"
    text = "\n".join([variables, "0", ",\n".join(map(str, task.polys))])
    return Result(execute_on_file(task, text, program, "-p", "64", "-t", str(threads), "-f")[0], None, None)


def mpsolve(algorithm: list[str], program: Path, task: Task) -> Result:
    coefficients = curves(task.polys)[0].coefficients()
    text = "\n".join([f"Degree={len(coefficients) - 1};", "Monomial;", "Real;", "Integer;", *map(str, coefficients)])
    return Result(execute_on_file(task, text, program, *algorithm, "-Ga", "-o20", "-Oc")[0], None, None)


def pari(program: Path, task: Task) -> Result:
    script = f"default(realbitprecision, 64);\nf = Polrev({curves(task.polys)[0].coefficients()});\n"
    script += 'start = getwalltime(); roots = polrootsreal(f); print(getwalltime() - start, " ", #roots)\n'
    seconds, output = execute(task, script, program, "--quiet", "--stacksize", "2G")
    milliseconds, found = map(int, output.split())
    return Result(seconds, max(milliseconds, 1) / 1000, found)


def flint(library: Path, task: Task) -> Result:
    text = " ".join(map(str, curves(task.polys)[0].coefficients()))
    seconds, output = execute(task, text, sys.executable, Path(__file__).with_name("flint.py"), library)
    inside, found = output.split()
    return Result(seconds, float(inside), int(found))


def smt(arguments: list[str], program: Path, task: Task) -> Result:
    def expression(poly: Poly) -> str:
        factors = ([str(c) if c > 0 else f"(- {-c})", *"x" * i, *"y" * j] for (i, j), c in poly.terms.items())
        return "(+ 0 " + " ".join(f"(* 1 {' '.join(term)})" for term in factors) + ")"

    lines = ["(set-logic QF_NRA)", "(declare-const x Real)", "(declare-const y Real)"]
    lines += [f"(assert (< 0 {expression(poly)}))" for poly in curves(task.polys)]
    seconds, output = execute(task, "\n".join([*lines, "(check-sat)"]), program, *arguments)
    return Result(seconds, None, ["unsat", "sat"].index(output.strip()))


def qepcad(program: Path, task: Task) -> Result:
    """It is asked only where there are three solutions, and only on open intervals."""
    conjunction = r" /\ ".join(f"{poly} = 0".replace("*", " ") for poly in task.polys)
    problem = ["[]", "(a,x,y)", "1", f"(X3 x)(E y)[{conjunction}]."]
    commands = ["measure-zero-error", "prop-eqn-const", "go", "go", "go", "solution-extension E", "quit", ""]
    seconds, output = execute(task, "\n".join(problem + commands), program, "+N20000000")
    if "An equivalent" not in output:
        raise ValueError("it gave no formula")
    return Result(seconds, None, None)


def rivals(peers: Peers, task: Task) -> list[tuple[str, Solver]]:
    """The installed peers that do a job, some with two settings. Those that tend to be the quickest come first."""
    Entry = tuple[str, Callable[[Path, Task], Result], Path | None]
    with_cgal: list[Entry] = [("CGAL", cgal, peers.cgal)]
    with_msolve: list[Entry] = [("msolve", partial(msolve, threads), peers.msolve) for threads in (1, 2)]
    in_one_process = with_msolve if task.is_in_space else with_msolve + with_cgal
    by_job: dict[Job, list[Entry]] = {
        # A process takes longer to start than a small system takes.
        "solve": with_cgal if len(task.instances) > 1 else in_one_process,
        "classify": [("QEPCAD", qepcad, peers.qepcad)],
        "topology": with_cgal,
        "arrangement": with_cgal,
        "roots": [
            ("FLINT", flint, peers.flint),
            ("MPSolve", partial(mpsolve, ["-as"]), peers.mpsolve),
            ("MPSolve", partial(mpsolve, ["-au", "-SR", "-Dr"]), peers.mpsolve),
            ("PARI", pari, peers.pari),
            *with_msolve,
        ],
        "decide": [("Yices", partial(smt, []), peers.yices), ("Z3", partial(smt, ["-in"]), peers.z3)],
    }
    return [(name, partial(run, path)) for name, run, path in by_job[task.job] if path]
