x-runset: &runset
  type: str
  description: Which of the PDK's technology files to load, when it has several under drc.runset.magic.

x-regex: &regex
  errors: ['^Error parsing']
  warnings: ['^Warning:', '-v not undoable']

tool:
  magic:
    description: Checks a layout's design rules, and extracts its netlist.
    install: Install the magic package of your system or of conda-forge, or see http://opencircuitdesign.com/magic.
    exe: magic
    vswitch: [--version]
    version: ['>=8.3.105']
    driver: driver.js
    task:
      drc:
        description: Checks a GDS or DEF layout against the design rules of the PDK's technology file.
        script: [./load.tcl, ./drc.tcl]
        regex: *regex
        variables:
          runset: *runset
          style:
            type: str
            description: The technology file's DRC style. By default, the one that the PDK names.
          allow_drc_errors:
            type: bool
            default: false
            waiver: true
            description: Lets the build go on when the layout breaks design rules.
      extspice:
        description: Extracts a SPICE netlist for LVS from a GDS or DEF layout.
        script: [./load.tcl, ./extspice.tcl]
        regex: *regex
        output: ['${{ design }}.spice']
        variables:
          runset: *runset
