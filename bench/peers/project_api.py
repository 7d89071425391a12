"""Builds graph.json with a SiliconCompiler that has the Project API, on this machine."""
import json
import os

from siliconcompiler import Design, Flowgraph, Project, Task


class Copy(Task):
    def tool(self):
        return "cp"

    def task(self):
        return "copy"

    def upstream(self):
        return [step for step, _ in self.schema_flow.get(self.step, self.index, "input")]

    def setup(self):
        super().setup()
        self.set_exe("cp")
        self.set_threads(1)
        self.add_output_file(self.step)
        for name in self.upstream():
            self.add_input_file(name)
        if not self.upstream():
            self.add_required_key(self.project.design, "fileset", "rtl", "file", self.step)

    def runtime_options(self):
        upstream = self.upstream()
        source = f"inputs/{upstream[0]}" if upstream else self.project.design.get_file("rtl", self.step)[0]
        return [source, f"outputs/{self.step}"]


if __name__ == "__main__":
    with open("graph.json") as file:
        graph = json.load(file)
    design = Design("bench")
    design.set_dataroot("here", os.getcwd())
    design.set_topmodule("bench", fileset="rtl")
    flow = Flowgraph("main")
    for node in graph:
        flow.node(node["name"], Copy())
        if not node["inputs"]:
            design.add_file(f"src/{node['name']}", fileset="rtl", filetype=node["name"], dataroot="here")
    for node in graph:
        for step in node["inputs"]:
            flow.edge(step, node["name"])
    project = Project(design)
    project.add_fileset("rtl")
    project.set_flow(flow)
    for keypath, value in [("remote", False), ("nodisplay", True), ("nodashboard", True), ("quiet", True), ("novercheck", True)]:
        project.set("option", keypath, value)
    project.set("option", "scheduler", "maxnodes", 2)
    project.run()
