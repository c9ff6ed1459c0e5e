#pragma once

#include "edit/occurrences.h"
#include "edit/survey.h"

namespace sublet {

/// A place in a source, and the folder to search if it is in no dune workspace.
struct Search {
  Incremental& source;
  const Options& options;
  Position position;
  std::string folder;
};

/// The name at that place, and the files that may use it.
struct SoughtName {
  SoughtName(const Search& search, Named found);

  Named named;
  OverlaidFiles files;
  std::vector<std::string> paths;
  WordSurvey::Spot declaration;
};

std::vector<NameUse> find_references(const Search& search);

}  // namespace sublet
