tool:
  chisel:
    description: A hardware language in Scala. Java runs it, and Maven fetches it.
    install: Install Java 11 or newer and Maven, such as the maven package of your system.
    exe: java
    vswitch: [-version]
    vregex: 'version "(\d[\d.]*)'
    version: ['>=11']
    driver: driver.js
    task:
      convert:
        description: Compiles and elaborates the design under input.hll.scala, and writes it as one SystemVerilog file.
        programs: [node, mvn]
        script: [program.js, Elaborate.scala]
        output: [from_chisel.sv]
        variables:
          modules:
            type: strs
            description: The classes to generate. Without it, the top module and those that the Verilog instantiates.
          parameters:
            type: strs
            description: Named arguments for each of them, such as width=8. The top module also gets option.param.
          version: { default: 7.14.0, description: The release of Chisel. }
          scala: { default: 2.13.16, description: A release of Scala 2.13 for which that Chisel has its compiler plugin. }
          firtool: { default: 1.155.0, description: The release of firtool that goes with that Chisel. }
          dependencies:
            type: strs
            description: More libraries from Maven, as group:artifact:version, or group::artifact:version for one in Scala.
          resources:
            type: dirs
            description: Folders in which addResource and getResource look.
          scalac_options: { type: strs, description: More arguments for the Scala compiler. }
          firtool_options: { type: strs, description: More arguments for firtool. }
          offline: { type: bool, default: false, description: Lets Maven use only what it has already fetched. }
