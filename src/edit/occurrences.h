#pragma once

#include "edit/incremental.h"
#include "sublet/document.h"

namespace sublet {

/// What the name at a place means.
struct Named {
  /// Its span has the qualifiers. It has no meaning if it is a method or a structural field.
  Mention mention;
  /// As it is written, without them.
  std::string word;
  /// The name in what declares it, or the start of the file that it is. None for a file of OCaml's library.
  Span declaration;
  /// No other item can name it.
  bool is_local = false;
  /// It is a method, an instance variable or a structural field, which others can define again by its name.
  bool is_undeclared = false;
  /// It is in an item that does not parse.
  bool is_in_draft = false;
};
std::optional<Named> find_named(Incremental& source, Position position);
/// See `Named::declaration`.
Span declared_name(const Program& program, const Mention& mention, std::string_view word);

struct Described {
  Occurrence occurrence;
  /// For a value, the types in the descriptions.
  std::string principal_type;
  std::string plain_type;
};
std::optional<Described> describe_name(Incremental& source, Position position);

}  // namespace sublet
