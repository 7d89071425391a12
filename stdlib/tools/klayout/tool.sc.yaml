x-stream: &stream { choices: [gds, oas], default: gds, description: 'The format to write, GDSII or OASIS.' }
x-hide: &hide
  type: strs
  description: Layers to leave out of the picture, beside the PDK's, by name or as in 81/4.
x-missing: &missing
  type: bool
  default: false
  waiver: true
  description: Lets the build go on when a cell has no layout.
x-messages: &messages
  # A deck's failure is logged several times over, and the driver judges what the layer map leaves out.
  errors: ['^ERROR: ', '-v ^ERROR: In |in Executable::']
  warnings:
    - '-i ^Warning: '
    - '-v No mapping for|layer map file .* ignored|Macro not found'
    # The PDK's technology file sets the grid on purpose.
    - '-v : In file |DEF UNITS does not match'

tool:
  klayout:
    description: Writes, checks, edits and draws layouts.
    install: Install the klayout package of your system, or see https://www.klayout.de/build.html.
    exe: klayout
    vswitch: [-b, -v]
    version: ['>=0.28.5']
    driver: driver.js
    task:
      export:
        description: Makes one GDS of a DEF and the layouts of its cells and macros, and a picture of it.
        script: [./export.py, ./picture.py, ./cells.py, ./layouts.py, ./request.py, ./main.py]
        regex: *messages
        output: ['${{ design }}.${{ with.stream }}']
        variables:
          stream: *stream
          screenshot: { type: bool, default: true, description: Whether to draw the layout as a PNG file. }
          width: { type: int, default: 1024, description: The picture's width in pixels. }
          hide_layers: *hide
          allow_missing_cells: *missing
      drc:
        description: Checks a layout with the PDK's design rule decks.
        script: [./drc.py, ./markers.py, ./export.py, ./cells.py, ./layouts.py, ./request.py, ./main.py]
        regex: *messages
        threads: 0
        variables:
          decks:
            type: strs
            description: The PDK's decks to run. By default those that it lists under drc_decks, or else all.
          parameters: { type: strs, description: 'More variables for the decks, each as name=value.' }
          waived_rules:
            type: strs
            description: Rules whose violations only give a warning. They still count in drcs. Takes * and ?.
          allow_drc_errors:
            type: bool
            default: false
            waiver: true
            description: Lets the build go on when design rules are broken.
          allow_missing_cells: *missing
      screenshot:
        description: Draws a GDS, OASIS or DEF file as a PNG file, without a display.
        script: [./picture.py, ./layouts.py, ./request.py, ./main.py]
        regex: *messages
        variables:
          width: { type: int, default: 4096, description: 'The width of the picture, or of each tile, in pixels.' }
          height: { type: int, description: The height in pixels. By default it follows the layout's shape. }
          xbins: { type: int, default: 1, description: The number of tiles across. }
          ybins: { type: int, default: 1, description: The number of tiles from bottom to top. }
          margin: { type: float, description: The space around the layout in microns. By default 2% of its size. }
          linewidth: { type: int, description: 'The width of outlines, in oversampled pixels.' }
          oversampling: { type: int, default: 2, description: 'From 1 to 3: more gives smoother edges.' }
          hide_layers: *hide
      operations:
        description: Merges, edits and converts GDS and OASIS files.
        script: [./operations.py, ./export.py, ./cells.py, ./layouts.py, ./request.py, ./main.py]
        regex: *messages
        output: ['${{ design }}.${{ with.stream }}']
        variables:
          operations:
            type: strs
            description: What to do, in order, such as "merge fill.gds", "rotate 90" or "delete_layers 81/4".
          stream: *stream
          allow_missing_cells: *missing
      convert_drc_db:
        description: Converts DRC markers from KLayout's or Calibre's format to OpenROAD's.
        script: [./markers.py, ./request.py, ./main.py]
        regex: *messages
        output: ['${{ design }}.json']
