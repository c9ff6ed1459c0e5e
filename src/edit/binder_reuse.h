#pragma once

#include <span>
#include <unordered_map>

#include "generate/file_state.h"

namespace sublet {

/// Lets the values of an edited item keep the binders of their earlier versions, where nothing that uses them
/// could tell the two apart but for their places. Then those users need no checking again.
class BinderReuse {
 public:
  /// `text` is that of the item's new version.
  BinderReuse(FileState& file, Span text) : file_(file), text_(text) {}

  /// If so, `old`, whose item had the text `old_text`, now is what `fresh` was.
  bool try_reuse(BinderId old, Span old_text, BinderId fresh);
  /// Afterwards. Makes the rest of the new version use the origins that have been kept.
  void finish(std::span<const BinderId> values, Linker::Trace& trace);

 private:
  using OriginMap = std::unordered_map<OriginId, OriginId>;

  [[nodiscard]] bool are_alike(BinderId old, BinderId fresh) const;
  std::vector<OriginId> origins_of(BinderId binder);
  bool pair_origins(BinderId old, Span old_text, BinderId fresh);

  FileState& file_;
  Span text_;
  /// The origins of the new version that old ones stand for, in both directions.
  OriginMap old_of_new_;
  OriginMap new_of_old_;
};

}  // namespace sublet
