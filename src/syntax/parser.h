#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "base/diagnostic.h"
#include "syntax/ast.h"

namespace sublet::syntax {

enum class Grammar : uint8_t { Implementation, Interface, Type, Constraints };

/// Reads a source one top-level item at a time. An item with an error comes back as `Kind::Broken`.
class Parser {
 public:
  explicit Parser(Names& names);
  ~Parser();
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;

  /// Otherwise parsers on different threads take turns.
  static bool may_run_in_parallel();

  /// Whether `module M = struct … end` comes as several items: one that ends in a `Kind::BodyStart`, those of
  /// the structure, and a `Kind::BodyEnd`. Then a file that is one large module costs what a flat one does.
  enum class Splitting : uint8_t { None, Modules };

  /// `text` is the source of `range`, and must outlive the reading. The rest is as in `Boundary`.
  void open(std::string_view text, Span range, Grammar grammar, Splitting splitting = Splitting::None,
            bool after_separator = true, uint32_t bodies = 0);
  /// From now on extension nodes are no errors. A top-level item that has one, or that derives names, comes
  /// with an `unchecked` that has no words yet.
  void expect_extensions();
  /// Replaces `tree` by the next item. False at the end.
  bool next(Tree& tree, Diagnostics& diagnostics);
  /// Whether the text so far has a directive, or syntax that Sublet adds to OCaml's.
  [[nodiscard]] bool has_additions() const;

  /// The point before an item.
  struct Boundary {
    /// Of its first token, or the end of the text.
    uint32_t offset = 0;
    /// It follows `;;`, or starts the text or a structure.
    bool after_separator = true;
    /// Opening the text here gives the same items as reading on does.
    bool is_clean = true;
    /// How many modules it is in.
    uint32_t bodies = 0;
  };
  Boundary boundary();
  /// No byte from here on has had a part in what was read. Past the end of the text, if that was seen.
  [[nodiscard]] uint32_t reach() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Just past the `;;` that ends the first phrase of a toplevel's input, if it has come.
std::optional<size_t> end_of_phrase(std::string_view text);
/// Just past the `end` of the `struct` at `begin`, going by the tokens alone.
std::optional<uint32_t> end_of_block(std::string_view text, uint32_t begin);
/// The offset of the first token that is this name.
std::optional<uint32_t> find_name(std::string_view text, std::string_view name);
/// A token that is a name.
struct Word {
  enum class Kind : uint8_t { None, Lower, Upper, Label };
  Kind kind = Kind::None;
  uint32_t begin = 0;
  uint32_t end = 0;
};
/// The one that holds the byte at `offset`.
Word word_at(std::string_view text, uint32_t offset);
/// Puts `text` in the place of some bytes.
struct Patch {
  uint32_t begin;
  uint32_t end;
  std::string text;
};
/// It is an expression, a pattern, a type, a field and a method, and no program has it.
constexpr std::string_view kHoleName = "_hole'";
/// What would make items that are being typed parse, going by their tokens and their indentation: closers,
/// and `kHoleName` for each missing operand. They are in order.
std::vector<Patch> finish_items(std::string_view text);
/// The offset of its first token, or its size.
size_t first_token(std::string_view text);
/// Up to its last token that is not `;;`. Empty if there is none.
std::string_view without_separators(std::string_view text);

}  // namespace sublet::syntax
