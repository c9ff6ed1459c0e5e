#include "blame/repairs.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/limits.h"
#include "base/wording.h"

namespace sublet::blame {

using namespace core;

namespace {

/// An operator, and the one that may be meant if an operand has this type, or with none whatever it has.
struct Replacement {
  std::string_view written;
  std::string_view operand;
  std::string_view meant;
};

constexpr std::array<Replacement, 17> kOperators = {{
    {"+", "float", "+."},
    {"-", "float", "-."},
    {"*", "float", "*."},
    {"/", "float", "/."},
    {"+.", "int", "+"},
    {"-.", "int", "-"},
    {"*.", "int", "*"},
    {"/.", "int", "/"},
    {"+", "string", "^"},
    {"+", "list", "@"},
    {"^", "list", "@"},
    {"@", "string", "^"},
    {"^", "float", "**"},
    {"=", "ref", ":="},
    {"==", "ref", ":="},
    {"!", "bool", "not "},
    {"@", "", "::"},
}};

class Repairer {
 public:
  Repairer(Problem& problem, NodeId id, std::vector<Proposal>& proposals)
      : problem_(problem),
        sources_(problem.program.sources),
        id_(id),
        node_(problem.nodes[id]),
        proposals_(proposals) {}

  /// The node is an operation, its operator, or one of its operands.
  void replace_operator() {
    for (const NodeId call : {node_.parent, id_}) {
      if (!is_library_operation(call)) continue;
      const std::vector<NodeId> parts = problem_.children(call);
      for (const NodeId witness : {parts[1], parts.back(), call}) {
        const Node& own = problem_.nodes[witness];
        const std::string_view type = library_head(problem_, witness == call ? own.needed : own.own);
        for (const Replacement& known : kOperators) {
          if (known.written == text(parts[0]) &&
              (known.operand.empty() || (known.operand == type && suits(parts, known))))
            use(call, known);
        }
      }
    }
    replace_cons();
  }

  void rewrite_literal() {
    if (problem_.as<expr::Literal>(id_) == nullptr) return;
    const std::string_view own = text(id_);
    const std::string_view has = library_head(problem_, node_.own);
    const std::string_view needs = library_head(problem_, node_.needed);
    std::string meant;
    if (has == "int" && needs == "float" && is_decimal(id_)) meant = fmt::format("{}.", own);
    if (has == "float" && needs == "int" && (own.ends_with('.') || own.ends_with(".0")))
      meant = own.substr(0, own.find('.'));
    if (has == "char" && needs == "string") meant = fmt::format("\"{}\"", own.substr(1, own.size() - 2));
    if (has == "string" && needs == "char" && own.size() == std::string_view("'a'").size())
      meant = fmt::format("'{}'", own.substr(1, 1));
    if (!meant.empty()) add(fmt::format("write {}", backquoted(meant)), {{node_.span, meant}});
  }

  void change_operand() {
    if (node_.role == Role::Callee) return;
    switch (relation_at(problem_, id_)) {
      case Relation::LacksUnit: return wrap("call it with `()`", "", " ()", !is_simple() && !is_call());
      case Relation::NeedsThunk: return wrap("put `fun () ->` before it", "fun () -> ", "", false, true);
      case Relation::HasReference:
        return add("read it with `!`", is_simple() ? around("!", "") : around("!(", ")"));
      case Relation::NeedsOption:
        return node_.role == Role::Subject ? void() : wrap("wrap it in `Some`", "Some ", "", !is_simple());
      case Relation::NeedsList:
        if (node_.role == Role::Subject) return;
        return add("make it a list of one item", is_grouped() ? brackets() : around("[", "]"));
      default: return;
    }
  }

 private:
  using Changes = std::vector<Proposal::Change>;

  [[nodiscard]] std::string_view text(NodeId id) const { return sources_.text(problem_.nodes[id].span); }
  [[nodiscard]] bool is_call() const {
    return problem_.as<expr::Apply>(id_) != nullptr && !problem_.is_operation(id_);
  }
  /// Its span has parentheses of its own.
  [[nodiscard]] bool is_grouped() const {
    const std::vector<NodeId> parts = problem_.children(id_);
    return !parts.empty() && text(id_).starts_with('(') && text(id_).ends_with(')') &&
           std::ranges::all_of(parts, [&](NodeId part) {
             return sources_.with_parentheses(problem_.nodes[part].span).begin > node_.span.begin;
           });
  }
  [[nodiscard]] bool is_simple() const { return problem_.size_of(id_) == 1 || is_grouped(); }

  void add(std::string message, Changes changes) {
    std::erase_if(changes, [](const Proposal::Change& change) {
      return change.text.empty() && change.span.begin == change.span.end;
    });
    if (std::ranges::count(proposals_, message, &Proposal::message) == 0)
      proposals_.push_back({std::move(message), std::move(changes)});
  }
  [[nodiscard]] Changes around(std::string before, std::string after) const {
    return {{node_.span.start(), std::move(before)}, {node_.span.finish(), std::move(after)}};
  }
  [[nodiscard]] Changes brackets() const {
    const Span span = node_.span;
    return {{{span.source, span.begin, span.begin + 1}, "["}, {{span.source, span.end - 1, span.end}, "]"}};
  }

  /// `groups` puts the node in parentheses. The result gets some where it is an argument, or if it `is_open`.
  void wrap(std::string message, std::string before, std::string after, bool groups, bool is_open = false) {
    if (is_grouped() && (is_open || (before.empty() && is_call()))) {
      const Span inside{node_.span.source, node_.span.begin + 1, node_.span.end - 1};
      return add(std::move(message),
                 {{inside.start(), std::move(before)}, {inside.finish(), std::move(after)}});
    }
    if (groups) std::tie(before, after) = std::pair(before + "(", ")" + after);
    const auto* primitive = problem_.as<expr::Primitive>(node_.parent);
    const bool is_tight =
        (node_.role == Role::Argument && (!problem_.is_operation(node_.parent) ||
                                          problem_.size_of(node_.parent) == 1 + 1 + problem_.size_of(id_))) ||
        node_.role == Role::Selected || node_.role == Role::Payload ||
        (primitive != nullptr && primitive->construct != Construct::List &&
         primitive->construct != Construct::Record);
    if ((is_tight || (is_open && node_.role != Role::Bound)) &&
        (is_grouped() || sources_.with_parentheses(node_.span) == node_.span))
      std::tie(before, after) = std::pair("(" + before, after + ")");
    add(std::move(message), around(std::move(before), std::move(after)));
  }

  [[nodiscard]] bool is_library_operation(NodeId id) const {
    return problem_.is_operation(id) &&
           problem_.program.in_library(problem_.program.binders[problem_.callee(id)].home);
  }

  /// Whether no operand is plainly of another type. That of a variable may only come from the operator.
  bool suits(std::span<const NodeId> parts, const Replacement& known) {
    return known.operand == "ref" || std::ranges::all_of(parts.subspan(1), [&](NodeId part) {
             const std::string_view type = library_head(problem_, problem_.nodes[part].own);
             return type == known.operand || type.empty() ||
                    problem_.local(problem_.variable(part)) != nullptr ||
                    problem_.local(problem_.callee(part)) != nullptr || is_library_operation(part) ||
                    (known.operand == "float" && is_decimal(part));
           });
  }

  [[nodiscard]] bool is_decimal(NodeId id) const {
    return problem_.as<expr::Literal>(id) != nullptr &&
           text(id).find_first_not_of("-0123456789_") == std::string_view::npos;
  }

  void use(NodeId call, const Replacement& known) {
    const std::string_view name = known.meant.substr(0, known.meant.find(' '));
    // The other operators of a sum are likely to be wrong too.
    if (known.meant.ends_with('.') || known.written.ends_with('.')) {
      NodeId top = call;
      while (is_arithmetic(problem_.nodes[top].parent)) top = problem_.nodes[top].parent;
      Changes all;
      add_arithmetic(top, known.operand, all);
      std::ranges::sort(all, {}, [](const Proposal::Change& change) { return change.span.begin; });
      if (all.size() > 1)
        add(fmt::format("compute with {}s throughout", known.operand == "int" ? "integer" : "float"),
            std::move(all));
    }
    add(fmt::format("use {}", backquoted(name)),
        {{problem_.nodes[{call.index + 1}].span, std::string(known.meant)}});
  }

  [[nodiscard]] bool is_arithmetic(NodeId id) const {
    if (!is_library_operation(id)) return false;
    const std::string_view name = text({id.index + 1});
    return std::string_view("+-*/").find(name[0]) != std::string_view::npos &&
           (name.size() == 1 || name.substr(1) == ".");
  }

  void add_arithmetic(NodeId top, std::string_view type, Changes& changes) const {
    for (std::vector<NodeId> work = {top}; !work.empty() && changes.size() < Limits::kBlamedSiblings;) {
      const NodeId id = work.back();
      work.pop_back();
      if (type == "float" && is_decimal(id))
        changes.push_back({problem_.nodes[id].span, fmt::format("{}.", text(id))});
      if (!is_arithmetic(id)) continue;
      append(work, problem_.children(id));
      const std::string_view name = text({id.index + 1});
      const std::string meant = fmt::format("{}{}", name[0], type == "float" ? "." : "");
      if (name != meant) changes.push_back({problem_.nodes[{id.index + 1}].span, meant});
    }
  }

  /// `a :: b`, where both are lists.
  void replace_cons() {
    for (const NodeId cons : {node_.parent, id_}) {
      const auto* form = problem_.as<expr::Primitive>(cons);
      if (form == nullptr || form->construct != Construct::List || !form->name || form->operands.count != 2)
        continue;
      const std::vector<NodeId> parts = problem_.children(cons);
      if (library_head(problem_, problem_.nodes[parts[0]].own) != "list") continue;
      const uint32_t begin = problem_.nodes[parts[0]].span.end;
      const size_t at =
          sources_.text({node_.span.source, begin, std::max(begin, problem_.nodes[parts[1]].span.begin)})
              .find("::");
      const auto start = static_cast<uint32_t>(begin + at);
      if (at != std::string_view::npos) add("use `@`", {{{node_.span.source, start, start + 2}, "@"}});
    }
  }

  Problem& problem_;
  const Sources& sources_;
  NodeId id_;
  const Node& node_;
  std::vector<Proposal>& proposals_;
};

}  // namespace

bool propose_repairs(Problem& problem, NodeId id, std::vector<Proposal>& proposals) {
  if (!problem.nodes[id].expr) return false;
  Repairer repairer(problem, id, proposals);
  repairer.rewrite_literal();
  const size_t known = proposals.size();
  repairer.replace_operator();
  const bool has_operator = proposals.size() > known;
  repairer.change_operand();
  return has_operator;
}

}  // namespace sublet::blame
