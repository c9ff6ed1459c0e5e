#include <gmock/gmock.h>

#include <cstdlib>

#include "base/stack.h"

int main(int argc, char** argv) {
  // The same cases in every run, unless RC_PARAMS asks for others.
  setenv("RC_PARAMS", "seed=1 max_success=3000 max_discard_ratio=100", 0);
  testing::InitGoogleMock(&argc, argv);
  int status = 1;
  sublet::run_on_large_stack([&] { status = RUN_ALL_TESTS(); });
  return status;
}
