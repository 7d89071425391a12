#!/usr/bin/env python3
"""slang's command line, on top of the pyslang package."""
import re
import sys

try:
    import pyslang
except ImportError as error:
    sys.exit(f"{sys.executable}: {error}")


def main(arguments):
    if arguments == ["--version"]:
        print("slang version", pyslang.__version__)
        return True
    from pyslang.driver import CommandLineOptions, Driver

    driver = Driver()
    driver.addStandardArgs()
    # The package takes the arguments as one line.
    line = " ".join(re.sub(r"([^\w./=+-])", r"\\\1", word) for word in ["slang", *arguments])
    return (
        driver.parseCommandLine(line, CommandLineOptions())
        and driver.processOptions()
        and driver.parseAllSources()
        and driver.runFullCompilation(False)
    )


sys.exit(0 if main(sys.argv[1:]) else 1)
