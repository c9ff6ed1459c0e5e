#pragma once

#include "edit/references.h"

namespace sublet {

Renaming rename_everywhere(const Search& search, const std::string& name);

}  // namespace sublet
