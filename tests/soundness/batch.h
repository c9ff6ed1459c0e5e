#pragma once

#include <array>
#include <string>
#include <vector>

#include "../dice.h"
#include "indexed_programs.h"
#include "object_programs.h"
#include "sabotage.h"

namespace sublet::test {

constexpr std::array kCheckedSystems = {TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2,
                                        TypeSystem::Helly};

constexpr std::array kMarks = {kIndexedMark, kObjectMark};

/// What has been seen of some programs. Each array is by system.
struct Tally {
  size_t programs = 0;
  std::array<size_t, kCheckedSystems.size()> accepted{};
  /// Those that got stuck, or had a value outside its type.
  std::array<size_t, kCheckedSystems.size()> unsound{};
  /// For each of `kMarks`: the programs that have it, and those of them that are accepted.
  std::array<size_t, kMarks.size()> marked{};
  std::array<std::array<size_t, kCheckedSystems.size()>, kMarks.size()> accepted_marked{};
  size_t accepted_as_two_files = 0;
  size_t values = 0;
  size_t calls = 0;
  std::vector<std::string> faults;
};

/// Draws some programs, checks them in every system, and runs those that are accepted.
void try_batch(Dice& dice, Sabotage sabotage, Tally& tally);
/// The same for programs that need `--rectypes`, and with it.
void try_regular_batch(Dice& dice, Tally& tally);

}  // namespace sublet::test
