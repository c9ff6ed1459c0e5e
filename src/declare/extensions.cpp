// Exceptions, and the constructors that are added to other extensible types.

#include <fmt/format.h>

#include "base/wording.h"
#include "declare/declarations.h"
#include "types/equality.h"

namespace sublet {

using syntax::Ast;
using syntax::Flag;
using syntax::Kind;

/// `C = M.D`
bool Declarer::rebind(Constructor& constructor, Ast original) {
  const auto id = scope_.require(Space::Constructor, original).as<ConstructorId>();
  if (!id) return false;
  const Constructor& other = program_.constructors[id];
  const auto head = [&](TypeId result) { return types_[expand(types_, result)].value; };
  const bool has_its_type = other.is_indexed ? head(other.result) == head(constructor.result)
                                             : same_type(types_, other.result, constructor.result);
  if (!other.is_extension() || !has_its_type) {
    report(diagnostics_, Code::Mismatch, original.span(),
           types_.is(constructor.result, scope_.exception_type())
               ? "this constructor is not an exception"
               : "this constructor does not extend that type");
    return false;
  }
  if (other.is_private && !constructor.is_private) {
    report(diagnostics_, Code::Signature, original.span(), "this constructor is private");
    return false;
  }
  if (other.is_indexed) constructor.result = other.result;
  constructor.is_indexed = other.is_indexed;
  constructor.arguments = other.arguments;
  constructor.inline_record = other.inline_record;
  return true;
}

Member Declarer::declare_exception(Ast item) {
  Member member{.space = Space::Constructor, .name = item[0].name(), .span = item.span()};
  TypeReader reader(program_, scope_, diagnostics_, TypeReader::Free::Error);
  const TyconId exception = scope_.exception_type();
  const uint32_t first = types_.tycons.size();
  Constructor constructor = read_constructor(item[0], exception, types_.generic(exception), reader);
  settle_variance(first);
  if (item.size() == 1 || rebind(constructor, item[1]))
    member.meaning = {program_.constructors.add(std::move(constructor)).index};
  return member;
}

/// With `type +'a t = ..`, a constructor that takes an `'a -> unit` could be given the wrong thing.
void Declarer::check_extension(const Constructor& constructor, TyconId extended) {
  if (constructor.is_indexed) return check_indices(constructor, extended);
  const std::vector<Variance> marks = types_[extended].parameters;
  std::vector<Variance> found(marks.size());
  for (const TypeId argument : constructor.arguments) add_occurrences(types_, argument, kCovariant, found);
  for (size_t i = 0; i < marks.size(); ++i) {
    if ((!found[i].positive || marks[i].positive) && (!found[i].negative || marks[i].negative)) continue;
    report(diagnostics_, Code::Signature, constructor.span,
           fmt::format("the {} parameter of {} is {}, but it is {} in this constructor", ordinal(i),
                       backquoted(program_.names[types_[extended].name]), describe(marks[i]),
                       describe(found[i])));
  }
}

std::vector<Member> Declarer::declare_extensions(Ast declaration, bool is_definition) {
  auto extended = scope_.require(Space::Type, declaration).as<TyconId>();
  if (extended) scope_.narrow_mention(declaration);
  uint32_t arity = 0;
  for (const Ast part : declaration) arity += part.is(Kind::TypeParameter) ? 1 : 0;
  const std::string name = backquoted(program_.names[declaration.name()]);
  if (extended && program_.representation(extended).kind != Representation::Kind::Extensible) {
    if (types_[expand(types_, types_.generic(extended))].kind != TypeKind::Unknown) {
      report(diagnostics_, Code::Signature, declaration.span(),
             fmt::format("the type {} is not extensible", name))
          .hint("only a type that is declared with `= ..` can get more constructors");
    }
    extended = {};
  } else if (extended && types_[extended].written_arity() != arity) {
    report(diagnostics_, Code::Arity, declaration.span(),
           fmt::format("the type {} has {}", name, counted(types_[extended].written_arity(), "parameter")));
    extended = {};
  }
  for (uint32_t i = 0; extended && i < arity; ++i) {
    const Tycon& own = types_[extended];
    if (!own.written_parameters.empty()) {
      parameter_names_[declaration.span().begin][declaration[i].name()] = own.written_parameters[i];
    } else if ((declaration[i].has(Flag::Covariant) && own.parameters[i].negative) ||
               (declaration[i].has(Flag::Contravariant) && own.parameters[i].positive)) {
      report(diagnostics_, Code::Signature, declaration[i].span(),
             fmt::format("this parameter of {} is {}", name, describe(own.parameters[i])));
    }
  }
  program_.has_extensions = true;
  TypeReader reader = reader_for(declaration, extended);
  std::vector<Member> members;
  for (uint32_t i = 0; i < declaration.size(); ++i) {
    const Ast node = declaration[i];
    if (!node.is(Kind::ConstructorDeclaration)) continue;
    Member& member = members.emplace_back(Member{Space::Constructor, node.name(), {}, node.span()});
    if (!extended) continue;
    const uint32_t first = types_.tycons.size();
    Constructor constructor = read_constructor(node, extended, types_.generic(extended), reader);
    settle_variance(first);
    constructor.is_private = declaration.has(Flag::Private);
    const bool is_rebound = i + 1 < declaration.size() && declaration[i + 1].is(Kind::Constructor);
    if (is_rebound && !rebind(constructor, declaration[i + 1])) continue;
    if (!is_rebound && types_[extended].is_private && is_definition)
      report(diagnostics_, Code::Signature, node.span(),
             fmt::format("the type {} is private, so it cannot be extended", name));
    check_extension(constructor, extended);
    member.meaning = {program_.constructors.add(std::move(constructor)).index};
  }
  return members;
}

}  // namespace sublet
