import argparse
import csv
import json
import time
from pathlib import Path

started = time.monotonic()  # Before the slow imports: they count.

import highspy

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

# Step 2: HiGHS, started from the best solution so far.
model = highspy.Highs()
model.setOptionValue("output_flag", False)
model.setOptionValue("threads", 1)
model.setOptionValue("random_seed", args.seed % 2**31)
take = [model.addBinary(obj=value[i]) for i in every]
model.addConstr(model.qsum(weight[i] * take[i] for i in every) <= capacity)
model.changeObjectiveSense(highspy.ObjSense.kMaximize)
start = highspy.HighsSolution()
start.col_value = [float(i in best) for i in every]
model.setSolution(start)  # After the last change to the model, which would discard it.
model.setOptionValue("time_limit", max(0.01, seconds_left()))
model.run()
if model.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible:
    taken = model.getSolution().col_value  # A copy is made on each access.
    best = {i for i in every if taken[i] > 0.5}
report(2, best)
