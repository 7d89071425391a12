#!/usr/bin/env python3
"""Starts the surelog on PATH, or else the one in the package sc-surelog, which pip puts on no PATH."""
import importlib.util
import os
import shutil
import sys

program = shutil.which("surelog")
if program is None:
    package = importlib.util.find_spec("surelog")
    program = package and package.origin and os.path.join(os.path.dirname(package.origin), "bin", "surelog")
    if not program or not os.path.exists(program):
        sys.exit(f"surelog is not on PATH, and {sys.executable} has no package sc-surelog")
    if sys.argv[1:] == ["--version"]:
        # The program's own version leaves out the package's last number.
        from importlib.metadata import version

        print("VERSION:", version("sc-surelog"))
        sys.exit()
os.execv(program, [program, *sys.argv[1:]])
