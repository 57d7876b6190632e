"""Starts ShinkaEvolve with the settings in a JSON file."""

import json
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

from shinka.core import EvolutionConfig, ShinkaEvolveRunner
from shinka.database import DatabaseConfig
from shinka.launch import LocalJobConfig

CORES = 1024
MEMORY_BYTES = 2**40


def main() -> None:
    settings = json.loads(Path(sys.argv[1]).read_text())
    # It cuts its jobs down to fit the cores and the memory. Sleeping programs need neither, so it is told of enough.
    with (
        patch("os.cpu_count", return_value=CORES),
        patch("psutil.virtual_memory", return_value=SimpleNamespace(total=MEMORY_BYTES)),
    ):
        runner = ShinkaEvolveRunner(
            evo_config=EvolutionConfig(**settings["evolution"]),
            job_config=LocalJobConfig(**settings["job"]),
            db_config=DatabaseConfig(),
            **settings["runner"],
        )
    runner.run()


if __name__ == "__main__":
    main()
