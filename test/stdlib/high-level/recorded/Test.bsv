import FIFO::*;
import Assert::*;
module mkTest(Empty);
  FIFO#(Bit#(1)) queue <- mkFIFO;
  Reg#(Bit#(1)) r <- mkReg(0);
  rule a; r <= r + 1; queue.enq(r); endrule
  rule b; r <= ~r; dynamicAssert(r == 0, "odd"); endrule
endmodule
