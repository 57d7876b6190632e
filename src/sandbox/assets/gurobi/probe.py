"""Prints "full" or "size-limited", or fails with Gurobi's reason for refusing the licence."""

import sys

import gurobipy as gp

try:
    with gp.Env(params={"OutputFlag": 0, "Threads": 1}) as env, gp.Model(env=env) as model:
        model.addVars(2001)
        model.optimize()
    print("full")
except gp.GurobiError as error:
    if error.errno != gp.GRB.Error.SIZE_LIMIT_EXCEEDED:
        sys.exit(str(error))
    print("size-limited")
