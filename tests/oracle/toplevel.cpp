#include "toplevel.h"

#include <fmt/format.h>

#include <stdexcept>

#include "../support.h"

namespace sublet::test {

std::vector<OcamlVerdict> ask_ocaml(const std::string& prelude, const std::vector<std::string>& structures) {
  const std::string mark = "<<next>>\n";
  const std::string print_mark = "let () = print_string \"<<next>>\\n\"; flush stdout;;\n";
  std::string phrases =
      prelude + ";;\nlet () = Format.set_margin 1000000; Format.set_max_indent 999999;;\n" + print_mark;
  for (const std::string& structure : structures)
    phrases += fmt::format("module Subject () = struct\n{}\nend;;\n{}", structure, print_mark);
  const Scratch folder;
  folder.write("phrases", phrases);
  const std::string output =
      folder.run("ocaml -noinit -noprompt -no-version -color never -error-style short -w -a+8 <phrases")
          .output;

  const std::string accepted = "module Subject : functor () -> sig";
  std::vector<OcamlVerdict> verdicts;
  for (size_t at = output.find(mark), end = 0; (end = output.find(mark, at + 1)) != std::string::npos;
       at = end) {
    OcamlVerdict& verdict =
        verdicts.emplace_back(OcamlVerdict{false, output.substr(at + mark.size(), end - at - mark.size())});
    const size_t signature = verdict.text.find(accepted);
    if (signature == std::string::npos) continue;
    verdict.is_accepted = true;
    verdict.misses_a_tag = verdict.text.find('`', verdict.text.find("not matched")) < signature;
    verdict.text = verdict.text.substr(signature + accepted.size(),
                                       verdict.text.rfind("end") - signature - accepted.size()) +
                   "\n";
  }
  if (verdicts.size() != structures.size())
    throw std::runtime_error("OCaml's toplevel has not answered every phrase:\n" + output);
  return verdicts;
}

}  // namespace sublet::test
