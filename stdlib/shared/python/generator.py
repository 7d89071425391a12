"""Builds the modules that a request names, and hands them to a library's own way of writing Verilog."""
import gc
import importlib
import inspect
import json
import os
import re
import runpy
import sys
import traceback
import warnings

HERE = os.path.dirname(__file__)
installed = runpy.run_path(os.path.join(HERE, "./installed.py"))
NODE = os.getcwd()
TYPES = {"int": int, "float": float, "bool": "true".__eq__, "str": str}
findings = []


class Refusal(Exception):
    """A mistake that no line of the design made."""


def ports_of(design, kinds):
    """A list that the design gives, or else its public signals by name."""
    for name in ("ports", "ios"):
        if (listed := getattr(design, name, None)) is not None:
            return list(listed() if callable(listed) else listed)
    ports = {name: value for name, value in vars(design).items() if name[0] != "_" and isinstance(value, kinds)}
    if not ports:
        raise TypeError(f"{type(design).__name__} has no ports; keep its signals in attributes, or list them in self.ports")
    return ports


def note(severity, message, places=()):
    """Takes the last place that is in the user's files."""
    text = re.sub(r" at 0x[0-9a-f]+>", ">", str(message).replace(NODE + os.sep, ""))
    finding = {"severity": severity, "message": " ".join(text.split())}
    for file, line, column in places:
        if file and line and (path := os.path.relpath(file, NODE)).startswith("inputs/"):
            finding["place"] = {"file": path, "line": line, "column": column or 1}
    findings.append(finding)


def places_of(frames):
    return [(frame.filename, frame.lineno, 1) for frame in frames]


def note_warning(message, _category, file, line, *_rest):
    note("warning", message, [*places_of(traceback.extract_stack()), (file, line, 1)])


def note_error(error, entry):
    places = [(entry["file"], entry.get("line"), 1)]
    # An error about the finished netlist, such as a second driver, names its lines itself.
    places += [(file, int(line), 1) for file, line in re.findall(r"(inputs/[^:]+\.py):(\d+)", str(error))]
    places += places_of(traceback.extract_tb(error.__traceback__))
    message = f"{type(error).__name__}: {error}"
    if isinstance(error, SyntaxError):
        places.append((error.filename, error.lineno, error.offset))
        message = f"{type(error).__name__}: {error.msg}"
    elif isinstance(error, SystemExit):
        message = "it ends Python before the design is written; put its command line under if __name__ == '__main__'"
    elif isinstance(error, (FileNotFoundError, ModuleNotFoundError)):
        message += ". If it is the project's, add it to this step's sources."
    note("error", error if isinstance(error, Refusal) else message, () if isinstance(error, Refusal) else places)


def load(entry):
    module = importlib.import_module(entry["importedAs"])
    if not os.path.samefile(getattr(module, "__file__", None) or os.curdir, os.path.join(NODE, entry["file"])):
        raise Refusal(f"{entry['file']} is hidden by another module named {entry['importedAs']}; rename the file")
    return getattr(module, entry["name"])


def construct(entry):
    make = load(entry)
    try:
        entry["line"] = inspect.getsourcelines(make)[1]
    except (OSError, TypeError):
        pass
    signature = inspect.signature(make)
    for given in entry["arguments"]:
        try:
            signature.bind_partial(**{given["name"]: None})
        except TypeError:
            known = ", ".join(signature.parameters) or "none"
            raise Refusal(f"{given['origin']}: {entry['name']} has no parameter {given['name']}; it has {known}") from None
    return make(**{given["name"]: TYPES[given["type"]](given["text"]) for given in entry["arguments"]})


def refuse_unseen_modules(seen):
    for module in list(sys.modules.values()):
        file = getattr(module, "__dict__", {}).get("__file__")
        if isinstance(file, str) and os.path.isfile(file) and not installed["is_within"](file, seen):
            raise Refusal(f"{file} is imported from where a change would go unnoticed; list it under input beside the design")


def generate(request, convert):
    seen = [NODE, os.path.join(HERE, "..", ".."), *installed["python_folders"](), *installed["editable_folders"]()]
    sys.path[:0] = [os.path.join(NODE, folder) for folder in request["searchPath"]]
    outputs = {request["output"]: ""}
    for entry in request["modules"]:
        try:
            text, files = convert(construct(entry), entry["module"])
            refuse_unseen_modules(seen)
        except (Exception, SystemExit) as error:
            traceback.print_exc()
            note_error(error, entry)
            return False
        outputs[request["output"]] += text
        outputs.update({f"outputs/{name}": content for name, content in files.items()})
    # A part that was made and never used is reported when it is freed.
    gc.collect()
    for path, content in outputs.items():
        write(path, content)
    return True


def write(path, content):
    with open(os.path.join(NODE, path), "w", encoding="utf-8") as file:
        file.write(content)


def print_version(library):
    from importlib import metadata

    try:
        print(library, f"{metadata.version(library).split('+')[0]}+p{installed['digest']()}")
    except metadata.PackageNotFoundError:
        sys.exit(f"{sys.executable} has no package {library}")


def main(library, convert):
    own = os.path.dirname(os.path.realpath(sys.argv[0]))
    sys.path[:] = [folder for folder in sys.path if folder != own]
    if sys.argv[1:] == ["--version"]:
        return print_version(library)
    with open(sys.argv[1], encoding="utf-8") as file:
        request = json.load(file)
    # A design that reads its command line finds none.
    del sys.argv[1:]
    warnings.showwarning = note_warning
    is_done = generate(request, convert)
    write(request["findings"], json.dumps(findings))
    sys.exit(0 if is_done else 1)
