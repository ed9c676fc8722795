"""Run the benchmarks, and rewrite their tables and the chart in docs/performance.md.

Needs REGEX_AOT_SHARED, and REGEX_AOT_PROJECTS for the real patterns.
Run it as `python3 benches/report` on a machine that is otherwise idle.
"""

import argparse
import os
import platform
import re
import subprocess
import sys
from pathlib import Path

import chart
import embedded
import footprint
import lexers
import many
import ports
import rule_sets
import summary
from cargo import ROOT, cargo, release_folder
from scratch import Project

PAGE = ROOT / "docs/performance.md"
CHART = ROOT / "docs/performance.svg"

SUITES = ["rebar", "everyday", "real", "cliffs", "validate", "lexer", "tokenizers", "fancy", "rules", "blowup", "literals", "streaming", "scaling"]
SECTIONS = SUITES + list(footprint.SECTIONS) + list(many.SECTIONS) + list(rule_sets.SECTIONS) + ["lexer-builds"]
# These need further toolchains, and run only when they are named.
PORTS = {"aarch64": ports.aarch64, "no-vectors": ports.no_vectors, "cortex-m0": embedded.cortex_m0}
NEED_PROJECTS = {"real", "many"}


def machine():
    cpuinfo = Path("/proc/cpuinfo")
    about = cpuinfo.read_text() if cpuinfo.exists() else ""
    model = re.search(r"model name\s*: (.*)", about)
    vectors = [name for name in ["ssse3", "avx2", "avx512bw"] if f" {name}" in about]
    rustc = subprocess.check_output(["rustc", "--version"], text=True).split(" (")[0]
    lock = (ROOT / "Cargo.lock").read_text()
    crates = ["regex", "regex-automata", "ere", "proc-macro-regex", "logos", "fancy-regex", "resharp"]
    versions = [f"`{name}` " + re.search(f'name = "{name}"\nversion = "(.*)"', lock)[1] for name in crates]
    return (
        f"{model[1] if model else platform.machine()} ({', '.join(vectors) or 'no x86 vectors'}), "
        f"{os.cpu_count()} cores, {platform.system()}, {rustc}.\n{', '.join(versions)}."
    )


def run_suite(folder, name, quick):
    command = [folder / name, "--tsv", folder / f"{name}.tsv"] + ["--quick"] * quick
    return subprocess.check_output(command, text=True)


def rewrite(section, body):
    """Replaces what stands between the section's two markers."""
    opening, closing = f"<!-- {section} -->\n", f"<!-- /{section} -->\n"
    before, rest = PAGE.read_text().split(opening)
    _, after = rest.split(closing)
    PAGE.write_text(f"{before}{opening}{body.strip()}\n{closing}{after}")


def main():
    parser = argparse.ArgumentParser(prog="benches/report", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"some of {', '.join(SECTIONS)}, which are the default, or of {', '.join(PORTS)}")
    parser.add_argument("--rivals", action="store_true", help="add PCRE2-JIT, Hyperscan and resharp")
    parser.add_argument("--quick", action="store_true", help="fewer and shorter rounds")
    parser.add_argument("--build-only", action="store_true", help="build the benchmarks, and stop")
    parser.add_argument("--print", action="store_true", help="print the tables, and leave the page alone")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="keep there the scratch projects of `many` and `hard-to-build`, and the figures of `regex`")
    parser.add_argument("--rows", type=lambda rows: rows.split(","), default=[], help=f"print only these rows of `many` ({','.join(many.ROWS)}) or of `hard-to-build` and `grok-build` (parts of titles)")
    args = parser.parse_args()
    Project.kept_in = args.keep
    if unknown := set(args.sections) - set(SECTIONS) - set(PORTS):
        parser.error(f"no such section: {', '.join(sorted(unknown))}")
    if not os.environ.get("REGEX_AOT_SHARED"):
        sys.exit("skipped: REGEX_AOT_SHARED is not set")

    sections = args.sections or SECTIONS
    if not os.environ.get("REGEX_AOT_PROJECTS") and (skipped := NEED_PROJECTS.intersection(sections)):
        print(f"skipped {', '.join(sorted(skipped))}: REGEX_AOT_PROJECTS is not set", file=sys.stderr)
        sections = [name for name in sections if name not in skipped]
    needed = {suite for name in sections for suite in footprint.SUITES_NEEDED.get(name, [name]) if suite in SUITES}
    features = ["--features", "rivals"] * args.rivals
    if needed:
        binaries = [f"--bin={name}" for name in sorted(needed)]
        cargo(ROOT, "build", "--release", "-p", "regex-aot-benches", *features, *binaries, quiet=False)
    if args.build_only:
        return

    folder = release_folder()
    for name in sections:
        if name in SUITES:
            table = run_suite(folder, name, args.quick)
        elif name == "lexer-builds":
            table = lexers.builds()
        elif name in PORTS:
            table = PORTS[name]()
        elif name in many.SECTIONS:
            table = many.SECTIONS[name](args.rows)
        elif name in rule_sets.SECTIONS:
            table = rule_sets.SECTIONS[name]()
        else:
            table = footprint.SECTIONS[name]()
        print(f"\n{name}\n\n{table}", flush=True)
        if not args.print and not args.rows:
            rewrite(name, table)
            rewrite("machine", machine())
            rewrite("summary", summary.table(PAGE.read_text()))
            if name == "rebar":
                CHART.write_text(chart.draw((folder / "rebar.tsv").read_text()))


main()
