# Reads the layout, and leaves its top cell selected. Magic takes an unknown name for a new, empty cell.
if {[tech name] eq "minimum"} { error "Magic could not load $sc::technology" }
drc off
if {$sc::grid ne {}} {
  set finer [expr {round([cif scale out] / $sc::grid)}]
  if {$finer > 1} { scalegrid 1 $finer }
}
if {$sc::input_style ne {}} { cif istyle $sc::input_style }
if {$sc::substrate ne {}} { set SUB $sc::substrate }

# A contact is a cut with the metal around it. Some releases draw only the cut in a LEF's cells, and then find it too small.
proc sc::widen_contacts {cell} {
  foreach type [lsearch -all -inline [tech layers *] m?contact] {
    load $cell
    select top cell
    select area $type
    select feedback
    set width [tech drc width $type]
    for {set place 1} {$place <= [feedback count]} {incr place} {
      feedback find $place
      lassign [box values] left bottom right top
      set margin [expr {($width - ($right - $left)) / 2}]
      if {$margin <= 0 || $right - $left != $top - $bottom} continue
      box grow c ${margin}i
      paint $type
    }
    feedback clear
    select clear
  }
}

sc::prescripts
set earlier [cellname list allcells]
foreach file $sc::lefs { lef read $file }
foreach cell [cellname list allcells] { if {$cell ni $earlier} { sc::widen_contacts $cell } }
foreach file $sc::streams { gds read $file }
if {$sc::def ne {}} {
  # Some releases draw a DEF file into the cell that is open, which after a GDS file is one of the library's.
  load (UNNAMED)
  def read $sc::def
}

if {[lsearch -exact [cellname list allcells] $sc::top] < 0} {
  set others [lsearch -all -inline -not -exact [cellname list topcells] (UNNAMED)]
  set parents [lmap cell $others { if {[cellname list children $cell] eq {}} continue; set cell }]
  if {$parents ne {}} { set others $parents }
  error "$sc::layout has no cell $sc::top. Set design or option.entrypoint to its top cell: [join [lrange $others 0 4] {, }]"
}
load $sc::top
select top cell
expand
lassign [box values] left bottom right top
if {$right - $left <= 1 || $top - $bottom <= 1} { error "the cell $sc::top of $sc::layout is empty" }
