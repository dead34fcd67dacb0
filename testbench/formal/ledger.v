// The core with its real directory, list and pool, beside a host that keeps its own ledger of what is cached.
//
// To keep the solver's work small there are few keys, sizes are narrow, the host never stalls or pauses, and only
// the first cycle is a reset. Outputs are as in streams.v.
//
// The solver can follow only a few free commands, so fixed inserts first bring the cache to where those matter.
// With admission off, the second evicts by an exact search and the fourth through the pool.

`include "protocol.vh"
`include "probe.vh"
`include "host_view.v"

module ledger (
    input       clk,
    input [2:0] opening,  // how many of the fixed inserts come first; a goal must give this
    input       admission,
    input [1:0] key_opcode,
    input [1:0] free_key,
    input [1:0] free_size,

    output answers_match_ledger,
    output departures_were_stored,
    output stored_within_capacity,
    output used_matches_ledger,
    output residents_make_sense,
    output all_hold,  // one search for them all is quicker

    output reaches_hit_right_behind_admission,
    output reaches_admission_after_exact_eviction,
    output reaches_admission_after_pool_eviction,
    output reaches_second_free_answer
);
  localparam entries = 16, key_bits = 2, keys = 1 << key_bits, capacity = 2, samples = 1, settings = 3;

  reg started = 0;
  always @(posedge clk) started <= 1;
  wire rst = !started;

  reg [3:0] sent = 0;
  wire is_setting = sent < settings, is_free = sent == settings + opening;
  wire [key_bits-1:0] opening_key = sent - settings;
  wire [key_bits-1:0] new_key = is_free ? free_key : opening_key;
  wire [1:0] new_size = is_free ? free_size : sent == settings ? capacity : 1;

  wire command_valid = 1, reply_ready = 1;
  wire [2:0] command_opcode = is_setting ? `opcode_write : is_free ? key_opcode : `opcode_insert;
  wire [63:0] command_key = sent == 0 ? capacity : sent == 1 ? samples : sent == 2 ? admission : new_key;
  wire [31:0] command_size = sent == 0 ? `register_capacity : sent == 1 ? `register_samples :
                             sent == 2 ? `register_admission : new_size;

  wire command_ready, reply_valid;
  wire [3:0] reply_status;
  wire [63:0] reply_value;
  wire [31:0] reply_size;
  fcec_core core (.*, .command_cost(32'd1), .command_distance(8'd0), .activity());
  always @(posedge clk) if (command_ready && !is_free) sent <= sent + 1;

  localparam command_bits = key_bits + 4;
  wire is_due;
  wire [command_bits-1:0] due_command;
  host_view #(command_bits) host (.*, .command({is_free, is_setting, new_key, new_size}));

  // With no stall, a reply reaches the ports four cycles after its step.
  `PROBE [47:0] \core.used ;
  reg [3:0] finished = 0;
  reg [4*command_bits-1:0] commands;
  reg [3*48-1:0] used_before;
  always @(posedge clk) begin
    finished <= {finished, is_due && command_ready};
    commands <= {commands, due_command};
    used_before <= {used_before, \core.used };
  end
  wire was_free, was_setting;
  wire [key_bits-1:0] key;
  wire [1:0] size;
  assign {was_free, was_setting, key, size} = commands[3*command_bits+:command_bits];

  wire [15:0] says = reply_valid << reply_status;
  wire admitted = says[`status_admitted], evicted = says[`status_evicted], removed = says[`status_removed];
  wire is_last = reply_valid && !evicted;
  wire [key_bits-1:0] named = reply_value[key_bits-1:0];
  wire comes_when_due = is_last == finished[3] && (!is_last || was_setting || reply_value == key);

  reg [keys-1:0] stored = 0;
  reg [1:0] sizes[0:keys-1];
  reg [3:0] total = 0;
  wire [3:0] new_total = admitted ? total + size : evicted || removed ? total - sizes[named] : total;
  always @(posedge clk) begin
    if (admitted) sizes[named] <= size;
    if (admitted || evicted || removed) stored[named] <= admitted;
    total <= new_total;
  end

  wire hit = says[`status_hit];
  wire agrees = stored[key] == (hit || removed) && (!hit || reply_size == sizes[key]);
  assign answers_match_ledger = comes_when_due && (!is_last || was_setting || agrees);
  assign departures_were_stored =
      !(evicted || removed) || (reply_value < keys && stored[named] && reply_size == sizes[named]);
  assign stored_within_capacity = total <= capacity;
  assign used_matches_ledger = !is_last || used_before[2*48+:48] == new_total;

  // What victims_run_out in streams.v assumes.
  `PROBE \core.steps.control_evict , \core.steps.is_careful ;
  `PROBE [4:0] \core.residents ;
  wire evicts = \core.steps.control_evict ;
  assign residents_make_sense = !evicts || (\core.residents != 0 && \core.residents <= entries);

  assign all_hold = answers_match_ledger && departures_were_stored && stored_within_capacity &&
                    used_matches_ledger && residents_make_sense;

  reg answered_free = 0, just_admitted = 0, has_evicted = 0, was_exact = 0;
  reg [key_bits-1:0] last_key;
  always @(posedge clk) begin
    if (is_last) {answered_free, just_admitted, last_key} <= {was_free, admitted, key};
    if (reply_valid) has_evicted <= evicted;
    if (evicts) was_exact <= \core.steps.is_careful ;
  end
  wire replaces = admitted && has_evicted;
  assign reaches_hit_right_behind_admission = hit && just_admitted && key == last_key;
  assign reaches_admission_after_exact_eviction = replaces && was_exact;
  assign reaches_admission_after_pool_eviction = replaces && !was_exact;
  assign reaches_second_free_answer = is_last && answered_free;
endmodule
