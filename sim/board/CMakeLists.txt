# The fewest that the UART allows. A real board has 868, nearly all of them idle.
set(clocks_per_bit 4)
fcec_verilog(simulated_board TOP genesys_top SOURCES ${FCEC_CORE_SOURCES} ${FCEC_BOARD_SOURCES}
             GENERICS clock_hz=${clocks_per_bit} baud=1)
fcec_verilate(Vboard VERILOG simulated_board.v TOP genesys_top)

fcec_library(board
  SOURCES
    board_server.cpp
    pseudo_terminal.cpp
    virtual_board.cpp
  PUBLIC fcec_link
  PRIVATE fcec_rtl_headers Vboard)
target_include_directories(fcec_board PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_compile_definitions(fcec_board PRIVATE FCEC_CLOCKS_PER_BIT=${clocks_per_bit})
