"""Runs several modules in turn, since KLayout takes longer to start than most of them do to work."""
import importlib
import os
import sys

sys.dont_write_bytecode = True
sys.path.insert(0, os.path.dirname(__file__))

from request import serve


def run_all(jobs):
    for job in jobs:
        importlib.import_module(job["module"]).run(job["request"])


serve(run_all, request)  # noqa: F821
