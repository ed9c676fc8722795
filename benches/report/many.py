"""What hundreds of patterns cost a program, in size and in build time, beside `regex`."""

import functools
import json
import os
import string
import subprocess
import sys
from pathlib import Path
from statistics import median

from scratch import OURS, THEIRS, Project, table

TAG = r'(?is)<div\b[^>]*?class="[^"]*?{}[^"]*?"[^>]*?>.*?</div>'
CLASS_NAMES = "sidebar footer banner comment related social popup advert cookie share widget".split()


def optional_groups(count):
    return "".join(f"({letter})?" for letter in (string.ascii_lowercase + string.digits)[:count])


# Each is under 1 KB, and of a kind whose automata or code could grow large.
HARD_TO_BUILD = {
    "`(a)?(b)?…`, 26 groups": optional_groups(26),
    "`(a)?(b)?…`, 36 groups": optional_groups(36),
    "`(a*)(b*)…`, 26 groups": "".join(f"({letter}*)" for letter in string.ascii_lowercase),
    "`(?:(a)\\|(b)\\|…)+`, 26 groups": f"(?:{'|'.join(f'({letter})' for letter in string.ascii_lowercase)})+",
    "`(\\w+),(\\w+),…`, 40 groups": ",".join([r"(\w+)"] * 40),
    "`(.*?),(.*?),…`, 20 groups": ",".join(["(.*?)"] * 20),
    "`(?i)(?: a=(\\S+))?…`, 26 groups": "(?i)" + "".join(rf"(?: {letter}=(\S+))?" for letter in string.ascii_lowercase),
    "`(\\pL{1,60})-(\\d{1,60})`": r"(\pL{1,60})-(\d{1,60})",
    "`([ab]*)a([ab]{11})`": "([ab]*)a([ab]{11})",
}


@functools.cache
def real_patterns():
    """The different patterns of the projects in REGEX_AOT_PROJECTS."""
    script = Path(os.environ["REGEX_AOT_SHARED"], "real-patterns")
    lines = []
    for project in map(Path, os.environ["REGEX_AOT_PROJECTS"].split(os.pathsep)):
        listed = project.read_text() if project.is_file() else subprocess.check_output([sys.executable, script, project], text=True)
        lines += listed.splitlines()
    return list(dict.fromkeys(json.loads(line)["pattern"] for line in lines))


def has_groups(pattern):
    """Whether a `(` outside classes and escapes opens a group that captures."""
    depth, at = 0, 0
    while at < len(pattern):
        character = pattern[at]
        if character == "(" and not depth and (pattern[at + 1] != "?" or pattern[at + 2] in "P<"):
            return True
        depth += (character == "[") - (character == "]" and depth > 0)
        at += 1 + (character == "\\")
    return False


class Contender:
    """Writes one program's uses of patterns, for `regex` or for us."""

    def __init__(self, name, dependency, kind, value):
        self.name, self.dependency, self.kind, self.value = name, dependency, kind, value

    def static(self, index, pattern):
        literal = f'r####"{pattern}"####'
        return f"static P{index}: {self.kind} = {self.value.format(literal)};\n"

    def program(self, project, patterns, tests):
        project.write(tests, "".join(self.static(index, pattern) for index, pattern in enumerate(patterns)))


REGEX = Contender("regex", THEIRS, "std::sync::LazyLock<regex::Regex>", "std::sync::LazyLock::new(|| regex::Regex::new({}).unwrap())")
REGEX_AOT = Contender("regex-aot", OURS, "regex_aot::Regex", "regex_aot::dfa!({})")
FANCY = Contender("regex-aot", OURS, "regex_aot::Regex", "regex_aot::dfa!({}, syntax = fancy)")

IS_MATCH = "{}.is_match(input)"
CAPTURES = "{}.captures(input).is_some_and(|groups| groups.get(1).is_some())"


class Programs:
    """The scratch programs of one contender, which share their built dependencies."""

    def __init__(self, contender):
        self.contender = contender
        self.project = Project(contender.dependency, f"many-{contender.name}")

    def write_statics(self):
        patterns = real_patterns()
        tests = [(CAPTURES if has_groups(pattern) else IS_MATCH).format(f"P{index}") for index, pattern in enumerate(patterns)]
        self.contender.program(self.project, patterns, tests)

    def bytes_added(self, name, profile="release"):
        self.project.build("--profile", profile)
        self.project.keep(name)
        return self.project.size(profile) - empty_size(profile)

    def statics(self):
        self.write_statics()
        return self.bytes_added("statics")

    def small(self):
        self.write_statics()
        return self.bytes_added("small", profile="small")

    def table(self):
        patterns = real_patterns()
        listed = ", ".join(f"&P{index}" for index in range(len(patterns)))
        test = f"std::hint::black_box([{listed}]).iter().any(|p| {IS_MATCH.format('p')} && {CAPTURES.format('p')})"
        self.contender.program(self.project, patterns, [test])
        return self.bytes_added("table")

    def further(self):
        def size(names):
            tests = [f'P{index}.replace_all(input, "").is_empty()' for index in range(len(names))]
            self.contender.program(self.project, [TAG.format(name) for name in names], tests)
            return self.bytes_added("further")

        first = size(CLASS_NAMES[:1])
        return (size(CLASS_NAMES) - first) / (len(CLASS_NAMES) - 1)

    def clean_build(self, *flags):
        self.write_statics()
        self.project.clean(*flags)
        return self.project.processor_seconds("build", *flags)

    def release(self):
        return self.clean_build("--release")

    def debug(self):
        return self.clean_build()

    def check(self):
        """An edit changes a function that has no pattern, and rustc's incremental cache is on."""
        self.write_statics()
        main = self.project.folder / "src/main.rs"
        source, seconds = main.read_text(), []
        for edit in range(4):
            main.write_text(f"{source}\n#[allow(dead_code)]\nfn edited() -> u32 {{ {edit} }}\n")
            seconds.append(self.project.processor_seconds("check", incremental=True))
        return min(seconds[1:])


@functools.cache
def empty_size(profile):
    project = Project("", "many-empty")
    project.write([])
    project.build("--profile", profile)
    return project.size(profile)


# The clean builds come first, so that the other rows find the dependencies built.
ROWS = {
    "release": ("clean release build", "{:.1f} s"),
    "debug": ("clean debug build", "{:.1f} s"),
    "check": ("`cargo check` after an edit", "{:.2f} s"),
    "statics": ("bytes added, each pattern in a static", "{:,.0f}"),
    "table": ("bytes added, the patterns in a table", "{:,.0f}"),
    "small": ('bytes added, in statics, `opt-level = "s"`', "{:,.0f}"),
    "further": ("bytes for each further `<div…` pattern", "{:,.0f}"),
}


def many_patterns(rows):
    """The table of the `rows` named, or of all."""
    theirs, ours = Programs(REGEX), Programs(REGEX_AOT)
    lines = []
    for row, (title, form) in ROWS.items():
        if not rows or row in rows:
            values = [theirs.project.remembered(row, getattr(theirs, row)), getattr(ours, row)()]
            lines.append([title, *map(form.format, values), f"{values[1] / values[0]:.2f}"])
            print(*lines[-1], sep="\t", file=sys.stderr)
    return table([f"{len(real_patterns())} patterns", "`regex`", "`regex-aot`", "ours ÷ `regex`"], lines)


def build_costs(contender, patterns, rows):
    """The title, seconds and bytes that each pattern adds to a release build, under `captures_iter`. `rows` are parts of titles."""
    project = Project(OURS, "many-regex-aot")

    def seconds(patterns):
        test = "P0.captures_iter(input).any(|groups| groups.get(1).is_some())"
        contender.program(project, patterns, [test] * len(patterns))
        return project.processor_seconds("build", "--release")

    empty = min(seconds([]) for _ in range(2))
    costs = []
    for title, pattern in patterns.items():
        if not rows or any(row in title for row in rows):
            costs.append((title, seconds([pattern]) - empty, project.size() - empty_size("release")))
            print(*costs[-1], sep="\t", file=sys.stderr)
    return costs


def cost_table(costs):
    return table(["pattern", "added to the build", "bytes added"], [[title, f"{time:.1f} s", f"{size:,.0f}"] for title, time, size in costs])


def hard_to_build(rows):
    return cost_table(build_costs(REGEX_AOT, HARD_TO_BUILD, rows))


def grok_build(rows):
    text = Path(os.environ["REGEX_AOT_SHARED"], "rules/grok.jsonl").read_text()
    patterns = {rule["name"]: rule["pattern"] for rule in map(json.loads, text.splitlines())}
    del patterns["SHOREWALL"]  # It holds `.?*`, which `fancy-regex` refuses too.
    costs = build_costs(FANCY, patterns, rows)
    _, times, sizes = zip(*costs)
    slowest = sorted(costs, key=lambda cost: -cost[1])[:3]
    return cost_table([(f"the median of {len(costs)}", median(times), median(sizes)), *slowest])


SECTIONS = {"many": many_patterns, "hard-to-build": hard_to_build, "grok-build": grok_build}
