tool:
  qrouter:
    description: Routes a placed design of standard cells on a grid.
    install: Install the qrouter package of your system, or see http://opencircuitdesign.com/qrouter.
    exe: qrouter
    vswitch: [-nog, -h]
    vregex: 'router version (\d+(?:\.\d+)+)'
    version: ['>=1.4.71']
    driver: driver.js
    task:
      route:
        description: Routes every net, and leaves the layout, the wires' parasitics and a picture.
        input: ['${{ design }}.def', '${{ design }}.vg', '${{ design }}.lvs.vg']
        output:
          - ${{ design }}.def
          - ${{ design }}.vg
          - ${{ design }}.lvs.vg
          - ${{ design }}.spef
          - ${{ design }}.svg
        programs: [node]
        script: [./program.js, ./route.tcl]
        regex:
          errors: ['^ERROR: ']
          warnings: ['-i ^warning']
        variables:
          layers:
            type: int
            description: How many metal layers to route on, from the lowest. By default, up to the PDK's maxlayer.
          passes:
            type: int
            default: 8
            description: How often to rip up and reroute around the nets that failed, each time with more effort.
          allow_unrouted:
            type: bool
            default: false
            waiver: true
            description: Lets the build go on when nets are left unrouted.
