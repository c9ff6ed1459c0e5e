#pragma once

#include <array>
#include <string>
#include <vector>

#include "../dice.h"
#include "sabotage.h"

namespace sublet::test {

constexpr std::array kCheckedSystems = {TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2,
                                        TypeSystem::Helly};

/// What has been seen of some programs. Each array is by system.
struct Tally {
  size_t programs = 0;
  std::array<size_t, kCheckedSystems.size()> accepted{};
  /// Those that got stuck, or had a value outside its type.
  std::array<size_t, kCheckedSystems.size()> unsound{};
  /// The programs that declare a GADT, and those of them that are accepted.
  size_t indexed = 0;
  std::array<size_t, kCheckedSystems.size()> accepted_indexed{};
  size_t accepted_as_two_files = 0;
  size_t values = 0;
  size_t calls = 0;
  std::vector<std::string> faults;
};

/// Draws some programs, checks them in every system, and runs those that are accepted.
void try_batch(Dice& dice, Sabotage sabotage, Tally& tally);

}  // namespace sublet::test
