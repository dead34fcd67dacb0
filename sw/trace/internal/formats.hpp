#pragma once

#include "fcec/trace/formats.hpp"

namespace fcec::trace {

/// One file, which is unpacked. Where its own start leaves the format open, `likely_format` decides if it is
/// not empty.
std::unique_ptr<Source> open_one_file(Input input, const ReadOptions& options,
                                      std::string_view likely_format);

/// Throws if this is the start of something well known that is no trace.
void refuse_foreign(std::string_view start, const std::string& file);

Match match_alb(const Sample& sample);
std::unique_ptr<Source> open_alb(Input input, const ReadOptions& options);

Match match_elb(const Sample& sample);
std::unique_ptr<Source> open_elb(Input input, const ReadOptions& options);

Match match_json_lines(const Sample& sample);
std::unique_ptr<Source> open_json_lines(Input input, const ReadOptions& options);

Match match_lcs(const Sample& sample);
std::unique_ptr<Source> open_lcs(Input input, const ReadOptions& options);

Match match_s3(const Sample& sample);
std::unique_ptr<Source> open_s3(Input input, const ReadOptions& options);

Match match_w3c(const Sample& sample);
std::unique_ptr<Source> open_w3c(Input input, const ReadOptions& options);

}  // namespace fcec::trace
