#include "syntax/item_stream.h"

#include <system_error>
#include <utility>

#include "base/stack.h"

namespace sublet::syntax {
namespace {

/// Below this, starting a thread costs more than it saves.
constexpr size_t kSmallSource = size_t{48} << 10U;
constexpr size_t kBatchNodes = 4096;
constexpr size_t kBatchesAhead = 4;

}  // namespace

ItemStream::ItemStream(Names& names, ParserNames& parser_names, std::string_view text, SourceId source,
                       Grammar grammar, bool may_use_thread, bool expects_extensions)
    : own_names_(parser_names.own),
      names_sent_(size32(parser_names.texts)),
      parser_(own_names_),
      names_(names),
      texts_(parser_names.texts),
      translated_(parser_names.translated) {
  if (expects_extensions) parser_.expect_extensions();
  parser_.open(text, {source, 0, size32(text)}, grammar, Parser::Splitting::Modules);
  if (!may_use_thread || !Parser::may_run_in_parallel() || text.size() < kSmallSource) return;
  try {
    thread_ = std::thread([this] { produce(); });
  } catch (const std::system_error&) {
    // Then `take_batch` parses.
  }
}

ItemStream::~ItemStream() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    cancelled_ = true;
  }
  changed_.notify_all();
  thread_.join();
}

void ItemStream::fill(Batch& batch) {
  batch.count = 0;
  batch.names.clear();
  for (size_t nodes = 0; nodes < kBatchNodes && !batch.is_last;) {
    if (batch.count == batch.items.size()) batch.items.emplace_back();
    Item& item = batch.items[batch.count];
    item.diagnostics.clear();
    batch.is_last = !parser_.next(item.tree, item.diagnostics);
    if (batch.is_last) break;
    nodes += item.tree.nodes.size();
    ++batch.count;
  }
  for (; names_sent_ < own_names_.size(); ++names_sent_)
    batch.names.push_back(own_names_[NameId{names_sent_}]);
}

void ItemStream::produce() {
  const auto hand_over = [&](Batch batch) {
    std::unique_lock lock(mutex_);
    full_.push_back(std::move(batch));
    changed_.notify_all();
    changed_.wait(lock, [&] { return cancelled_ || full_.size() < kBatchesAhead; });
    Batch spare{.is_last = cancelled_};
    if (!cancelled_ && !empty_.empty()) {
      spare = std::move(empty_.back());
      empty_.pop_back();
    }
    return spare;
  };
  try {
    run_on_large_stack([&] {
      for (Batch batch; !batch.is_last;) {
        fill(batch);
        const bool was_last = batch.is_last;
        batch = hand_over(std::move(batch));
        batch.is_last = batch.is_last || was_last;
      }
    });
  } catch (...) {
    hand_over({.is_last = true, .failure = std::current_exception()});
  }
}

void ItemStream::take_batch() {
  if (thread_.joinable()) {
    std::unique_lock lock(mutex_);
    empty_.push_back(std::move(current_));
    changed_.wait(lock, [&] { return !full_.empty(); });
    current_ = std::move(full_.front());
    full_.pop_front();
    changed_.notify_all();
  } else {
    fill(current_);
  }
  if (current_.failure) std::rethrow_exception(current_.failure);
  append(texts_, current_.names);
  translated_.resize(texts_.size());
  position_ = 0;
}

const Tree* ItemStream::next(Diagnostics& diagnostics) {
  while (position_ == current_.count) {
    if (current_.is_last) return nullptr;
    take_batch();
  }
  Item& item = current_.items[position_++];
  for (Node& node : item.tree.nodes) {
    if (!node.name) continue;
    NameId& name = translated_[node.name.index];
    if (!name) name = names_.intern(texts_[node.name.index]);
    node.name = name;
  }
  append(diagnostics, item.diagnostics);
  return &item.tree;
}

}  // namespace sublet::syntax
