#pragma once

#include <unordered_map>

#include "declare/type_reader.h"
#include "lower/let_groups.h"

namespace sublet {

/// Reads the annotations of one top-level definition. An `'a` is the same type throughout it, and is a hidden
/// binder of the binding that it first occurs in.
class Annotations {
 public:
  Annotations(Program& program, Scope& scope, Diagnostics& diagnostics, LetGroups& groups)
      : program_(program), scope_(scope), diagnostics_(diagnostics), groups_(groups) {}

  TypeReader reader();
  TypeId read(syntax::Ast type) { return reader().plain(type); }

  /// How many variables no binding has claimed yet.
  [[nodiscard]] uint32_t unclaimed() const { return size32(unclaimed_); }
  /// Takes those after the first `kept`.
  std::vector<BinderId> claim(uint32_t kept = 0);
  /// Their names stand for new variables from now on.
  void end_scope(std::span<const BinderId> variables);
  void end_definition();

 private:
  BinderId variable(NameId name);

  Program& program_;
  Scope& scope_;
  Diagnostics& diagnostics_;
  LetGroups& groups_;
  std::unordered_map<NameId, BinderId> variables_;
  std::vector<BinderId> unclaimed_;
};

}  // namespace sublet
