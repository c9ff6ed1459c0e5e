#pragma once

#include "base/diagnostic.h"
#include "generate/failure.h"

namespace sublet {

/// For a site that has `labels`: an argument that no parameter takes, because of its label or its lack of
/// one. `callee` is what the function is called.
Diagnostic explain_stray_argument(const Program& program, const Site& site, const std::string& callee);

/// A function whose result is a variable takes any label, so a wrong one shows only where the call's result
/// is used.
std::optional<Diagnostic> explain_partial_call(const Program& program, const Clash& clash,
                                               const Origin& found_at);

/// For a clash of which one side is a function with a label. Otherwise it is empty.
std::string hint_about_labels(const Program& program, const Clash& clash);

}  // namespace sublet
