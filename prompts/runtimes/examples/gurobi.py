import argparse
import csv
import json
import time
from pathlib import Path

started = time.monotonic()  # Before the slow imports: they count.

import gurobipy as gp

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

# Step 2: Gurobi, started from the best solution so far.
options = {"OutputFlag": 0, "Threads": 1, "Seed": args.seed % 2_000_000_000}
with gp.Env(params=options) as env, gp.Model(env=env) as model:
    take = model.addVars(every, vtype=gp.GRB.BINARY)
    model.addConstr(gp.quicksum(weight[i] * take[i] for i in every) <= capacity)
    model.setObjective(gp.quicksum(value[i] * take[i] for i in every), gp.GRB.MAXIMIZE)
    for i in every:
        take[i].Start = float(i in best)
    model.Params.TimeLimit = max(0.01, seconds_left())
    model.optimize()
    if model.SolCount > 0:
        best = {i for i in every if take[i].X > 0.5}
report(2, best)
