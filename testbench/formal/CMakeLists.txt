# docs/proofs.md states what each goal means.

set(prove "${CMAKE_CURRENT_SOURCE_DIR}/prove.sh")

function(proof name)
  add_test(NAME formal.${name} COMMAND ${prove} ${ARGN})
endfunction()

function(long_proof name)
  add_test(NAME formal.${name}.soak CONFIGURATIONS Soak COMMAND ${prove} ${ARGN})
  set_tests_properties(formal.${name}.soak PROPERTIES LABELS soak ENVIRONMENT SOLVER_SECONDS=1200)
endfunction()

proof(streams streams
  pdr:control_holds pdr:byte_operands_hold induction:56:steps_come_in_time
  trace:40:reaches_four_waiting trace:40:reaches_reply_after_ring_turn trace:40:reaches_second_victim)
proof(replies replies
  induction:6:counts_hold induction:6:order_holds trace:30:reaches_stalled_eviction trace:30:reaches_long_queue)
proof(bytes bytes induction:6:all_hold trace:20:reaches_admission_after_eviction)
proof(wide_bytes bytes size_bits=32 capacity_bits=48 induction:6:right_sums_keep_limit)
proof(pool pool induction:3:all_hold trace:10:reaches_draw_from_full_pool)
proof(ledger ledger
  given:opening=0 bounded:41:all_hold trace:41:reaches_hit_right_behind_admission
  given:opening=2 bounded:83:all_hold trace:83:reaches_admission_after_exact_eviction
  trace:83:reaches_second_free_answer
  given:opening=4,admission=0 bounded:133:all_hold trace:133:reaches_admission_after_pool_eviction
  trace:133:reaches_second_free_answer)

long_proof(victims streams pdr:victims_run_out)

# A property must fail on a design with a deliberate fault.
proof(fault.taken_during_ring_turn --fault sequencer "is_taken    <= advance and not turns_left(1)" "is_taken <= advance"
  streams breaks:30:no_reply_unasked breaks:30:no_command_lost breaks:30:status_fits_command breaks:30:key_comes_back
  breaks:30:is_in_one_state breaks:30:control_holds)
proof(fault.judges_early --fault sequencer "findings.has_victim and may_judge" "findings.has_victim"
  streams breaks:30:replies_wait_for_room breaks:30:byte_steps_are_in_turn breaks:30:byte_operands_hold)
proof(fault.never_drains --fault sequencer "to_logic(in_flight = 0)" "'0'" streams breaks:56:steps_come_in_time)

proof(fault.reply_dropped --fault reply_queue "=> reply_ready" "=> '1'"
  replies breaks:12:stalled_reply_holds breaks:12:reply_is_offered_in_time breaks:12:reply_arrives_unchanged_in_order
  breaks:12:counts_hold breaks:12:order_holds)
proof(fault.reply_repeated --fault fifo "(held and not take)" "held" replies breaks:12:no_reply_invented)
proof(fault.too_many_owed --fault reply_queue "natural := 12" "natural := 15" replies breaks:30:queue_never_overflows)
proof(fault.room_lost --fault reply_queue "offering and reply_ready" "reply_ready" replies breaks:12:room_comes_back)

proof(fault.always_fits --fault byte_ledger "not claimed(capacity_bits)" "'1'"
  bytes breaks:12:stored_within_capacity breaks:12:right_sums_keep_limit breaks:12:all_hold)
proof(fault.victim_not_freed --fault byte_ledger "room <= swapped" "room <= claimed"
  bytes breaks:16:used_is_what_is_stored)

proof(fault.circular_order --fault victim_pool "<= not beaten(i)" "<= beaten(i)"
  pool breaks:10:draw_finds_a_victim breaks:10:all_hold)
proof(fault.cancelled_is_drawn --fault victim_pool "best and not cancelled" "best"
  pool breaks:10:cancelled_is_no_victim)
