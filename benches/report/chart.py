"""A chart of speed ratios: a bar for us and a mark for each rival, on a logarithmic axis."""

import math
from html import escape

OURS = "regex-aot"
WIN, LOSS, INK, GRID = "#2b6cb0", "#c53030", "#1a202c", "#e2e8f0"

# Shapes as well as colours tell the rivals apart.
MARKS = {
    "PCRE2-JIT": '<circle r="3.5" fill="#dd6b20" stroke="white"/>',
    "Hyperscan": '<path d="M0-4.5 4.5 0 0 4.5-4.5 0z" fill="#2f855a" stroke="white"/>',
    "resharp": '<path d="M0-4.5 4.5 3.5h-9z" fill="#805ad5" stroke="white"/>',
}

WIDTH, LEFT, RIGHT, TOP, ROW = 880, 250, 800, 84, 17

# Ratios outside these are drawn at the edge.
LOWEST, HIGHEST = 0.1, 300
TICKS = [0.1, 0.3, 1, 3, 10, 30, 100, 300]


def position(ratio):
    share = math.log(min(max(ratio, LOWEST), HIGHEST) / LOWEST) / math.log(HIGHEST / LOWEST)
    return round(LEFT + share * (RIGHT - LEFT), 1)


def text(x, y, words, anchor="start", style=""):
    return f'<text x="{x}" y="{y + 4}" text-anchor="{anchor}" {style}>{escape(words)}</text>'


def mark(rival, x, y):
    return f'<g transform="translate({x} {y})">{MARKS[rival]}</g>'


def bar(start, end, y, colour):
    return f'<rect x="{min(start, end)}" y="{y - 5}" width="{abs(end - start):.1f}" height="10" fill="{colour}"/>'


def draw(tsv):
    """The SVG for lines of row, contender and ratio, as a benchmark's --tsv writes them."""
    rows = {}
    for line in tsv.splitlines():
        name, contender, ratio = line.split("\t")
        rows.setdefault(name, {})[contender] = float(ratio)
    rivals = [rival for rival in MARKS if any(rival in ratios for ratios in rows.values())]
    bottom = TOP + ROW * len(rows)

    title = "Speed ÷ the regex crate's on rebar's curated benchmarks (further right is faster)"
    parts = [text(16, 20, title, style='font-size="15" font-weight="bold"')]
    parts += [bar(LEFT, LEFT + 18, 46, WIN), text(LEFT + 24, 46, OURS)]
    for index, rival in enumerate(rivals, start=1):
        parts += [mark(rival, LEFT + 115 * index, 46), text(LEFT + 115 * index + 10, 46, rival)]
    for tick in TICKS:
        colour = INK if tick == 1 else GRID
        parts.append(f'<path d="M{position(tick)} {TOP - 6}V{bottom}" stroke="{colour}"/>')
        label = {LOWEST: "≤ ", HIGHEST: "≥ "}.get(tick, "") + f"{tick}×"
        parts += [text(position(tick), y, label, "middle") for y in (TOP - 16, bottom + 12)]
    for index, (name, ratios) in enumerate(sorted(rows.items(), key=lambda row: -row[1][OURS])):
        y, ours = TOP + ROW * index + ROW // 2, ratios[OURS]
        parts.append(text(LEFT - 12, y, name, "end"))
        parts.append(bar(position(1), position(ours), y, WIN if ours >= 1 else LOSS))
        parts += [mark(rival, position(ratios[rival]), y) for rival in rivals if rival in ratios]
        parts.append(text(WIDTH - 16, y, f"{ours:.{(ours < 100) + (ours < 10)}f}×", "end"))

    size = f'width="{WIDTH}" height="{bottom + 30}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12" fill="{INK}">'
    return "\n".join([opening, f"<title>{escape(title)}</title>", f'<rect {size} fill="white"/>', *parts, "</svg>\n"])
