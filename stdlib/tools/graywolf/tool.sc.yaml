tool:
  graywolf:
    description: Places standard cells in rows, by simulated annealing.
    install: Install the graywolf package of your system, or see https://github.com/rubund/graywolf.
    exe: graywolf
    # It tells a version only when given a design, here a missing one, and that is of the program that it grew from.
    vswitch: [-n, none]
    vregex: 'twflow version:(\S+)'
    version: ['>=2.1']
    driver: driver.js
    task:
      place:
        description: Sizes the die, places cells and pins, and adds clock trees, fillers and the power rails.
        require: [asic.logiclib]
        input: ['${{ design }}.vg']
        output: ['${{ design }}.def', '${{ design }}.vg', '${{ design }}.lvs.vg']
        programs: [node]
        script: [./program.js]
        regex:
          errors: ['^ERROR: ']
          # The rest are about padding cells, pins that are placed anew, and clocks that get a tree.
          warnings: ['^WARNING', '-v does not have any pins', '-v space_pins', '-v has \d+ pins']
        variables:
          seed:
            type: int
            default: 1
            description: Starts the annealing. Each seed gives another placement, and the same one every time.
          clock_fanout:
            type: int
            default: 12
            description: The most registers on one buffer of a clock tree. With 0, clocks get no buffers.
          effort:
            choices: [low, normal, high]
            default: normal
            description: How long to anneal. Low is quicker, and high may give shorter wires.
