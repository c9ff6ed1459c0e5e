#pragma once

#include <vector>

#include "generate/rules.h"

namespace sublet {

/// Applications. A chain of operators is a tree of them as deep as it is long, so they have a stack of their
/// own.
class CallRules : Rules {
 public:
  using Rules::Rules;

  Ref apply(const core::Expr& root);

 private:
  struct Call {
    const core::expr::Apply* form;
    Span span;
    /// The argument that is being inferred, or is next.
    uint32_t next = 0;
    /// What is left of the callee's type: a part of its declaration, or else a type in the graph.
    TypeId declared;
    Builder::Instance instance;
    Ref type;
    Ref parameter;
    /// An argument did not fit, so that there is one too many would be the same mistake.
    bool failed = false;
    /// Its omitted parameters start here in `omitted_`.
    uint32_t first_omitted = 0;
  };

  [[nodiscard]] const core::Argument& argument_of(const Call& call) const {
    return core()[call.form->arguments][call.next];
  }
  /// That of the whole call, for an argument that is not written.
  [[nodiscard]] Span span_of_argument(const Call& call) const;
  [[nodiscard]] BinderId callee_of(const Call& call) const;
  [[nodiscard]] Site site_of(const Call& call, Site::Role role) const;
  void collect_clashes(Call& call, Site::Role role);
  void begin(const core::Expr& node);
  void take_parameter(Call& call);
  void build_rest(Call& call);
  /// The function of the omitted parameters, or the result itself if there are none.
  Ref result_of(Call& call);
  /// The next argument of the innermost call. If that is a call too, it becomes the innermost.
  void begin_argument();
  void end_argument(Ref type);

  std::vector<Call> calls_;
  std::vector<std::pair<TyconId, Ref>> omitted_;
};

}  // namespace sublet
