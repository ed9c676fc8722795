"""Scratch projects, which are built as a user's would be."""

import json
import os
import shutil
import tempfile
import time
from pathlib import Path

from cargo import ROOT, cargo

OURS = f"regex-aot = {{ path = {json.dumps(str(ROOT))} }}"
THEIRS = 'regex = "1.13"'

PROFILES = """
[profile.release]
strip = true
[profile.small]
inherits = "release"
opt-level = "s"
[profile.symbols]
inherits = "release"
strip = false
"""


class Project:
    """A new program with one dependency and Cargo's defaults, but for stripping."""

    # Where projects that have a name stay from one run to the next, if anywhere.
    kept_in = None

    def __init__(self, dependency, name=None):
        if name and Project.kept_in:
            self.folder = Project.kept_in.resolve() / name
        else:
            self.scratch = tempfile.TemporaryDirectory(prefix="regex-aot-")
            self.folder = Path(self.scratch.name)
        (self.folder / "src").mkdir(parents=True, exist_ok=True)
        (self.folder / "Cargo.toml").write_text(
            f'[package]\nname = "scratch"\nedition = "2024"\n[dependencies]\n{dependency}\n{PROFILES}[workspace]\n'
        )
        shutil.copy(ROOT / "Cargo.lock", self.folder)
        self.binary = self.folder / "target/release/scratch"

    def write(self, tests, items=""):
        """Makes a program that prints how many `tests` of `input` hold, and the nanoseconds they took."""
        functions = "".join(f"fn test_{index}(input: &str) -> bool {{ {test} }}\n" for index, test in enumerate(tests))
        counted = "".join(f"    count += usize::from(test_{index}(input));\n" for index in range(len(tests)))
        (self.folder / "src/main.rs").write_text(
            f"{items}{functions}\n"
            "fn main() {\n"
            "    let input = &std::env::args().nth(1).unwrap_or_default();\n"
            "    let start = std::time::Instant::now();\n"
            f"    let mut count = 0 * input.len();\n{counted}"
            "    count = std::hint::black_box(count);\n"
            '    println!("{} {count}", start.elapsed().as_nanos());\n}\n'
        )

    def cargo(self, command, *flags, incremental=False, stderr=None):
        variables = {"CARGO_TARGET_DIR": str(self.folder / "target"), "CARGO_INCREMENTAL": str(int(incremental))}
        cargo(self.folder, command, "--offline", *flags, stderr=stderr, **variables)

    def build(self, *flags, stderr=None):
        """The seconds that a build takes. Nothing of the program's last build is reused."""
        start = time.perf_counter()
        self.cargo("build", *flags, stderr=stderr)
        return time.perf_counter() - start

    def rebuild(self, tests):
        self.write(tests)
        return self.build()

    def processor_seconds(self, command, *flags, incremental=False):
        """The user and system time that a Cargo command takes, with all that it starts."""
        before = os.times()
        self.cargo(command, *flags, incremental=incremental)
        after = os.times()
        return after.children_user + after.children_system - before.children_user - before.children_system

    def clean(self, *flags):
        shutil.rmtree(self.folder / "target" / ("release" if "--release" in flags else "debug"), ignore_errors=True)

    def size(self, profile="release"):
        return (self.folder / "target" / profile / "scratch").stat().st_size

    def keep(self, name):
        """Saves the present source under `name`, for whoever inspects a kept project."""
        shutil.copy(self.folder / "src/main.rs", self.folder / f"{name}.rs")

    def remembered(self, name, measure):
        """The result of `measure`, which a kept project runs only once."""
        file = self.folder / f"{name}.json"
        if not file.exists():
            file.write_text(json.dumps(measure()))
        return json.loads(file.read_text())


def table(titles, rows):
    lines = [titles, ["---"] + ["--:"] * (len(titles) - 1), *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)
