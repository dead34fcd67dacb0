// What a host knows from the command stream alone: which command the core must be working on.
//
// Each cycle of command_ready moves the commands on by one of four places, and an empty place moves likewise.

module host_view #(
    parameter command_bits = 1
) (
    input clk,
    input rst,

    input                    command_valid,
    input                    command_ready,
    input [command_bits-1:0] command,

    output                    is_due,  // the last place holds a command
    output [command_bits-1:0] due_command
);
  reg [3:0] filled;
  reg [4*command_bits-1:0] places;
  always @(posedge clk) begin
    if (command_ready) filled <= {filled, command_valid};
    if (command_ready) places <= {places, command};
    if (rst) filled <= 0;
  end

  assign is_due = filled[3];
  assign due_command = places[3*command_bits+:command_bits];
endmodule
