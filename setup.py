"""Builds the wheel, with the tool for this system inside. That needs the .NET SDK, but the wheel does not."""
import os
import shutil
import sys
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

sys.path.insert(0, str(Path(__file__).resolve().parent / "packages"))
import archives  # noqa: E402
import standalone  # noqa: E402

# packages/build.py sets these, to pack a tool that it has built for any system.
RUNTIME = os.environ.get("NOMABER_RUNTIME") or standalone.this_runtime()
BUILT_TOOL = os.environ.get("NOMABER_BUILT_TOOL")
SCRATCH = "artifacts/python"


class BuildWithTool(build_py):
    def run(self) -> None:
        shutil.rmtree(self.build_lib, ignore_errors=True)
        super().run()
        folder = Path("python" if self.editable_mode else self.build_lib, "nomaber_tool", "bin")
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(BUILT_TOOL or standalone.build(RUNTIME), folder)


class WheelForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", standalone.WHEEL_TAGS[RUNTIME]

    def egg2dist(self, egginfo_path: str, distinfo_path: str) -> None:
        super().egg2dist(egginfo_path, distinfo_path)

        # .NET's runtime is linked against it, and Alpine does not come with it.
        if RUNTIME.startswith("linux"):
            metadata = Path(distinfo_path, "METADATA")
            metadata.write_bytes(metadata.read_bytes().replace(b"\n", b"\nRequires-External: libstdc++\n", 1))

    def run(self) -> None:
        super().run()
        for wheel in Path(self.dist_dir or "dist").glob(f"nomaber-*-{standalone.WHEEL_TAGS[RUNTIME]}.whl"):
            archives.set_modes(wheel)


class BinaryDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


os.makedirs(SCRATCH, exist_ok=True)
setup(
    version=standalone.version(),
    package_dir={"": "python"},
    packages=["nomaber", "nomaber_tool"],
    package_data={"nomaber": ["py.typed"], "nomaber_tool": ["py.typed"]},
    distclass=BinaryDistribution,
    cmdclass={"build_py": BuildWithTool, "bdist_wheel": WheelForAnyPython},
    options={"build": {"build_base": SCRATCH}, "egg_info": {"egg_base": SCRATCH}},
)
