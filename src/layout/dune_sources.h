#pragma once

#include "layout/dune_tree.h"

namespace sublet {

/// The files that dune would find in a folder once its rules have run: those that are there, and those that
/// are copied, selected or generated.
class DuneSources {
 public:
  /// Whether a library that a folder names can be had.
  using IsAvailable = std::function<bool(const std::string& library, const DuneFolder& folder)>;
  DuneSources(Catalog& catalog, DuneTree& tree, DuneVariables variables, IsAvailable is_available)
      : catalog_(catalog),
        tree_(tree),
        variables_(std::move(variables)),
        is_available_(std::move(is_available)) {}

  /// By name. It has the .mll and .mly files too.
  const Drafts& of(DuneFolder& folder);

  /// Whether no `enabled_if` rules a stanza out.
  [[nodiscard]] bool is_enabled(const Sexp& stanza) const;
  /// The case of a `select` that holds, or null.
  [[nodiscard]] const Sexp* selected(const Sexp& select, const DuneFolder& folder) const;
  /// The words of a field like `flags`.
  std::vector<Word> flags(std::span<const Sexp> set, const DuneFolder& folder,
                          std::vector<Word> standard = {});
  /// A file that some rule makes: from `_build` if it is there.
  ModuleFile generated(const DuneFolder& folder, const std::string& name, Span rule);

 private:
  void add_copies(DuneFolder& folder, const Sexp& stanza, Drafts& drafts);
  void add_rule(DuneFolder& folder, const Sexp& rule, Drafts& drafts);
  void add_copy(DuneFolder& folder, const std::string& from, const std::string& to, Span rule,
                Drafts& drafts);
  void add_lexers(const DuneFolder& folder, const Sexp& stanza, Drafts& drafts);
  void add_parsers(const DuneFolder& folder, const Sexp& stanza, Drafts& drafts);
  [[nodiscard]] bool is_built(const DuneFolder& folder, const ModuleFile& parser);
  [[nodiscard]] std::string expanded(const DuneFolder& folder, const std::string& path) const;

  Catalog& catalog_;
  DuneTree& tree_;
  DuneVariables variables_;
  IsAvailable is_available_;
  std::map<const DuneFolder*, Drafts> drafts_;
};

}  // namespace sublet
