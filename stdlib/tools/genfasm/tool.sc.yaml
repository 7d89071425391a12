tool:
  genfasm:
    description: Writes the settings of an FPGA that VPR has routed as FASM text.
    install: It is built with VPR; see https://github.com/verilog-to-routing/vtr-verilog-to-routing. Put genfasm on PATH.
    exe: genfasm
    vswitch: [--version]
    vregex: 'Version: (\d+(?:\.\d+)+)'
    version: ['>=9']
    driver: driver.js
    task:
      bitstream:
        description: Lists the features that the architecture's and the routing graph's metadata give to the routed design.
        require: [fpga.partname]
        input: ['${{ design }}.blif', '${{ design }}.net', '${{ design }}.place', '${{ design }}.route']
        output: ['${{ design }}.fasm']
