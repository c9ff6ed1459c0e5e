#pragma once

#include <histedit.h>

namespace sublet::cli {

/// Binds what terminals send for the arrows, Home, End, Delete and the function keys, with any of Shift, Alt
/// and Ctrl. libedit would insert the end of a sequence that it does not know as text.
void bind_special_keys(EditLine* editor);

/// While it lives, the terminal sends `kStart` before text that is pasted, and `kEnd` after it. That stops
/// when a signal ends or suspends the program.
class PasteMarks {
 public:
  PasteMarks();
  ~PasteMarks();
  PasteMarks(const PasteMarks&) = delete;
  PasteMarks& operator=(const PasteMarks&) = delete;

  static constexpr const char* kStart = "\\e[200~";
  static constexpr const char* kEnd = "\\e[201~";
};

}  // namespace sublet::cli
