# Draws a layout at a high resolution.
flowgraph:
  screenshotflow:
    prepare: { tool: klayout, task: operations }
    screenshot: { tool: klayout, task: screenshot, input: [prepare] }
