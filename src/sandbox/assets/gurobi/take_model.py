"""Runs a MIPLIB-NL folder's solve.py until it would optimize, and prints that model as gzipped MPS.

A failure ends with one line on standard error that gives the cause.
"""

import gzip
import os
import re
import runpy
import shutil
import sys
import traceback
from pathlib import Path
from typing import NoReturn

import gurobipy as gp

SCRATCH = Path(os.environ["TMPDIR"])
PROBLEM = SCRATCH / "problem"
SCRIPT = PROBLEM / "solve.py"
MODEL = SCRATCH / "model.mps"
LOG = SCRATCH / "log.txt"


def link(path: Path, target: Path) -> None:
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.symlink_to(target)


def lay_out(source: str) -> None:
    """Many scripts look for their files where their authors kept them, so those places are made to lead here."""
    (PROBLEM / "logs").mkdir(exist_ok=True)
    manifest = PROBLEM / "instance.json"
    for number in re.findall(r"""["']files (\d+)["']""", source):
        manifest.write_bytes(manifest.read_bytes().replace(f'"files_{number}"'.encode(), f'"files {number}"'.encode()))
    link(PROBLEM / "problem.json", manifest)
    for root, name in re.findall(r"""\b(instances|path_to_your_file)(?:/|["'], *["'])(\w[\w.-]*)""", source):
        link(PROBLEM / root / name, PROBLEM)
    for name in re.findall(r"path_to_your_file/\w[\w.-]*/(\w[\w.-]*\.json)", source):
        link(PROBLEM / name, manifest)


def plain_names(names: list[str]) -> list[str]:
    """Gurobi would drop every name from the file if one had a space or came twice."""
    taken: dict[str, None] = {}
    for index, name in enumerate(names):
        plain = re.sub(r"^[*$]|[^!-~]", "_", name)[:200]
        while not plain or plain in taken:
            plain += f"#{index}"
        taken[plain] = None
    return list(taken)


def take(model: gp.Model, callback: object = None, *_: object, **__: object) -> NoReturn:
    """Stands in for optimize. It leaves at once, since scripts catch whatever is raised."""
    status = 1
    try:
        model.update()
        if callback and model.Params.LazyConstraints:
            print("Error: a callback adds lazy constraints, which the model lacks")
        else:
            for attribute, items in (("VarName", model.getVars()), ("ConstrName", model.getConstrs())):
                model.setAttr(attribute, items, plain_names(model.getAttr(attribute, items)))
            model.update()
            model.write(str(MODEL))
            status = 0
    except gp.GurobiError:
        traceback.print_exc()
    os._exit(status)


def run(arguments: list[str]) -> bool:
    """Runs the script in a process of its own, with all of its output in the log. Returns whether it gave a model."""
    if (child := os.fork()) != 0:
        return os.waitpid(child, 0)[1] == 0 and MODEL.exists()
    try:
        log = os.open(LOG, os.O_WRONLY | os.O_CREAT | os.O_TRUNC)
        os.dup2(log, 1)
        os.dup2(log, 2)
        os.chdir(PROBLEM)
        sys.argv = [str(SCRIPT), *arguments]
        sys.path.insert(0, str(PROBLEM))
        gp.Model.optimize = take
        runpy.run_path(str(SCRIPT), run_name="__main__")
    except SystemExit as ending:
        if isinstance(ending.code, str):
            print(f"Error: {ending.code}")
    except Exception:  # noqa: BLE001 - the script may raise anything
        traceback.print_exc()
    finally:
        os._exit(1)


def cause_in(log: str) -> str:
    """Scripts often catch their errors and print them, so the cause is the last line that reads like one."""
    lines = log.replace(f"{PROBLEM}/", "").splitlines()
    errors = [line for line in lines if re.match(r"\S.*(error|exception|not found)|error", line, re.IGNORECASE)]
    return errors[-1] if errors else "it ended without optimizing a Gurobi model"


def main() -> None:
    shutil.copytree(sys.argv[1], PROBLEM)
    source = SCRIPT.read_text(encoding="utf-8", errors="replace")
    # A script may have been saved as Markdown, with its code in a fence.
    if fenced := re.fullmatch(r"(?:.*\n){0,3}```python\n((?s:.*))```\s*", source):
        SCRIPT.write_text(fenced[1], encoding="utf-8")
    lay_out(source)
    # A script that needs an argument wants its own folder or that of its tables.
    attempts = [[], [str(PROBLEM)], [str(PROBLEM / "data")]] if re.search("argv|argparse", source) else [[]]
    logs = []
    for arguments in attempts:
        if run(arguments):
            sys.stdout.buffer.write(gzip.compress(MODEL.read_bytes(), compresslevel=1))
            return
        logs.append(LOG.read_text(encoding="utf-8", errors="replace"))
    sys.exit(cause_in(next((log for log in logs if "usage:" not in log.lower()), logs[0])))


main()
