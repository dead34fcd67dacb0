// Makes Yosys build every sum as a ripple of carries, which the solver follows far better than a tree of them.

(* techmap_celltype = "$lcu" *)
module _80_ripple_carry (P, G, CI, CO);
  parameter WIDTH = 1;
  input [WIDTH-1:0] P, G;
  input CI;
  output [WIDTH-1:0] CO;

  wire [WIDTH:0] carries = {CO, CI};
  assign CO = G | P & carries[WIDTH-1:0];
endmodule
