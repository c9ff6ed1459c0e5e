#pragma once

#include "edit/incremental.h"
#include "sublet/document.h"

namespace sublet {

/// A place in a source, and the folder to search if it is in no dune workspace.
struct Search {
  Incremental& source;
  const Options& options;
  Position position;
  std::string folder;
};

std::vector<NameUse> find_references(const Search& search);
Renaming rename_everywhere(const Search& search, const std::string& name);

}  // namespace sublet
