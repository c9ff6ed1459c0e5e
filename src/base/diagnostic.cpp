#include "base/diagnostic.h"

#include "base/wording.h"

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
    case Code::MixedTypes: return "mixed-types";
    case Code::CyclicType: return "cyclic-type";
    case Code::MissingCase: return "missing-case";
    case Code::UnreachableCase: return "unreachable-case";
    case Code::PartialApplication: return "partial-application";
    case Code::DiscardedValue: return "discarded-value";
    case Code::UnusedVariable: return "unused-variable";
  }
  return {};
}

Diagnostics errors_since(const Diagnostics& diagnostics, size_t first) {
  Diagnostics errors(diagnostics.begin() + static_cast<ptrdiff_t>(first), diagnostics.end());
  std::erase_if(errors, [](const Diagnostic& diagnostic) { return is_warning(diagnostic.code); });
  return errors;
}

void propose_name(const Sources& sources, Diagnostic& diagnostic, std::string_view written,
                  std::string_view meant) {
  const Span span = diagnostic.span;
  const size_t at = span && !meant.empty() ? sources.text(span).rfind(written) : std::string_view::npos;
  if (at == std::string_view::npos) return;
  const auto begin = static_cast<uint32_t>(span.begin + at);
  diagnostic.propose("write " + backquoted(meant),
                     {{{span.source, begin, begin + size32(written)}, std::string(meant)}});
}

}  // namespace sublet
