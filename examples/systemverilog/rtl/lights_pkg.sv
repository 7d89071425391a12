package lights_pkg;
  typedef enum logic [1:0] {STOP, READY, GO, SLOW} phase_e;
  typedef struct packed {logic red, amber, green;} lamps_t;

  function automatic lamps_t lamps_of(phase_e phase);
    return '{red: phase inside {STOP, READY}, amber: phase inside {READY, SLOW}, green: phase == GO};
  endfunction
endpackage
