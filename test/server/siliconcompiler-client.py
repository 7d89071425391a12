"""Runs jobs with SiliconCompiler's own client, on the server that the credentials file names, and prints what it learned."""
import json
import sys

from siliconcompiler import Chip
from siliconcompiler.remote import Client
from siliconcompiler.schema import JournalingSchema
from siliconcompiler.targets import fpgaflow_demo
from siliconcompiler.flows import lintflow


def remote_chip(source):
    chip = Chip("top")
    chip.input(source)
    chip.set("option", "credentials", sys.argv[1])
    chip.set("option", "remote", True)
    chip.set("option", "nodisplay", True)
    return chip


def fpga():
    chip = remote_chip("top.v")
    chip.input("top.pcf")
    chip.set("fpga", "partname", "ice40up5k-sg48")
    chip.use(fpgaflow_demo)
    chip.run()
    steps = chip.getkeys("flowgraph", chip.get("option", "flow"))
    status = {step: chip.get("record", "status", step=step, index="0") for step in steps}
    # The client of 0.33.0 tries this on a schema that has no read_journal, and ignores the error.
    for step in steps:
        JournalingSchema(chip.schema).read_journal(chip.find_result("pkg.json", step=step))
    chip.summary()
    client = Client(chip)
    return {
        "status": status,
        "luts": chip.get("metric", "luts", step="syn", index="0"),
        "layout": chip.find_result("asc", step="apr"),
        "reloaded": reloaded(chip),
        "server": client.check()["status"],
        "cancel": client.cancel_job(),
        "delete": json.loads(client.delete_job()),
    }


def reloaded(chip):
    other = Chip("top")
    other.read_manifest(chip.find_result("pkg.json", step="apr"))
    return other.get("metric", "luts", step="syn", index="0")


def lint():
    chip = remote_chip("broken.v")
    chip.set("option", "jobname", "lint")
    chip.use(lintflow)
    chip.set("option", "flow", "lintflow")
    chip.run()
    return chip.get("record", "status", step="lint", index="0")


if __name__ == "__main__":
    with open("learned.json", "w") as file:
        json.dump({"fpga": fpga(), "lint": lint()}, file)
