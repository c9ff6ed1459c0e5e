#pragma once

// Sublet's engine for another language: terms go in, and types come out, with no text in between. There is no
// library, so it knows only the types and the values that its caller declares. Whatever is wrong, a misuse of
// this interface too, is an `Error` in the result. docs/embedding.md walks through it.

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "sublet/report.h"

namespace sublet::embed {

/// The caller's own. It is handed back as it was given, and never looked into.
struct Location {
  uint32_t file = 0;
  uint32_t begin = 0;
  uint32_t end = 0;

  friend bool operator==(const Location&, const Location&) = default;
};

/// A graph whose root is its first node. It has a cycle where the type is recursive.
struct Type {
  enum class Kind : uint8_t {
    Variable,
    /// A variable that is not generalised, and that later definitions may still decide.
    Weak,
    /// A declared type. Its parts are its arguments.
    Named,
    /// The parameter and the result.
    Function,
    Tuple,
    /// Its parts are Fields, as are those of a Variant.
    Record,
    Variant,
    /// A label and its type. A tag without a payload has no part.
    Field,
    Top,
    Bottom,
    Union,
    Intersection,
    /// The argument of an invariant parameter: what can be written, and what is read.
    Range,
    /// Only the root: a type, and then pairs of a lower and an upper one.
    Constrained,
    /// A part that an error leaves out.
    Omitted,
  };
  /// What a record or a variant says of the labels that it does not list: see docs/notation.md.
  enum class Row : uint8_t { Exact, Open, AtLeast, AtMost };

  struct Node {
    Kind kind = Kind::Top;
    /// Of a variable, with its quote if it is inferred; of a declared type; or of a Field.
    std::string name = {};
    /// Indices into `nodes`.
    std::vector<uint32_t> parts = {};
    Row row = Row::Exact;
    /// A tag of an AtMost row that need not be present.
    bool is_optional = false;
  };

  std::vector<Node> nodes;
  /// In Sublet's notation, for people. Only results have it.
  std::string text = {};

  static Type variable(std::string name);
  static Type named(std::string name, const std::vector<Type>& arguments = {});
  static Type function(const Type& parameter, const Type& result);
  static Type tuple(const std::vector<Type>& items);
  static Type record(const std::vector<std::pair<std::string, Type>>& fields, Row row = Row::Exact);
  static Type variant(const std::vector<std::pair<std::string, std::optional<Type>>>& tags,
                      Row row = Row::Exact);
  static Type top();
  static Type bottom();
  /// `body when lower <: upper, …`
  static Type constrained(const Type& body, const std::vector<std::pair<Type, Type>>& constraints);
};

class Terms;

/// It has a meaning only in the `Terms` that made it, and can be a part of one other term.
struct Term {
  const Terms* owner = nullptr;
  uint32_t index = 0;

  friend bool operator==(const Term&, const Term&) = default;
};

/// Likewise.
struct Pattern {
  const Terms* owner = nullptr;
  uint32_t index = 0;
};

/// `pattern -> term` in a match, and `pattern = term` in a `let`.
struct Clause {
  Pattern pattern;
  Term term;
};

/// Makes and keeps terms. They belong to no engine, so each system can be given the same ones. They are
/// checked when they are inferred.
class Terms {
 public:
  Terms();
  ~Terms();
  Terms(const Terms&) = delete;
  Terms& operator=(const Terms&) = delete;

  Term variable(std::string name, Location at = {});
  /// Any value of a declared type that has no parameters.
  Term literal(std::string type, Location at = {});
  Term lambda(Pattern parameter, Term body, Location at = {});
  Term apply(Term function, Term argument, Location at = {});
  Term let(Pattern pattern, Term value, Term body, Location at = {});
  /// Each pattern must be a name.
  Term let_rec(std::vector<Clause> bindings, Term body, Location at = {});
  Term tuple(std::vector<Term> items, Location at = {});
  Term record(const std::vector<std::pair<std::string, Term>>& fields, Location at = {});
  Term select(Term record, std::string label, Location at = {});
  Term variant(std::string tag, std::optional<Term> payload, Location at = {});
  Term match(Term subject, std::vector<Clause> cases, Location at = {});

  Pattern any(Location at = {});
  Pattern name(std::string name, Location at = {});
  Pattern literal_pattern(std::string type, Location at = {});
  Pattern tuple_pattern(std::vector<Pattern> items, Location at = {});
  /// It matches a record that has at least these fields.
  Pattern record_pattern(const std::vector<std::pair<std::string, Pattern>>& fields, Location at = {});
  Pattern variant_pattern(std::string tag, std::optional<Pattern> payload, Location at = {});

  struct Node;

 private:
  friend class Translation;

  Term add_term(Node node);
  Pattern add_pattern(Node node);

  std::vector<Node> nodes_;
};

/// The type scheme of a value, which the engine that has made it keeps.
class Scheme {
 private:
  friend class Engine;
  friend class Translation;

  std::shared_ptr<const void> engine_;
  uint32_t index_ = 0;
};

/// The caller keeps it, and may copy it and change it at will.
using Environment = std::map<std::string, Scheme, std::less<>>;

struct Error {
  /// As in docs/diagnostics.md, or `misuse` for what no program of the caller's language should lead to.
  std::string code;
  /// One line, for people.
  std::string message;
  Location location = {};
  /// The term that `location` is of, if it is of one.
  std::optional<Term> term = {};

  /// One of the two types that clash, cut to the parts that matter, and where it is made or needed.
  struct Side {
    Type type;
    std::optional<Location> origin;
  };
  std::optional<Side> found = {};
  std::optional<Side> needed = {};
  /// The fields that are missing, the tags that are not expected, or the name that is unbound or given twice.
  std::vector<std::string> names = {};
};

struct TypedTerm {
  Term term;
  Location location;
  Type type;
};

struct Outcome {
  /// If there are any, nothing has been declared or defined, and the rest is empty.
  std::vector<Error> errors;
  /// `impossible-argument`, for a function that no value can be given to.
  std::vector<Error> warnings = {};
  /// Of a primitive, or of a term that is inferred.
  Scheme scheme = {};
  Type type = {};
  /// Each term before its parts. These types share their variables with each other, and not with `type`.
  std::vector<TypedTerm> subterms = {};

  explicit operator bool() const { return errors.empty(); }
};

enum class Variance : uint8_t { Covariant, Contravariant, Invariant };

/// Whether using a primitive can make mutable state whose type has one of its variables, as `ref` does. What
/// is computed with such a one is not generalised.
enum class Effects : uint8_t { MayAllocate, Pure };

struct Settings {
  TypeSystem system = TypeSystem::Sub;
  /// In `ml`, `rank2` and `helly`, let any type contain itself.
  bool recursive_types = false;
  /// Fill `Outcome::subterms`. It takes a second inference, in which less can be simplified.
  bool types_subterms = true;
};

/// One thread may use it at a time.
class Engine {
 public:
  explicit Engine(Settings settings = {});
  ~Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  /// A type constructor, or without parameters a base type.
  Outcome declare_type(const std::string& name, const std::vector<Variance>& parameters = {},
                       Location at = {});
  /// A new base type that is below earlier ones. `ml` and `rank2` take no notice of the order.
  Outcome declare_subtype(const std::string& name, const std::vector<std::string>& supertypes,
                          Location at = {});
  /// A value that has this type for every choice of its variables.
  Outcome primitive(const Type& type, Effects effects = Effects::MayAllocate, Location at = {});

  /// The term is generalised as the right side of a `let` is.
  Outcome infer(const Terms& terms, Term term, const Environment& environment);
  /// A `let` and a `let rec` without a body, whose names go into the environment.
  Outcome define(const Terms& terms, Clause binding, Environment& environment);
  Outcome define_recursive(const Terms& terms, const std::vector<Clause>& bindings, Environment& environment);

  /// Its type now. That of a weak value changes as the value is used, and weak variables are numbered anew
  /// after each definition.
  Outcome type_of(const Scheme& scheme);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace sublet::embed
