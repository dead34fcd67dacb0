# An entity with no bench fails here. The tops share that of fcec_board or of ethernet_board.
foreach(source IN LISTS FCEC_BOARD_SOURCES)
  cmake_path(GET source STEM entity)
  if(entity MATCHES "_ethernet_top$")
    add_test(NAME board.${entity} COMMAND ${run_bench} ethernet_board -gtop=${entity})
  elseif(entity MATCHES "_top$")
    add_test(NAME board.${entity} COMMAND ${run_bench} fcec_board -gtop=${entity} -gerror_percent=2)
  elseif(NOT entity MATCHES "_pkg$|^(fcec|ethernet)_board$")
    add_test(NAME board.${entity} COMMAND ${run_bench} ${entity})
  endif()
endforeach()

# 115,200 baud from 125 MHz.
set(real_rate -gclocks_per_bit=1085 -gbytes=12)
add_test(NAME board.uart_receiver.slow_host COMMAND ${run_bench} uart_receiver ${real_rate} -gerror_percent=4)
add_test(NAME board.uart_receiver.fast_host COMMAND ${run_bench} uart_receiver ${real_rate} -gerror_percent=-4)
add_test(NAME board.uart_receiver.fewest_clocks COMMAND ${run_bench} uart_receiver -gclocks_per_bit=4)
add_test(NAME board.uart_transmitter.real_rate COMMAND ${run_bench} uart_transmitter ${real_rate})
add_test(NAME board.genesys_top.real_rate.soak CONFIGURATIONS Soak
         COMMAND ${run_bench} fcec_board -gbaud=115200 -gerror_percent=2)
set_tests_properties(board.genesys_top.real_rate.soak PROPERTIES LABELS soak)
add_test(NAME board.genesys_top.unreachable_rate COMMAND ${run_bench} fcec_board -gbaud=15000000)
set_tests_properties(board.genesys_top.unreachable_rate PROPERTIES PASS_REGULAR_EXPRESSION "within 2% of a multiple")

# Slower clocks: through the PLL, and the oscillator's own.
add_test(NAME board.genesys_top.slower_clock
         COMMAND ${run_bench} fcec_board -gcore_hz=80000000 -gexpected_hz=80000000 -gbaud=10000000)
add_test(NAME board.ml505_top.no_pll
         COMMAND ${run_bench} fcec_board -gtop=ml505_top -gcore_hz=100000000 -gexpected_hz=100000000)
add_test(NAME board.virtex5_clock.divided_input COMMAND ${run_bench} virtex5_clock -goutput_hz=118750000)
add_test(NAME board.virtex5_clock.fifth_of_input COMMAND ${run_bench} virtex5_clock -goutput_hz=122500000)
add_test(NAME board.virtex5_clock.slowest COMMAND ${run_bench} virtex5_clock -goutput_hz=3125000)
add_test(NAME board.virtex5_clock.unreachable COMMAND ${run_bench} virtex5_clock -goutput_hz=123000000)
set_tests_properties(board.virtex5_clock.unreachable PROPERTIES PASS_REGULAR_EXPRESSION "PLL cannot make")

add_test(NAME board.clock_crossing.slow_writer COMMAND ${run_bench} clock_crossing -gwrite_period_ps=40100)
add_test(NAME board.genesys_ethernet_top.bad_address COMMAND ${run_bench} ethernet_board -gip_address=10.0.256.7)
set_tests_properties(board.genesys_ethernet_top.bad_address PROPERTIES PASS_REGULAR_EXPRESSION "and ip_address as")

set(check_pins "${CMAKE_CURRENT_SOURCE_DIR}/check_pins.sh")
foreach(board genesys ml505 genesys-ethernet ml505-ethernet)
  string(REPLACE - _ entity ${board}_top)
  fcec_verilog(${board} TOP ${entity} SOURCES ${FCEC_CORE_SOURCES} ${FCEC_BOARD_SOURCES} GENERICS entries=16)
  add_custom_target(${board}_ports ALL DEPENDS ${board}.v)
  add_test(NAME board.pins.${board} COMMAND ${check_pins} ${board} ${board}.v)
endforeach()

# spoilt_pins(NAME BOARD SED_SCRIPT MESSAGE) shows that the check can fail.
function(spoilt_pins name board script message)
  add_test(NAME board.pins.${name} COMMAND ${check_pins} ${board} ${board}.v "${script}")
  set_tests_properties(board.pins.${name} PROPERTIES PASS_REGULAR_EXPRESSION "${message}")
endfunction()
spoilt_pins(missing genesys "/led<7>/d" "led<7> has no pin")
spoilt_pins(shared genesys "s/AF19/AG15/" "AG15 serves both")
spoilt_pins(no_standard genesys "/uart_tx/s/IOSTANDARD/DRIVE/" "uart_tx has no IOSTANDARD")
spoilt_pins(no_period genesys "/TIMESPEC/d" "clk has no period")
spoilt_pins(no_phy_period genesys-ethernet "/TS_phy_rx_clk/d" "phy_rx_clk has no period")
