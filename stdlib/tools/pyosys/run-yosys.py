#!/usr/bin/env python3
"""Runs a Yosys script with the pyosys package: run-yosys.py <script>, or -V for the version.

A script has three more commands:
  sc_write_stubs <file>  declares the black boxes in SystemVerilog, since slang can't give parameters to Yosys's own
  sc_drop_unset          removes the stubs' defaults from their instances
  sc_order_ports         puts the ports back in the order of their declarations
"""
import importlib.metadata
import re
import sys

UNSET = "sc_unset"


def stub_of(module):
    def direction(wire):
        return "inout" if wire.port_input and wire.port_output else "input" if wire.port_input else "output"

    wires = [module.wire(name) for name in module.ports]
    ports = ", ".join(f"{direction(wire)} wire [{wire.width - 1}:0] {wire.name.str()} " for wire in wires)
    parameters = "".join(f'  parameter {name.str()} = "{UNSET}";\n' for name in module.avail_parameters)
    return f"(* blackbox, sc_primitive *)\nmodule {module.name.str()} ({ports});\n{parameters}endmodule\n"


def write_stubs(design, path):
    boxes = [module for module in design.modules_.values() if module.get_blackbox_attribute()]
    with open(path, "w", encoding="utf-8") as file:
        file.writelines(stub_of(module) for module in boxes)
    for module in boxes:
        design.remove(module)


def drop_unset(design):
    bits = "".join(f"{byte:08b}" for byte in UNSET.encode())
    for module in design.modules_.values():
        for cell in module.cells_.values():
            for name in [name for name, value in cell.parameters.items() if value.as_string() == bits]:
                cell.unsetParam(name)


def order_ports(module):
    def place(wire):
        found = re.search(r":(\d+)\.(\d+)", wire.get_src_attribute())
        return (int(found[1]), int(found[2])) if found else (0, 0)

    for number, wire in enumerate(sorted((module.wire(name) for name in module.ports), key=place), 1):
        wire.port_id = number
    module.fixup_ports()


def run(script):
    from pyosys import libyosys

    design = libyosys.Design()
    with open(script, encoding="utf-8") as file:
        for line in file.read().splitlines():
            if line.startswith("sc_write_stubs "):
                write_stubs(design, line.split(" ", 1)[1])
            elif line == "sc_drop_unset":
                drop_unset(design)
            elif line == "sc_order_ports":
                order_ports(design.top_module())
            else:
                libyosys.run_pass(line, design)


try:
    version = importlib.metadata.version("pyosys")
except importlib.metadata.PackageNotFoundError:
    sys.exit(f"{sys.executable} has no package pyosys")

if sys.argv[1:] == ["-V"]:
    print("Yosys", version)
else:
    run(sys.argv[1])
