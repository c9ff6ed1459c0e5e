#pragma once

#include <condition_variable>
#include <deque>
#include <memory>
#include <mutex>
#include <thread>

#include "syntax/parser.h"

namespace sublet::syntax {

/// The parser has names of its own, which are translated as each item is handed over. So a name gets the same
/// id, and the program the same output, with and without a second thread. One stream uses them at a time.
struct ParserNames {
  Names own;
  /// By the parser's id.
  std::vector<std::string_view> texts;
  std::vector<NameId> translated;
};

/// The items of one source, in order. A large source is parsed on a second thread, a few batches ahead.
class ItemStream {
 public:
  ItemStream(Names& names, ParserNames& parser_names, std::string_view text, SourceId source, Grammar grammar,
             bool may_use_thread, bool expects_extensions = false);
  ~ItemStream();
  ItemStream(const ItemStream&) = delete;
  ItemStream& operator=(const ItemStream&) = delete;

  /// Valid until the next call; null at the end. Adds the item's syntax errors.
  const Tree* next(Diagnostics& diagnostics);

 private:
  struct Item {
    Tree tree;
    Diagnostics diagnostics;
  };
  struct Batch {
    /// Only the first `count` are current. The others are kept for their buffers.
    std::vector<Item> items;
    size_t count = 0;
    /// The parser's names that no earlier batch had.
    std::vector<std::string_view> names;
    bool is_last = false;
    std::exception_ptr failure;
  };

  void fill(Batch& batch);
  void produce();
  void take_batch();

  // The parser's side
  Names& own_names_;
  uint32_t names_sent_;
  Parser parser_;

  // Shared, under the mutex
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Batch> full_;
  std::vector<Batch> empty_;
  bool cancelled_ = false;

  // The reader's side
  Names& names_;
  std::vector<std::string_view>& texts_;
  std::vector<NameId>& translated_;
  Batch current_;
  size_t position_ = 0;
  std::thread thread_;
};

}  // namespace sublet::syntax
