"""CP-SAT with one worker, on the usual interval model of a project. A job shop is a project too. See ../specialists.ts."""

import json
import sys

from ortools.sat.python import cp_model


def main() -> None:
    job = json.load(sys.stdin)
    durations = job["durations"]
    horizon = sum(durations)
    model = cp_model.CpModel()
    makespan = model.new_int_var(0, horizon, "")
    starts = [model.new_int_var(0, horizon - duration, "") for duration in durations]
    intervals = [model.new_fixed_size_interval_var(start, duration, "") for start, duration in zip(starts, durations)]
    for before, after in job["precedences"]:
        model.add(starts[after] >= starts[before] + durations[before])
    for last in sorted(set(range(len(durations))) - {before for before, _ in job["precedences"]}):
        model.add(makespan >= starts[last] + durations[last])
    for resource in job["resources"]:
        users = [activity for activity, demand in enumerate(resource["demands"]) if demand > 0]
        held = [intervals[activity] for activity in users]
        if resource["capacity"] == 1:
            model.add_no_overlap(held)
        else:
            model.add_cumulative(held, [resource["demands"][activity] for activity in users], resource["capacity"])
    model.minimize(makespan)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = job["seconds"]
    print("null")
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    print(json.dumps({"starts": [solver.value(start) for start in starts] if found else None}))


main()
