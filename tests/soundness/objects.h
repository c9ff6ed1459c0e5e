#pragma once

#include <deque>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "core/core.h"

namespace sublet::test {

struct Bindings;

/// A value, which knows what it is.
struct Object {
  enum class Kind : uint8_t {
    Data,
    Tuple,
    Record,
    Tag,
    Closure,
    Native,
    Functor,
    Package,
    /// What `object … end` or `new` makes. Its parts are the Keys of its members.
    Instance,
    /// Its part is an Instance that an heir may still take over.
    Class,
    /// It stands for a member. Once that is inherited, its part is the heir's Key.
    Key,
    /// Its parts are a Key and an Instance.
    Slot,
    /// Its `native` takes the receiver.
    Method,
  };
  Kind kind = Kind::Data;
  /// Of Data and of a declared Record: `int`, `array` and the like, or the first constructor or field of its
  /// type.
  std::string_view type;
  /// A constructor or a tag, or the text of a string.
  std::string_view name;
  std::vector<Object*> parts;
  /// Of a Record, a Package or an Instance, for each part.
  std::vector<std::string_view> labels;
  /// Of a Closure or a Native: its label. An optional parameter gets an option.
  TyconId arrow = kArrow;
  /// Of a Closure.
  core::expr::Function code;
  const Bindings* bindings = nullptr;
  /// Of a Functor, which has `bindings` too.
  std::span<const core::Step> body;
  /// Of a Native: a function of the library, or one that a probe has made.
  std::function<Object*(Object*)> native;
  /// Of an Instance: what is under each Key, and the Methods that wait until it is whole.
  std::map<const Object*, Object*> contents;
  std::vector<Object*> initializers;

  /// Null if it has no such field.
  Object** field(std::string_view label);
};

struct Bindings {
  BinderId binder;
  Object* value = nullptr;
  const Bindings* outer = nullptr;
};

// The ways in which a run can end early.
/// An operation has met a value of the wrong kind.
struct Stuck {
  std::string why;
};
struct Raised {
  Object* exception;
};
/// It is out of steps, or has failed in another way that no type rules out.
struct Abandoned {};

/// Throws `Stuck` unless the value is of this kind.
Object& expect(Object* value, Object::Kind kind, std::string_view type = {});

/// Objects live as long as it does.
class Heap {
 public:
  Object* make(Object object) { return &objects_.emplace_back(std::move(object)); }
  Object* data(std::string_view type, std::string_view name = {}, std::vector<Object*> parts = {}) {
    return make({Object::Kind::Data, type, name, std::move(parts)});
  }
  Object* unit() { return data("()", "()"); }
  /// `None` for null.
  Object* option(Object* content) {
    return content != nullptr ? data("None", "Some", {content}) : data("None", "None");
  }
  Object* native(std::function<Object*(Object*)> code, TyconId arrow = kArrow) {
    return make({.kind = Object::Kind::Native, .arrow = arrow, .native = std::move(code)});
  }
  Object* method(std::function<Object*(Object*)> code) {
    return make({.kind = Object::Kind::Method, .native = std::move(code)});
  }

 private:
  std::deque<Object> objects_;
};

/// What `Object::type` is for the values of a tycon.
std::string_view family_of(const Program& program, TyconId tycon);

}  // namespace sublet::test
