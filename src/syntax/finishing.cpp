// Finishes text that is being typed, so that an editor can ask about a definition that does not parse yet.

#include <algorithm>

#include "syntax/parser.h"
#include "syntax/recovery.h"
#include "syntax/scanner.h"

namespace sublet::syntax {
namespace {

class Finisher {
 public:
  explicit Finisher(std::string_view text) : text_(text) { scanner_.reset(text, 0); }

  std::vector<Patch> run() {
    for (token_ = scanner_.next();; token_ = next_) {
      next_ = token_.is(kEndOfFile) ? token_ : scanner_.next();
      if (lacks_operand()) insert(hole_);
      if (token_.is(kEndOfFile)) break;
      if (token_.opens_payload()) {
        pass_payload();
        continue;
      }
      if (token_.is_closer() ? close() : take()) earlier_ = std::exchange(previous_, token_);
    }
    finish_down_to(0);
    return std::move(patches_);
  }

 private:
  /// What has begun, by the token that it waits for.
  enum class Awaits : uint8_t {
    Closer,
    /// The `end` of a `struct`, a `sig` or an `object`.
    EndOfItems,
    /// The `=` of a definition, and that of a local `let`.
    Definition,
    Equal,
    In,
    Then,
    With,
    Arrow,
    To,
    Do,
    // These two need not come.
    Else,
    Case,
  };
  struct Begun {
    Awaits awaits;
    Token token;
    /// A `:` has come in it, or in a bracket around it, so `|` and `->` may be those of a type.
    bool has_type = false;
    /// It is a parenthesis in a type. With a comma in it, a type constructor must follow.
    bool is_in_type = false;
    bool has_comma = false;
  };

  [[nodiscard]] static std::pair<uint32_t, std::string_view> closer_of(const Token& opener) {
    switch (opener.type) {
      case T::LPAREN: return {T::RPAREN, ")"};
      case T::LBRACE: return {T::RBRACE, "}"};
      case T::ARRAY_OPEN: return {T::ARRAY_CLOSE, "|]"};
      case T::OVERRIDE_OPEN: return {T::OVERRIDE_CLOSE, ">}"};
      case T::DO: return {T::DONE, " done "};
      default: return opener.opens_block() ? std::pair(T::END, " end ") : std::pair(T::RBRACKET, "]");
    }
  }

  [[nodiscard]] static bool has_arguments(const Begun& begun) { return begun.is_in_type && begun.has_comma; }

  void insert(std::string_view text) {
    const uint32_t at = token_.is(kEndOfFile) ? std::max(previous_.end, last_end_) : token_.begin;
    patches_.push_back({at, at, std::string(text)});
  }

  [[nodiscard]] bool lacks_operand() const {
    const bool is_infix = previous_.type >= T::LEFT_ARROW && previous_.type <= T::PREFIX_OPERATOR &&
                          !previous_.is(T::GREATER) && !earlier_.is(T::LPAREN);
    const bool selects = previous_.is(T::HASH) || (previous_.is(T::DOT) && !earlier_.is(T::ARROW));
    const bool needs_one =
        is_infix || selects ||
        previous_.is(T::ARROW, T::IN, T::THEN, T::ELSE, T::IF, T::MATCH, T::TRY, T::WHEN, T::COMMA, T::COLON,
                     T::COERCE, T::LABEL, T::OPTIONAL_LABEL, T::TILDE, T::QUESTION, T::FUN, T::FUNCTION,
                     T::WITH, T::LET, T::REC, T::AND, T::AS, T::OF, T::TO, T::DOWNTO, T::WHILE, T::ASSERT,
                     T::LAZY, T::NEW, T::BACKQUOTE, T::DO) ||
        (previous_.is(T::BAR) && !earlier_.is(T::EQUAL));
    if (selects && token_.is_keyword()) return true;
    return needs_one && (token_.is_closer() ||
                         token_.is(kEndOfFile, T::IN, T::THEN, T::ELSE, T::WITH, T::AND, T::DO, T::TO,
                                   T::SEMI, T::SEMISEMI, T::COMMA, T::ARROW, T::EQUAL, T::WHEN) ||
                         (token_.is(T::BAR) && !previous_.is(T::WITH, T::FUNCTION, T::EQUAL, T::PLUS_EQUAL)));
  }

  /// An attribute changes nothing, and an extension node is an operand.
  void pass_payload() {
    const bool is_operand = token_.is(T::EXTENSION, T::ITEM_EXTENSION);
    for (size_t depth = 1; depth > 0 && !next_.is(kEndOfFile);) {
      token_ = std::exchange(next_, scanner_.next());
      if (token_.opens_bracket()) ++depth;
      if (token_.is(T::RBRACKET, T::ARRAY_CLOSE)) --depth;
    }
    last_end_ = token_.end;
    if (is_operand) earlier_ = std::exchange(previous_, token_);
  }

  void finish_down_to(size_t size) {
    for (; begun_.size() > size; begun_.pop_back()) {
      switch (begun_.back().awaits) {
        case Awaits::Closer:
        case Awaits::EndOfItems:
          insert(std::string(closer_of(begun_.back().token).second) +
                 (has_arguments(begun_.back()) ? hole_ : ""));
          break;
        case Awaits::Definition: insert(" =" + hole_); break;
        case Awaits::Equal: insert(" =" + hole_); [[fallthrough]];
        case Awaits::In: insert(" in" + hole_); break;
        case Awaits::Then: insert(" then" + hole_); break;
        case Awaits::With: insert(" with _"); [[fallthrough]];
        case Awaits::Arrow: insert(" ->" + hole_); break;
        case Awaits::To: insert(" to" + hole_); [[fallthrough]];
        case Awaits::Do: insert(" do" + hole_ + "done "); break;
        default: break;
      }
    }
  }

  /// One more than the index of the innermost that is wanted, among those of this item; or 0.
  template <class IsWanted>
  [[nodiscard]] size_t innermost(IsWanted is_wanted) const {
    for (size_t size = begun_.size(); size > 0; --size) {
      if (is_wanted(begun_[size - 1])) return size;
      if (begun_[size - 1].awaits == Awaits::EndOfItems) break;
    }
    return 0;
  }
  [[nodiscard]] size_t awaiting(Awaits one, Awaits other) const {
    return innermost([&](const Begun& begun) { return begun.awaits == one || begun.awaits == other; });
  }
  /// Finishes all inside the innermost that awaits this. False if there is none.
  bool arrive(Awaits awaited) {
    const size_t size = awaiting(awaited, awaited);
    if (size > 0) finish_down_to(size);
    return size > 0;
  }
  void finish_item() { finish_down_to(awaiting(Awaits::EndOfItems, Awaits::EndOfItems)); }
  void begin(Awaits awaits) { begun_.push_back({awaits, token_}); }
  [[nodiscard]] bool top_is(Awaits awaits) const { return !begun_.empty() && begun_.back().awaits == awaits; }

  [[nodiscard]] bool is_among_items() const { return begun_.empty() || top_is(Awaits::EndOfItems); }

  void open() {
    const bool has_items = token_.opens_block() && !token_.is(T::BEGIN);
    const bool follows_type = is_among_items() ? is_declaration_ : begun_.back().has_type;
    begun_.push_back({has_items ? Awaits::EndOfItems : Awaits::Closer, token_,
                      has_items || (follows_type && top_is(Awaits::Closer)),
                      follows_type && token_.is(T::LPAREN)});
  }

  /// False if it closes nothing, and is taken out.
  bool close() {
    const size_t size = innermost([&](const Begun& begun) {
      return begun.awaits <= Awaits::EndOfItems && closer_of(begun.token).first == token_.type;
    });
    if (size == 0) {
      patches_.push_back({token_.begin, token_.end, " "});
      last_end_ = token_.end;
      return false;
    }
    finish_down_to(size);
    if (has_arguments(begun_.back()) && !next_.is(T::LIDENT, T::UIDENT, T::HASH))
      patches_.push_back({token_.end, token_.end, hole_});
    begun_.pop_back();
    return true;
  }

  [[nodiscard]] size_t column(const Token& token) const {
    return token.begin == 0 ? 0 : token.begin - (text_.rfind('\n', token.begin - 1) + 1);
  }
  [[nodiscard]] bool is_outside(const Begun& let) const {
    return indentation(text_, token_) < Limits::kIndentation && column(token_) < column(let.token);
  }

  void take_let() {
    const size_t items = awaiting(Awaits::EndOfItems, Awaits::EndOfItems);
    const bool starts_items = previous_.is(kEndOfFile, T::STRUCT, T::SEMISEMI);
    const bool follows_phrase =
        previous_.ends_phrase() || (previous_.is(T::GREATER, T::DOTDOT, T::DOT) && begun_.size() == items);
    const size_t let = awaiting(Awaits::In, Awaits::In);
    bool is_item = starts_items;
    if (follows_phrase && let > 0 && column(token_) <= column(begun_[let - 1].token)) {
      finish_down_to(let);
      begun_.pop_back();
      insert(" in ");
    } else if (follows_phrase && (items > 0 || indentation(text_, token_) == 0 || is_item_complete(items))) {
      finish_item();
      is_item = true;
    } else if (follows_phrase) {
      insert("; ");
    }
    const bool has_head = !next_.is(T::OPEN, T::MODULE, T::EXCEPTION);
    if (has_head || !is_item) begin(is_item ? Awaits::Definition : has_head ? Awaits::Equal : Awaits::In);
  }

  /// Whether a `let` on the line of what is before it starts an item.
  [[nodiscard]] bool is_item_complete(size_t items) const {
    return indentation(text_, token_) == Limits::kIndentation &&
           std::all_of(begun_.begin() + static_cast<ptrdiff_t>(items), begun_.end(),
                       [](const Begun& begun) { return begun.awaits >= Awaits::Else; });
  }

  void take_and() {
    if (next_.is(T::TYPE, T::MODULE)) return;
    size_t let = awaiting(Awaits::In, Awaits::Equal);
    // At the margin it goes on with the item, whatever local `let` is unfinished.
    for (; let > 0 && indentation(text_, token_) == 0 && is_outside(begun_[let - 1]);
         let = awaiting(Awaits::In, Awaits::Equal))
      finish_down_to(let - 1);
    if (let == 0) return finish_item();
    finish_down_to(let);
    if (top_is(Awaits::Equal)) insert(" =" + hole_);
    begun_.back() = {Awaits::Equal, begun_.back().token};
  }

  void take_with() {
    const size_t size = innermost(
        [](const Begun& begun) { return begun.awaits == Awaits::With || begun.token.is(T::LBRACE); });
    if (next_.is(T::TYPE, T::MODULE) || size == 0 || begun_[size - 1].awaits != Awaits::With) return;
    finish_down_to(size);
    begun_.back().awaits = Awaits::Case;
    begin(Awaits::Arrow);
  }

  /// The innermost part that is a pattern or a type, or else the cases around the expression.
  [[nodiscard]] size_t pattern_or_cases() const {
    return innermost([](const Begun& begun) {
      return begun.has_type || begun.awaits == Awaits::Definition || begun.awaits == Awaits::Equal ||
             begun.awaits == Awaits::Arrow || begun.awaits == Awaits::Case;
    });
  }

  void take_arrow_or_bar() {
    const size_t size = pattern_or_cases();
    if (size == 0 || (begun_[size - 1].has_type && begun_[size - 1].awaits != Awaits::Arrow)) return;
    const Awaits awaits = begun_[size - 1].awaits;
    if (token_.is(T::ARROW) && awaits == Awaits::Arrow) finish_down_to(size), begun_.pop_back();
    if (token_.is(T::BAR) && awaits == Awaits::Case) finish_down_to(size), begin(Awaits::Arrow);
  }

  void take_keyword() {
    switch (token_.type) {
      case T::LET:
      case T::LET_OPERATOR: return previous_.is(T::LPAREN) && next_.is(T::RPAREN) ? void() : take_let();
      case T::AND: return take_and();
      case T::WITH: return take_with();
      case T::IF: return begin(Awaits::Then);
      case T::MATCH:
      case T::TRY: return begin(Awaits::With);
      case T::FUNCTION: begin(Awaits::Case); [[fallthrough]];
      case T::FUN: return begin(Awaits::Arrow);
      case T::FOR: return begin(Awaits::To);
      case T::WHILE: return begin(Awaits::Do);
      case T::METHOD:
      case T::INITIALIZER:
      case T::INHERIT:
      case T::SEMISEMI: return finish_item();
      default:
        // Inside an item, no such keyword follows an operand.
        if (token_.starts_item() && previous_.ends_phrase()) finish_item();
    }
  }

  bool take() {
    const auto go_on = [&](Awaits awaited, Awaits next) {
      if (arrive(awaited)) begun_.back() = {next, token_};
    };
    if (token_.opens_block() || token_.opens_bracket() ||
        token_.is(T::LPAREN, T::LBRACE, T::ARRAY_OPEN, T::OVERRIDE_OPEN))
      open();
    if (token_.starts_item() && is_among_items())
      is_declaration_ = token_.is(T::TYPE, T::EXCEPTION, T::EXTERNAL);
    if (token_.is(T::COMMA) && !begun_.empty()) begun_.back().has_comma = true;
    if (token_.is(T::SEMI) && top_is(Awaits::Else)) begun_.pop_back();
    if (token_.is(T::COLON, T::COERCE, T::OF) && !begun_.empty()) begun_.back().has_type = true;
    if (token_.is(T::EQUAL) && top_is(Awaits::Equal)) begun_.back() = {Awaits::In, begun_.back().token};
    if (token_.is(T::EQUAL) && top_is(Awaits::Definition)) begun_.pop_back();
    if (token_.is(T::ARROW, T::BAR)) take_arrow_or_bar();
    if (token_.is(T::THEN)) go_on(Awaits::Then, Awaits::Else);
    if (token_.is(T::ELSE) && arrive(Awaits::Else)) begun_.pop_back();
    if (token_.is(T::TO, T::DOWNTO)) go_on(Awaits::To, Awaits::Do);
    if (token_.is(T::DO)) go_on(Awaits::Do, Awaits::Closer);
    if (const size_t let = token_.is(T::IN) ? awaiting(Awaits::In, Awaits::Equal) : 0; let > 0) {
      finish_down_to(let);
      if (top_is(Awaits::Equal)) insert(" =" + hole_);
      begun_.pop_back();
    } else if (token_.is(T::IN)) {
      finish_item();
    }
    take_keyword();
    return true;
  }

  const std::string hole_ = " " + std::string(kHoleName) + " ";
  std::string_view text_;
  Scanner scanner_;
  Token earlier_;
  Token previous_;
  Token token_;
  Token next_;
  /// Of the last token that does not count as `previous_`.
  uint32_t last_end_ = 0;
  /// The item has types, and no expression.
  bool is_declaration_ = false;
  std::vector<Begun> begun_;
  std::vector<Patch> patches_;
};

}  // namespace

std::vector<Patch> finish_items(std::string_view text) { return Finisher(text).run(); }

}  // namespace sublet::syntax
