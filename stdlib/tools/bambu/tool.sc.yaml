tool:
  bambu:
    description: Turns functions in C into Verilog modules.
    install: Get a release from https://panda.dei.polimi.it, and put it on PATH as bambu.
    exe: bambu
    vswitch: [--version]
    vregex: 'Version: PandA (\d+(?:\.\d+)+)'
    version: ['>=2024.03']
    driver: driver.js
    task:
      convert:
        description: Synthesises the C functions that the design uses into one Verilog file, with its memories' contents.
        output: [from_c.v]
        variables:
          modules:
            type: strs
            description: The functions to synthesise. By default, the top and those that the project's Verilog instantiates.
          device:
            type: str
            description: The device whose delays the schedule is made for, by Bambu's name, such as nangate45.
          memorychannels:
            type: int
            description: The number of ports to the memory outside.
