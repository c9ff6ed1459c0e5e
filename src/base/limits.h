#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>

namespace sublet {

/// Every bound on input, work and output. docs/diagnostics.md lists those that users can meet.
/// A number that changes no result, such as the size of a buffer, stays with the code that it tunes.
struct Limits {
  // Past one of these, the answer is `error[limit]`.

  static constexpr size_t kSourceBytes = size_t{64} << 20U;
  static constexpr uint32_t kNesting = 10'000;
  /// In a `dune` or META file, and in a regular expression of a lexer.
  static constexpr uint32_t kBuildFileNesting = 500;
  /// `dune` files that include each other.
  static constexpr uint32_t kIncludedFiles = 32;
  /// A module inside this many others is one item, and is not checked an item at a time.
  static constexpr uint32_t kSplitModules = 32;
  /// Constructors of one name among which a type chooses one that extends it.
  static constexpr uint32_t kExtensionCandidates = 64;
  /// Tokens in one top-level item, all of which is in memory at once.
  static constexpr size_t kItemTokens = 4'000'000;
  /// Nodes in the type of one definition.
  static constexpr uint32_t kTypeNodes = 1'000'000;
  /// Constraints alive while one definition is solved. Several go into each node of its type.
  static constexpr uint32_t kConstraints = 12'000'000;
  /// Entries of the table in which the closure remembers what it has added.
  static constexpr uint32_t kClosureFacts = kConstraints / 2;
  /// Pairs of states that are compared to find the implied flows of one type.
  static constexpr uint32_t kComparedStates = kConstraints / 4;
  /// Nodes of large schemes that one run copies. It is some seconds of work, as `kSteps` is.
  static constexpr uint64_t kCopiedNodes = 500'000'000;
  /// Copying a scheme up to this size is ordinary, linear work, and does not count.
  static constexpr size_t kFreelyCopiedNodes = 2'000;
  /// A node of a large scheme that is made counts as this many that are copied.
  static constexpr uint64_t kCopiesOfAMadeNode = 40;
  /// Nodes in all the types that one run keeps.
  static constexpr uint64_t kStoredNodes = 12'000'000;
  /// Values and modules in one file, past which no further signature is copied.
  static constexpr uint64_t kDeclarations = kStoredNodes / 4;
  static constexpr size_t kOutputBytes = size_t{128} << 20U;
  /// After this many diagnostics, the rest of a file is not checked.
  static constexpr uint32_t kDiagnostics = 100'000;

  /// Steps of one pass that can take more than linear time. `Budget` counts them.
  static constexpr uint64_t kSteps = 100'000'000;
  /// Steps of the closure while it chooses among the members of a rigid `|` or `&`.
  static constexpr uint64_t kTrialSteps = kSteps / 8;
  /// Pairs of a type and a quantified one above it that one constraint leads to.
  static constexpr size_t kOpenedQuantifiers = 2'000;
  /// Ways to pair the conjuncts of two intersections that `rank2` tries.
  static constexpr uint32_t kConjunctChoices = 1'000'000;
  // What one unit of a costlier kind of work counts as, in steps.
  static constexpr uint64_t kStepsOfAPatternRow = 16;
  static constexpr uint64_t kStepsOfARedundancyTest = 20;
  static constexpr uint64_t kStepsOfAStatePair = 32;
  static constexpr uint64_t kStepsOfASystemFComparison = 64;

  /// The type that a coercion starts from is made more general through this many abbreviations, or through
  /// fewer if that takes more than so many nodes.
  static constexpr size_t kEnlargedDepth = 32;
  static constexpr uint32_t kEnlargedNodes = 10'000;
  /// Globs that the braces of one stand for.
  static constexpr size_t kGlobAlternatives = 10'000;

  // The machine.

  static constexpr size_t kStackBytes = size_t{512} << 20U;
  /// Where the system refuses a stack of the full size, half is tried, down to this.
  static constexpr size_t kSmallestStackBytes = size_t{8} << 20U;
  /// `check_stack` leaves this much unused.
  static constexpr size_t kSpareStackBytes = size_t{1} << 20U;
  static constexpr int kJobs = 4096;
  /// Most of a project's threads wait for a file that another is checking.
  static constexpr size_t kThreadsForEachJob = 4;

  // Searches that give up. The verdict stays sound; a type may be longer, or a message less helpful.

  /// The start of a file that is looked at to see whether it is text.
  static constexpr size_t kTextSampleBytes = 4096;
  /// Recovery from a syntax error takes a deeper indentation for none.
  static constexpr size_t kIndentation = 256;
  /// More unfinished definitions in a row than this are taken as one: each costs a new search.
  static constexpr size_t kUnfinishedDefinitions = 8;
  /// Names and letters that one file compares with misspelt names.
  static constexpr uint64_t kSpellingSteps = 40'000'000;
  static constexpr size_t kSpeltNameBytes = 63;
  /// The elaborator knows nothing of a scheme past this many nodes, and for a module's value some more for
  /// each node of its item.
  static constexpr uint32_t kShapeNodes = 4'000;
  static constexpr uint32_t kShapeNodesOfACoreNode = 4;
  /// In a written row with more labels, the elaborator looks up each as it is needed, and forgets the
  /// variables.
  static constexpr uint32_t kWideRow = 256;
  /// Steps of the search for the missing and unreachable cases of one match, and some more for each case.
  static constexpr uint64_t kCoverageSteps = 200'000;
  static constexpr uint64_t kCoverageStepsOfACase = 400;
  /// In a match with more cases, none is called unreachable for its type alone: that takes quadratic time.
  static constexpr size_t kTypedCases = 64;
  /// Definitions of one run whose mistakes are looked for by trial, and the mistakes that each can have.
  static constexpr uint32_t kDefinitionsTried = 100;
  static constexpr size_t kMistakesOfADefinition = 16;
  /// Steps of the trials for one definition, and some more for each node of its item.
  static constexpr uint64_t kBlameSteps = 200'000;
  static constexpr uint64_t kBlameStepsOfANode = 60;
  static constexpr uint64_t kLabelsComparedInAStep = 8;
  /// The trials leave one part in so many of the budget, to give an account of what they have found.
  static constexpr uint64_t kShareKeptForAccounts = 4;
  /// A trial does not look further than this past the conflict.
  static constexpr size_t kEquationsAfterAConflict = 500;
  /// Holes that are tried for one mistake, and the variables in scope that are tried in each.
  static constexpr size_t kSuspects = 48;
  static constexpr uint32_t kBlamedVariables = 16;
  /// The nodes around a hole that are looked at, and the abbreviations that one definition expands.
  static constexpr uint32_t kBlamedSiblings = 200;
  static constexpr uint32_t kBlamedAbbreviations = 2'000;
  /// Fixes are tried by checking the file again: at most so often, and for so many bytes in all, but at least
  /// once. A file with more diagnostics than the last number gets none.
  static constexpr size_t kFixesTried = 12;
  static constexpr size_t kFixBytes = size_t{512} << 10U;
  static constexpr size_t kDiagnosticsWithFixes = 50;
  /// The bytes where an editor asks for the fixes of some lines.
  static constexpr size_t kAskedFixBytes = 4 * kFixBytes;
  /// Variables of one type that the plain view replaces by their bounds.
  static constexpr uint32_t kPlainVariables = 64;
  /// Bounds of a variable that are looked at to show it in a message.
  static constexpr uint32_t kBoundsPeeked = 64;
  /// A variable with this many lower bounds gets a summary in place of further ones.
  static constexpr uint32_t kLowerBounds = 8;
  /// A summary's variables may need summaries, and on a recursive type that would never end.
  static constexpr uint32_t kSummaryGenerations = 4;
  /// A variable that is below this many open variants gets an index of their tags.
  static constexpr uint32_t kUpperBounds = 16;
  /// A variable with this many lower bounds looks for a cycle before it passes them on, among this many
  /// bounds.
  static constexpr uint32_t kPassedBounds = 16;
  static constexpr uint32_t kBoundsOnACycle = 32;
  /// An abbreviation of more nodes than this stays folded in the solver.
  static constexpr size_t kUnfoldedNodes = 128;
  /// A top-level scheme that needs more weak values than this reaches them through one hidden value.
  static constexpr size_t kWeakEntries = 16;
  /// Weak variables that each flow to more than this many others, on average, are settled as one.
  static constexpr uint64_t kWeakFlows = 32;
  /// In `rank2`, the recursive uses of a function share a row if their copies would have more labels than
  /// this. That can make a type less general than an interface says, so a file that has one waits for the
  /// second number, past which the type would be too large anyway.
  static constexpr size_t kCopiedLabels = 1024;
  static constexpr size_t kCopiedLabelsUnderAnInterface = kTypeNodes;
  /// Readings of the signatures of a `module rec` before the last. Types that are still unfinished are then
  /// taken as abstract.
  static constexpr size_t kRecursiveDrafts = 12;
  /// Clashes that one constraint reports.
  static constexpr uint32_t kClashes = 16;
  /// Labels that a clash offers as what may have been meant.
  static constexpr uint32_t kOtherLabels = 200;
  /// The latest uses of weak values, among which the cause of a clash is looked for.
  static constexpr size_t kWeakUsesSearched = 200;
  /// States in which a parameter that no value fits is looked for.
  static constexpr size_t kImpossibleStatesSearched = 256;
  /// Nodes near the top of an abbreviation in which its parameters are looked for.
  static constexpr size_t kAbbreviationNodesSearched = 256;
  /// The depth and the steps of asking whether one head of a state makes another redundant.
  static constexpr uint32_t kRedundancyDepth = 16;
  static constexpr uint32_t kRedundancySteps = 10'000;
  /// Each round of tidying can only bring together the references inside other references.
  static constexpr int kTidyingRounds = 4;
  /// Invariant parameters whose two sides are tried one at a time, when not all can be made one type.
  static constexpr size_t kSidesTriedApart = 32;
  /// A round settles the weak variables that the one before left inside their bounds. On a recursive type
  /// there may always be more.
  static constexpr int kSettlingRounds = 24;
  /// `rank2` searches for redundant conjuncts for this many steps, and some more for each conjunct.
  static constexpr uint64_t kPruningSteps = 20'000;
  static constexpr uint64_t kPruningStepsOfAConjunct = 200;
  /// In `helly`, a weak value with more constraints than this is not checked again at each use, but once, at
  /// the end of the file.
  static constexpr size_t kHellyCluster = 300;
  /// A larger component keeps what the simple contractions leave: the work grows with the fourth power.
  static constexpr size_t kHellyComponent = 48;
  /// A merge makes variables whose bounds may need merging, and on a recursive record that would never end.
  static constexpr uint32_t kHellyMerges = 64;
  /// Sets of recursive bounds that are merged in one frame. There may be exponentially many.
  static constexpr size_t kHellyRecursiveMerges = 256;
  /// Steps of the search for an entailment, past which it is `unsupported`.
  static constexpr uint64_t kEntailmentSteps = 400'000;
  static constexpr uint64_t kItemsCopiedInAStep = 8;

  // How much is shown.

  static constexpr uint32_t kErrorsShown = 100;
  /// Past this many nodes written out, a type's shared parts are named with `as`.
  static constexpr uint32_t kUnsharedNodes = 100;
  /// The depth of a type in a message, and its fields or tags.
  static constexpr uint32_t kSketchDepth = 3;
  static constexpr uint32_t kSketchLabels = 6;
  /// The same for the two types of an expression that is blamed.
  static constexpr uint32_t kBlamedTypeDepth = 4;
  static constexpr uint32_t kBlamedTypeNodes = 16;
  /// A larger or longer expression is not blamed for the fault of its parts, and only its first line is
  /// marked.
  static constexpr uint32_t kBlamedWholeNodes = 32;
  static constexpr int kBlamedLines = 4;
  static constexpr size_t kSuspectsShown = 2;
  static constexpr size_t kCompanionsShown = 3;
  /// Steps such as "the first component of" in a message.
  static constexpr size_t kPathStepsShown = 2;
  static constexpr size_t kCycleStepsShown = 10;
  static constexpr size_t kListItemsShown = 6;
  static constexpr size_t kQuoteLength = 60;
  /// A longer callee is "this function".
  static constexpr size_t kCalleeBytes = 30;
  /// An excerpt cuts a longer line: to the marked part, and some context on each side.
  static constexpr size_t kExcerptBytes = 110;
  static constexpr size_t kExcerptMarkedBytes = 44;
  static constexpr size_t kExcerptContextBytes = 32;
  /// On a pipe, a wider cell of a table pushes its neighbours aside, and does not widen every row.
  static constexpr size_t kAlignedCellWidth = 400;
  /// In `explain`: the distances of one frame, its clashes, and the changes of each kind in a drawing.
  static constexpr size_t kDistancesShown = 60;
  static constexpr size_t kClashesShown = 3;
  static constexpr size_t kChangesDrawn = 8;
  /// A label in a drawing, in characters. Graphviz reads no string of over 16 KiB, and one may take five
  /// bytes.
  static constexpr size_t kLabelWidth = 100;
  static constexpr size_t kLabelLines = 30;

  // The toplevel and the editor.

  static constexpr int kHistoryLines = 1000;
  /// More phrases than this that constrain one group of weak values are simplified into one scheme.
  static constexpr size_t kUnmergedLinks = 16;
  static constexpr size_t kCompletionsListed = 200;
  /// The waste that editing a small text may leave, counted in bytes of text.
  static constexpr size_t kEditWasteBytes = size_t{64} << 10U;
  /// It may also leave that of so many edits of the largest item, up to so many bytes.
  static constexpr size_t kWastedEdits = 24;
  static constexpr size_t kWastedEditBytes = size_t{4} << 20U;
  /// The names that an editor is offered at once. It asks again when more of the name is typed.
  static constexpr size_t kCompletionsOffered = 600;
  /// A hover shows a longer type declaration by its name alone.
  static constexpr size_t kHoverDeclarationBytes = 600;
  /// JSON writes a byte of a source as up to six.
  static constexpr size_t kEditorMessageBytes = 6 * kSourceBytes;
  /// An editor slows down with more, and they are sent again after each edit.
  static constexpr size_t kEditorDiagnostics = 1000;
  /// JSON is written by recursion, here and in the editor.
  static constexpr uint32_t kSymbolDepth = 50;
};

/// Abandons the current definition. Whoever knows its place reports `error[limit]`.
class LimitExceeded : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

[[noreturn]] inline void type_too_large() {
  throw LimitExceeded("the type of this definition grows past the limit of 1,000,000 nodes");
}

[[noreturn]] inline void too_much_work() {
  throw LimitExceeded("the constraints of this definition grow past what can be solved within the limits");
}

/// Counts the steps of a pass against `Limits::kSteps`.
class Budget {
 public:
  void spend(uint64_t steps = 1) {
    spent_ += steps;
    if (spent_ > Limits::kSteps) too_much_work();
  }

 private:
  uint64_t spent_ = 0;
};

}  // namespace sublet
