# Sizes the die, and makes its rows and tracks.
namespace eval sc {

proc find_site {name} {
  foreach library [[ord::get_db] getLibs] {
    if {[$library findSite $name] ne "NULL"} { return [$library findSite $name] }
  }
  error "asic.site: no LEF file has a site $name"
}

proc design_area {{halo 0}} {
  set area 0
  foreach instance [[block] getInsts] { set area [expr {$area + [master_area [$instance getMaster]]}] }
  foreach macro [macros] {
    set sides [microns [expr {[[$macro getMaster] getWidth] + [[$macro getMaster] getHeight]}]]
    set area [expr {$area + 2 * $halo * $sides + 4 * $halo * $halo}]
  }
  return $area
}

proc round_up {length step} { return [expr {([dbu $length] + $step - 1) / $step * $step}] }

proc make_floorplan {sites die core} {
  foreach name $sites { find_site $name }
  set others [expr {[llength $sites] > 1 ? [list -additional_sites [lrange $sites 1 end]] : {}}]
  initialize_floorplan -die_area $die -core_area $core -site [lindex $sites 0] {*}$others
  set room [area_of [[block] getCoreArea]]
  if {[design_area] <= $room} return
  error [format "the cells take %.0f um^2, but the core has %.0f; enlarge constraint.outline or constraint.corearea" [design_area] $room]
}

# The core is a whole number of sites, and starts on one.
proc make_floorplan_by_density {sites density aspect margin least halo} {
  set site [find_site [lindex $sites 0]]
  set width [expr {sqrt([design_area $halo] * 100.0 / $density / $aspect)}]
  set least_width [expr {max($least, $least / double($aspect))}]
  if {$width < $least_width} {
    puts "The core is enlarged to the process's min_core of $least um."
    set width $least_width
  }
  set left [round_up $margin [$site getWidth]]
  set bottom [round_up $margin [$site getHeight]]
  set right [expr {$left + [round_up $width [$site getWidth]]}]
  set top [expr {$bottom + [round_up [expr {$width * $aspect}] [$site getHeight]]}]
  set die [list 0 0 [microns [expr {$right + $left}]] [microns [expr {$top + $bottom}]]]
  make_floorplan $sites $die [lmap each [list $left $bottom $right $top] { microns $each }]
}

# Each row is a layer and options of make_tracks. Other layers get the tracks that the LEF gives them.
proc make_all_tracks {rows} {
  if {$rows eq {}} { return [make_tracks] }
  foreach row $rows { make_tracks [layer_name [lindex $row 0] tracks] {*}[lrange $row 1 end] }
  foreach layer [[ord::get_db_tech] getLayers] {
    if {[$layer getRoutingLevel] == 0 || [$layer getPitch] == 0} continue
    if {[[block] findTrackGrid $layer] eq "NULL"} { make_tracks [$layer getName] }
  }
}

proc insert_taps {taps endcaps distance} {
  set options {}
  if {$taps ne {}} { lappend options -tapcell_master [lindex [cells_matching tap $taps] 0] -distance $distance }
  if {$endcaps ne {}} { lappend options -endcap_master [lindex [cells_matching endcap $endcaps] 0] }
  # The rows around macros are cut already.
  if {$options ne {}} { tapcell {*}$options -halo_width_x 0 -halo_width_y 0 }
}

}
