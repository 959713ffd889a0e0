"""Draws the tool's figure with Matplotlib."""
from __future__ import annotations

from typing import Any

import numpy as np

_MARKERS = {"o": "o", "square": "s", "diamond": "D", "triangle": "^", "x": "x", "+": "+", "asterisk": "*", "dot": "."}


def draw(figure: dict[str, Any], ax: Any) -> Any:
    from matplotlib.lines import Line2D

    if ax is None:
        import matplotlib.pyplot as plt

        ax = plt.subplots(layout="constrained")[1]
    for trace in figure["traces"]:
        _draw_trace(trace, ax)
    if any(trace["bounds"] for trace in figure["traces"]):
        ax.add_line(Line2D([], [], color="black", linestyle="none", marker="v", label="upper bound"))

    ax.set(xlabel=_plain(figure["x_label"]), ylabel=_plain(figure["y_label"]))
    if figure["title"]:
        ax.set_title(_plain(figure["title"]))
    if figure["log_limits"]:
        # What the axes already show stays in view.
        low, high = figure["log_limits"]
        was_low, was_high = ax.get_ylim() if ax.get_yscale() == "log" else (low, high)
        ax.set(yscale="log", ylim=(min(low, was_low), max(high, was_high)))
    elif figure["starts_at_zero"]:
        ax.set_ylim(bottom=0)
    ax.grid(alpha=0.3)
    if ax.get_legend_handles_labels()[0]:
        ax.legend(title=figure["key"] and _plain(figure["key"]), fontsize="small", title_fontsize="small")
    return ax


def _draw_trace(trace: dict[str, Any], ax: Any) -> None:
    line = np.reshape(trace["line"], (-1, 2))
    marks = np.reshape(trace["marks"], (-1, 4))
    colour = trace["colour"]
    dashes = (0, trace["dashes"]) if trace["dashes"] else "-"
    marker = {"marker": _MARKERS[trace["marker"]], "markerfacecolor": "none"} if len(marks) else {}
    label = trace["label"] and _plain(trace["label"])

    # The line carries the legend's entry, so it is given the marker too, at none of its points.
    style = dashes if trace["has_line"] else "none"
    ax.plot(*line.T, color=colour, linestyle=style, label=label, markevery=[], **marker)
    if len(line) == 1:
        ax.plot(*line.T, color=colour, marker=".")
    if len(marks):
        x, y, low, high = marks.T
        joint = "-" if trace["joins_marks"] else "none"
        ax.errorbar(x, y, [y - low, high - y], color=colour, linestyle=joint, linewidth=0.7, **marker)
    if trace["bounds"]:
        ax.plot(*np.transpose(trace["bounds"]), color=colour, linestyle="none", marker="v")


def _plain(text: str) -> str:
    """Matplotlib would take a user's dollar signs for mathematics."""
    return text.replace("$", r"\$")
