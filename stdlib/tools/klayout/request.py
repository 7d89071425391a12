"""Runs a script's job on the JSON file that `-rd request=<file>` names, and reports a failure in one line."""
import codecs
import json
import os
import re
import tempfile

# KLayout's readers end a message with the place, and its bindings add the method's name.
PLACE = re.compile(r"(.*?) \((?:line=(\d+), )?.*?file=(.*)\)(?:, in file: .*)?$", re.S)
METHOD = re.compile(r" in \w+\.\w+$")
ENCODINGS = {codecs.BOM_UTF8: "utf-8-sig", codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}

_names = {}
_copies = []


class Failure(Exception):
    """A fault in what the script was given."""


def _encoding(path):
    """None for a file without a byte order mark."""
    with open(path, "rb") as file:
        start = file.read(3)
    return next((encoding for mark, encoding in ENCODINGS.items() if start.startswith(mark)), None)


def joined_text(paths):
    """The absolute path of a temporary file that holds these, in UTF-8."""
    copy = tempfile.NamedTemporaryFile("w", encoding="utf-8", suffix=os.path.splitext(paths[0])[1])
    for path in paths:
        with open(path, encoding=_encoding(path) or "utf-8", errors="replace") as original:
            copy.writelines(original)
        copy.write("\n")
    copy.flush()
    _copies.append(copy)
    _names[copy.name] = " + ".join(paths)
    return copy.name


def plain_text(path):
    """The absolute path of a text file, or of a copy where KLayout could not read the original."""
    return joined_text([path]) if _encoding(path) else os.path.abspath(path)


def explain(error, path=None):
    """One of KLayout's errors as `file:line: cause`. `path` is the file to blame when it names none."""
    message = METHOD.sub("", str(error)).replace(os.getcwd() + os.sep, "")
    place = PLACE.match(message)
    if place:
        message, line, named = place.groups()
        path = _names.get(os.path.abspath(named), named) + (f":{line}" if line else "")
    return " ".join((f"{path}: {message}" if path else message).splitlines())


def write_json(path, value):
    with open(path, "w", encoding="utf-8") as file:
        json.dump(value, file, indent=2, ensure_ascii=False)
        file.write("\n")


def serve(job, path):
    try:
        with open(path, encoding="utf-8") as file:
            job(json.load(file))
    except (Failure, OSError, RuntimeError, UnicodeError) as error:
        print(f"ERROR: {error if isinstance(error, Failure) else explain(error)}", flush=True)
        for copy in _copies:
            copy.close()
        # After sys.exit(1), KLayout 0.28 exits with 0.
        os._exit(1)
