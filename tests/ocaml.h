#pragma once

// The installed OCaml, as an oracle.

#include <gtest/gtest.h>

#include "support.h"

namespace sublet::test {

/// stdlib/ has the names and the types of OCaml 4.13, and the expected verdicts are that version's. With
/// another, a test of this fixture fails at once and says so.
class WithOcaml : public testing::Test {
 protected:
  void SetUp() override;
};

std::filesystem::path ocaml_library();
/// What `ocamlc -i` says of an implementation.
Outcome ocaml_signature(const std::string& text);
/// In OCaml's eyes, each can stand for the other.
void expect_equivalent_signatures(const std::string& first, const std::string& second);

}  // namespace sublet::test
