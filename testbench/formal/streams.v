// The core's control under any host: every input is free in every cycle, and the first cycle is a reset.
//
// A reply is checked in the step that hands it to reply_queue; replies.v follows it from there to the ports.
// An output named after a property is high while it holds. One named `reaches_...` is high in a situation that
// the proofs must include. docs/proofs.md states them all.

`include "protocol.vh"
`include "probe.vh"
`include "host_view.v"
`include "byte_rules.v"

module streams #(
    parameter compared_bits = 2  // of keys, sizes and capacities, from the lowest
) (
    input        clk,
    input        resets,
    input        command_valid,
    input [ 2:0] command_opcode,
    input [63:0] command_key,
    input [31:0] command_size,
    input [31:0] command_cost,
    input [ 7:0] command_distance,
    input        reply_ready,

    output no_reply_unasked,
    output no_command_lost,
    output status_fits_command,
    output key_comes_back,
    output replies_wait_for_room,
    output is_in_one_state,
    output byte_steps_are_in_turn,
    output control_holds,  // all of the above, which help to prove each other
    output byte_operands_hold,
    output victims_run_out,
    output steps_come_in_time,

    output reaches_four_waiting,
    output reaches_reply_after_ring_turn,
    output reaches_second_victim
);
  localparam entries = 16;
  localparam longest_silence = 40;

  reg started = 0, settled = 0;
  always @(posedge clk) {settled, started} <= {started, 1'b1};
  wire rst = resets || !started;

  wire command_ready;
  fcec_core core (.*, .reply_valid(), .reply_status(), .reply_value(), .reply_size(), .activity());

  // Commands and their replies

  `PROBE \core.replies.rst , \core.replies.reply , \core.replies.has_room ;
  `PROBE [3:0] \core.replies.status ;
  `PROBE [63:0] \core.replies.value ;
  wire [3:0] status = \core.replies.status ;
  wire replies = \core.replies.reply && !\core.replies.rst ;
  wire evicts = replies && status == `status_evicted;
  wire answers = replies && !evicts;

  wire is_due;
  wire [2:0] opcode;
  wire [compared_bits-1:0] key;
  host_view #(3 + compared_bits) host (
      .*, .command({command_opcode, command_key[compared_bits-1:0]}), .due_command({opcode, key}));

  // The last reply must let the next command in, or the one that is due could be answered again.
  assign no_reply_unasked = !replies || (is_due && (evicts || command_ready));
  assign no_command_lost = !(command_ready && is_due) || answers;

  localparam [15:0] of_an_offer = 1 << `status_hit | 1 << `status_admitted | 1 << `status_refused |
                                  1 << `status_too_large | 1 << `status_evicted;
  reg [15:0] statuses;
  always @*
    case (opcode)
      `opcode_lookup: statuses = 1 << `status_hit | 1 << `status_miss;
      `opcode_insert, `opcode_request: statuses = of_an_offer;
      `opcode_remove: statuses = 1 << `status_removed | 1 << `status_miss;
      `opcode_score: statuses = 1 << `status_done;
      `opcode_write, `opcode_read: statuses = 1 << `status_done | 1 << `status_invalid;
      default: statuses = 1 << `status_invalid;
    endcase
  assign status_fits_command = !replies || statuses[status];

  wire carries_other_value = opcode == `opcode_score || (opcode == `opcode_read && status == `status_done);
  assign key_comes_back = !answers || carries_other_value || \core.replies.value [compared_bits-1:0] == key;

  // What replies.v and bytes.v assume

  reg had_room;
  always @(posedge clk) had_room <= \core.replies.has_room ;
  assign replies_wait_for_room = !replies || \core.replies.has_room || had_room;

  `PROBE \core.bytes.rst , \core.bytes.empty , \core.bytes.advance , \core.bytes.claim , \core.bytes.with_victim ,
         \core.bytes.evict , \core.bytes.give_back , \core.bytes.set_capacity , \core.bytes.fits ,
         \core.bytes.one_is_enough , \core.bytes.short , \core.bytes.stays_short , \core.bytes.holds_used ;
  `PROBE [31:0] \core.bytes.upcoming_size , \core.bytes.victim_size , \core.bytes.returned ;
  `PROBE [47:0] \core.bytes.new_capacity ;
  wire [47:0] compared = ~(~48'd0 << compared_bits);
  wire steps_are_in_turn, operands_hold;
  byte_rules rules (
      .clk, .steps_are_in_turn, .operands_hold, .admit(\core.replies.reply && status == `status_admitted),
      .rst(\core.bytes.rst ), .empty(\core.bytes.empty ), .advance(\core.bytes.advance ),
      .claim(\core.bytes.claim ), .with_victim(\core.bytes.with_victim ), .evict(\core.bytes.evict ),
      .give_back(\core.bytes.give_back ), .set_capacity(\core.bytes.set_capacity ), .fits(\core.bytes.fits ),
      .one_is_enough(\core.bytes.one_is_enough ), .short(\core.bytes.short ),
      .stays_short(\core.bytes.stays_short ), .holds_used(\core.bytes.holds_used ),
      .upcoming_size(\core.bytes.upcoming_size & compared[31:0]), .returned(\core.bytes.returned & compared[31:0]),
      .victim_size(\core.bytes.victim_size & compared[31:0]), .new_capacity(\core.bytes.new_capacity & compared));
  assign byte_steps_are_in_turn = !settled || steps_are_in_turn;

  // The sequencer

  // GHDL packs a record from bit 0 up. `recirculating` is no state of its own: it qualifies `flowing`.
  localparam state_bits = 24, flowing = 1, recirculating = 2;
  `PROBE [state_bits-1:0] \core.steps.state ;
  wire [state_bits-1:0] states = \core.steps.state & ~(1 << recirculating);
  wire turns_ring = \core.steps.state [recirculating];
  assign is_in_one_state = !settled || (states != 0 && (states & (states - 1'b1)) == 0 &&
                                        (states[flowing] || !turns_ring));

  assign control_holds = no_reply_unasked && no_command_lost && status_fits_command && key_comes_back &&
                         replies_wait_for_room && is_in_one_state && byte_steps_are_in_turn;

  // The properties from here on lean on is_in_one_state, which is proved without them.
  reg was_in_one_state = 1;
  always @(posedge clk) was_in_one_state <= was_in_one_state && is_in_one_state;
  wire is_sound = settled && was_in_one_state && is_in_one_state;

  assign byte_operands_hold = !is_sound || operands_hold;

  // Each victim of a command finds fewer residents than the one before, so there are at most `entries`.
  `PROBE [4:0] \core.residents ;
  wire residents_make_sense = !evicts || (\core.residents != 0 && \core.residents <= entries);
  reg made_sense = 1, has_evicted = 0, had_shrunk, had_grown;  // the last two since the victim before
  reg [4:0] last_residents;
  wire has_shrunk = had_shrunk || \core.residents < last_residents;
  wire has_grown = had_grown || \core.residents > last_residents;
  always @(posedge clk) begin
    made_sense <= made_sense && residents_make_sense;
    has_evicted <= (has_evicted || evicts) && !(rst || answers);
    {last_residents, had_shrunk, had_grown} <= {\core.residents , has_shrunk && !evicts, has_grown && !evicts};
  end
  wire evicts_again = is_sound && made_sense && residents_make_sense && evicts && has_evicted;
  assign victims_run_out = !evicts_again || (has_shrunk && !has_grown);

  `PROBE \core.steps.control_scan , \core.steps.control_draw , \core.steps.control_clearing ,
         \core.steps.control_wiping , \core.steps.findings_will_accept , \core.steps.findings_is_empty ;
  localparam collecting = 16;
  wire moves_on = \core.replies.rst || command_ready || replies || \core.steps.control_scan ||
                  \core.steps.control_draw || \core.steps.control_clearing || \core.steps.control_wiping ;
  wire waits_for_queue = !\core.replies.has_room || !\core.steps.findings_will_accept ||
                         (states[collecting] && !\core.steps.findings_is_empty );
  // A shift register, because the solver is slow with counters.
  reg [longest_silence:0] silence = 0;
  always @(posedge clk) silence <= moves_on || waits_for_queue ? 0 : {silence, 1'b1};
  assign steps_come_in_time = !(is_sound && silence[longest_silence]);

  reg [3:0] passed = 0;
  reg has_turned = 0;
  always @(posedge clk) passed <= rst ? 0 : {passed, command_valid && command_ready};
  always @(posedge clk) has_turned <= !\core.replies.rst && (has_turned || turns_ring);
  assign reaches_four_waiting = &passed && is_due && !command_ready && !rst;
  assign reaches_reply_after_ring_turn = has_turned && answers;
  assign reaches_second_victim = evicts_again;
endmodule
