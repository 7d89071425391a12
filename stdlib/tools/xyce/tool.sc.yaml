tool:
  xyce:
    description: Simulates analog circuits from a deck in Xyce's dialect of SPICE.
    install: See https://xyce.sandia.gov.
    exe: Xyce
    vswitch: [-v]
    vregex: 'Xyce.*?Release[ -](\d+(?:\.\d+)*)'
    version: ['>=7.8']
    driver: driver.js
    task:
      simulate:
        description: Runs a deck's analyses. Each measurement becomes the metric measure.<name>.
        programs: [node]
        script: [./program.js]
        variables:
          deck:
            type: file
            description: The deck to run. Without it, an upstream step's, or the one file under input that has an analysis.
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
            description: Seeds the random functions and the sampling.
          waves:
            type: bool
            default: true
            description: Writes the results of all analyses to the design's .raw file in outputs/, in place of what .print asks for.
