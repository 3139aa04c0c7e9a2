"""The outcome of the race, as Markdown and as a chart."""

from dataclasses import dataclass
from math import ceil, log10
from statistics import geometric_mean

from problems import Problem

# How many of the least ratios the summary names.
WORST_ROWS = 3


@dataclass(frozen=True)
class Row:
    """Biroot and the peer that came closest to it, with times for one instance that were taken in the same way."""

    problem: Problem
    peer: str
    peer_seconds: float
    own_seconds: float
    # The peer was stopped, so its time and the ratio are lower bounds.
    is_bound: bool

    @property
    def ratio(self) -> float:
        return self.peer_seconds / self.own_seconds

    @property
    def label(self) -> str:
        return f"{self.problem.job}: {self.problem.title}"


def figure(value: float, is_bound: bool = False) -> str:
    """With three digits, and no exponent."""
    rounded = float(f"{value:.3g}")
    return ("> " if is_bound else "") + (f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}")


def line(row: Row) -> str:
    times = [figure(1000 * row.peer_seconds, row.is_bound), figure(1000 * row.own_seconds)]
    cells = [row.problem.job, row.problem.title, row.peer, *times, figure(row.ratio, row.is_bound)]
    return f"| {' | '.join(cells)} |"


def markdown(rows: list[Row]) -> str:
    lines = ["| Job | Input | Closest peer | Its ms | biroot's ms | Ratio |", "|---|---|---|--:|--:|--:|"]
    lines += map(line, rows)
    lines += ["", "| Job | Rows | Geometric mean | Least ratio |", "|---|--:|--:|--:|"]
    groups = {job: [row for row in rows if row.problem.job == job] for job in (row.problem.job for row in rows)}
    for name, group in [*groups.items(), ("all", rows)]:
        ratios = [row.ratio for row in group]
        mean = figure(geometric_mean(ratios), any(row.is_bound for row in group))
        lines.append(f"| {name} | {len(group)} | {mean} | {figure(min(ratios))} |")
    lines += ["", "The least leads:", ""]
    worst = sorted(rows, key=lambda row: row.ratio)[:WORST_ROWS]
    lines += [f"- {row.label}: {figure(row.ratio)} times {row.peer}'s speed." for row in worst]
    return "\n".join(lines)


def chart(rows: list[Row]) -> str:
    """One bar for each row, on a logarithmic scale."""
    left, width, pitch, grey = 320, 420, 20, "#7d838c"
    decades = max(1, ceil(log10(max(row.ratio for row in rows))))
    bottom = pitch * len(rows) + 8
    size = f'width="{left + width + 60}" height="{bottom + 42}"'
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12" fill="{grey}">']

    def text(x: float, y: int, anchor: str, words: str) -> None:
        parts.append(f'<text x="{x:.0f}" y="{y}" text-anchor="{anchor}">{words.replace(">", "&gt;")}</text>')

    for decade in range(decades + 1):
        x = left + width * decade / decades
        parts.append(f'<path d="M{x:.0f} 6V{bottom}" stroke="{grey}" opacity="0.35"/>')
        text(x, bottom + 16, "middle", f"{10**decade:,}")
    text(left + width / 2, bottom + 34, "middle", "Times faster than the closest peer")
    for index, row in enumerate(sorted(rows, key=lambda row: -row.ratio)):
        top = 10 + pitch * index
        length = max(0.0, width * log10(row.ratio) / decades)
        text(left - 8, top + 11, "end", row.label)
        parts.append(f'<rect x="{left}" y="{top}" width="{length:.0f}" height="14" fill="#2f7fe0"/>')
        text(left + length + 5, top + 11, "start", figure(row.ratio, row.is_bound))
    return "\n".join([*parts, "</svg>\n"])
