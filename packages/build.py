"""Builds the standalone tool, the Python wheel and the MATLAB archive, for this system or for others."""
import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import archives
import standalone


def build_wheel(runtime: str, tool: Path, out: Path) -> None:
    command = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--no-build-isolation", "-w", str(out)]
    environment = {**os.environ, "NOMABER_RUNTIME": runtime, "NOMABER_BUILT_TOOL": str(tool)}
    if subprocess.call([*command, str(standalone.ROOT)], env=environment) != 0:
        sys.exit("error: the wheel was not built; this Python needs pip, setuptools and wheel")


def build_archives(runtime: str, tool: Path, out: Path) -> None:
    name = f"{standalone.version()}-{runtime}"
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "nomaber")
        shutil.copytree(tool, folder)
        if runtime.startswith("win"):
            archives.pack_zip(folder, out / f"nomaber-{name}.zip")
        else:
            archives.pack_tar(folder, out / f"nomaber-{name}.tar.gz")
        shutil.rmtree(folder)
        shutil.copytree(standalone.ROOT / "matlab", folder)
        shutil.copytree(tool, folder / "tool")
        archives.pack_zip(folder, out / f"nomaber-matlab-{name}.zip")


def main() -> None:
    known = list(standalone.WHEEL_TAGS)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runtimes", nargs="*", metavar="RUNTIME", help=f"all, or any of {', '.join(known)}")
    parser.add_argument("--out", type=Path, default=standalone.ROOT / "artifacts" / "dist", metavar="DIR")
    parser.add_argument("--no-wheel", action="store_true", help="build only the tool and the MATLAB archive")
    arguments = parser.parse_args()
    runtimes = known if arguments.runtimes == ["all"] else arguments.runtimes or [standalone.this_runtime()]
    for runtime in set(runtimes) - set(known):
        parser.error(f"{runtime} is not a runtime; give all, or any of {', '.join(known)}")

    out = arguments.out.resolve()
    out.mkdir(parents=True, exist_ok=True)
    for runtime in runtimes:
        print(f"Building for {runtime}, which takes a minute or two", flush=True)
        tool = standalone.build(runtime)

        # The packages appear only once they are whole.
        with tempfile.TemporaryDirectory(dir=out) as scratch:
            build_archives(runtime, tool, Path(scratch))
            if not arguments.no_wheel:
                build_wheel(runtime, tool, Path(scratch))
            for file in sorted(Path(scratch).iterdir()):
                print(f"{file.stat().st_size / 1e6:5.1f} MB  {file.replace(out / file.name)}")


if __name__ == "__main__":
    main()
