"""Reads calls as JSON, and prints what SiliconCompiler's own parser sets for each. It runs nothing."""
import contextlib
import json
import sys

from siliconcompiler import Chip
from siliconcompiler.flows import lintflow
from siliconcompiler.utils import get_default_iomap


def values_of(chip):
    return {
        json.dumps([*keypath, step, index], separators=(",", ":")): value
        for keypath in chip.allkeys()
        if "default" not in keypath
        for value, step, index in chip.schema.get(*keypath, field=None).getvalues(return_defvalue=False)
    }


def parsed(call):
    chip = Chip("unset", loglevel="quiet")
    chip.schema.get("schemaversion", field=None).set(False, field="lock")
    chip.unset("design")
    chip.unset("option", "loglevel")
    chip.unset("package", "source", "siliconcompiler", "path")
    sys.argv = ["sc", *call]
    chip.create_cmdline("sc", input_map=get_default_iomap())
    return values_of(chip)


def write_manifest():
    chip = Chip("top", loglevel="quiet")
    chip.input("top.v")
    chip.add("option", "define", "FIRST")
    chip.set("option", "param", "N", "1")
    chip.use(lintflow)
    chip.set("option", "flow", "lintflow")
    chip.write_manifest("top.json")


with contextlib.redirect_stdout(sys.stderr):
    write_manifest()
    answers = [parsed(call) for call in json.load(sys.stdin)]
json.dump(answers, sys.stdout)
