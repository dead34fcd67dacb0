find_package(simdjson REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

fcec_library(trace
  SOURCES
    amount.cpp
    capacity.cpp
    columns.cpp
    csv.cpp
    csv_digit_path.cpp
    csv_fast_path.cpp
    csv_layout.cpp
    csv_row.cpp
    csv_sink.cpp
    fields.cpp
    footprint.cpp
    formats/access_log.cpp
    formats/amazon.cpp
    formats/arc.cpp
    formats/id_lines.cpp
    formats/json_lines.cpp
    formats/lrb.cpp
    formats/records.cpp
    formats/squid.cpp
    formats/twitter.cpp
    formats/w3c.cpp
    internal/clock.cpp
    internal/column_chooser.cpp
    internal/column_names.cpp
    internal/foreign.cpp
    internal/format_table.cpp
    internal/ignored_columns.cpp
    internal/log_format.cpp
    internal/log_pattern.cpp
    internal/notes.cpp
    internal/object_watch.cpp
    internal/row_reader.cpp
    internal/text_source.cpp
    internal/whole_trace.cpp
    line_source.cpp
    open.cpp
    oracle_general_sink.cpp
    sample.cpp
    source.cpp
    stats.cpp
    tally.cpp
    times.cpp
    workload.cpp
    writer.cpp
    zipf.cpp
  PUBLIC fcec_base
  PRIVATE simdjson::simdjson)
target_include_directories(fcec_trace SYSTEM PRIVATE "${XXHASH_INCLUDE_DIR}")
