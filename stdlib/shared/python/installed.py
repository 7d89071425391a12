"""Tells what a generator can import from outside the project, so that an upgrade of any of it is noticed."""
import glob
import hashlib
import json
import os
import site
import sys
import sysconfig
from urllib.parse import unquote, urlparse

NOT_SOURCE = {".sc-made", "pyvenv.cfg"}
# These say how a package got here, and differ between machines.
NOT_CONTENT = ("../", "__editable__", "/INSTALLER,", "/REQUESTED,", "/direct_url.json,", ".pth,", ".pyc,")


def read(path):
    with open(path, "rb") as file:
        return file.read()


def is_within(path, folders):
    return any((os.path.realpath(path) + os.sep).startswith(os.path.realpath(folder) + os.sep) for folder in folders)


def package_folders():
    return [folder for folder in [*site.getsitepackages(), site.getusersitepackages()] if folder in sys.path]


def python_folders():
    return [sysconfig.get_path("stdlib"), sysconfig.get_path("platstdlib"), *package_folders()]


def in_package_folders(pattern):
    return [path for folder in package_folders() for path in sorted(glob.glob(os.path.join(glob.escape(folder), pattern)))]


def editable_folders():
    """Those of pip install -e, of .pth files and of PYTHONPATH. Their files change with no new version."""
    folders = [folder for folder in sys.path if os.path.isdir(folder) and not is_within(folder, python_folders())]
    for path in in_package_folders("*.dist-info/direct_url.json"):
        origin = json.loads(read(path))
        if origin.get("dir_info", {}).get("editable"):
            folders.append(unquote(urlparse(origin["url"]).path))
    return list(dict.fromkeys(folders))


def sources_in(top):
    for folder, folders, files in os.walk(top):
        if folder != top and NOT_SOURCE.intersection(files):
            folders.clear()
            continue
        folders[:] = sorted(name for name in folders if name.isidentifier())
        yield from (os.path.join(folder, name) for name in sorted(files) if name.endswith((".py", ".so")))


def digest():
    whole = hashlib.sha256()
    for path in in_package_folders("*-info"):
        whole.update(os.path.basename(path).encode())
        if os.path.isfile(record := os.path.join(path, "RECORD")):
            lines = read(record).decode(errors="replace").splitlines()
            whole.update("\n".join(line for line in lines if not any(mark in line for mark in NOT_CONTENT)).encode())
    loose = [(os.path.dirname(path), path) for path in in_package_folders("*.py") if "__editable__" not in path]
    for top, path in [*loose, *((top, path) for top in editable_folders() for path in sources_in(top))]:
        if os.path.isfile(path):
            whole.update(os.fsencode(os.path.relpath(path, top)) + hashlib.sha256(read(path)).digest())
    return whole.hexdigest()[:12]
