"""Running Cargo."""

import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def cargo(folder, *arguments, quiet=True, stderr=None, **variables):
    """Runs Cargo in `folder` with `variables` added to the environment, and returns its output."""
    command = ["cargo", *arguments] + ["--quiet"] * quiet
    return subprocess.check_output(command, cwd=folder, env=os.environ | variables, stderr=stderr, text=True)


def release_folder():
    """Where the workspace's release binaries are."""
    metadata = json.loads(cargo(ROOT, "metadata", "--no-deps", "--format-version=1"))
    return Path(metadata["target_directory"], "release")
