tool: {}
