#include "base/diagnostic.h"

namespace sublet {

std::string_view code_name(Code code) {
  switch (code) {
    case Code::Syntax: return "syntax";
    case Code::Encoding: return "encoding";
    case Code::Unbound: return "unbound";
    case Code::Duplicate: return "duplicate";
    case Code::Arity: return "arity";
    case Code::Immutable: return "immutable";
    case Code::Recursion: return "recursion";
    case Code::Mismatch: return "mismatch";
    case Code::MissingField: return "missing-field";
    case Code::UnexpectedTag: return "unexpected-tag";
    case Code::Cyclic: return "cyclic";
    case Code::Signature: return "signature";
    case Code::Annotation: return "annotation";
    case Code::Escape: return "escape";
    case Code::Order: return "order";
    case Code::Unsupported: return "unsupported";
    case Code::Limit: return "limit";
    case Code::ImpossibleArgument: return "impossible-argument";
    case Code::Unchecked: return "unchecked";
  }
  return {};
}

}  // namespace sublet
