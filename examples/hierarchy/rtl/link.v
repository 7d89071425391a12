// Both ends of a scrambled link. The receiver starts a cycle later, when the first byte arrives.
module link (
    input clk,
    input restart,
    input [7:0] sent,
    output [7:0] line,
    output [7:0] received
);
  reg restarted;
  always @(posedge clk) restarted <= restart;

  scrambler tx (.clk(clk), .restart(restart), .in(sent), .out(line));
  scrambler rx (.clk(clk), .restart(restarted), .in(line), .out(received));
endmodule
