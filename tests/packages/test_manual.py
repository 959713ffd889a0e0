"""Follows the tutorial and the gallery, as a reader would. With NOMABER_WRITE_DOCS=1 it redraws their pictures."""
import os
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from common import ROOT, run


def follow(page, may_lack_trials=False):
    """Saves each block that opens with a file's name, runs each command, and looks for each quoted output."""
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    for language, code in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        if language == "sh":
            done = run("sh", "-ec", code)
            assert may_lack_trials or "trials" not in done.stderr.replace("more trials cannot help", "")
        elif language == "text":
            assert code.strip() in done.stdout
        else:
            Path(re.match(r"# (\S+)\n", code)[1]).write_text(code, encoding="utf-8")

    pictures = re.findall(r'src="images/(.+?\.svg)"', text)
    for name in pictures:
        if os.environ.get("NOMABER_WRITE_DOCS") == "1":
            shutil.copy(name, ROOT / "docs/images")
        assert words(name) == words(ROOT / "docs/images" / name)
    return pictures


def words(figure):
    """Its labels and legend. The last digits of its coordinates may depend on the CPU."""
    return "".join(ElementTree.parse(figure).getroot().itertext()).split()


def test_the_tutorial():
    assert follow("tutorial.md") == ["cell.svg"]
    assert run("nomaber", "ber", "cell.json", "--format", "json").stdout == Path("cell.json").read_text()

    Path("mine.py").write_text(Path("mine.py").read_text().replace("60 + 7", "60"))
    Path("mine.csv").write_text(run("python3", "mine.py").stdout)
    command = "nomaber check mine.csv --study cell.toml --curve-trials 2e5".split()
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 1 and re.search(r"(6\.9|7\.0)\d* dB to the left", done.stdout)


def test_the_gallery_shows_every_example():
    Path("examples").symlink_to(ROOT / "examples")
    pictures = follow("gallery.md")
    scripts = list(Path().glob("*.py"))
    assert sorted(pictures) == sorted(f"{file.stem}.svg" for file in [*Path("examples").glob("*.toml"), *scripts])
    assert all(len(script.read_text(encoding="utf-8").splitlines()) < 20 for script in scripts)


def test_the_page_on_design():
    assert follow("design.md") == ["split.svg", "need.svg"]


def test_the_page_on_cells():
    assert follow("cells.md") == ["drop.svg"]


def test_the_pages_on_signals_and_packets():
    assert follow("signals.md") == follow("packets.md") == []


def test_the_pages_on_the_model_and_the_methods():
    assert follow("model.md") == follow("methods.md", may_lack_trials=True) == []


def test_the_page_on_figures():
    assert follow("figures.md") == ["floor.svg"]
