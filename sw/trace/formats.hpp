#pragma once

#include <memory>

#include "fcec/base/input.hpp"
#include "fcec/trace/read_options.hpp"
#include "fcec/trace/sample.hpp"
#include "fcec/trace/source.hpp"

// Members of the table in internal/format_table.cpp. Each is defined in a file under formats/.
namespace fcec::trace {

Match match_access_log(const Sample& sample);
std::unique_ptr<Source> open_access_log(Input input, const ReadOptions& options);

Match match_arc(const Sample& sample);
std::unique_ptr<Source> open_arc(Input input, const ReadOptions& options);

std::unique_ptr<Source> open_id_lines(Input input, const ReadOptions& options);

Match match_lrb(const Sample& sample);
std::unique_ptr<Source> open_lrb(Input input, const ReadOptions& options);

Match match_oracle_general(const Sample& sample);
std::unique_ptr<Source> open_oracle_general(Input input, const ReadOptions& options);

Match match_squid(const Sample& sample);
std::unique_ptr<Source> open_squid(Input input, const ReadOptions& options);

Match match_twitter(const Sample& sample);
std::unique_ptr<Source> open_twitter(Input input, const ReadOptions& options);

}  // namespace fcec::trace
