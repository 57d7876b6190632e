import argparse
import csv
import json
import time
from pathlib import Path

started = time.monotonic()  # Before the slow imports: they count.

from ortools.sat.python import cp_model

parser = argparse.ArgumentParser()
parser.add_argument("folder", type=Path)
parser.add_argument("--time-limit", type=float, required=True)
parser.add_argument("--seed", type=int, default=0)
args = parser.parse_args()

capacity = json.loads((args.folder / "instance.json").read_text())["parameters"]["capacity"]
with open(args.folder / "data/items.csv", newline="") as table:
    rows = list(csv.DictReader(table))
value = [int(row["value"]) for row in rows]
weight = [int(row["weight"]) for row in rows]
every = range(len(rows))


def seconds_left() -> float:
    return 0.95 * args.time_limit - (time.monotonic() - started)


def report(step: int, items: set[int]) -> None:
    line = {"step": step, "objective": sum(value[i] for i in items), "solution": {"items": sorted(items)}}
    print(json.dumps(line), flush=True)


# Step 1: greedy.
best: set[int] = set()
room = capacity
for i in sorted(every, key=lambda i: -value[i] / weight[i]):
    if weight[i] <= room:
        best.add(i)
        room -= weight[i]
report(1, best)

# Step 2: CP-SAT, started from the best solution so far.
model = cp_model.CpModel()
take = [model.new_bool_var(f"take{i}") for i in every]
model.add(cp_model.LinearExpr.weighted_sum(take, weight) <= capacity)
model.maximize(cp_model.LinearExpr.weighted_sum(take, value))
for i in every:
    model.add_hint(take[i], i in best)
solver = cp_model.CpSolver()
solver.parameters.num_workers = 1
solver.parameters.random_seed = args.seed % 2**31
solver.parameters.max_time_in_seconds = max(0.01, seconds_left())
if solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
    best = {i for i in every if solver.value(take[i])}
report(2, best)
