#pragma once

#include <deque>
#include <map>

#include "core/core.h"

namespace sublet::test {

struct Environment;

/// A value, which knows what it is.
struct Object {
  enum class Kind : uint8_t { Data, Tuple, Record, Tag, Closure, Builtin };
  Kind kind = Kind::Data;
  /// Of Data: the name of its type, such as `int`, `list` or `ref`.
  std::string_view type;
  /// A constructor, a tag or a builtin.
  std::string_view name;
  std::vector<Object*> parts;
  /// Of a Record, for each part.
  std::vector<NameId> labels;
  /// Of a Closure.
  core::Run<core::Case> code;
  const Environment* environment = nullptr;
};

struct Environment {
  BinderId binder;
  Object* value = nullptr;
  const Environment* outer = nullptr;
};

/// Runs the part of the core that `draw_program` leads to, and checks each step. Its objects live as long as
/// it does.
class Evaluator {
 public:
  explicit Evaluator(const Program& program) : program_(program) {}

  struct Outcome {
    /// The top-level values, up to where it raised an exception or ran out of steps.
    std::map<BinderId, const Object*> values;
    /// Empty unless an operation met a value of the wrong kind.
    std::string stuck;
  };
  Outcome run(const core::Core& core);

 private:
  using Env = const Environment*;

  Object* make(Object object) { return &objects_.emplace_back(std::move(object)); }
  Object* data(std::string_view type, std::string_view name = {}, std::vector<Object*> parts = {});
  [[nodiscard]] std::string_view name_of_type(TypeId type) const;
  Env bind(BinderId binder, Object* value, Env outer) {
    return &environments_.emplace_back(Environment{binder, value, outer});
  }
  Object* evaluate(core::ExprId id, Env env);
  Object* evaluate(const core::expr::Variable& form, Env env);
  Object* evaluate(const core::expr::Apply& form, Env env);
  Object* evaluate(const core::expr::Block& form, Env env);
  Object* evaluate(const core::expr::Try& form, Env env);
  Object* evaluate(const core::expr::Primitive& form, Env env);
  Object* evaluate(const core::expr::Record& form, Env env);
  Object* evaluate(const core::expr::Select& form, Env env);
  std::vector<Object*> evaluate_all(core::Run<core::ExprId> exprs, Env env);
  bool holds(core::ExprId condition, Env env);
  Env define(const core::step::Let& let, Env env);
  /// Null if no case matches.
  Object* try_cases(core::Run<core::Case> cases, Object* subject, Env env);
  Object* choose(core::Run<core::Case> cases, Object* subject, Env env);
  bool matches(core::PatternId id, Object* value, Env& env);
  Object* apply(Object* function, Object* argument);
  Object* builtin(std::string_view name, const std::vector<Object*>& arguments);

  const Program& program_;
  const core::Core* core_ = nullptr;
  std::deque<Object> objects_;
  std::deque<Environment> environments_;
  uint32_t steps_ = 0;
};

/// Whether the value has the type, as far as that shows without calling a function.
bool belongs(const Program& program, const Object& value, TypeId type);

}  // namespace sublet::test
