#include "project/imports.h"

namespace sublet {
namespace {

/// What the importer does to another file's things, and the same for its origins.
class SchemeImport final : public Substitution {
 public:
  SchemeImport(Substitution& declarations, const Program& from, const Origins& theirs, Origins& ours,
               std::map<Foreign, OriginId>& copies)
      : declarations_(declarations), from_(from), theirs_(theirs), ours_(ours), copies_(copies) {}

  TyconId tycon(TyconId id) override { return declarations_.tycon(id); }
  NameId name(NameId id) override { return declarations_.name(id); }
  BinderId binder(BinderId id) override { return declarations_.binder(id); }
  Span span(Span span) override { return declarations_.span(span); }
  OriginId origin(OriginId id) override {
    if (!id) return id;
    OriginId& copy = copies_[{&from_, id.index}];
    if (!copy) copy = ours_.add(theirs_[id].under(declarations_));
    return copy;
  }

 private:
  Substitution& declarations_;
  const Program& from_;
  const Origins& theirs_;
  Origins& ours_;
  std::map<Foreign, OriginId>& copies_;
};

}  // namespace

void Imports::update() {
  const Program& program = file_.program;
  for (; done_ < program.imported_binders.size(); ++done_) {
    const BinderId binder = program.imported_binders[done_];
    const Foreign original = program.foreign_binders.at(binder);
    const Program& from = *original.program;
    const Exports& exports = exports_of_(from);
    const auto found = exports.values.find(BinderId{original.index});
    if (found == exports.values.end()) continue;
    const Exports::Value& value = found->second;
    BinderState state{.kind = value.scheme ? BinderState::Kind::Let : BinderState::Kind::Broken,
                      .allocates = value.allocates,
                      .uses_ill_typed = value.uses_ill_typed,
                      .is_excused = value.is_excused};
    if (value.scheme) {
      SchemeImport substitution(importer_.from(from), from, exports.origins, file_.origins, origins_);
      state.scheme = file_.system.schemes->copy(*value.scheme, substitution);
    }
    file_.environment.grow();
    file_.environment[binder] = std::move(state);
  }
}

}  // namespace sublet
