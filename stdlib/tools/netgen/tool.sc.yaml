tool:
  netgen:
    description: Compares a layout's netlist with the design's (LVS).
    install: Install the netgen-lvs package of your system, or see http://opencircuitdesign.com/netgen.
    # Debian gives the plain name to a mesh generator.
    exe: netgen-lvs
    aliases: [netgen]
    vswitch: [-batch]
    vregex: '^Netgen (\d\S*) compiled'
    version: ['>=1.5.133']
    driver: driver.js
    task:
      lvs:
        description: Compares an extracted netlist with a Verilog or SPICE one, by devices, nets, pins and sizes.
        input: ['${{ design }}.spice']
        programs: [node]
        script: [./program.js, ./lvs.tcl]
        regex:
          errors: ['^ERROR: ']
          warnings: ['^Warning:', '-v use fully-qualified name']
        variables:
          runset:
            type: str
            description: Which of the PDK's setup files to read, when it has several under lvs.runset.netgen.
          black_boxes:
            type: strs
            description: Cells to compare by their pins alone, beside those that the PDK names. `*` is a wildcard.
          allow_lvs_mismatch:
            type: bool
            default: false
            waiver: true
            description: Lets the build go on when the layout differs from the netlist.
