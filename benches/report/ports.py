"""The benchmarks on other processors, through `.ci/cross`."""

import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean

from cargo import ROOT
from scratch import table


def run(port, suite, *arguments):
    """The fields of each line that a suite writes for `--tsv`."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "rows.tsv")
        command = ["run", "--release", "-p", "regex-aot-benches", "--bin", suite, "--", "--tsv", file, *arguments]
        subprocess.check_call([ROOT / ".ci/cross", port, *command], cwd=ROOT, stdout=sys.stderr)
        return [line.split("\t") for line in file.read_text().splitlines()] if file.exists() else []


def summary(title, ratios):
    lowest = min(ratios, key=ratios.get)
    under = sum(ratio < 1 for ratio in ratios.values())
    return [title, str(len(ratios)), f"{geometric_mean(ratios.values()):.2f}×", f"{ratios[lowest]:.2f}× ({lowest})", str(under)]


def aarch64():
    def ours(suite, title):
        return {row: float(ratio) for row, column, ratio in run("aarch64", suite) if column == title}

    suites = {
        "rebar's curated set, beside `regex`": ours("rebar", "regex-aot"),
        "real patterns, beside `regex`": {row: float(ratio) for ratio, row, *_ in run("aarch64", "real")},
        "lexers, beside `logos`": ours("lexer", "derive"),
    }
    rows = [summary(title, ratios) for title, ratios in suites.items() if ratios]
    return table(["their instructions ÷ ours", "rows", "mean", "lowest", "rows under 1×"], rows)


def no_vectors():
    """On 32-bit x86, neither `regex` nor `memchr` has vector code."""
    ratios = {row: float(ratio) for row, column, ratio in run("i686", "literals") if column == "auto"}
    rows = [[row, f"{ratio:.2f}×"] for row, ratio in ratios.items()]
    return table(["literals", "speed ÷ that of `regex`"], rows + [["**mean**", f"**{geometric_mean(ratios.values()):.2f}×**"]])
