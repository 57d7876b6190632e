"""Python loads this before a program. It tells a real licence error from a program that prints such words."""

import os
import sys
from types import TracebackType

# Gurobi's NO_LICENSE, SIZE_LIMIT_EXCEEDED, NETWORK, JOB_REJECTED, CLOUD and CSWORKER.
LICENCE_ERRORS = {10009, 10010, 10022, 10023, 10028, 10030}


def on_uncaught(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    sys.__excepthook__(kind, error, trace)
    gurobipy = sys.modules.get("gurobipy")
    if gurobipy and isinstance(error, gurobipy.GurobiError) and error.errno in LICENCE_ERRORS:
        sys.stderr.flush()
        os._exit(int(os.environ["HEUREVO_LICENCE_STATUS"]))


sys.excepthook = on_uncaught
