"""Builds graph.json with SiliconCompiler 0.33, on this machine."""
import json

from cp import copy_task
from siliconcompiler import Chip

if __name__ == "__main__":
    with open("graph.json") as file:
        graph = json.load(file)
    chip = Chip("bench")
    for node in graph:
        chip.set("flowgraph", "main", node["name"], "0", "tool", "cp")
        chip.set("flowgraph", "main", node["name"], "0", "task", "copy_task")
        chip.set("flowgraph", "main", node["name"], "0", "taskmodule", copy_task.__name__)
        chip.set("flowgraph", "main", node["name"], "0", "input", [(step, "0") for step in node["inputs"]])
        if not node["inputs"]:
            chip.set("option", "file", node["name"], f"src/{node['name']}")
    for keypath, value in [("flow", "main"), ("remote", False), ("nodisplay", True), ("quiet", True), ("novercheck", True)]:
        chip.set("option", keypath, value)
    chip.set("option", "scheduler", "maxnodes", 2)
    raise SystemExit(0 if chip.run() else 1)
