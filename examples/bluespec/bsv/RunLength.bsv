// Turns a stream of bytes into runs of equal bytes.
package RunLength;

import FIFO::*;
import Runs::*;

interface RunLength;
  method Action put(Bit#(8) symbol);
  method ActionValue#(Run) get;
endinterface

module mkRunLength(RunLength);
  FIFO#(Bit#(8)) symbols <- mkFIFO;
  FIFO#(Run) runs <- mkSizedFIFO(4);
  Reg#(Maybe#(Run)) open <- mkReg(tagged Invalid);

  rule take;
    let symbol = symbols.first;
    symbols.deq;
    if (open matches tagged Valid .run &&& fits(run, symbol))
      open <= tagged Valid Run { symbol: symbol, length: run.length + 1 };
    else begin
      if (open matches tagged Valid .run) runs.enq(run);
      open <= tagged Valid Run { symbol: symbol, length: 1 };
    end
  endrule

  method put = symbols.enq;

  method ActionValue#(Run) get;
    runs.deq;
    return runs.first;
  endmethod
endmodule

endpackage
