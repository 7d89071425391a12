"""Applies the sequences of calls on standard input to SiliconCompiler, and prints what each call gave."""
import json
import logging
import sys

import siliconcompiler
from siliconcompiler.flowgraph import RuntimeFlowgraph


def plain(value):
    return getattr(value, "value", None) or str(value)


def apply(chip, method, keypath, value, options):
    if method in ("set", "add"):
        # A call that SiliconCompiler refuses can leave an empty value behind, so a copy gets it first.
        trial = chip.get(*keypath, field=None).copy()
        own = {name: each for name, each in options.items() if name != "package"}
        is_done = getattr(trial, method)(value, **own) is not False
        getattr(chip, method)(*keypath, value, **options)
        return is_done
    if method == "unset":
        return chip.unset(*keypath, **options)
    if method == "values":
        return chip.get(*keypath, field=None).getvalues(return_defvalue=False)
    return getattr(chip, method)(*keypath, **options)


def outcome(chip, call):
    try:
        return {"gave": apply(chip, *call)}
    except (KeyError, ValueError, TypeError, siliconcompiler.SiliconCompilerError):
        return "refused"


def new_chip():
    chip = siliconcompiler.Chip("d")
    chip.logger.setLevel(logging.CRITICAL + 1)
    chip.logger.disabled = True
    return chip


def run_sequence(calls):
    chip = new_chip()
    return [outcome(chip, call) for call in calls]


def ask_flow(chip, flow, nodes, edges, removed):
    for step, index in nodes:
        chip.node(flow, step, "builtin.nop", index=index)
    for (tail, tail_index), (head, head_index) in edges:
        chip.edge(flow, tail, head, tail_index=tail_index, head_index=head_index)
    chip.remove_node(flow, removed)
    graph = chip.schema.get("flowgraph", flow, field="schema")
    last = graph.get_exit_nodes()[-1][0]
    return {
        "nodes": graph.get_nodes(),
        "entry": graph.get_entry_nodes(),
        "exit": graph.get_exit_nodes(),
        "order": graph.get_execution_order(),
        "back": graph.get_execution_order(reverse=True),
        "part": RuntimeFlowgraph(graph, to_steps=[last]).get_nodes(),
    }


def exchange(ours, theirs):
    chip = new_chip()
    chip.read_manifest(ours)
    read = chip.get("option", "define"), chip.get("option", "timeout", step="syn", index="0")
    chip.set("option", "idir", "rtl")
    chip.input("rtl/a.v")
    hashes = chip.hash_files("option", "idir"), chip.hash_files("input", "rtl", "verilog")
    journaling = siliconcompiler.schema.JournalingSchema(chip.schema)
    journaling.start_journal()
    journaling.add("option", "define", "LATE")
    journaling.write_manifest(theirs)
    methods = [name for name in vars(siliconcompiler.Chip) if not name.startswith("_")]
    return {"read": read, "hashes": hashes, "methods": methods}


given = json.load(sys.stdin)
flows = new_chip()
answer = {
    "version": siliconcompiler.__version__,
    "keypaths": sorted(new_chip().allkeys()),
    "sequences": [run_sequence(calls) for calls in given["sequences"]],
    "flows": [ask_flow(flows, f"f{at}", **flow) for at, flow in enumerate(given["flows"])],
    "exchange": exchange("ours.json", "theirs.json"),
}
with open("answer.json", "w") as file:
    json.dump(answer, file, default=plain)
