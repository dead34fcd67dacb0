// Stands in for hw/rtl/interpolator.vhd when Yosys maps to a Virtex-5. Yosys 0.23 infers the DSP48E's multiplier and
// not its adder, which every product passes through anyway; XST infers both. None of the DSP48E's registers is used.
// The test `power` runs the netlist that has this mapping against the model.

module interpolator (
    input             clk,
    input             enable,
    input      [15:0] base,
    input      [15:0] slope,
    input      [ 7:0] weight,
    output reg [15:0] result
);
  wire [47:0] sum;

  DSP48E #(
      .AREG(0), .ACASCREG(0), .BREG(0), .BCASCREG(0), .CREG(0), .MREG(0), .PREG(0),
      .OPMODEREG(0), .ALUMODEREG(0), .CARRYINREG(0), .CARRYINSELREG(0), .MULTCARRYINREG(0),
      .USE_MULT("MULT")
  ) multiply_add (
      .A({22'b0, weight}),
      .B({{2{slope[15]}}, slope}),
      .C({24'b0, base, 8'h80}),
      .P(sum),
      // P = A * B + C
      .OPMODE(7'b0110101), .ALUMODE(4'b0000), .CARRYINSEL(3'b000), .CARRYIN(1'b0),
      .ACIN(30'b0), .BCIN(18'b0), .PCIN(48'b0)
  );

  always @(posedge clk) if (enable) result <= sum[23:8];
endmodule
