tool:
  bluespec:
    description: Compiles Bluespec to Verilog.
    install: Unpack a release from https://github.com/B-Lang-org/bsc/releases, and put its bin folder on PATH.
    exe: bsc
    vswitch: [-v]
    vregex: 'Bluespec Compiler, version (\S+)'
    version: ['>=2021.07']
    driver: driver.js
    task:
      convert:
        description: Compiles the Bluespec modules that the design uses into one Verilog file, with their library modules.
        output: [from_bluespec.v]
        variables:
          modules:
            type: strs
            description: The modules to compile. By default, the top and those that the project's Verilog instantiates.
          assertions:
            type: bool
            default: true
            description: Compiles the checks of the package Assert, which bsc would otherwise leave out.
