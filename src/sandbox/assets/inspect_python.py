"""Prints what heurevo needs to know of this interpreter. The arguments are modules to look for."""

import json
import os
import sys
from importlib.util import find_spec


def needed_paths() -> list[str]:
    """Parts of the prefixes, not the whole, which may be a project or a home folder.

    Nor sys.path, where an editable install puts a project's own folder.
    """
    prefixes = {sys.prefix, sys.base_prefix}
    prefixes |= {os.path.realpath(prefix) for prefix in prefixes}
    parts = ("bin", "lib", "lib64", "pyvenv.cfg")
    paths = [os.path.join(prefix, part) for prefix in prefixes for part in parts]
    paths += [entry for entry in sys.path if entry.endswith(("site-packages", "dist-packages"))]

    link = sys.executable
    while os.path.islink(link):
        paths.append(link)
        link = os.path.normpath(os.path.join(os.path.dirname(link), os.readlink(link)))
    return sorted({*paths, link})


facts = {
    "executable": sys.executable,
    "minor": sys.version_info.minor,
    "paths": needed_paths(),
    "modules": [name for name in sys.argv[1:] if find_spec(name)],
}
print(json.dumps(facts))
