"""Starts ShinkaEvolve with the settings in a JSON file."""

import json
import sys
from pathlib import Path
from unittest.mock import patch

from shinka.core import EvolutionConfig, ShinkaEvolveRunner
from shinka.database import DatabaseConfig
from shinka.launch import LocalJobConfig


def main() -> None:
    settings = json.loads(Path(sys.argv[1]).read_text())
    # It cuts its jobs down to the number of cores. Sleeping programs need none, so it is told of enough.
    with patch("os.cpu_count", return_value=settings["cores"]):
        runner = ShinkaEvolveRunner(
            evo_config=EvolutionConfig(**settings["evolution"]),
            job_config=LocalJobConfig(**settings["job"]),
            db_config=DatabaseConfig(),
            **settings["runner"],
        )
    if runner.max_evaluation_jobs != settings["runner"]["max_evaluation_jobs"]:
        sys.exit(f"ShinkaEvolve allows only {runner.max_evaluation_jobs} slots with this memory; give fewer --slots.")
    runner.run()


if __name__ == "__main__":
    main()
