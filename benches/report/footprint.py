"""What a pattern costs outside the search: size, build time and start-up, in scratch projects."""

import random
import string
import subprocess
import time
from statistics import median

from cargo import release_folder
from scratch import OURS, THEIRS, Project, table

EMAIL = r'r"^[\w.+-]+@[\w-]+\.\w+$"'

UNICODE_PATTERNS = [
    r"^[\w.+-]+@[\w-]+\.\w+$",
    r"[\w.+-]+@[\w.-]+\.\w{2,}",
    r"\b\w{12,}\b",
    r"\p{L}{8,13}",
    r"(\d{4})-(\d{2})-(\d{2})",
    r"(?i)\bчеловек\w*",
]

BLOW_UPS = [
    r"[ab]*a[ab]{40}",
    r"\pL{200}",
    r"(.*a){30}",
    r"(?:\w+\s*){1,100}",
    r"(a?){200}a{200}",
    r"^[^\n]{1,5000}$",
]

OVER_LIMIT = {
    "`((a{1000}){1000}){1000}`": "((a{1000}){1000}){1000}",
    "`a{4294967295}`": "a{4294967295}",
    "50,000 nested groups": "(" * 50_000 + ")" * 50_000,
}


def calls(suite):
    """The name and macro call of each row of a benchmark."""
    listing = subprocess.check_output([release_folder() / suite, "--calls"], text=True)
    return [line.split("\t", 1) for line in listing.splitlines()]


def start_up(projects):
    """For each project, the median microseconds of its whole process, and of its searches."""
    samples = [([], []) for _ in projects]
    for _ in range(400):
        for project, (whole, searching) in zip(projects, samples):
            start = time.perf_counter()
            nanoseconds, count = subprocess.check_output([project.binary, "a.b@c.example"]).split()
            whole.append((time.perf_counter() - start) * 1e6)
            searching.append(int(nanoseconds) / 1e3)
            assert count == b"1", f"{project.binary} did not match"
    return [(median(whole), median(searching)) for whole, searching in samples]


def program():
    """Size, clean build time and start-up of a program that validates one address."""
    contenders = {
        "no regex": ("", "input.contains('@')"),
        "`regex`": (THEIRS, f"regex::Regex::new({EMAIL}).unwrap().is_match(input)"),
        "`regex-aot`": (OURS, f"regex_aot::dfa!({EMAIL}).is_match(input)"),
    }
    projects, builds = [], []
    for dependency, test in contenders.values():
        projects.append(Project(dependency))
        projects[-1].write([test])
        builds.append(projects[-1].build("--release"))
    sizes = [project.binary.stat().st_size for project in projects]
    whole, searching = zip(*start_up(projects))

    def row(title, values, form):
        share = values[2] / values[1]
        return [title, *map(form.format, values), f"{share:.2%}" if share < 0.1 else f"{share:.0%}"]

    return table(
        ["", *contenders, "ours ÷ `regex`"],
        [
            row("bytes added to the stripped binary", [size - sizes[0] for size in sizes], "{:,}"),
            row("clean release build", builds, "{:.1f} s"),
            row("whole process, from spawn to exit", whole, "{:,.0f} µs"),
            row("from `main` to the first match", searching, "{:,.1f} µs"),
        ],
    )


def debug_build():
    """What each pattern adds to a debug build whose dependencies are built."""
    project = Project(OURS)
    project.rebuild([])
    empty = median(project.rebuild([]) for _ in range(5))

    def added(call, copies=1):
        haystack = "input.as_bytes()" if call.startswith("regex_aot::bytes") else "input"
        return (project.rebuild([f"{call}.is_match({haystack})"] * copies) - empty) / copies

    def dfa(pattern):
        return f'regex_aot::dfa!(r"{pattern}")'

    rows = []
    for pattern in UNICODE_PATTERNS:
        seconds = median(added(dfa(pattern), copies=10) for _ in range(3))
        rows.append([f"`{pattern}`", f"{seconds * 1e3:.0f} ms"])
    everyday = [f"{call}.is_match(input)" for _, call in calls("everyday")]
    mean = (project.rebuild(everyday) - empty) / len(everyday)
    rows.append([f"the everyday suite, mean of {len(everyday)}", f"{mean * 1e3:.0f} ms"])

    rows += [[f"`{pattern}`", f"{added(dfa(pattern)):.2f} s"] for pattern in BLOW_UPS]
    rows.append(["10,000 words", f"{added(dfa('|'.join(words(10_000)))):.2f} s"])
    curated = sorted(((added(call), name) for name, call in calls("rebar")), reverse=True)
    rows += [[f"rebar's {name}", f"{seconds:.2f} s"] for seconds, name in curated[:5]]
    rows.append([f"each of rebar's other {len(curated) - 5}, at most", f"{curated[5][0]:.2f} s"])
    rows += [[f"{name}, refused", f"{refusal(project, dfa(pattern)):.2f} s"] for name, pattern in OVER_LIMIT.items()]
    return table(["pattern", "added to the build"], rows)


def refusal(project, call):
    """The seconds that it takes for a build to fail on a limit."""
    project.write([f"{call}.is_match(input)"])
    start = time.perf_counter()
    try:
        project.build("--message-format=short", stderr=subprocess.STDOUT)
    except subprocess.CalledProcessError as failure:
        assert "limit" in failure.output, failure.output
        return time.perf_counter() - start
    raise AssertionError(f"{call[:60]} compiled")


def words(count):
    """Different words of 5 to 12 letters, the same on every run."""
    rng, found = random.Random(1), {}
    while len(found) < count:
        found["".join(rng.choices(string.ascii_lowercase, k=rng.randint(5, 12)))] = None
    return found


SECTIONS = {"program": program, "debug-build": debug_build}
SUITES_NEEDED = {"program": [], "debug-build": ["everyday", "rebar"]}
