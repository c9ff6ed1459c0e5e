// The declarations of types and of their extensions.

#include <unordered_set>

#include "print/signature.h"
#include "types/equality.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

class HiddenAbbreviations final : public Substitution {
 public:
  HiddenAbbreviations(const Types& types, const TypeNames& names) : types_(types), names_(names) {}

  [[nodiscard]] bool unfolds(TyconId id) const override {
    return types_[id].kind == TyconKind::Abbreviation && !names_.is_visible(id) && !is_recursive(id);
  }

 private:
  [[nodiscard]] bool is_recursive(TyconId abbreviation) const {
    std::vector<TyconId> work = {abbreviation};
    std::unordered_set<TyconId> seen;
    while (!work.empty() && !seen.contains(abbreviation)) {
      const TypeId body = types_[work.back()].body;
      work.pop_back();
      for_each_node(types_, body, [&](TypeId, Type node) {
        const bool is_abbreviation =
            node.kind == TypeKind::Apply && types_[node.tycon()].kind == TyconKind::Abbreviation;
        if (is_abbreviation && seen.insert(node.tycon()).second) work.push_back(node.tycon());
      });
    }
    return seen.contains(abbreviation);
  }

  const Types& types_;
  const TypeNames& names_;
};

/// The variable that stands before the name of a type with constraints.
TypeId name_of_parameter(Types& types, const Tycon& tycon, uint32_t index) {
  const std::vector<TypeId>& written = tycon.written_parameters;
  const bool is_first = std::ranges::find(written, written[index]) == written.begin() + index;
  return is_first && types[written[index]].kind == TypeKind::Variable
             ? written[index]
             : types.variable(size32(tycon.parameters) + index);
}

}  // namespace

TypeId SignatureWriter::nameable(TypeId type) {
  HiddenAbbreviations hidden(program_.types, names_);
  return substitute(program_.types, program_.types, type, hidden);
}

bool SignatureWriter::is_anonymous(TypeId type) const {
  const Types& types = program_.types;
  bool found = false;
  for_each_node(types, type, [&](TypeId, Type node) {
    if (node.kind != TypeKind::Apply || !types[node.tycon()].home || names_.is_visible(node.tycon())) return;
    for (PathId path = types[node.tycon()].home; path; path = types.paths[path].parent) {
      const Path& own = types.paths[path];
      found = found || own.instance || (!own.name && own.parent && own.role == Path::Role::Module);
    }
  });
  return found;
}

void SignatureWriter::write_parameters(TyconId tycon, bool with_marks) {
  const Tycon info = program_.types[tycon];
  const size_t arity = info.written_arity();
  for (uint32_t i = 0; i < arity; ++i) {
    layout_.text(i > 0 ? ", " : arity > 1 ? "(" : "");
    if (!info.written_parameters.empty()) {
      notation_.write(layout_, name_of_parameter(program_.types, info, i));
      continue;
    }
    if (with_marks && !info.parameters[i].invariant()) layout_.text(info.parameters[i].negative ? "-" : "+");
    if (with_marks && info.is_marked_injective(i)) layout_.text("!");
    notation_.write(layout_, program_.types.variable(i));
  }
  layout_.text(arity > 1 ? ") " : arity == 0 ? "" : " ");
}

void SignatureWriter::write_constraints(const Tycon& tycon) {
  Types& types = program_.types;
  const auto write = [&](TypeId variable, TypeId type) {
    if (variable == type) return;
    layout_.space();
    layout_.text("constraint ");
    notation_.write(layout_, variable);
    layout_.text(" = ");
    notation_.write(layout_, nameable(type));
  };
  for (uint32_t i = 0; i < tycon.written_parameters.size(); ++i)
    write(name_of_parameter(types, tycon, i), tycon.written_parameters[i]);
  for (const TypeId bound : tycon.bounded_rows) write(types.child(bound, 1), types.child(bound, 0));
}

void SignatureWriter::write_equation(TyconId tycon, TypeId body) {
  const Tycon info = program_.types[tycon];
  const bool has_parts = program_.representation(tycon).kind != Representation::Kind::Abstract;
  const bool is_private = !body && info.is_private && !info.supertypes.empty();
  if (is_private) body = nameable(info.private_row ? info.private_row : info.supertypes[0]);
  if (body) {
    layout_.text(is_private ? " = private" : " =");
    has_parts ? layout_.text(" ") : layout_.space();
    // Bare, it would declare a record.
    const bool is_structural =
        program_.types[body].kind == TypeKind::Record && program_.types.arity(body) > 0;
    layout_.text(is_structural ? "(" : "");
    notation_.write(layout_, body);
    layout_.text(is_structural ? ")" : "");
  }
  for (size_t i = 0; i < info.supertypes.size() && !body; ++i) {
    layout_.text(i == 0 ? " <: " : " & ");
    notation_.write(layout_, nameable(info.supertypes[i]), Tightness::Product);
  }
}

void SignatureWriter::write_type(const Member& member, bool continues, PathId path) {
  Types& types = program_.types;
  const auto tycon = member.meaning.as<TyconId>();
  const Tycon info = types[tycon];
  const Representation& representation = program_.representation(tycon);
  // An included type is another module's, which this one repeats.
  const bool is_foreign = info.home != path && names_.is_visible(tycon);
  if (member.included && !member.nonrec)
    names_.declare(Space::Type, member.name, is_foreign ? TyconId{} : tycon);
  TypeId body = is_foreign ? types.generic(tycon) : nameable(info.body);
  // What the signature says of a type that it cannot name is that it is some type.
  TyconId declared = tycon;
  if (body && !is_foreign && is_anonymous(body)) {
    const bool is_synonym =
        types[body].kind == TypeKind::Apply && written_alike(types, body, types.generic(types[body].tycon()));
    if (is_synonym) names_.declare_synonym(declared = types[body].tycon(), member.name, tycon);
    body = {};
  }
  const bool has_parts = representation.kind != Representation::Kind::Abstract;
  const bool is_extensible = representation.kind == Representation::Kind::Extensible;
  notation_.reset();
  layout_.begin(kIndent);
  layout_.text(continues ? "and " : member.nonrec && !is_foreign ? "type nonrec " : "type ");
  write_parameters(tycon, (!body && (!has_parts || is_extensible || program_.is_indexed(tycon))) ||
                              (info.is_private && (has_parts || !body)));
  layout_.text(program_.names[member.name]);
  write_equation(has_parts ? tycon : declared, body);
  if (member.nonrec || is_foreign) names_.declare(Space::Type, member.name, tycon);
  if (has_parts) layout_.text(info.is_private ? " = private" : " =");
  if (has_parts && representation.fields.empty() && representation.constructors.empty())
    layout_.text(is_extensible ? " .." : " |");
  for (const ConstructorId constructor : representation.constructors) {
    layout_.space();
    layout_.text(constructor == representation.constructors.front() ? "" : "| ");
    write_constructor(program_.constructors[constructor]);
  }
  if (representation.kind == Representation::Kind::Record) {
    layout_.space();
    write_fields(tycon, notation_);
  }
  write_constraints(info);
  write_attributes(info.attributes, "[@@");
  layout_.end();
  flush();
}

void SignatureWriter::write_extension(const Constructor& constructor) {
  notation_.reset();
  if (program_.is_exception(constructor) && !constructor.is_private) {
    layout_.text("exception ");
  } else {
    layout_.text("type ");
    Types& types = program_.types;
    const TypeId result = nameable(constructor.result);
    notation_.write(layout_, constructor.is_indexed ? types.generic(types[result].tycon()) : result);
    layout_.text(constructor.is_private ? " += private " : " += ");
  }
  write_constructor(constructor);
  flush();
}

void SignatureWriter::write_constructor(const Constructor& constructor) {
  layout_.text(written_name(program_.names[constructor.name]));
  std::vector<TypeId> parts = constructor.inline_record ? std::vector<TypeId>() : constructor.arguments;
  const size_t count = constructor.arguments.size();
  if (constructor.is_indexed) parts.push_back(constructor.result);
  HiddenAbbreviations hidden(program_.types, names_);
  parts = substitute_all(program_.types, program_.types, std::move(parts), hidden);
  // Its variables are its own, and the rest of the declaration goes on with those that it had.
  Notation own(program_, names_);
  Notation& notation = constructor.is_indexed ? own : notation_;
  if (constructor.is_indexed) notation.expect(parts);
  if (count > 0 || constructor.is_indexed) layout_.text(constructor.is_indexed ? " : " : " of ");
  if (constructor.inline_record) write_fields(constructor.inline_record, notation);
  for (size_t i = 0; i < count && !constructor.inline_record; ++i) {
    const bool is_structural = program_.types[parts[i]].kind == TypeKind::Record && count == 1;
    layout_.text(i > 0 ? " * " : is_structural ? "(" : "");
    notation.write(layout_, parts[i], Tightness::Application);
    layout_.text(is_structural ? ")" : "");
  }
  if (!constructor.is_indexed) return;
  layout_.text(count > 0 ? " -> " : "");
  notation.write(layout_, parts.back(), Tightness::Application);
}

void SignatureWriter::write_fields(TyconId record, Notation& notation) {
  layout_.text("{ ");
  layout_.begin();
  for (const FieldId id : program_.representation(record).fields) {
    const Field& field = program_.fields[id];
    if (field.index > 0) {
      layout_.text(";");
      layout_.space();
    }
    layout_.text(field.is_mutable ? "mutable " : "");
    layout_.text(program_.names[field.name]);
    layout_.text(" : ");
    notation.write(layout_, nameable(field.type));
  }
  layout_.end();
  layout_.text(" }");
}

}  // namespace sublet
