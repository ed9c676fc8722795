"""What the 1,270 user-agent rules add to a program that uses their groups."""

import json
import os
from pathlib import Path

from scratch import OURS, Project, table

LISTS = ["user_agent", "os", "device"]
FIRST_RULE = "{}.first_rule(input).is_some_and(|groups| groups.get(1).is_some())"
MATCHES = "{}.matches(input).matched_any()"


def rules_build():
    project = Project(OURS, "many-regex-aot")
    text = Path(os.environ["REGEX_AOT_SHARED"], "rules/user-agent-rules.jsonl").read_text()
    rules = [json.loads(line) for line in text.splitlines()]
    for name in LISTS:
        (project.folder / f"src/{name}.rules").write_text("\n".join(r["pattern"] for r in rules if r["list"] == name))

    def costs(test, lists):
        static = 'static {}: regex_aot::RegexSet = regex_aot::dfa_set!(lines(include_str!("{}.rules")));\n'
        project.write([test.format(name.upper()) for name in lists], "".join(static.format(name.upper(), name) for name in lists))
        return project.processor_seconds("build", "--release"), project.processor_seconds("check"), project.size()

    costs("", [])  # Builds the dependencies.
    empty, lines = costs("", []), []
    for title, test in [("`first_rule`", FIRST_RULE), ("`matches`", MATCHES)]:
        release, check, size = (cost - base for cost, base in zip(costs(test, LISTS), empty))
        lines.append([title, f"{release:.1f} s", f"{check:.1f} s", f"{size:,}"])
    return table([f"{len(rules):,} rules, used through", "release build", "`cargo check`", "bytes"], lines)


SECTIONS = {"rules-build": rules_build}
