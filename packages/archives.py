"""Writes archives in which the tool may be run. Windows has no such bit for a file to pass on to them."""
import shutil
import stat
import tarfile
import zipfile
from pathlib import Path, PurePosixPath

_UNIX = 3


def pack_tar(folder: Path, archive: Path) -> None:
    def with_mode(entry: tarfile.TarInfo) -> tarfile.TarInfo:
        entry.mode = _mode(entry.name, entry.isdir())
        return entry

    with tarfile.open(archive, "w:gz") as packed:
        packed.add(folder, folder.name, filter=with_mode)


def pack_zip(folder: Path, archive: Path) -> None:
    shutil.make_archive(str(archive.with_suffix("")), "zip", folder.parent, folder.name)
    set_modes(archive)


def set_modes(archive: Path) -> None:
    """Gives the entries of a zip file or a wheel their Unix modes. Their contents and hashes stay."""
    mended = archive.with_suffix(".mended")
    with zipfile.ZipFile(archive) as old, zipfile.ZipFile(mended, "w") as new:
        for entry in old.infolist():
            content = old.read(entry)
            kind = stat.S_IFDIR if entry.is_dir() else stat.S_IFREG
            entry.create_system = _UNIX
            entry.external_attr = (kind | _mode(entry.filename, entry.is_dir())) << 16
            new.writestr(entry, content)
    mended.replace(archive)


def _mode(name: str, is_folder: bool) -> int:
    return 0o755 if is_folder or PurePosixPath(name).name == "nomaber" else 0o644
