#include "print/core_text.h"

#include <fmt/format.h>

#include <map>

#include "base/limits.h"
#include "base/overloaded.h"
#include "base/unicode.h"
#include "print/notation.h"

namespace sublet {
namespace {

using namespace core;

std::string_view name_of(Construct construct) {
  switch (construct) {
    case Construct::Constructor: return "constructor";
    case Construct::List: return "list";
    case Construct::Array: return "array";
    case Construct::Record: return "declared-record";
    case Construct::Update: return "update";
    case Construct::Read: return "read";
    case Construct::Write: return "write";
    case Construct::Loop: return "loop";
    case Construct::Counter: return "counter";
    case Construct::Assert: return "assert";
    case Construct::Package: return "package";
    case Construct::Lazy: return "lazy";
    case Construct::Slots: return "slots";
    case Construct::Object: return "object";
    case Construct::Declare: return "declare";
    case Construct::Method: return "method";
    case Construct::Initializer: return "initializer";
    case Construct::Fetch: return "fetch";
    case Construct::Store: return "store";
    case Construct::Inherit: return "inherit";
    case Construct::Copy: return "copy";
    case Construct::Class: return "class";
    case Construct::Restrict: return "restrict";
    case Construct::New: return "new";
    case Construct::Unresolved: return "unresolved";
  }
  return {};
}

/// As OCaml would read it, in ASCII.
std::string quoted_bytes(std::string_view bytes, char quote) {
  std::string text(1, quote);
  for (const char byte : bytes) {
    if (byte == quote || byte == '\\') text += '\\';
    text += byte >= ' ' && byte <= '~' ? std::string(1, byte)
                                       : fmt::format("\\{:03}", static_cast<unsigned char>(byte));
  }
  return text + quote;
}

/// Chains nest too deeply for recursion. So each node is expanded by one level, into pieces that wait on a
/// stack.
class CoreWriter {
 public:
  CoreWriter(const Program& program, const Core& core)
      : program_(program), core_(core), type_names_(program), notation_(program, type_names_) {}

  void write(const Step& definition, std::string& out) {
    constexpr uint32_t kWidth = 80;
    layout_.clear();
    for (waiting_ = {&definition}; !waiting_.empty();) {
      const Piece piece = std::move(waiting_.back());
      waiting_.pop_back();
      std::visit([&](const auto& own) { take(own); }, piece);
      std::move(expansion_.rbegin(), expansion_.rend(), std::back_inserter(waiting_));
      expansion_.clear();
    }
    layout_.render(out, kWidth);
    out += '\n';
  }

 private:
  /// A parenthesis and the words on its line. If they end in a space, or there are none, the first part is on
  /// that line too.
  struct Open {
    std::string head;
  };
  struct Close {};
  using Piece = std::variant<std::string, Open, Close, ExprId, PatternId, BinderId, const Step*, const Case*,
                             const Binding*, const Argument*>;

  void separate() {
    if (!layout_.flat().empty() && !std::exchange(is_first_, false)) layout_.space();
  }
  void take(const std::string& word) {
    separate();
    layout_.text(word);
  }
  void take(const Open& open) {
    separate();
    layout_.begin(open.head.empty() ? 1 : 2);
    layout_.text("(");
    layout_.text(open.head);
    is_first_ = open.head.empty() || open.head.back() == ' ';
  }
  void take(Close /*close*/) {
    layout_.text(")");
    layout_.end();
  }
  /// The second binder that has the name `x` is `x/2`.
  void take(BinderId id) {
    const auto [entry, is_new] = binder_names_.try_emplace(id);
    if (is_new) {
      const Binder& binder = program_.binders[id];
      entry->second = program_.qualified(binder.home, binder.name);
      if (const uint32_t count = ++name_counts_[entry->second]; count > 1)
        entry->second += fmt::format("/{}", count);
    }
    take(printable(entry->second));
  }
  void take(ExprId id) {
    span_ = core_[id].span;
    std::visit([&](const auto& form) { expand(form); }, core_[id].form);
  }
  void take(PatternId id) {
    const Pattern& node = core_[id];
    std::visit([&](const auto& form) { expand(form, parts_of(core_, node)); }, node.form);
  }
  void take(const Step* step) {
    std::visit([&](const auto& form) { expand(form); }, *step);
  }
  void take(const Case* arm) {
    add(Open{arm->effect ? "effect-handler " : arm->is_handler ? "handler " : "case "}, arm->pattern);
    for (EquationId id = arm->equations; id; id = core_.equations[id].previous) {
      const LocalEquation& equation = core_.equations[id];
      list(typed("equation " + name(program_.types[equation.tycon].name), equation.type));
    }
    if (arm->also_handles) list("or-handler", *arm->also_handles);
    if (arm->guard) list("when", *arm->guard);
    add(arm->body, Close{});
  }
  void take(const Binding* binding) {
    add(Open{}, binding->pattern);
    if (binding->flexible.count > 0) list("flexible", binding->flexible);
    add(binding->expr, Close{});
  }

  void take(const Argument* argument) {
    const std::string own = argument->arrow == kArrow ? "_" : label(argument->arrow);
    switch (argument->kind) {
      case Argument::Kind::Value:
        return argument->arrow == kArrow ? add(argument->expr) : list(own, argument->expr);
      case Argument::Kind::Option: return list("option " + own, argument->expr);
      case Argument::Kind::Erased: return list("erased " + own);
      case Argument::Kind::Omitted: return list("omitted " + own);
    }
  }

  // These add to the expansion of the current node.
  void add_one(Piece piece) { expansion_.push_back(std::move(piece)); }
  template <class T>
  void add_one(std::span<const T> items) {
    for (const T& item : items) {
      if constexpr (std::is_constructible_v<Piece, const T*>) {
        add_one(Piece(&item));
      } else {
        add_one(Piece(item));
      }
    }
  }
  template <class T>
  void add_one(Run<T> run) {
    add_one(core_[run]);
  }
  template <class... Parts>
  void add(Parts... parts) {
    (add_one(std::move(parts)), ...);
  }
  template <class... Parts>
  void list(std::string head, Parts... parts) {
    add(Open{std::move(head)}, std::move(parts)..., Close{});
  }
  [[nodiscard]] std::string name(NameId id) const { return printable(program_.names[id]); }
  [[nodiscard]] std::string label(TyconId arrow) const {
    return argument_label(program_.types, program_.names, arrow);
  }
  std::string typed(std::string_view head, TypeId type) {
    return fmt::format("{} [{}]", head, notation_.text(type));
  }

  void expand(const step::Let& let) {
    add(Open{let.is_recursive ? "let-rec" : "let"});
    const std::span<const Binding> all = core_[let.bindings];
    for (size_t i = 0; i < all.size(); ++i) {
      if (i > 0 && all[i].component != all[i - 1].component) add(std::string("then"));
      add(&all[i]);
    }
    add(Close{});
  }
  void expand(const step::Effect& effect) { list("effect", effect.expr); }
  void expand(const step::Branch& branch) { list("branch", branch.condition, branch.result); }
  void expand(const step::Conform& conform) {
    list(conform.type ? typed("conform", conform.type) : "conform", conform.value);
  }
  void expand(const step::EnterFunctor& /*step*/) { list("enter-functor"); }
  void expand(const step::LeaveFunctor& /*step*/) { list("leave-functor"); }
  void expand(const step::Apply& /*step*/) { list("apply-functor"); }

  void expand(const expr::Error& /*form*/) { list("error"); }
  void expand(const expr::Variable& form) { add(form.binder); }
  void expand(const expr::Literal& /*form*/) { add(printable(program_.sources.text(span_))); }
  void expand(const expr::Format& /*form*/) { list("format", printable(program_.sources.text(span_))); }
  void expand(const expr::Undecided& /*form*/) { not_elaborated(); }
  void expand(const expr::Function& form) {
    add(Open{form.arrow == kArrow ? "fun" : "fun " + label(form.arrow)});
    if (form.default_value) list("default", *form.default_value);
    add(form.cases, Close{});
  }
  void expand(const expr::Apply& form) { list("apply ", form.callee, form.arguments); }
  void expand(const expr::Block& form) { list("block", form.steps, form.result); }
  void expand(const expr::IfWithoutElse& form) { list("if-without-else", form.condition, form.body); }
  void expand(const expr::Region& form) { list("region", form.body); }
  void expand(const expr::Abstraction& form) {
    list("abstraction " + name(program_.types[form.type].name), form.body);
  }
  void expand(const expr::Coercion& form) { list(typed("coercion", form.type), form.operand); }
  void expand(const expr::Cast& form) { list(typed("cast", form.type), form.operand); }
  void expand(const expr::Match& form) {
    list(form.generalises ? "generalising-match" : "match", form.subject, form.cases);
  }
  void expand(const expr::Try& form) { list("try", form.body, form.cases); }
  void expand(const expr::Primitive& form) {
    const std::string_view construct = name_of(form.construct);
    add(Open{typed(form.name ? fmt::format("{} {}", construct, name(form.name)) : construct, form.result)});
    for (const Operand& operand : core_[form.operands]) {
      if (operand.field && operand.field != form.name) {
        list(name(operand.field), operand.expr);
      } else {
        add(operand.expr);
      }
    }
    add(Close{});
  }
  void expand(const expr::Tuple& form) { list("tuple", form.items); }
  void expand(const expr::Record& form) {
    add(Open{"record"});
    for (const FieldValue& field : core_[form.fields]) list(name(field.label), field.expr);
    add(Close{});
  }
  void expand(const expr::Select& form) {
    list((form.row == kObject ? "send " : "select ") + name(form.label), form.record);
  }
  void expand(const expr::Tag& form) {
    add(Open{"tag " + name(form.label)});
    if (form.payload) add(*form.payload);
    add(Close{});
  }
  void expand(const expr::Annotation& form) { list(typed("annotation", form.type), form.operand); }
  void expand(const expr::RigidAnnotation& form) {
    add(Open{typed("rigid", form.type)});
    if (form.flexible.count > 0) list("flexible", form.flexible);
    add(form.operand, Close{});
  }
  void expand(const expr::Pack& form) {
    list(typed("pack", program_.types[form.polymorphic].body), form.operand);
  }
  void expand(const expr::Instance& form) { list(typed("instance", form.polymorphic), form.operand); }

  using Parts = std::span<const PatternId>;
  void expand(const pattern::Error& /*form*/, Parts parts) { list("error", parts); }
  void expand(const pattern::Undecided& /*form*/, Parts /*parts*/) { not_elaborated(); }
  void expand(const pattern::Any& /*form*/, Parts /*parts*/) { add(std::string("_")); }
  void expand(const pattern::Bind& form, Parts /*parts*/) { add(form.binder); }
  void expand(const pattern::Alias& form, Parts parts) { list("as", parts, form.binder); }
  void expand(const pattern::Or& /*form*/, Parts parts) { list("or", parts); }
  void expand(const pattern::Literal& form, Parts /*parts*/) {
    const auto character = [](unsigned char code) {
      return quoted_bytes(std::string(1, static_cast<char>(code)), '\'');
    };
    add(std::visit(Overloaded{
                       [](int64_t value) { return std::to_string(value); },
                       [](double value) { return fmt::format("{:#}", value); },
                       [&](Run<char> text) {
                         return quoted_bytes({core_[text].data(), text.count}, '"');
                       },
                       [&](pattern::Characters range) {
                         return character(range.low) +
                                (range.low == range.high ? "" : ".." + character(range.high));
                       },
                   },
                   form.value));
  }
  void expand(const pattern::Constructed& form, Parts parts) {
    const Constructor& constructor = program_.constructors[form.constructor];
    list(typed("constructor " + name(constructor.name),
               form.refined.count > 0 ? core_[form.refined][0] : constructor.result),
         parts);
  }
  void expand(const pattern::Cast& form, Parts parts) { list(typed("cast", form.type), parts); }
  void expand(const pattern::DeclaredRecord& form, Parts parts) {
    const std::vector<FieldId>& fields = program_.representation(form.type).fields;
    add(Open{typed("declared-record", program_.fields[fields[0]].record)});
    for (size_t i = 0; i < parts.size(); ++i) list(name(core_[form.labels][i].name), parts[i]);
    add(Close{});
  }
  void expand(const pattern::Array& /*form*/, Parts parts) { list("array", parts); }
  void expand(const pattern::Lazy& /*form*/, Parts parts) { list("lazy", parts); }
  void expand(const pattern::Annotated& form, Parts parts) { list(typed("annotation", form.type), parts); }
  void expand(const pattern::Instance& form, Parts parts) {
    list(typed("instance", form.polymorphic), parts);
  }
  void expand(const pattern::Tuple& /*form*/, Parts parts) { list("tuple", parts); }
  void expand(const pattern::Record& form, Parts parts) {
    add(Open{"record"});
    for (size_t i = 0; i < parts.size(); ++i) list(name(core_[form.labels][i].name), parts[i]);
    add(Close{});
  }
  void expand(const pattern::Tag& form, Parts parts) { list("tag " + name(form.label.name), parts); }

  const Program& program_;
  const Core& core_;
  TypeNames type_names_;
  Notation notation_;
  Layout layout_;
  /// The next is the last.
  std::vector<Piece> waiting_;
  std::vector<Piece> expansion_;
  /// Of the expression that is being expanded.
  Span span_;
  /// The next piece follows with no break.
  bool is_first_ = false;
  std::unordered_map<BinderId, std::string> binder_names_;
  std::map<std::string, uint32_t> name_counts_;
};

}  // namespace

void write_core(const Program& program, const core::Core& core, std::string& out) {
  CoreWriter writer(program, core);
  for (const core::Step& definition : core[core.definitions]) {
    if (out.size() >= Limits::kOutputBytes) return;
    writer.write(definition, out);
    if (out.size() >= Limits::kOutputBytes) out += "; the rest is past the limit on output\n";
  }
}

}  // namespace sublet
