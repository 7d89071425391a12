# Makes and checks the power grid.
namespace eval sc {

proc connect_supply {kind net pins} {
  foreach pin [list $net {*}$pins] { add_global_connection -net $net -pin_pattern [exact_pattern $pin] -$kind }
}

proc refuse_loose_supplies {} {
  global_connect
  foreach pin [[block] getITerms] {
    if {![is_supply $pin] || [$pin getNet] ne "NULL"} continue
    set name [[$pin getMTerm] getName]
    error "the supply pin $name of [[[$pin getInst] getMaster] getName] belongs to no net;\
      list it under option.var.openroad_[string tolower [$pin getSigType]]_pins"
  }
}

# On a small core the pitch shrinks to give each supply two stripes, since one with a single via would be trimmed away.
proc add_stripes {layer options} {
  set core [[block] getCoreArea]
  set span [microns [expr {[$layer getDirection] eq "VERTICAL" ? [$core dx] : [$core dy]}]]
  set tightest [expr {2 * ([dict get $options -width] + [microns [expr {max([$layer getSpacing], [$layer getWidth])}]])}]
  set fitting [snapped [expr {$span / 2 > $tightest ? $span / 2 : $span}]]
  if {[dict get $options -pitch] > $fitting} {
    dict set options -pitch $fitting
    dict unset options -offset
  }
  if {![dict exists $options -offset]} { dict set options -offset [snapped [expr {[dict get $options -pitch] / 4.0}]] }
  if {![dict exists $options -spacing]} {
    dict set options -spacing [snapped [expr {[dict get $options -pitch] / 2.0 - [dict get $options -width]}]]
  }
  add_pdn_stripe -grid core -layer [$layer getName] {*}$options
}

proc top_supply_layer {master} {
  set top {}
  foreach terminal [$master getMTerms] {
    if {![is_supply $terminal]} continue
    foreach pin [$terminal getMPins] {
      foreach box [$pin getGeometry] {
        set layer [$box getTechLayer]
        if {$top eq {} || [$layer getRoutingLevel] > [$top getRoutingLevel]} { set top $layer }
      }
    }
  }
  return $top
}

# A macro is fed from the lowest stripes that pass over its supply pins.
proc feed_macro {master layers} {
  set pins [top_supply_layer $master]
  if {$pins eq {}} return
  set name [$master getName]
  foreach layer $layers {
    if {[$layer getRoutingLevel] <= [$pins getRoutingLevel]} continue
    define_pdn_grid -macro -name macro_$name -voltage_domains CORE -cells [list [exact_pattern $name]]
    add_pdn_connect -grid macro_$name -layers [list [$pins getName] [$layer getName]]
    return
  }
  error "the macro $name has its supply pins on [$pins getName], and no stripes lie above that; harden it with\
    option.var.openroad_power_stripes and openroad_maxlayer on lower layers"
}

# Each row of rails and stripes is a layer and options of add_pdn_stripe. The lowest comes first.
proc make_power_grid {power ground rails stripes} {
  set rail_layers [lmap row $rails { routing_layer [lindex $row 0] power_rails }]
  set stripe_layers [lmap row $stripes { routing_layer [lindex $row 0] power_stripes }]
  set names [lmap layer [concat $rail_layers $stripe_layers] { $layer getName }]
  set_voltage_domain -name CORE -power $power -ground $ground
  define_pdn_grid -name core -voltage_domains CORE -pins [lindex $names end]
  foreach row $rails layer $rail_layers { add_pdn_stripe -grid core -layer [$layer getName] -followpins {*}[lrange $row 1 end] }
  foreach row $stripes layer $stripe_layers { add_stripes $layer [lrange $row 1 end] }
  foreach lower [lrange $names 0 end-1] upper [lrange $names 1 end] { add_pdn_connect -grid core -layers [list $lower $upper] }
  set masters {}
  foreach macro [macros] { dict set masters [$macro getMaster] 1 }
  foreach master [dict keys $masters] { feed_macro $master $stripe_layers }
  pdngen
  foreach net [list $power $ground] {
    if {[[[block] findNet $net] getBTerms] ne {}} continue
    error "the core is too small for stripes of $net on [lindex $names end]; enlarge it, or change option.var.openroad_power_stripes"
  }
}

proc check_supplies {args} {
  foreach net [[block] getNets] {
    if {[is_supply $net]} { check_power_grid -net [$net getName] {*}$args }
  }
}

}
