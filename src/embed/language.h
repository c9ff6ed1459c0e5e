#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "program/program.h"
#include "sublet/embed.h"

namespace sublet::embed {

/// Ends a call of the interface, whose outcome then has this error.
struct Refusal {
  Error error;
};

[[noreturn]] void refuse(std::string_view code, std::string message, Location at,
                         std::vector<std::string> names = {});
[[noreturn]] inline void misuse(std::string message, Location at) {
  refuse("misuse", std::move(message), at);
}

/// The caller's term or declaration that a span stands for.
struct Mark {
  Location location;
  std::optional<Term> term;
};

/// What a caller has declared, as a program that has no library.
class Language {
 public:
  Language();

  TyconId declare(const std::string& name, std::vector<sublet::Variance> parameters, Location at);
  void forget(const std::string& name) { tycons_.erase(name); }
  /// A declared type that has this many parameters.
  [[nodiscard]] TyconId find(const std::string& name, size_t arity, Location at) const;
  /// A name or a label, which must not be empty.
  NameId intern(const std::string& name, Location at);

  // The generator compares spans to learn what is inside what. So each call has a source of its own, in which
  // a term starts before its parts and ends after them.

  void start_source();
  Span open(Mark mark);
  void close(Span& span);
  void finish_source();
  /// A source with just this in it.
  Span lone_span(Location at);
  [[nodiscard]] std::optional<Mark> mark_at(Span span) const;

  Program program;
  /// What its schemes know it by.
  std::shared_ptr<const void> identity = std::make_shared<char>();

 private:
  std::map<std::string, TyconId, std::less<>> tycons_;
  /// By source and offset.
  std::vector<std::vector<Mark>> marks_;
};

}  // namespace sublet::embed
