// Uses each part of Sublet's interface once.

#include <sublet/document.h>
#include <sublet/render.h>
#include <sublet/sublet.h>

#include <iostream>

int main() {
  const sublet::SourceText source{"shapes.ml", "let area r = r.w * r.h\nlet wrong = area { w = 1 }\n"};

  const sublet::Report report = sublet::infer({source});
  for (const sublet::Value& value : report.files[0].values)
    std::cout << value.name << " : " << value.type << '\n';
  for (const sublet::Message& message : report.files[0].messages)
    std::cout << message.code << " on line " << message.place.line << '\n';

  const sublet::Report compared = sublet::compare({sublet::SourceText{"k.ml", "let twice f x = f (f x)"}});
  std::cout << sublet::verdict_name(compared.files[0].values[0].comparison->verdict) << '\n';
  std::cout << (sublet::subsumes("'a -> 'a", "int -> top").holds ? "subsumes" : "does not subsume") << '\n';
  std::cout << sublet::simplify("'a -> 'b when 'a <: 'b").text << '\n';

  sublet::Document document(source);
  document.update("let area r = r.w\nlet wrong = area { w = 1 }\n");
  std::cout << (document.check().has_errors() ? "still wrong" : "mended") << '\n';
}
