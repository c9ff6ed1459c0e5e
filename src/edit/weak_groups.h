#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "generate/file_state.h"

namespace sublet {

/// The weak values of a toplevel, in groups that no link connects. The outermost frame holds only the groups
/// that the current phrase needs. So settling them costs nothing for the others, and a phrase is undone by
/// emptying the frame.
class WeakGroups {
 public:
  explicit WeakGroups(FileState& file) : file_(file) {}

  /// Empties the outermost frame. The next two are only called after this.
  void unload();
  /// Takes the links of one item, and gives their numbers.
  Slice add(std::vector<Linker::Link> links);
  /// Whether those links constrain the weak values that came before them.
  void impose(Slice links, bool imposes);

  // Each puts what is missing into the frame, and may throw `LimitExceeded`.
  void load_for(BinderId value);
  void load_for(const core::Core& core);
  void load_all();

  /// How many links have been put into the frame, in all.
  uint64_t loaded = 0;

 private:
  struct Group {
    /// Indices into `links_`. Each comes after those that make the weak values in its context.
    std::vector<uint32_t> links;
    /// They do the same, and are few.
    std::vector<Linker::Link> merged;
    bool is_merged_stale = false;
    uint64_t loaded_in = 0;
  };

  struct Record {
    Linker::Link link;
    uint32_t group;
    /// It stands for the weak values of a link whose context another imposes.
    bool is_detached;
  };

  bool is_separable(const Linker::Link& link);
  void add_link(Linker::Link link);
  uint32_t unite(uint32_t a, uint32_t b);
  void load_groups_of(std::span<const BinderId> values);
  void load(Group& group);

  FileState& file_;
  std::vector<Record> links_;
  /// By weak value: the link that makes it.
  std::unordered_map<BinderId, uint32_t> maker_of_;
  std::vector<Group> groups_;
  /// How often the frame has been emptied, plus one.
  uint64_t frame_ = 1;
};

}  // namespace sublet
