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
  /// None for a name of the library.
  std::optional<Place> definition;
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
