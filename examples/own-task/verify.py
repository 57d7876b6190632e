"""Started as: python3 verify.py INSTANCE_DIR SOLUTION_FILE

Prints {"objective": NUMBER} for a feasible solution, and else {"violations": [TEXT]}.
The agents read the violations, so say what is wrong and where.
"""

import csv
import json
import sys
from pathlib import Path


def verify(folder: Path, solution: object) -> dict[str, object]:
    machines = json.loads((folder / "instance.json").read_text())["parameters"]["machines"]
    with (folder / "data" / "jobs.csv").open(newline="") as table:
        jobs = list(csv.DictReader(table))

    # A program may report anything at all, so check the shape first.
    chosen = solution.get("machine") if isinstance(solution, dict) else None
    if not isinstance(chosen, list) or len(chosen) != len(jobs):
        return {"violations": [f'The solution must be {{"machine": [...]}} with {len(jobs)} entries.']}

    violations = [
        f"Job {job['job']} is on machine {machine!r}, but the machines are 0 to {machines - 1}."
        for job, machine in zip(jobs, chosen)
        if type(machine) is not int or not 0 <= machine < machines
    ]
    if violations:
        return {"violations": violations}

    loads = [0.0] * machines
    for job, machine in zip(jobs, chosen):
        loads[machine] += float(job["minutes"])
    return {"objective": max(loads)}


if __name__ == "__main__":
    print(json.dumps(verify(Path(sys.argv[1]), json.loads(Path(sys.argv[2]).read_text()))))
