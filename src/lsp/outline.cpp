// What a file defines: its symbols, and the hints with their types.

#include "base/limits.h"
#include "lsp/features.h"

namespace sublet::lsp {
namespace {

constexpr int kTypeHint = 1;

/// The protocol's numbers. Every client knows those up to `Array`.
enum class SymbolKind : uint8_t {
  Module = 2,
  Class = 5,
  Field = 8,
  Constructor = 9,
  Enum = 10,
  Interface = 11,
  Function = 12,
  Variable = 13,
  EnumMember = 22,
  Struct = 23,
};

SymbolKind kind_of(const Symbol& symbol, const Abilities& client) {
  using enum SymbolKind;
  const auto if_known = [&](SymbolKind kind, SymbolKind otherwise) {
    return client.symbol_kinds.contains(static_cast<int>(kind)) ? kind : otherwise;
  };
  switch (symbol.kind) {
    case Symbol::Kind::Value: return symbol.form == Symbol::Form::Function ? Function : Variable;
    case Symbol::Kind::Constructor:
      return symbol.form == Symbol::Form::Exception ? Constructor : if_known(EnumMember, Constructor);
    case Symbol::Kind::Field: return Field;
    case Symbol::Kind::Type:
      return symbol.form == Symbol::Form::Variant ? Enum
             : symbol.form == Symbol::Form::Class ? Class
                                                  : if_known(Struct, Class);
    case Symbol::Kind::Module: return Module;
    default: return Interface;
  }
}

void add_symbols(Request& request, const std::vector<Symbol>& symbols, const Symbol* owner, uint32_t depth,
                 Json& all) {
  for (const Symbol& symbol :
       depth <= Limits::kSymbolDepth ? std::span(symbols) : std::span<const Symbol>()) {
    Json own = {{"name", symbol.name}, {"kind", kind_of(symbol, request.client)}};
    if (request.client.nested_symbols) {
      own["range"] = request.range(symbol.whole);
      own["selectionRange"] = request.range(symbol.place);
      if (!symbol.type.empty()) own["detail"] = symbol.type;
      if (!symbol.members.empty())
        add_symbols(request, symbol.members, &symbol, depth + 1, own["children"] = Json::array());
      all.push_back(std::move(own));
      continue;
    }
    own["location"] = request.location(symbol.whole);
    if (owner != nullptr) own["containerName"] = owner->name;
    all.push_back(std::move(own));
    add_symbols(request, symbol.members, &symbol, depth + 1, all);
  }
}

void add_hints(const Buffer& buffer, const std::vector<Symbol>& symbols, Point begin, Point end,
               Json& hints) {
  for (const Symbol& symbol : symbols) {
    const Point after = buffer.point_of(symbol.place.end_line, symbol.place.end_column);
    if (!symbol.type.empty() && begin <= after && after <= end)
      hints.push_back({{"position", json_of(after)},
                       {"label", ": " + symbol.type},
                       {"kind", kTypeHint},
                       {"paddingLeft", true}});
    add_hints(buffer, symbol.members, begin, end, hints);
  }
}

}  // namespace

Json document_symbols(Request& request) {
  Json all = Json::array();
  add_symbols(request, request.document.symbols(), nullptr, 0, all);
  return all;
}

Json inlay_hints(Request& request) {
  const Point begin = point_from(request.parameters.at("range").at("start"));
  const Point end = point_from(request.parameters.at("range").at("end"));
  Json hints = Json::array();
  add_hints(request.file.buffer, request.document.symbols(begin.line + 1, end.line + 1), begin, end, hints);
  return hints;
}

}  // namespace sublet::lsp
