#pragma once

#include <memory>

#include "generate/file_state.h"
#include "generate/policy.h"

namespace sublet {

class FailureLog;

/// Generates the constraints of a file for any System, one top-level definition at a time.
class Generator {
 public:
  Generator(FileState& file, MakePolicy make_policy);
  Generator(const Generator&) = delete;
  Generator& operator=(const Generator&) = delete;
  ~Generator();

  /// The definitions of one top-level item. One that fails leaves no trace in the others.
  void check(const core::Core& core);
  /// If set, it is called after each definition that has failures or odd shapes, with the first of those.
  std::function<void(const core::Core&, std::span<const core::Binding>, bool is_recursive,
                     size_t first_failure)>
      review;
  /// After the last item, and again after any change.
  void finish();
  /// The type of a top-level value that is not ill-typed, after `finish`. None if it is too large.
  TypeId show(BinderId binder, const MayName& may_name);
  /// The same for all the outputs of a top-level scheme, as a tuple.
  TypeId show_outputs(const Scheme& scheme, Span span);

 private:
  struct Outcome;
  template <class Check>
  Outcome attempt(const core::Core& core, Span span, Check check);
  void check_assumption(const core::Assumption& assumption, FailureLog& log);
  void check_definition(const core::Core& core, std::span<const core::Binding> bindings, bool recursive);

  FileState& file_;
  MakePolicy make_policy_;
  /// That of the last definition, unless a limit ended it. It is kept for its buffers.
  std::unique_ptr<Inference> idle_;
};

}  // namespace sublet
