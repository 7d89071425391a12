"""A task for SiliconCompiler 0.33 that copies its first input."""


def setup(chip):
    node = {"step": chip.get("arg", "step"), "index": chip.get("arg", "index")}
    task = ["tool", "cp", "task", "copy_task"]
    inputs = [step for step, _ in chip.get("flowgraph", "main", node["step"], "0", "input")]
    chip.set("tool", "cp", "exe", "cp")
    chip.set(*task, "threads", 1, **node)
    chip.set(*task, "input", inputs, **node)
    chip.set(*task, "output", node["step"], **node)
    if not inputs:
        chip.set(*task, "require", f"option,file,{node['step']}", **node)


def runtime_options(chip):
    step = chip.get("arg", "step")
    inputs = chip.get("flowgraph", "main", step, "0", "input")
    source = f"inputs/{inputs[0][0]}" if inputs else chip.find_files("option", "file", step)[0]
    return [source, f"outputs/{step}"]
