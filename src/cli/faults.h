#pragma once

#include "base/invariant.h"

namespace sublet::cli {

void print_internal_error(const InternalError& error);

/// A release does not check every invariant. From now on, a fault of the processor that follows from a broken
/// one is reported as an internal error too, and ends the program with `Status::Failure`.
void report_faults_as_internal_errors();

}  // namespace sublet::cli
