// Files as people save them, and input up to and past the limits.

#include <gmock/gmock.h>

#include "base/limits.h"
#include "base/unicode.h"
#include "support.h"

namespace sublet::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string clean = "(* caf\xC3\xA9 *)\nlet s = \"a\\\n  b\"\nlet bad = (\"\xC3\xA9\", 1 + s)\n";

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

/// Each character in `width` bytes.
std::string wide(std::string_view text, unsigned width, bool big_endian) {
  std::string bytes;
  while (!text.empty()) {
    const Character character = first_character(text);
    for (unsigned i = 0; i < width; ++i)
      bytes += static_cast<char>(character.code >> (8 * (big_endian ? width - 1 - i : i)));
    text.remove_prefix(character.bytes);
  }
  return bytes;
}

std::string utf16(std::string_view text, bool big_endian) { return wide(text, 2, big_endian); }

std::string utf32(std::string_view text, bool big_endian) { return wide(text, 4, big_endian); }

TEST(Encodings, EachGivesTheCleanFilesResult) {
  const std::string mark = "\xEF\xBB\xBF";
  const std::vector<std::string> variants = {clean,
                                             mark + clean,
                                             replaced(clean, "\n", "\r\n"),
                                             replaced(clean, "\n", "\r"),
                                             replaced(clean, "\xC3\xA9", "\xE9"),
                                             utf16(mark + clean, false),
                                             utf16(mark + clean, true),
                                             utf32(mark + clean, false),
                                             utf32(mark + clean, true),
                                             utf16(mark + replaced(clean, "\n", "\r\n"), false),
                                             clean.substr(0, clean.size() - 1),
                                             replaced(clean, "let s", "\flet s"),
                                             "#!/usr/bin/env ocaml " + clean,
                                             "# 7 \"other.ml\" " + clean};
  for (const std::string& variant : variants) {
    const FileReport file = infer(source(variant)).files.front();
    EXPECT_EQ(file.signature, "val s : string\n") << variant;
    ASSERT_EQ(file.messages.size(), 1U) << variant;
    const Place& place = file.messages[0].place;
    EXPECT_EQ(std::tuple(place.line, place.column, place.end_column), std::tuple(4U, 21U, 22U)) << variant;
    EXPECT_EQ(place.excerpt.before, "let bad = (\"\xC3\xA9\", 1 + ") << variant;
  }
}

TEST(Encodings, ALookAlikeIsNamed) {
  EXPECT_THAT(last_type("let s = \xE2\x80\x9Chi\xE2\x80\x9D"), HasSubstr("typographic quote (U+201C)"));
  EXPECT_THAT(last_type("let\xC2\xA0x = 1"), HasSubstr("no-break space (U+00A0)"));
  EXPECT_THAT(last_type("let x =\xA0 1"), HasSubstr("no-break space"));
}

TEST(Encodings, ASurrogatePairIsOneCharacter) {
  const std::string pair("\x3D\xD8\x00\xDE", 4);
  const std::string before = utf16("\xEF\xBB\xBFlet s = \"", false);
  const Report report = check(source(before + pair + utf16("\" ^ 1", false)));
  ASSERT_THAT(codes(report), ElementsAre("mismatch:1"));
  EXPECT_EQ(report.files[0].messages[0].place.excerpt.before, "let s = \"\xF0\x9F\x98\x80\" ^ ");
  EXPECT_THAT(last_type(before + pair.substr(0, 2) + utf16("\"", false)),
              HasSubstr("mark of UTF-16LE, but is not valid"));
}

TEST(Encodings, Utf16WithoutAMarkIsRefusedByName) {
  for (const std::string& text : {clean, std::string("1"), "(* " + repeated("\xE6\x97\xA5", 3000) + " *)"}) {
    for (const bool big_endian : {false, true}) {
      EXPECT_THAT(codes(utf16(text, big_endian)), ElementsAre("encoding:1"));
      EXPECT_THAT(last_type(utf16(text, big_endian)), HasSubstr("UTF-16 without a byte-order mark"));
    }
  }
  EXPECT_EQ(last_type(std::string("let s = \"\0\"", 11)), "string");
}

TEST(Encodings, WhatIsNotTextIsOneError) {
  EXPECT_THAT(codes(std::string("\x7F"
                                "ELF\2\1\1") +
                    std::string(200, '\0')),
              ElementsAre("encoding:1"));
  EXPECT_THAT(codes(utf16("\xEF\xBB\xBFlet", false) + "x"), ElementsAre("encoding:1"));
  EXPECT_THAT(codes(""), IsEmpty());
}

std::vector<std::string> nested(size_t depth) {
  const auto nest = [&](const std::string& before, const std::string& inside, const std::string& after) {
    return repeated(before, depth) + inside + repeated(after, depth);
  };
  return {"let x = " + nest("(", "1", ")"),
          "let x = " + nest("fun x -> ", "x", ""),
          "let f " + nest("(Some ", "x", ")") + " = x",
          "type t = " + nest("(", "int", " list)"),
          "val f : " + nest("int -> ", "int", ""),
          nest("module M = struct ", "", " end"),
          "let x = " + nest("let y = ", "1", " in y"),
          "let x = " + nest("[", "1", "]"),
          "let f r = r" + nest("", "", ".a")};
}

TEST(Limits, NestingUpToTheLimitWorks) {
  for (const std::string& text : nested(Limits::kNesting)) {
    EXPECT_THAT(codes(infer(source(text))), IsEmpty()) << text.substr(0, 40);
    EXPECT_THAT(codes(infer(source(text), ml_options)), IsEmpty()) << text.substr(0, 40);
  }
}

TEST(Limits, NestingPastItIsOneErrorAndTheRestIsChecked) {
  for (const size_t depth : {Limits::kNesting + 10, 200'000U}) {
    for (const std::string& text : nested(depth))
      EXPECT_THAT(codes(text + "\nlet y = not 1"), ElementsAre("limit:1", "mismatch:2"))
          << text.substr(0, 40);
  }
}

struct Chain {
  std::string name, before, link, after, type;
};

class Chains : public testing::TestWithParam<Chain> {};

TEST_P(Chains, AreNotNesting) {
  const Chain& chain = GetParam();
  const std::string text = chain.before + repeated(chain.link, 200'000) + chain.after;
  EXPECT_EQ(last_type(text), chain.type);
  EXPECT_EQ(last_type(text, ml_options), chain.type);
}

INSTANTIATE_TEST_SUITE_P(
    , Chains,
    testing::Values(Chain{"items", "let x = [", "1, 2;", "]", "(int * int) list"},
                    Chain{"left", "let x = ", "1 + ", "1", "int"},
                    Chain{"right", "let x = ", "[1, 2] @ ", "[]", "(int * int) list"},
                    Chain{"cons", "let x = ", "1 :: ", "[]", "int list"},
                    Chain{"statements", "let f () = ", "print_int 1;", "()", "unit -> unit"},
                    Chain{"lets", "let f x = ", "let x = x + 1 in ", "x", "int -> int"},
                    Chain{"branches", "let f x = ", "if x then [1] else ", "[]", "bool -> int list"},
                    Chain{"arms", "let f = function ", "1 -> 'a' | ", "_ -> 'b'", "int -> char"},
                    Chain{"patterns", "let f = function ", "1 :: ", "_ -> ()", "int list -> unit"}),
    [](const auto& info) { return info.param.name; });

std::string doubling(size_t count) {
  std::string text = "let f0 x = (x, x)\n";
  for (size_t i = 1; i <= count; ++i)
    text += replaced("let f" + std::to_string(i) + " x = g (g x)\n", "g", "f" + std::to_string(i - 1));
  return text;
}

TEST(Limits, ATypeThatDoublesIsOneError) {
  EXPECT_THAT(codes(doubling(30)), ElementsAre("limit:21"));
  EXPECT_THAT(codes(doubling(30), ml_options), ElementsAre("limit:21"));
}

TEST(Limits, ATypeThatIsSmallAsAGraphPrintsSmall) {
  EXPECT_LT(last_type(doubling(6)).size(), 1500U);
  EXPECT_LT(last_type(doubling(6), ml_options).size(), 1500U);
}

TEST(Limits, OfSize) {
  EXPECT_THAT(codes(std::string(Limits::kSourceBytes + 1, ' ')), ElementsAre("limit:1"));
  EXPECT_THAT(codes("let x = [" + repeated("1;", Limits::kItemTokens / 2) + "]"), ElementsAre("limit:1"));
}

}  // namespace
}  // namespace sublet::test
