#pragma once

#include "project/job.h"
#include "project/unit.h"

namespace sublet {

class Project;

/// Gives a unit the modules that are other files, as the members of `Modules::files`, and notes which of them
/// cannot be seen. The unit can be read for as long as this lives.
class Link final : public FileProvider {
 public:
  /// With `original`, the unit is that one's text with a fix, and can name only the files that it has named.
  Link(Project& project, Unit& unit, Job& job, const Link* original = nullptr);

  void add_member(ModuleId module, Space space, NameId name, Span use) override;
  /// No text can name the module of all files, so nothing needs it whole.
  void add_all_members(ModuleId /*module*/) override {}
  [[nodiscard]] std::vector<std::string_view> names(ModuleId module, Space space) override;
  bool spell(ModuleId module, Space space, Speller& speller) override;
  ModuleId load(const ModuleFile& file, Span use) override;
  bool may_be_unseen(Span use) override;
  std::string advise(std::string_view module, std::string spelling) override;
  Path path_of(const Program& other) override;

  /// Whether a module could not be had because of an error.
  [[nodiscard]] bool has_failed() const { return has_failed_; }
  /// It grows whenever a module that is read changes what there is to report.
  [[nodiscard]] size_t troubles() const { return met_.size() + first_uses_.size() + (has_failed_ ? 1 : 0); }
  /// Adds the cycles that the unit's file is part of.
  void add_cycles(Report& report);
  /// Gives the unit's report a warning for each gap, and takes out the errors that are not the user's. False
  /// if other files are to know nothing of this one.
  bool add_gaps(Report& report);
  /// Those for the modules that the unit has named.
  [[nodiscard]] std::vector<Message> warnings() const;

 private:
  /// A gap, and the first place that it matters.
  struct Met {
    Gap gap;
    Span use;
    /// It is the gap of another file.
    bool is_inherited = false;
  };

  [[nodiscard]] const ModuleFile* find(std::string_view module) const;
  ModuleId import(const ModuleFile& file, Span use);
  void provide_files();
  void meet(const Gap* gap, Span use);
  [[nodiscard]] std::vector<Met> gaps() const;
  [[nodiscard]] std::optional<Place> place_now(Span use) const;

  Project& project_;
  Unit& unit_;
  Job& job_;
  const Link* original_;
  const Setting* setting_ = nullptr;
  Importer importer_;
  std::unordered_map<const ModuleFile*, ModuleId> loaded_;
  /// Where each file that has gaps is first named.
  std::map<const Job*, Span> first_uses_;
  Span last_use_;
  std::vector<Met> met_;
  bool has_failed_ = false;
};

void report_rivals(Diagnostics& diagnostics, Span place, std::string_view module, std::string_view first,
                   std::string_view second);

}  // namespace sublet
