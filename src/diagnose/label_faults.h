#pragma once

#include "base/diagnostic.h"
#include "generate/failure.h"

namespace sublet {

/// If the failure is an argument that no parameter takes, because of its label or its lack of one: says so, with the
/// labels that there are. `callee` is what the function is called.
std::optional<Diagnostic> explain_stray_argument(const Program& program, const Failure& failure, const std::string& callee);

/// For a clash of which one side is a function with a label. Otherwise it is empty.
std::string hint_about_labels(const Program& program, const Clash& clash, const Origin& found_at);

}  // namespace sublet
