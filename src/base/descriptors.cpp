#include "base/descriptors.h"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>

namespace sublet {
namespace {

constexpr size_t kChunk = size_t{1} << 16U;

bool may_retry(int file, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd ready{file, event, 0};
  poll(&ready, 1, -1);
  return true;
}

}  // namespace

int write_all(int file, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = write(file, text.data(), text.size());
    if (count < 0 && !may_retry(file, POLLOUT)) return errno;
    if (count > 0) text.remove_prefix(static_cast<size_t>(count));
  }
  return 0;
}

size_t read_some(int file, std::string& text) {
  std::array<char, kChunk> chunk;
  for (;;) {
    const ssize_t count = read(file, chunk.data(), chunk.size());
    if (count > 0) text.append(chunk.data(), static_cast<size_t>(count));
    if (count >= 0) return static_cast<size_t>(count);
    if (!may_retry(file, POLLIN)) return 0;
  }
}

}  // namespace sublet
