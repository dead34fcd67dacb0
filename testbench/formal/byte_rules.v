// The rules for using byte_ledger. streams.v proves that the core keeps them, and bytes.v assumes that it does.

module byte_rules (
    input clk,

    // The ports of byte_ledger.
    input rst, empty, advance, claim, with_victim, evict, give_back, set_capacity,
    input fits, one_is_enough, short, stays_short, holds_used,
    input [31:0] upcoming_size, victim_size, returned,
    input [47:0] new_capacity,

    input admit,  // the newcomer is stored

    output steps_are_in_turn,
    output operands_hold,

    output reg        is_claimed,  // a newcomer has claimed its size, and is neither admitted nor refused yet
    output reg        is_covered,  // with is_claimed: the ledger has said that there is room
    output reg        is_weighed,  // the room has not changed since the last advance
    output reg [31:0] size,        // of the current command
    output reg [31:0] weighed_victim_size
);
  wire changes = rst || empty || claim || evict || give_back || set_capacity;

  reg [3:1] changed;  // that many cycles ago
  reg was_reset, held_used;
  reg [31:0] last_victim_size, last_returned;
  reg [47:0] last_capacity, earlier_capacity;
  always @(posedge clk) begin
    changed <= {changed, changes};
    {was_reset, held_used} <= {rst, holds_used};
    {last_victim_size, last_returned} <= {victim_size, returned};
    {earlier_capacity, last_capacity} <= {last_capacity, new_capacity};

    if (advance) {size, weighed_victim_size} <= {upcoming_size, victim_size};
    is_weighed <= (is_weighed || advance) && !changes;
    is_claimed <= (is_claimed || claim) && !(rst || empty || admit || give_back);
    is_covered <= claim ? (with_victim ? one_is_enough : fits) : is_covered || !short || (evict && !stays_short);
  end

  wire [2:0] steps = empty + claim + evict + give_back + set_capacity + advance;
  assign steps_are_in_turn = rst || (
      steps <= 1 && (empty || !was_reset) &&
      admit == (advance && is_claimed) && (!admit || is_covered) &&
      (!claim || (is_weighed && !is_claimed)) &&
      (!evict || (is_claimed && !changed[1])) &&
      (!give_back || !changed[1]) &&
      (!set_capacity || (held_used && !is_claimed && changed == 0)));

  assign operands_hold = rst || (
      (!(claim && with_victim) || victim_size == weighed_victim_size) &&
      (!evict || victim_size == last_victim_size) &&
      (!give_back || (returned == last_returned && (!is_claimed || returned == size))) &&
      (!set_capacity || (new_capacity == last_capacity && new_capacity == earlier_capacity)));
endmodule
