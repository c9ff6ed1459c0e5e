#include "regular_programs.h"

#include <fmt/format.h>

#include "terms.h"

namespace sublet::test {

// Each piece is drawn in a statement of its own, since the order of a call's arguments is up to the compiler.
std::vector<std::string> draw_regular_program(Dice& dice) {
  TermWriter terms(dice);
  const Shape used = terms.shape(2);
  const Shape given = dice.one_in(3) ? terms.shape(2) : used;
  const std::string use = terms.use("y", used, 1);
  const std::string fitting = terms.value(used, 1);
  const std::string value = terms.value(given, 1);
  const std::vector<std::vector<std::string_view>> forms = {
      {"let rec eat y = {0}; eat", "let _ = eat {1} {1} {2}"},
      {"let rec eat y = {0}; eat", "let e : ({3} -> 'e as 'e) = eat", "let _ = e {2} {1} {2}"},
      {"let rec odd y = {0}; even and even _ = odd", "let _ = (if false then odd else even) {1} {2} {1}"},
      {"let rec from x = (x, fun () -> from x)",
       "let _ = let (_, k) = if false then from {1} else from {2} in let (y, _) = k () in {0}"},
      {"let fix f = (fun x -> f (fun v -> x x v)) (fun x -> f (fun v -> x x v))",
       "let _ = let y = fix (fun again goes_on -> if goes_on then again false else {2}) true in {0}"},
      {"let r = ref []", "let () = r := [({1}, r)]",
       "let () = match !r with (_, s) :: _ -> s := [({2}, s)] | [] -> ()",
       "let _ = match !r with (y, _) :: _ -> {0} | [] -> ()"}};
  std::vector<std::string> items;
  for (const std::string_view item : forms[dice.below(forms.size())])
    items.push_back(fmt::format(fmt::runtime(item), use, fitting, value, written(given)));
  return items;
}

}  // namespace sublet::test
