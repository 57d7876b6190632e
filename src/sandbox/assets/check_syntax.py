"""Compiles the file that the argument names, without running it."""

import sys
import traceback
from pathlib import Path

try:
    compile(Path(sys.argv[1]).read_bytes(), sys.argv[1], "exec")
except (SyntaxError, ValueError) as error:
    sys.exit("".join(traceback.format_exception_only(type(error), error)))
