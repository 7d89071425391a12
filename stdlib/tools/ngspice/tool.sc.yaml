tool:
  ngspice:
    description: Simulates analog and mixed-signal circuits from a SPICE deck.
    install: Install the ngspice package of your system, or see https://ngspice.sourceforge.io.
    exe: ngspice
    vswitch: [--version]
    vregex: 'ngspice-(\d+(?:\.\d+)*)'
    version: ['>=39']
    driver: driver.js
    task:
      simulate:
        description: Runs a deck's analyses. Each measurement becomes the metric measure.<name>.
        # In one file with the results, a message could land in the middle of a number.
        stderr: { suffix: err }
        variables:
          deck:
            type: file
            description: The deck to run. Without it, the one file under input that has an analysis.
          param:
            type: strs
            description: Values for the deck's .param names, such as r=10k. They override option.param.
          corner:
            type: str
            description: The section to read in place of the one that the deck's .lib lines name.
          temperature:
            type: float
            description: The circuit's temperature in °C, in place of the deck's.
          seed:
            type: int
            default: 1
            description: Seeds the random functions, such as agauss, unless the deck sets a seed.
          waves:
            type: bool
            default: true
            description: Writes the results of all analyses to the design's .raw file in outputs/.
          allow_transient_op:
            type: bool
            default: false
            waiver: true
            description: Lets the run pass when ngspice finds no operating point, and takes the end of a short transient run for it.
