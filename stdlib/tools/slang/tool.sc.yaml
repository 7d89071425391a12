tool:
  slang:
    description: Checks Verilog and SystemVerilog against the standard.
    install: Install slang-verilog from conda-forge, build it from https://github.com/MikePopoloski/slang, or use the tool pyslang.
    exe: slang
    vswitch: [--version]
    vregex: 'slang version (\d+(?:\.\d+)+)'
    version: ['>=9.0']
    driver: driver.js
    task:
      lint:
        description: Elaborates the RTL and checks it for errors and doubtful code.
        output: [slang.findings]
        variables:
          warnings:
            type: strs
            default: [extra, port-width-expand, port-width-trunc]
            description: Warnings and groups of them to turn on, such as unused, or off, such as no-width-trunc.
