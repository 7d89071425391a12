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
        description: Sizes the die, places cells and pins, and adds fillers and the power rails.
        require: [asic.logiclib]
        input: ['${{ design }}.vg']
        output: ['${{ design }}.def', '${{ design }}.vg', '${{ design }}.lvs.vg']
        programs: [node]
        script: [./program.js]
        regex:
          errors: ['^ERROR: ']
        variables:
          seed:
            type: int
            default: 1
            description: Starts the annealing. Each seed gives another placement, and the same one every time.
          effort:
            choices: [low, normal, high]
            default: normal
            description: How long to anneal. Low takes about a fifth of the time, and high about three times as long.
