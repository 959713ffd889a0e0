"""Builds the tool that needs no .NET: self-contained, trimmed and precompiled, for any system from any other."""
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# Each of .NET's runtimes, and the oldest system that its binaries load on.
WHEEL_TAGS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "linux-musl-x64": "musllinux_1_2_x86_64",
    "linux-musl-arm64": "musllinux_1_2_aarch64",
    "osx-x64": "macosx_12_0_x86_64",
    "osx-arm64": "macosx_12_0_arm64",
    "win-x64": "win_amd64",
    "win-arm64": "win_arm64",
}

# Symbols, and the runtime's helpers for debuggers and tracers.
UNNEEDED = ["*.pdb", "createdump*", "*mscordaccore*", "*mscordbi*", "*coreclrtraceptprovider*", "*DiaSymReader*"]


def version() -> str:
    return str(re.findall("<Version>(.+)</Version>", (ROOT / "Directory.Build.props").read_text(encoding="utf-8"))[0])


def this_runtime() -> str:
    is_musl = "musl" in str(sysconfig.get_config_var("HOST_GNU_TYPE"))
    system = {"linux": "linux-musl" if is_musl else "linux", "darwin": "osx", "win32": "win"}.get(sys.platform)
    machine = sysconfig.get_platform().removeprefix("win-") if system == "win" else platform.machine().lower()
    processor = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64", "arm64": "arm64"}.get(machine)
    if not system or not processor:
        sys.exit(f"error: NomaBer has no build for {sys.platform} on {machine}; use one of {', '.join(WHEEL_TAGS)}")
    return f"{system}-{processor}"


def build(runtime: str) -> Path:
    """Returns the folder that holds the tool."""
    dotnet = shutil.which("dotnet")
    if not dotnet:
        sys.exit("error: building NomaBer needs the .NET 10 SDK; install it, or install a wheel that is built already")

    # Its own folder of intermediate files keeps this from undoing an ordinary build's restore.
    scratch = ROOT / "artifacts" / "standalone"
    folder = scratch / runtime
    shutil.rmtree(folder, ignore_errors=True)
    options = ["--runtime", runtime, "--output", str(folder), "--artifacts-path", str(scratch / "build")]
    options += ["-p:Standalone=true", "-p:RunAnalyzers=false", "--disable-build-servers", "--verbosity", "quiet"]
    if subprocess.call([dotnet, "publish", "src/NomaBer.Cli", *options], cwd=ROOT) != 0:
        sys.exit(f"error: the build for {runtime} failed; the SDK's messages are above")

    for pattern in UNNEEDED:
        for file in folder.glob(pattern):
            file.unlink()
    suffix = ".exe" if runtime.startswith("win") else ""
    (folder / f"NomaBer.Cli{suffix}").rename(folder / f"nomaber{suffix}").chmod(0o755)
    return folder
