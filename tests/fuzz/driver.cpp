// Runs a fuzz target under libFuzzer, with mutations of tokens, groups and items.

#include <pthread.h>

#include <algorithm>
#include <csignal>
#include <cstdint>
#include <span>

#include "base/stack.h"
#include "mutator.h"
#include "target.h"

namespace {

using namespace sublet::test;

/// Writes a mutant of `text` into `room`, and gives its size.
size_t write_mutant(const std::string& text, const std::string& donor, Dice& dice, std::span<uint8_t> room) {
  constexpr int kAttempts = 8;
  std::string mutant;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    mutant = mutate(text, donor, dice);
    if (mutant.size() <= room.size() && mutant != text && is_promising(mutant)) break;
  }
  mutant.resize(std::min(mutant.size(), room.size()));
  std::ranges::copy(mutant, room.begin());
  return mutant.size();
}

void mask_alarm(int how) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGALRM);
  pthread_sigmask(how, &signals, nullptr);
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming,bugprone-reserved-identifier): libFuzzer's names, and the
// linker's
extern "C" {

size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size);
int __real_main(int argc, char** argv);

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  try_input({data, data + size});
  return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size, unsigned seed) {
  Dice dice(seed);
  // Encodings, escapes and formats need changes of bytes.
  if (dice.one_in(10)) return LLVMFuzzerMutate(data, size, max_size);
  const std::string text(data, data + size);
  return write_mutant(text, text, dice, {data, max_size});
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t* first, size_t first_size, const uint8_t* second,
                                 size_t second_size, uint8_t* out, size_t max_size, unsigned seed) {
  Dice dice(seed);
  return write_mutant({first, first + first_size}, {second, second + second_size}, dice, {out, max_size});
}

/// All of libFuzzer runs on one large stack. Otherwise each input would start a thread for one, whose shadow
/// AddressSanitizer must clear.
int __wrap_main(int argc, char** argv) {
  // libFuzzer sees that an input takes too long only if its alarm rings in the thread that runs it.
  mask_alarm(SIG_BLOCK);
  int status = 0;
  sublet::run_on_large_stack([&] {
    mask_alarm(SIG_UNBLOCK);
    status = __real_main(argc, argv);
  });
  return status;
}
}
// NOLINTEND(readability-identifier-naming,bugprone-reserved-identifier)
