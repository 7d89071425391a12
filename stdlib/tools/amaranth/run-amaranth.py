#!/usr/bin/env python3
"""Turns Amaranth designs into Verilog: run-amaranth.py <request>, or --version."""
import os
import re
import runpy

STRING_OR_INTERNAL_NAME = re.compile(r'"(?:\\.|[^"\\\n])*"|\\(\$\S+)')


def convert(design, name):
    from amaranth.back import verilog
    from amaranth.hdl import Signal, ValueCastable

    if not hasattr(design, "elaborate"):
        raise TypeError(f"{name} gives a {type(design).__name__}, which is no Amaranth Elaboratable")
    ports = None
    if not hasattr(design, "signature"):
        ports = shared["ports_of"](design, (Signal, ValueCastable))
        if isinstance(ports, dict):
            ports = {port: (Signal.cast(value), None) for port, value in ports.items()}
    # Source locations would rerun later steps after a comment edit.
    text = verilog.convert(design, name=name, ports=ports, emit_src=False, strip_internal_attrs=True)
    # A name such as $1 clashes with those that slang makes inside Yosys.
    return STRING_OR_INTERNAL_NAME.sub(lambda found: f"\\_{found[1]}" if found[1] else found[0], text), {}


# The package's own Yosys gives the same text on every machine.
os.environ.setdefault("AMARANTH_USE_YOSYS", "builtin,system")
shared = runpy.run_path(os.path.join(os.path.dirname(__file__), "../../shared/python/generator.py"))
shared["main"]("amaranth", convert)
