"""Native HiGHS on a model file, or on a model given as arrays. See ../native.ts."""

import json
import sys
from collections.abc import Sequence
from typing import Any

import highspy


def model_of(job: dict[str, Any]) -> highspy.HighsLp:
    columns, rows, matrix = job["columns"], job["rows"], job["matrix"]
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = len(columns["cost"]), len(rows["lower"])
    model.sense_ = highspy.ObjSense.kMinimize if job["sense"] == "min" else highspy.ObjSense.kMaximize
    model.col_cost_, model.col_lower_, model.col_upper_ = columns["cost"], columns["lower"], columns["upper"]
    model.row_lower_, model.row_upper_ = rows["lower"], rows["upper"]
    model.integrality_ = [highspy.HighsVarType(kind) for kind in columns["type"]]
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_ = matrix["starts"]
    model.a_matrix_.index_ = matrix["indices"]
    model.a_matrix_.value_ = matrix["values"]
    return model


def report(objective: float | None, values: Sequence[float] | None, optimal: bool = False) -> None:
    print(json.dumps({"objective": objective, "values": None if values is None else list(values), "optimal": optimal}))


def main() -> None:
    job = json.load(sys.stdin)
    highs = highspy.Highs()
    for name, value in {
        "output_flag": False,
        "threads": 1,
        "mip_rel_gap": 0.0,
        "time_limit": float(job["seconds"]),
    }.items():
        highs.setOptionValue(name, value)
    status = highs.readModel(job["file"]) if "file" in job else highs.passModel(model_of(job))
    if status == highspy.HighsStatus.kError:
        sys.exit("HiGHS refused the model")

    highs.cbMipImprovingSolution += lambda event: report(
        event.data_out.objective_function_value, event.data_out.mip_solution
    )
    report(None, None)
    highs.run()
    if highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible:
        optimal = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        report(highs.getObjectiveValue(), highs.getSolution().col_value, optimal)


main()
