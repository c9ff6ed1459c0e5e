#pragma once

// A source that is edited. After an edit, only the items around it are parsed again, and a definition is
// inferred again only if it has changed, or something that it uses has. The answers are those of a fresh run.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sublet/sublet.h"

namespace sublet {

/// A name in the text.
struct Occurrence {
  Place place;
  /// Such as `x : int`. Empty if an error leaves it unknown.
  std::string description;
  /// None for a name of OCaml's library: see `Document::declaration`.
  std::optional<Place> definition;
  /// The description with the plain view of its type. Empty if that is the same.
  std::string plain = {};
};

/// A name that could stand at some place.
struct Completion {
  enum class Kind : uint8_t {
    Value,
    Function,
    Constructor,
    Field,
    Method,
    Label,
    Tag,
    Type,
    Module,
    ModuleType
  };
  Kind kind = Kind::Value;
  /// As it is to be written. A label has its `~` or `?`.
  std::string name;
  /// In the plain view. Empty for a module, and if it is not known.
  std::string type;
};

struct Completions {
  /// What each is to replace: the part of the name that has been typed.
  Place place;
  /// Likeliest first.
  std::vector<Completion> names;
  /// There are more than these.
  bool is_partial = false;
};

/// The function whose argument is being written.
struct Callee {
  /// Such as `f : int -> string -> unit`.
  std::string description;
  /// Bytes of the description.
  struct Parameter {
    size_t begin = 0;
    size_t end = 0;
  };
  std::vector<Parameter> parameters;
  /// The one that the argument is for.
  std::optional<size_t> active;
};

struct NameUse {
  Place place;
  /// It defines or declares the name.
  bool is_definition = false;
};

struct Renaming {
  /// By file, and in the order of their places. With them, each name means what it did.
  std::vector<Edit> edits;
  /// Why there are none.
  std::string refusal;
  /// The old name stands here too, in text that cannot be read: after a syntax error, or for a preprocessor.
  std::vector<Place> unread;
};

/// Something that a file or a module defines.
struct Symbol {
  enum class Kind : uint8_t { Value, Constructor, Field, Type, Module, ModuleType };
  Kind kind = Kind::Value;
  std::string name;
  /// The definition, and its name within it.
  Place whole;
  Place place;
  /// Of a value that is well-typed, and whose type is not written already.
  std::string type;
  /// Those of a module, and the constructors or fields of a type.
  std::vector<Symbol> members;
  /// What more can be said of a value, a constructor or a type.
  enum class Form : uint8_t { Other, Function, Exception, Variant, Record, Class };
  Form form = Form::Other;
};

/// One thread may use it at a time.
class Document {
 public:
  /// With `Options::files`, an implementation is checked against the interface beside it.
  explicit Document(SourceText source, Options options = {});
  ~Document();
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  /// The whole new text. Nothing is checked until something is asked.
  void update(std::string bytes);
  /// Forgets all results. Call it when one of `files_used` has changed, or a module has come or gone.
  void reload();

  /// As the functions of these names do, but for the messages of other modules.
  Report check();
  Report infer();
  /// The name at a line and a column, or just before it.
  std::optional<Occurrence> find(uint32_t line, uint32_t column);
  /// Where that name is declared: in an interface if it is reached through one, and for OCaml's library in
  /// the installed sources.
  std::optional<Place> declaration(uint32_t line, uint32_t column);
  /// The same, but past the interface of another file, if its implementation is beside it.
  std::optional<Place> implementation(uint32_t line, uint32_t column);
  /// These two also work in a definition that is not finished.
  Completions complete(uint32_t line, uint32_t column);
  std::optional<Callee> callee(uint32_t line, uint32_t column);

  /// These two search the dune workspace that the source is in, or else `folder`, or else its own folder.
  std::vector<NameUse> references(uint32_t line, uint32_t column, const std::string& folder = {});
  Renaming rename(uint32_t line, uint32_t column, const std::string& name, const std::string& folder = {});

  /// The messages on these lines that have fixes. `check` tries none.
  std::vector<Message> fixes(uint32_t first_line, uint32_t last_line);
  /// Writes out the type of the `let` whose left side is here, if the source gains no message by it.
  std::optional<Fix> annotation(uint32_t line, uint32_t column);

  /// Those of the items that touch these lines.
  std::vector<Symbol> symbols(uint32_t first_line = 1, uint32_t last_line = UINT32_MAX);
  std::vector<std::string> files_used();

  /// Counts of top-level items, since the document was made.
  struct Work {
    uint64_t parsed = 0;
    uint64_t inferred = 0;
  };
  [[nodiscard]] Work work() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace sublet
