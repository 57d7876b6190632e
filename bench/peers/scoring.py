"""What the peers' evaluators share: a program is run and checked on one instance after another."""

import csv
import json
import math
import os
import subprocess
from contextlib import suppress
from pathlib import Path

SETTINGS = json.loads(os.environ["BENCH_SETTINGS"])
INSTANCES = [Path(name) for name in SETTINGS["instances"]]
# Generous, since it includes the start of the interpreter. No program of the workload hangs.
GRACE_SECONDS = 10.0


def score(program: str) -> float:
    """Above 0, and higher for shorter tours. The first failed instance ends the evaluation with 0."""
    try:
        return 1 / sum(run(program, instance, SETTINGS["budget"]) for instance in INSTANCES)
    except (subprocess.SubprocessError, ValueError):
        return 0.0


def passes_trial(program: str) -> bool:
    """A short run on each instance, like HeurEvo's screening: being slow in it rejects nothing."""
    try:
        for instance in INSTANCES:
            with suppress(subprocess.TimeoutExpired):
                run(program, instance, SETTINGS["trial"])
    except (subprocess.CalledProcessError, ValueError):
        return False
    return True


def run(program: str, instance: Path, seconds: float) -> float:
    command = [*SETTINGS["python"], program, instance, "--time-limit", str(seconds), "--seed", "0"]
    done = subprocess.run(command, capture_output=True, check=True, timeout=seconds + GRACE_SECONDS)
    with (instance / "data" / "nodes.csv").open() as table:
        points = [(float(row["x"]), float(row["y"])) for row in csv.DictReader(table)]
    reports = map(json.loads, done.stdout.splitlines())
    return min(length_of(report["solution"]["tour"], points) for report in reports)


def length_of(tour: list[int], points: list[tuple[float, float]]) -> float:
    if sorted(tour) != list(range(len(points))):
        raise ValueError("The tour does not visit each node once.")
    return sum(math.dist(points[tour[place - 1]], points[node]) for place, node in enumerate(tour))
