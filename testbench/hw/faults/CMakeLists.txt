# Deliberate faults, which show that the benches can fail.

set(inject "${CMAKE_CURRENT_SOURCE_DIR}/inject_fault.sh")
cmake_path(GET CMAKE_CURRENT_BINARY_DIR PARENT_PATH bench_files)

# The entity's own bench must catch it.
function(entity_fault name entity old new)
  add_test(NAME hw.fault.${name} COMMAND ${inject} ${entity} "${old}" "${new}" ${entity})
endfunction()

# The whole core's bench must catch it, in a case that passes without the fault.
function(core_fault name case entity old new)
  add_test(NAME hw.fault.${name} COMMAND ${inject} ${entity} "${old}" "${new}"
           fcec_core -gvectors=${bench_files}/core16.${case} ${core16.${case}_options})
  set_tests_properties(hw.fault.${name} PROPERTIES FIXTURES_REQUIRED core16.${case}.vectors)
endfunction()

include(scoring.cmake)
include(control.cmake)

core_fault(reply_ignores_stall slow_sink fcec_core "reply_ready = '1'" "true")
core_fault(exact_fit_evicts resets fcec_core "size <= capacity - used" "size < capacity - used")
core_fault(late_reply_survives_reset resets fcec_core "rst = '1' or reset = '1'" "rst = '1'")
core_fault(wrong_hash slow_sink fcec_core_pkg "shift_right(x, 18)" "shift_right(x, 17)")

add_test(NAME hw.fault.verilog_differs COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/corrupt_pin_log.sh"
         $<TARGET_FILE:replay_pins> interpolator ${bench_files}/interpolator.pins)
set_tests_properties(hw.fault.verilog_differs PROPERTIES FIXTURES_REQUIRED interpolator.pins)
