"""The table that opens the page: the mean and the lowest row of each suite, copied from its own table."""

# The title, its anchor, the section, what the ratios are relative to, our column, and the rows that count.
SUITES = [
    ("rebar's curated benchmarks", "the-curated-benchmarks-of-rebar", "rebar", "`regex`", "regex-aot", "all"),
    ("Everyday patterns", "everyday-patterns", "everyday", "`regex`", "regex-aot", "all"),
    ("Real patterns on short strings", "real-patterns-on-short-strings", "real", "`regex`", "mean", "all"),
    ("Random and real patterns on hard text", "hunting-for-cliffs", "cliffs", "`regex`", "mean", "all"),
    ("Validating short strings", "validating-short-strings", "validate", "`regex`", "regex-aot", "all"),
    ("Lexers", "lexers", "lexer", "`logos`", "derive", "languages"),
    ("Tokenizers", "tokenizers", "tokenizers", "PCRE2-JIT", "regex-aot", "all"),
    ("Look-around", "look-around", "fancy", "PCRE2-JIT", "regex-aot", "linear time"),
    ("Rules for secrets", "sets-of-rules", "rules", "Hyperscan", "ours", "secrets"),
    ("Rules for user agents", "sets-of-rules", "rules", "`regex-filtered`", "ours", "user agents"),
    ("Patterns with an exponential DFA", "patterns-with-an-exponential-dfa", "blowup", "`regex`", "regex-aot", "all"),
    ("Chunks of 64 KB", "chunks-of-64-kb", "streaming", "the whole slice", "in chunks", "all"),
]


def rows_of(page, section, group):
    """The cells of the section's table that sums up `group`."""
    body = page.split(f"<!-- {section} -->\n")[1].split(f"<!-- /{section} -->")[0]
    text = next((text for text in body.split("\n\n") if f"{group}**" in text), "")
    lines = [line.split("|")[1:-1] for line in text.splitlines() if line.startswith("|")]
    return [[cell.strip().strip("*") for cell in line] for line in lines]


def mean_and_lowest(rows, column, group):
    def cell(label, title):
        return next(row for row in rows if row[0].startswith(label))[rows[0].index(title)]

    if column == "mean":
        return cell(group, "mean"), cell(group, "lowest")
    return cell(f"mean, {group}", column), cell(f"lowest, {group}", column)


def table(page):
    lines = ["| Suite | Beside | Mean | Lowest |", "| --- | --- | --: | --: |"]
    for title, anchor, section, baseline, column, group in SUITES:
        rows = rows_of(page, section, group)
        if rows:
            mean, lowest = mean_and_lowest(rows, column, group)
            lines.append(f"| [{title}](#{anchor}) | {baseline} | {mean} | {lowest} |")
    return "\n".join(lines)
