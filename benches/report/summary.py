"""The table that opens the page: the mean and the lowest row of each suite, copied from its own table."""

# The title, its anchor, the section, what the ratios are relative to, and our column.
SUITES = [
    ("rebar's curated benchmarks", "the-curated-benchmarks-of-rebar", "rebar", "`regex`", "regex-aot"),
    ("Everyday patterns", "everyday-patterns", "everyday", "`regex`", "regex-aot"),
    ("Real patterns on short strings", "real-patterns-on-short-strings", "real", "`regex`", "mean"),
    ("Random and real patterns on hard text", "hunting-for-cliffs", "cliffs", "`regex`", "mean"),
    ("Validating short strings", "validating-short-strings", "validate", "`regex`", "regex-aot"),
    ("Tokenizers", "tokenizers", "tokenizers", "PCRE2-JIT", "regex-aot"),
    ("Patterns with an exponential DFA", "patterns-with-an-exponential-dfa", "blowup", "`regex`", "regex-aot"),
    ("Chunks of 64 KB", "chunks-of-64-kb", "streaming", "the whole slice", "in chunks"),
]


def rows_of(page, section):
    body = page.split(f"<!-- {section} -->\n")[1].split(f"<!-- /{section} -->")[0]
    lines = [line.split("|")[1:-1] for line in body.splitlines() if line.startswith("|")]
    return [[cell.strip().strip("*") for cell in line] for line in lines]


def mean_and_lowest(rows, column):
    def cell(label, title):
        return next(row for row in rows if row[0].startswith(label))[rows[0].index(title)]

    if column == "mean":
        return cell("all", "mean"), cell("all", "lowest")
    return cell("mean, all", column), cell("lowest, all", column)


def table(page):
    lines = ["| Suite | Beside | Mean | Lowest |", "| --- | --- | --: | --: |"]
    for title, anchor, section, baseline, column in SUITES:
        if rows := rows_of(page, section):
            mean, lowest = mean_and_lowest(rows, column)
            lines.append(f"| [{title}](#{anchor}) | {baseline} | {mean} | {lowest} |")
    return "\n".join(lines)
