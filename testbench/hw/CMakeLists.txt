fcec_library(random_commands
  SOURCES ../support/corner_scenarios.cpp ../support/hazard_scenarios.cpp ../support/random_commands.cpp
          ../support/random_rules.cpp ../support/script.cpp
  PUBLIC fcec_engine)
target_include_directories(fcec_random_commands PUBLIC "${PROJECT_SOURCE_DIR}")

add_executable(core_vectors core_vectors.cpp)
target_link_libraries(core_vectors PRIVATE fcec_random_commands)
target_compile_options(core_vectors PRIVATE -O0)
fcec_strict(core_vectors)

set(run_bench "${CMAKE_CURRENT_SOURCE_DIR}/run_bench.sh")

# hw_unit(UNIT ENTITY [generic=value ...]) adds a translation of the entity to those that replay_pins holds.
function(hw_unit unit entity)
  fcec_verilog(${unit} TOP ${entity} SOURCES ${FCEC_CORE_SOURCES} GENERICS ${ARGN})
  set(units ${units} ${unit}.v PARENT_SCOPE)
endfunction()

# hw_bench(NAME ENTITY UNIT [bench options]) makes hw.NAME for GHDL, and hw.NAME.verilog to replay its pins.
function(hw_bench name entity unit)
  add_test(NAME hw.${name} COMMAND ${run_bench} ${entity} -gpin_log=${name}.pins ${ARGN})
  add_test(NAME hw.${name}.verilog COMMAND replay_pins ${unit} ${name}.pins)
  set_tests_properties(hw.${name} PROPERTIES FIXTURES_SETUP ${name}.pins)
  set_tests_properties(hw.${name}.verilog PROPERTIES FIXTURES_REQUIRED ${name}.pins)
endfunction()

function(hw_soak name)
  add_test(NAME hw.${name}.soak CONFIGURATIONS Soak COMMAND ${ARGN})
  set_tests_properties(hw.${name}.soak PROPERTIES LABELS soak)
endfunction()

# A bench of an entity with generics names their values in its header.
file(GLOB benches CONFIGURE_DEPENDS rtl/tb_*.vhd)
foreach(source IN LISTS FCEC_CORE_SOURCES)
  cmake_path(GET source STEM entity)
  set(bench "${CMAKE_CURRENT_SOURCE_DIR}/rtl/tb_${entity}.vhd")
  if(entity MATCHES "_pkg$|^fcec_core$")
    continue()
  elseif(NOT bench IN_LIST benches)
    # An entity with no bench fails this test.
    add_test(NAME hw.${entity} COMMAND ${run_bench} ${entity})
    continue()
  endif()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${bench})
  file(STRINGS ${bench} generics REGEX "^-- Generics: ")
  string(REGEX MATCHALL "[a-z_]+=[0-9]+" generics "${generics}")
  hw_unit(${entity} ${entity} ${generics})
  hw_bench(${entity} ${entity} ${entity})
  foreach(seed RANGE 2 6)
    hw_soak(${entity}.${seed} ${run_bench} ${entity} -gseed=${seed})
  endforeach()
endforeach()

add_test(NAME hw.delay_line.shortest COMMAND ${run_bench} delay_line -gcycles=1)
add_test(NAME hw.log_scale.narrow COMMAND ${run_bench} log_scale -gvalue_bits=5 -gcycles=1)
add_test(NAME hw.log_scale.widest COMMAND ${run_bench} log_scale -gvalue_bits=64)

# core_case(NAME ENTRIES SEED SOURCE_PERCENT SINK_PERCENT STEP...)
function(core_case name entries seed source sink)
  set(stem core${entries}.${name})
  set(pace -gentries=${entries} -gsource_percent=${source} -gsink_percent=${sink})
  if("hit_runs" IN_LIST ARGN AND source EQUAL 100 AND sink EQUAL 100)
    list(APPEND pace -gleast_hit_run=20)
  endif()
  add_test(NAME hw.${stem}.vectors COMMAND core_vectors ${stem} ${entries} ${seed} 60 ${ARGN})
  hw_bench(${stem} fcec_core core${entries} -gvectors=${stem} -gseed=${seed} ${pace})
  set(${stem}_options -gseed=${seed} ${pace} PARENT_SCOPE)
  set_tests_properties(hw.${stem}.vectors PROPERTIES FIXTURES_SETUP ${stem}.vectors)
  set_tests_properties(hw.${stem} PROPERTIES FIXTURES_REQUIRED ${stem}.vectors)

  # `mixed` may read any word of the tables, and a change of window leaves none unknown.
  math(EXPR seed "${seed} + 100")
  hw_soak(${stem}.vectors core_vectors ${stem}.soak ${entries} ${seed} 400 ${ARGN} rules3 rules5 mixed)
  hw_soak(${stem} ${run_bench} fcec_core -gvectors=${stem}.soak -gseed=${seed} ${pace})
  set_tests_properties(hw.${stem}.vectors.soak PROPERTIES FIXTURES_SETUP ${stem}.soak)
  set_tests_properties(hw.${stem}.soak PROPERTIES FIXTURES_REQUIRED ${stem}.soak)
endfunction()

# 16 entries make a small cache, whose newcomers are judged. 128 stream through the pool with the shortest lag,
# and 1,024 with the longest.
foreach(entries 16 128 1024 8192)
  hw_unit(core${entries} fcec_core entries=${entries})
endforeach()
core_case(corners 16 1 50 50 rules3 full_sets extreme_sizes wrap one_key settings removes restarts saturation
          rules5 invalid)
core_case(tallies 16 15 80 80 rules3 tallies)
core_case(resets 16 2 80 70 rules3 resets)
core_case(loaded_resets 16 3 90 70 rules3 loaded_resets)
core_case(slow_sink 16 4 100 20 rules4 hit_runs miss_then_same_key)
core_case(same_key 128 5 80 80 rules3 miss_then_same_key)
core_case(one_set 128 6 85 80 rules3 misses_in_one_set misses_in_one_set)
core_case(repeated_hits 128 7 90 80 rules3 repeated_hits repeated_hits)
core_case(next_victim 128 8 80 80 rules3 hit_on_next_victim)
core_case(candidate 128 9 80 80 rules3 hit_on_candidate)
core_case(empty_pool 128 10 80 80 rules3 empty_pool)
core_case(table_write 128 11 80 80 rules5 write_under_load)
core_case(removal 128 12 80 80 rules3 remove_under_load remove_under_load)
core_case(longest_lag 1024 13 80 80 rules3 hit_on_candidate hit_on_next_victim remove_under_load loaded_resets)
core_case(full_rate 8192 14 100 100 rules3 hit_runs mass_eviction)

add_custom_command(OUTPUT units.v
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/verilog/gather_units.sh" units.v ${units}
  DEPENDS verilog/gather_units.sh ${units}
  VERBATIM)
fcec_verilate(Vunits VERILOG units.v TOP units)
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/Vunits/fast.cpp" "${CMAKE_CURRENT_BINARY_DIR}/Vunits/slow.cpp"
                            PROPERTIES COMPILE_OPTIONS -O0)
add_executable(replay_pins verilog/replay_pins.cpp)
target_link_libraries(replay_pins PRIVATE Vunits fcec_base)
fcec_strict(replay_pins)

fcec_test(random_commands SOURCES hazard_scenarios_test.cpp random_commands_test.cpp LIBRARIES fcec_random_commands)

add_subdirectory(board)
add_subdirectory(faults)
add_subdirectory(flow)
