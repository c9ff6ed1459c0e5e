#pragma once

// Results as the command line prints them.

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "sublet/report.h"

namespace sublet {

/// As `--system` takes it.
std::string_view system_name(TypeSystem system);
std::optional<TypeSystem> system_named(std::string_view name);
std::string_view verdict_name(Verdict verdict);

/// The messages of all files for a terminal, up to the limit on errors.
std::string render_messages(std::span<const FileReport> files, bool color);
/// The line that counts them. Empty if there are none.
std::string render_totals(std::span<const FileReport> files);

/// A table of compared values, and their totals. With a width, the types are wrapped to fit it.
std::string render_comparison(std::span<const Value> values, std::optional<size_t> width);
/// Which compared values are listed. The totals always count all.
enum class Listed : uint8_t { All, Differences };
std::string render_comparison(std::span<const Value> values, std::optional<size_t> width, Listed listed);
/// Such a table for each file that lists a value, and then one of the totals of each file.
std::string render_comparisons(std::span<const FileReport> files, std::optional<size_t> width, Listed listed);

std::string render_text(const Explanation& explanation);
std::string render_text(const Reduction& reduction);
/// One Graphviz graph, with a cluster for each stage.
std::string render_dot(const Explanation& explanation);

/// One object, and a newline. It is valid whatever bytes the sources and their paths hold.
std::string render_json(std::span<const FileReport> files);
std::string render_json(std::span<const FileReport> files, Listed listed);
std::string render_json(const Explanation& explanation);
std::string render_json(const Reduction& reduction);

}  // namespace sublet
