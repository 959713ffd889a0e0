"""Draws the tool's figure with Matplotlib."""
from __future__ import annotations

from typing import Any

import numpy as np

from ._errors import InputError

_Json = dict[str, Any]

# Matplotlib comes with both of the tool's fonts.
_FONTS = {
    "serif": {"family": "STIXGeneral", "math_fontfamily": "stix"},
    "sans": {"family": "DejaVu Sans", "math_fontfamily": "dejavusans"},
}


def draw(figure: _Json, ax: Any) -> Any:
    """Its own axes get the tool's size, fonts and ticks. Those of the caller keep theirs."""
    panels = figure["panels"]
    font = _FONTS[figure["font"]] if ax is None else None
    axes = _new_axes(figure) if ax is None else list(np.ravel(ax))
    if len(axes) != len(panels):
        raise InputError(f"{len(axes)} axes do not fit {len(panels)} panel(s); give as many, or none")

    for own, panel in zip(axes, panels):
        _draw_panel(own, panel, font, figure["is_diagram"])
    title = figure["title"]
    if title["text"] and (font or len(axes) > 1 or panels[0]["title"]["text"]):
        axes[0].figure.suptitle(title["text"], y=0.995, **_style(title, font))
    elif title["text"]:
        axes[0].set_title(title["text"])
    if figure["legend"]:
        _draw_legend(axes[figure["legend"]["panel"]], figure["legend"], font)
    return axes[0] if len(axes) == 1 else np.array(axes, dtype=object)


def _new_axes(figure: _Json) -> list[Any]:
    import matplotlib.pyplot as plt

    page = plt.figure(figsize=figure["inches"], dpi=160)
    return [page.add_axes(panel["box"]) for panel in figure["panels"]]


def _style(label: _Json, font: _Json | None) -> _Json:
    return {**font, "size": label["size"]} if font else {}


def _draw_panel(ax: Any, panel: _Json, font: _Json | None, is_diagram: bool) -> None:
    had_data = ax.has_data()
    before = {"x": ax.get_xlim(), "y": ax.get_ylim()}
    for trace in panel["traces"]:
        x, y, low, high = np.transpose(trace["points"])
        ax.plot(x, y, clip_on=not font, **_line(trace["look"]))
        if np.any(low != high):
            ax.vlines(x, low, high, color=trace["look"]["colour"], linewidth=trace["look"]["edge"])
    for note in panel["notes"]:
        label = note["label"]
        ax.annotate(label["text"], note["at"], (0, 3), textcoords="offset points", ha="center", **_style(label, font))

    ax.grid(not is_diagram)
    for letter in "xy":
        ruler = panel[letter]
        low, high = ruler["limits"]
        if had_data and (min(before[letter]) > 0 or not ruler["is_log"]):
            # What the axes already show stays in view.
            low, high = min(low, *before[letter]), max(high, *before[letter])
        ax.set(**{f"{letter}scale": "log" if ruler["is_log"] else "linear"})
        _draw_ruler(getattr(ax, f"{letter}axis"), ruler, font)
        ax.set(**{f"{letter}lim": (low, high)})
    ax.set_title(panel["title"]["text"], pad=3, **_style(panel["title"], font))
    ax.tick_params(which="both", grid_alpha=0.3)
    ax.set_axisbelow(True)
    if is_diagram and not font:
        ax.set_box_aspect(1)
    if font:
        ax.tick_params(which="both", direction="in", top=True, right=True, width=0.4, pad=2.5, grid_linewidth=0.4)
        ax.tick_params(which="major", length=2.5, grid_alpha=0.5)
        ax.tick_params(which="minor", length=1.25, labelleft=False, labelbottom=False, gridOn=not is_diagram)
        for spine in ax.spines.values():
            spine.set_linewidth(0.5)


def _draw_ruler(axis: Any, ruler: _Json, font: _Json | None) -> None:
    axis.set_label_text(ruler["label"]["text"], **_style(ruler["label"], font))
    if ruler["is_words"]:
        axis.grid(False)
    if font or ruler["is_words"]:
        labels = ruler["tick_labels"] or [""] * len(ruler["ticks"])
        axis.set_ticks(ruler["ticks"], labels, **_style({"size": ruler["tick_size"]}, font))
        axis.set_ticks(ruler["minor_ticks"], minor=True)
        axis.labelpad = 2


def _draw_legend(ax: Any, legend: _Json, font: _Json | None) -> None:
    from matplotlib.font_manager import FontProperties
    from matplotlib.lines import Line2D

    entries = legend["entries"]
    across, up = legend["anchor"]
    side = {0: "lower", 0.5: "center", 1: "upper"}[up], {0: "left", 0.5: "center", 1: "right"}[across]

    # The caller's own curves keep their entries.
    handles, labels = ax.get_legend_handles_labels()
    box = ax.legend(
        [Line2D([], [], **_line(entry["look"])) for entry in entries] + handles,
        [""] * len(entries) + labels,
        loc=" ".join(dict.fromkeys(side)),
        bbox_to_anchor=legend["at"],
        ncol=legend["columns"],
        prop=FontProperties(**(_style(entries[0]["label"], font) or {"size": "small"})),
        borderaxespad=0, labelspacing=0.15, handlelength=2.5, handletextpad=0.4, columnspacing=0.9,
        fancybox=False, framealpha=1,
    )

    # A label that began with an underscore would have been dropped.
    for text, entry in zip(box.get_texts(), entries):
        text.set_text(entry["label"]["text"])
    box.get_frame().set_linewidth(0.4)


def _line(look: _Json) -> _Json:
    """The properties of a Line2D."""
    from matplotlib.path import Path

    width, outline = look["width"], look["outline"]
    dashes = (0, [length / width for length in look["dashes"]]) if width and look["dashes"] else "-"
    line = {"color": look["line_colour"], "linewidth": width, "linestyle": dashes if width else "none"}
    if outline is None:
        return line

    # Matplotlib scales an outline to its largest coordinate.
    return {
        **line,
        "marker": Path([*outline, outline[0]], closed=True) if outline else "o",
        "markersize": 2 * look["size"] * (np.abs(outline).max() if outline else 1),
        "markeredgecolor": look["colour"],
        "markeredgewidth": look["edge"],
        "markerfacecolor": look["line_colour"] if look["is_filled"] else "none",
    }
