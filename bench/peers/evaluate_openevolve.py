"""The evaluator for OpenEvolve, which calls the two stages if its cascade is on, and `evaluate` otherwise."""

import fcntl
import time
from collections.abc import Iterator
from contextlib import contextmanager

from scoring import SETTINGS, passes_trial, score

POLL_SECONDS = 0.005


def evaluate(program: str) -> dict[str, float]:
    with take_slot():
        return {"combined_score": score(program)}


def evaluate_stage1(program: str) -> dict[str, float]:
    with take_slot():
        return {"combined_score": float(passes_trial(program))}


evaluate_stage2 = evaluate


@contextmanager
def take_slot() -> Iterator[None]:
    """
    Waits for one of the slots, which are locks on files.

    An OpenEvolve worker waits for the model and evaluates in turn. With these locks there can be more workers than
    slots, so that no slot waits for the model.
    """
    with open("line.lock", "w") as line:
        # Only the first in line polls.
        fcntl.flock(line, fcntl.LOCK_EX)
        while True:
            for index in range(SETTINGS["slots"]):
                with open(f"slot-{index}.lock", "w") as slot:
                    try:
                        fcntl.flock(slot, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    except BlockingIOError:
                        continue
                    fcntl.flock(line, fcntl.LOCK_UN)
                    yield
                    return
            time.sleep(POLL_SECONDS)
