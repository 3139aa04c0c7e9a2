"""Races biroot against other solvers on seeded inputs, and prints the outcome as Markdown.

Peers that are missing are installed first. Progress goes to the standard error. The exit status is 1 if a peer counts
other than biroot does.
"""

import re
import subprocess
import sys
from argparse import ArgumentParser
from dataclasses import replace
from functools import partial
from pathlib import Path
from random import Random

from install import Peers, install
from problems import PROBLEMS, Problem
from report import Row, chart, line, markdown
from solvers import Result, Solver, Task, biroot, rivals

# The seconds after which a peer is stopped.
LIMIT = 30.0
QUICK_LIMIT = 3.0
# Biroot's own limit only guards against a hang.
OWN_LIMIT = 120.0
# A run is repeated until the runs have taken this many seconds, or are this many.
REPEAT_SECONDS = 0.5
MAX_RUNS = 7
# What a peer may take to start and to read, beyond the best time so far.
START_SECONDS = 0.3


def best(solver: Solver, task: Task) -> Result:
    runs = [solver(task)]
    while len(runs) < MAX_RUNS and sum(run.process_seconds for run in runs) < REPEAT_SECONDS:
        runs.append(solver(task))
    quickest = min(runs, key=lambda run: run.seconds)
    return replace(quickest, process_seconds=min(run.process_seconds for run in runs))


def race(program: Path, peers: Peers, problem: Problem, task: Task) -> tuple[Row | None, bool]:
    """The row of the closest peer, if any ran, and whether all counts agree."""
    own = best(partial(biroot, program), replace(task, limit=OWN_LIMIT))
    rows: list[Row] = []
    agree = True
    for name, solver in rivals(peers, task):
        try:
            result, is_bound = best(solver, task), False
        except subprocess.TimeoutExpired:
            # Only the first limit makes a bound that can be the closest.
            if rows:
                continue
            result, is_bound = Result(task.limit, None, None), True
        except (subprocess.CalledProcessError, ValueError):
            print(f"{name} failed on {problem.title}", file=sys.stderr)
            continue
        if result.found not in (None, own.found):
            print(f"{name} counts {result.found} on {problem.title}, and biroot {own.found}", file=sys.stderr)
            agree = False
        own_seconds = own.process_seconds if result.call_seconds is None else own.seconds
        rows.append(Row(problem, name, result.seconds / problem.instances, own_seconds / problem.instances, is_bound))
        task = replace(task, limit=min(task.limit, result.process_seconds + START_SECONDS))
    return min(rows, key=lambda row: row.ratio, default=None), agree


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("biroot", type=Path, help="the command to race")
    parser.add_argument("--quick", action="store_true", help=f"stop peers after {QUICK_LIMIT:g} s, not {LIMIT:g}")
    parser.add_argument("--only", default="", metavar="PATTERN", help="race the rows whose 'job: input' matches")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument(
        "--peers", type=Path, default=Path("target/race"), metavar="FOLDER", help="where peers are kept"
    )
    parser.add_argument("--chart", type=Path, metavar="FILE", help="also draw the ratios as SVG")
    options = parser.parse_args()

    peers = install(options.peers.resolve())
    rows = []
    all_agree = True
    for problem in PROBLEMS:
        label = f"{problem.job}: {problem.title}"
        if not re.search(options.only, label):
            continue
        rng = Random(f"{label} {options.seed}")
        instances = [problem.draw(rng) for _ in range(problem.instances)]
        task = Task(problem.job, instances, QUICK_LIMIT if options.quick else LIMIT)
        row, agree = race(options.biroot.resolve(), peers, problem, task)
        all_agree &= agree
        print(line(row) if row else f"no peer ran on {label}", file=sys.stderr)
        rows += [row] if row else []
    if not rows:
        return 1
    print(markdown(rows))
    if options.chart:
        options.chart.write_text(chart(rows))
    return 0 if all_agree else 1


if __name__ == "__main__":
    sys.exit(main())
