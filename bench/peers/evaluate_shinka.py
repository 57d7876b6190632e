"""The evaluator for ShinkaEvolve. It starts anew for each program, so it spares itself the import of `shinka`."""

import json
from argparse import ArgumentParser
from pathlib import Path

from scoring import score


def main() -> None:
    parser = ArgumentParser()
    parser.add_argument("--program_path", required=True)
    parser.add_argument("--results_dir", type=Path, required=True)
    arguments = parser.parse_args()

    result = score(arguments.program_path)
    folder: Path = arguments.results_dir
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "metrics.json").write_text(json.dumps({"combined_score": result}))
    (folder / "correct.json").write_text(json.dumps({"correct": result > 0}))


if __name__ == "__main__":
    main()
