"""The tool `cp`, as SiliconCompiler 0.33 wants it: a package with one module per task."""
