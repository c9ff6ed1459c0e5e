#pragma once

#include <unordered_map>

#include "declare/declarations.h"
#include "lower/objects.h"

namespace sublet {

/// Classes and class types.
///
/// A class's type is the one that the elaborator finds in a draft of the item (`core::Core::classes`). The
/// class is then a function with that type as its rigid annotation, so each system checks it.
class ClassLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  void define(Ast item);
  /// `class c : t`, or class types.
  void specify(Ast item);

  /// What `inherit` takes.
  ObjectLowerer::Lowered expression(Ast node);
  ExprId instance(Ast node);

 private:
  using Lowered = ObjectLowerer::Lowered;
  /// Where a part of a class expression is.
  struct Place {
    /// No parameter is around it, so its `let`s are evaluated once, and have been lowered before the class.
    bool is_outermost = false;
    ObjectLowerer::OfClass structure;
    /// If set, it gets the arrows of the class's own parameters.
    std::vector<TyconId>* arrows = nullptr;
  };
  struct Defined {
    BinderId value;
    BinderId constructor;
  };

  Lowered lower(Ast node, Place place, uint32_t next = 0);
  Lowered path(Ast node);
  Lowered restricted(Ast node, Place place);
  void hoist(Ast node);
  bool awaits_argument(Ast node);
  BinderId find(Ast path, std::string_view prefix);

  bool take_found_types(std::span<Declarer::Class> group);
  void keep_errors_of_draft(Ast item, bool is_draft, size_t errors, std::span<const Defined> values);
  Defined add_binders(const Declarer::Class& own);
  void add_members(std::span<const Declarer::Class> group, std::span<const Defined> values);
  ExprId function(const Declarer::Class& own, Defined values, Place place);
  core::Binding draft(Declarer::Class& own, Defined values);
  core::Binding checked(const Declarer::Class& own, Defined values);

  /// The classes that are being defined, each with its members once it has been lowered.
  struct Unfinished {
    bool is_lowered = false;
    size_t parameters = 0;
    std::optional<std::vector<ClassMember>> members;
  };
  std::unordered_map<BinderId, Unfinished> unfinished_;
  /// Where one of them has last been named.
  Span last_use_;
  /// By the start of an item: the errors of its draft.
  std::unordered_map<uint32_t, Diagnostics> draft_errors_;
};

}  // namespace sublet
