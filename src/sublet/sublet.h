#pragma once

// Sublet's interface. It prints nothing and keeps no global state, so separate calls are safe on separate
// threads. What is wrong with the input is in the result, and is never thrown.

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sublet/files.h"
#include "sublet/report.h"

namespace sublet {

/// How types are written: as they are, in `rank2` as those of System F (Jim, definition 3.6.1), or as a plain
/// instance, which is ML's type wherever ML has one.
enum class View : uint8_t { Intersections, Lcg, Kw, Plain };

/// The version of OCaml whose library a program sees. `Any` has the names of them all.
enum class Ocaml : uint8_t { Any, V413, V414, V50, V51, V52, V53 };

/// A phase whose output can be printed.
enum class Dump : uint8_t { None, Core };

enum class WarningLevel : uint8_t { Off, On, Error };

struct WarningSetting {
  /// As in docs/warnings.md, or `all`. Any other text sets nothing.
  std::string code;
  WarningLevel level = WarningLevel::On;
};

struct Options {
  TypeSystem system = TypeSystem::Sub;
  /// Simplify at every `let`. Turning it off changes no answer, only the time.
  bool simplify = true;
  /// In `ml`, `rank2` and `helly`, let any type contain itself.
  bool recursive_types = false;
  /// Unbound values go into the context of a typing.
  bool open = false;
  View view = View::Intersections;
  /// The columns of `compare` after `ml` and `sub`.
  std::vector<TypeSystem> also_compared;
  /// How many threads may work; 0 is one for each core. The result is the same.
  uint32_t jobs = 0;
  /// A file whose declarations are in scope.
  std::optional<SourceText> with;
  /// Where the modules that a source names are read from: beside it, and in `include_folders`.
  /// If null, each source stands alone. It must outlive the call, or the object that is given these options.
  const Files* files = nullptr;
  std::vector<std::string> include_folders;
  /// Called as the files of a project are finished, by one thread at a time.
  std::function<void(size_t finished, size_t total)> progress;
  /// Measure the times in `Statistics`.
  bool timed = false;
  /// Fill `FileReport::dump`.
  Dump dump = Dump::None;
  Ocaml ocaml = Ocaml::Any;
  /// Under a `dune-project`, let the `dune` files say what each source can name.
  bool dune = true;
  /// The folders that hold installed libraries. By default they are those that findlib would search.
  std::optional<std::vector<std::string>> library_folders = {};
  /// Start with every warning on, as `sublet check` does, and not only `impossible-argument` and `unchecked`.
  bool all_warnings = false;
  /// They count for more than that and than the build's flags. Of two for one code, the later counts.
  std::vector<WarningSetting> warnings = {};
};

/// An implementation, an interface, or an implementation that is checked against its interface.
struct Input {
  std::optional<SourceText> implementation;
  std::optional<SourceText> interface;
  /// The value of its last expression is `it`, and is all that is reported.
  bool is_expression = false;
  /// As in a toplevel, a type or a module may be defined again.
  bool allows_redefinition = false;
};

/// A file, and for an implementation the interface that lies beside it. Throws `Unreadable`.
Input read_input(const std::string& path, const Files& files = {});

/// Messages only.
Report check(Input input, const Options& options = {});
/// Files and folders, from the disk unless `Options::files` is set. A folder stands for what dune would
/// compile there, or without dune for its sources, but for hidden ones and `_build`.
Report check_project(const std::vector<std::string>& paths, const Options& options = {});
/// Also the signature, without shadowed and ill-typed definitions.
Report infer(Input input, const Options& options = {});
/// Each value in `ml` and in `sub`. The messages are those of `sub`.
Report compare(Input input, const Options& options = {});
/// The same for each file of `check_project`.
Report compare_project(const std::vector<std::string>& paths, const Options& options = {});

/// One `let` of a source.
struct LetChoice {
  /// `f`, `M.f`, `it` for an expression, or `f.g` for the `let g` inside `f`.
  std::string name = "it";
  /// If the line is not 0, it is the innermost `let` at this place instead.
  uint32_t line = 0;
  uint32_t column = 1;
};
/// The stages in which `Options::system` solves and simplifies its typing, up to a clash if there is one.
Explanation explain_let(Input input, const LetChoice& choice, const Options& options = {});
/// The same in `sub`, by name. An ill-typed definition has no stages.
Explanation explain(Input input, const std::string& name, const Options& options = {});
/// For a pure lambda term (Jim, theorem 5.4.8).
Reduction reduce_feta(SourceText term);

/// Can a value of type `general` be used wherever one of type `specific` can?
Answer subsumes(std::string general, std::string specific, const Options& options = {});
/// The smallest equivalent type that can be found.
Answer simplify(std::string type, const Options& options = {});
/// A type for each variable of `T <: U, ...`.
Answer solve(std::string constraints, const Options& options = {});
/// The least supertype, and the greatest subtype, without these variables, which are named without their
/// quote.
Answer promote(std::string type, const std::vector<std::string>& variables, const Options& options = {});
Answer demote(std::string type, const std::vector<std::string>& variables, const Options& options = {});

std::string_view version();

}  // namespace sublet
