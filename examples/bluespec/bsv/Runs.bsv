package Runs;

`include "limits.bsvi"

typedef struct {
  Bit#(8) symbol;
  UInt#(4) length;
} Run deriving (Bits);

function Bool fits(Run run, Bit#(8) symbol) = run.symbol == symbol && run.length < `LONGEST_RUN;

endpackage
