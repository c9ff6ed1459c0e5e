#include "base/id.h"
#include "sublet/embed.h"

namespace sublet::embed {
namespace {

/// A part without nodes gets an index that is out of range, so that the engine reports it.
Type with_parts(Type::Node root, const std::vector<Type>& parts) {
  Type whole{{std::move(root)}};
  for (const Type& part : parts) {
    const uint32_t first = size32(whole.nodes);
    whole.nodes[0].parts.push_back(part.nodes.empty() ? UINT32_MAX : first);
    for (Type::Node node : part.nodes) {
      for (uint32_t& index : node.parts) index = index < part.nodes.size() ? first + index : UINT32_MAX;
      whole.nodes.push_back(std::move(node));
    }
  }
  return whole;
}

}  // namespace

Type Type::variable(std::string name) { return with_parts({Kind::Variable, std::move(name)}, {}); }

Type Type::named(std::string name, const std::vector<Type>& arguments) {
  return with_parts({Kind::Named, std::move(name)}, arguments);
}

Type Type::function(const Type& parameter, const Type& result) {
  return with_parts({Kind::Function}, {parameter, result});
}

Type Type::tuple(const std::vector<Type>& items) { return with_parts({Kind::Tuple}, items); }

Type Type::record(const std::vector<std::pair<std::string, Type>>& fields, Row row) {
  std::vector<Type> parts;
  parts.reserve(fields.size());
  for (const auto& [label, type] : fields) parts.push_back(with_parts({Kind::Field, label}, {type}));
  return with_parts({.kind = Kind::Record, .row = row}, parts);
}

Type Type::variant(const std::vector<std::pair<std::string, std::optional<Type>>>& tags, Row row) {
  std::vector<Type> parts;
  parts.reserve(tags.size());
  for (const auto& [label, payload] : tags) {
    parts.push_back(with_parts({.kind = Kind::Field, .name = label, .is_optional = row == Row::AtMost},
                               payload ? std::vector<Type>{*payload} : std::vector<Type>{}));
  }
  return with_parts({.kind = Kind::Variant, .row = row}, parts);
}

Type Type::top() { return with_parts({Kind::Top}, {}); }

Type Type::bottom() { return with_parts({Kind::Bottom}, {}); }

Type Type::constrained(const Type& body, const std::vector<std::pair<Type, Type>>& constraints) {
  std::vector<Type> parts = {body};
  for (const auto& [lower, upper] : constraints) parts.insert(parts.end(), {lower, upper});
  return with_parts({Kind::Constrained}, parts);
}

}  // namespace sublet::embed
