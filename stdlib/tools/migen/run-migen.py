#!/usr/bin/env python3
"""Turns Migen designs into Verilog: run-migen.py <request>, or --version."""
import os
import runpy


def convert(design, name):
    from migen import Record, Signal
    from migen.fhdl import verilog

    if not hasattr(design, "get_fragment"):
        raise TypeError(f"{name} gives a {type(design).__name__}, which is no Migen Module")
    ports = shared["ports_of"](design, (Signal, Record))
    if isinstance(ports, dict):
        for port, value in ports.items():
            if isinstance(value, Signal) and value.name_override is None:
                value.name_override = port
        ports = ports.values()
    signals = {signal for port in ports for signal in (port.flatten() if isinstance(port, Record) else [port])}
    result = verilog.convert(design, ios=signals, name=name)
    # Migen calls every module's memory file the same.
    text, files = result.main_source, {}
    for file, content in result.data_files.items():
        text = text.replace(f'$readmemh("{file}"', f'$readmemh("{name}.{file}"')
        files[f"{name}.{file}"] = content
    return text, files


shared = runpy.run_path(os.path.join(os.path.dirname(__file__), "../../shared/python/generator.py"))
shared["main"]("migen", convert)
