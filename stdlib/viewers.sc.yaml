# The viewers of `sc show`. Where a step leaves several kinds of file, the one that comes first here is shown.
option:
  viewer:
    klayout:
      exe: klayout
      install: apt install klayout, or get it from https://www.klayout.de
      extensions: [gds, gds.gz, oas, oas.gz, def, def.gz]
      # In another locale, KLayout's Python can't open a path with accents.
      open: |
        ${{ node }} ${{ stdlib }}/viewers/klayout/program.js ${{ settings }} ${{ file }} > ${{ scratch }}/request.json
        LC_ALL=C.UTF-8 klayout -rr ${{ stdlib }}/tools/klayout/show.py -rd request=${{ scratch }}/request.json
      screenshot: |
        ${{ node }} ${{ stdlib }}/viewers/klayout/program.js ${{ settings }} ${{ file }} ${{ picture }} > ${{ scratch }}/request.json
        LC_ALL=C.UTF-8 klayout -b -r ${{ stdlib }}/tools/klayout/show.py -rd request=${{ scratch }}/request.json
    openroad:
      exe: openroad
      install: build OpenROAD with its GUI, from https://github.com/The-OpenROAD-Project/OpenROAD
      extensions: [odb]
      open: SC_FILE=${{ file }} openroad -no_init -no_splash -gui ${{ stdlib }}/viewers/openroad.tcl
      screenshot: >-
        SC_FILE=${{ file }} SC_PICTURE=${{ picture }} QT_QPA_PLATFORM=offscreen
        openroad -no_init -no_splash -exit ${{ stdlib }}/viewers/openroad.tcl
    gtkwave:
      exe: gtkwave
      install: apt install gtkwave, and xvfb and xauth for screenshots
      extensions: [fst, vcd, ghw]
      open: gtkwave -S ${{ stdlib }}/viewers/gtkwave.tcl ${{ file }}
      # GTKWave can't draw without an X server.
      screenshot: >-
        SC_PICTURE=${{ picture }} GDK_BACKEND=x11 xvfb-run -a -s '-screen 0 1280x800x24'
        gtkwave -S ${{ stdlib }}/viewers/gtkwave.tcl ${{ file }}
    desktop:
      exe: xdg-open
      install: apt install xdg-utils
      extensions: [png, svg]
      open: xdg-open ${{ file }}
    macos:
      exe: /usr/bin/qlmanage
      extensions: [png, svg]
      open: open ${{ file }}
    copy:
      extensions: [png]
      screenshot: cat ${{ file }} > ${{ picture }}
