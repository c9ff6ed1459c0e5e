#include "edit/binder_reuse.h"

#include <algorithm>

#include "types/equality.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

class OriginLister final : public Substitution {
 public:
  OriginId origin(OriginId id) override { return all.emplace_back(id); }

  std::vector<OriginId> all;
};

class OriginReplacer final : public Substitution {
 public:
  explicit OriginReplacer(const std::unordered_map<OriginId, OriginId>& map) : map_(map) {}

  OriginId origin(OriginId id) override {
    const auto found = map_.find(id);
    return found == map_.end() ? id : found->second;
  }

 private:
  const std::unordered_map<OriginId, OriginId>& map_;
};

}  // namespace

// `uses_ill_typed` may differ: `Linker::pass_on_errors` brings that of the users up to date.
bool BinderReuse::are_alike(BinderId old, BinderId fresh) const {
  const BinderState& before = file_.environment[old];
  const BinderState& after = file_.environment[fresh];
  const Binder& was = file_.program.binders[old];
  const Binder& is = file_.program.binders[fresh];
  const Types& types = file_.program.types;
  if (before.kind != after.kind || before.allocates != after.allocates || before.has_weak || after.has_weak ||
      was.pure != is.pure || was.awaits_argument != is.awaits_argument || was.broken != is.broken ||
      was.is_annotated != is.is_annotated || was.is_doubted != is.is_doubted ||
      !written_alike(types, was.declared, is.declared) ||
      !written_alike(types, was.annotation, is.annotation) || !written_alike(types, was.shape, is.shape))
    return false;
  if (after.kind != BinderState::Kind::Let) return after.kind != BinderState::Kind::Lambda;
  return file_.system.schemes->same(*before.scheme, *after.scheme) &&
         std::ranges::equal(before.scheme->context, after.scheme->context, {}, &Scheme::Entry::binder,
                            &Scheme::Entry::binder);
}

std::vector<OriginId> BinderReuse::origins_of(BinderId binder) {
  OriginLister lister;
  if (const SchemePtr& scheme = file_.environment[binder].scheme) file_.system.schemes->copy(*scheme, lister);
  return std::move(lister.all);
}

// The users have copied the old origins, so each must be this value's own, and stand for just one new one.
bool BinderReuse::pair_origins(BinderId old, Span old_text, BinderId fresh) {
  const std::vector<OriginId> olds = origins_of(old);
  const std::vector<OriginId> news = origins_of(fresh);
  const auto agrees = [](const OriginMap& earlier, OriginMap& added, OriginId key, OriginId value) {
    const auto known = earlier.find(key);
    return (known == earlier.end() || known->second == value) &&
           added.emplace(key, value).first->second == value;
  };
  OriginMap old_of_new;
  OriginMap new_of_old;
  for (size_t i = 0; i < olds.size(); ++i) {
    if (olds[i] == news[i]) continue;
    if (!olds[i] || !news[i] || !old_text.contains(file_.origins[olds[i]].span) ||
        !text_.contains(file_.origins[news[i]].span) || !agrees(old_of_new_, old_of_new, news[i], olds[i]) ||
        !agrees(new_of_old_, new_of_old, olds[i], news[i]))
      return false;
  }
  old_of_new_.merge(old_of_new);
  new_of_old_.merge(new_of_old);
  return true;
}

bool BinderReuse::try_reuse(BinderId old, Span old_text, BinderId fresh) {
  if (!are_alike(old, fresh) || !pair_origins(old, old_text, fresh)) return false;
  file_.environment.forget(old);
  file_.program.binders[old] = file_.program.binders[fresh];
  file_.environment[old] = std::exchange(file_.environment[fresh], {});
  return true;
}

void BinderReuse::finish(std::span<const BinderId> values, Linker::Trace& trace) {
  if (old_of_new_.empty()) return;
  for (const auto& [fresh, old] : old_of_new_) file_.origins[old] = file_.origins[fresh];
  OriginReplacer replacer(old_of_new_);
  Schemes& schemes = *file_.system.schemes;
  for (const BinderId value : values) {
    if (SchemePtr& scheme = file_.environment[value].scheme) scheme = schemes.copy(*scheme, replacer);
  }
  for (Linker::Link& link : trace.links) link.scheme = schemes.copy(*link.scheme, replacer);
}

}  // namespace sublet
