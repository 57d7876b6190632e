"""PyVRP with its defaults, on a CVRPLIB file. See ../specialists.ts."""

import json
import sys

import pyvrp
from pyvrp.stop import MaxRuntime


def main() -> None:
    job = json.load(sys.stdin)
    data = pyvrp.read(job["file"], round_func="round")
    print("null")
    best = pyvrp.solve(data, MaxRuntime(job["seconds"]), collect_stats=False).best
    routes = [[visit.idx + 1 for visit in route if visit.is_client()] for route in best.routes()]
    print(json.dumps({"routes": routes}))


main()
