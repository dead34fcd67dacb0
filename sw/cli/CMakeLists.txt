find_package(CLI11 2 REQUIRED)

# What every command stands on.
fcec_library(command
  SOURCES
    arguments.cpp
    command.cpp
    command_line.cpp
    config_file.cpp
    progress_bar.cpp
    traces_read.cpp
  PUBLIC fcec_base fcec_report fcec_trace
  PRIVATE CLI11::CLI11 fcec_config)
target_compile_definitions(fcec_command PRIVATE FCEC_VERSION="${PROJECT_VERSION}")
# Optimising CLI11 would take much of the build's time.
target_compile_options(fcec_command PRIVATE -O0)

add_executable(fcec
  board.cpp
  board_link.cpp
  cache_output.cpp
  cache_report.cpp
  commands.cpp
  compare.cpp
  compare_output.cpp
  core_flags.cpp
  delivery.cpp
  energy_text.cpp
  experiment_flags.cpp
  experiment_gather.cpp
  experiment_handover.cpp
  experiment_inputs.cpp
  experiment_paper.cpp
  experiment_policies.cpp
  fuzzy_flags.cpp
  inner_command.cpp
  learning_report.cpp
  main.cpp
  net.cpp
  net_detail.cpp
  net_flags.cpp
  net_json.cpp
  net_report.cpp
  net_text.cpp
  net_timed_flags.cpp
  network_report.cpp
  offload_flags.cpp
  one_cache_flags.cpp
  plan_cost.cpp
  plan_evaluate.cpp
  plan_job.cpp
  plan_output.cpp
  plan_place.cpp
  plan_report.cpp
  plan_size.cpp
  plan_sweep.cpp
  plan_verify.cpp
  power.cpp
  replay.cpp
  reproduce.cpp
  rules_compile.cpp
  rules_convert.cpp
  rules_eval.cpp
  rules_report.cpp
  rules_saver.cpp
  rules_show.cpp
  rules_tune.cpp
  scenario_flags.cpp
  side_file.cpp
  survey_output.cpp
  sweep.cpp
  sweep_text.cpp
  trace_convert.cpp
  trace_flags.cpp
  trace_generate.cpp
  trace_output.cpp
  trace_stats.cpp
)
target_link_libraries(fcec PRIVATE
  fcec_board
  fcec_command
  fcec_compare
  fcec_demand
  fcec_edge
  fcec_experiment
  fcec_fuzzy
  fcec_net_study
  fcec_plan_verify
  fcec_power
  fcec_report
  fcec_sweep
  fcec_topology
  fcec_tune
)
set_target_properties(fcec PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
# Nothing in this folder is hot.
target_compile_options(fcec PRIVATE -Og)
fcec_strict(fcec)
