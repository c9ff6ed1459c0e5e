#include "edit/references.h"

#include "diagnose/messages.h"
#include "layout/catalog.h"

namespace sublet {

SoughtName::SoughtName(const Search& search, Named found)
    : named(std::move(found)), files(search.options.files) {
  const Sources& sources = search.source.unit().program.sources;
  declaration =
      named.declaration ? spot_of(files, sources, named.declaration) : WordSurvey::Spot{named.word, 0};
  const std::string& path = search.source.written().path();
  files.put(path, std::string(search.source.written().text()));
  paths = {path};
  if (named.is_local || search.options.files == nullptr) return;
  const std::string root = search.source.project().layout().root_of(path);
  // A text that is in no folder does not stand for the current one.
  if (path.find('/') != std::string::npos || files.exists(path))
    paths.push_back(!root.empty() ? root : !search.folder.empty() ? search.folder : folder_of(path));
  if (const std::string implementation = path.substr(0, path.size() - 1);
      path.ends_with(".mli") && files.exists(implementation))
    paths.push_back(implementation);
}

std::vector<NameUse> find_references(const Search& search) {
  std::optional<Named> named = find_named(search.source, search.position);
  if (!named || !named->mention.meaning) return {};
  const SoughtName subject(search, std::move(*named));
  WordSurvey survey(subject.files, search.options, subject.paths, subject.named.word,
                    subject.named.mention.space, WordSurvey::Reach::FilesWithWord);
  const Program& program = search.source.unit().program;
  if (program.shown(subject.named.declaration))
    survey.places.emplace(subject.declaration, place_of(program.sources, subject.named.declaration));
  const std::set<WordSurvey::Spot> declarations = survey.related_to(subject.declaration);
  std::vector<NameUse> all;
  for (const WordSurvey::Spot& spot : survey.spots_of(declarations)) {
    const auto place = survey.places.find(spot);
    if (place != survey.places.end() && !place->second.path.starts_with("<library>"))
      all.push_back({place->second, declarations.contains(spot)});
  }
  return all;
}

}  // namespace sublet
