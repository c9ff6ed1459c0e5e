#pragma once

#include <set>
#include <string>
#include <unordered_map>

#include "print/layout.h"
#include "print/type_names.h"

namespace sublet {

/// From loosest to tightest.
enum class Tightness : uint8_t { Whole, Arrow, Union, Intersection, Product, Application };

/// Writes types in the notation (docs/notation.md). Variables and shared parts are named in order of
/// appearance.
class Notation {
 public:
  Notation(const Program& program, TypeNames& names)
      : program_(program), types_(program.types), names_(names) {}

  /// Starts a new set of variable names.
  void reset();
  /// Says which types are to be written, so that a row that two of them share gets a name.
  void expect(std::span<const TypeId> types);
  /// Appends a type that stands where nothing looser than `context` may.
  void write(Layout& layout, TypeId type, Tightness context = Tightness::Whole);
  /// A whole type on one line, with names of its own.
  std::string text(TypeId type);
  /// The same for a part of `whole`, whose variables have the names that they have there.
  std::string text_of_part(TypeId whole, TypeId part);
  /// The same for a type whose variables keep the names that they have got so far.
  std::string text_with_known_names(TypeId type, Tightness context = Tightness::Whole);

 private:
  struct Sharing {
    uint32_t parents = 0;
    uint32_t size = 0;
    bool on_path = false;
    bool recursive = false;
    bool repeated = false;
    bool written = false;
    /// It is a row that a quantifier names.
    bool is_quantified = false;
  };

  uint32_t survey(TypeId type);
  void repeat(TypeId type);
  void put(TypeId type, Tightness context);
  void put_shared(TypeId type);
  void put_function(TypeId type, Tightness context);
  void put_application(TypeId type, Tightness context);
  void put_arguments(const std::vector<TypeId>& arguments);
  void put_package(TypeId type);
  void put_quantified(TypeId type, Tightness context);
  void put_constraints(TypeId type, uint32_t first);
  void put_infix(const std::vector<TypeId>& items, std::string_view sign, Tightness own, Tightness context);
  void put_typing(TypeId type);
  void put_record(TypeId type);
  void put_variant(TypeId type);
  void put_variable(uint64_t key);
  [[nodiscard]] TypeId unshared(TypeId type) const;
  [[nodiscard]] std::string rigid_name(TyconId tycon) const;
  [[nodiscard]] bool is_named(TypeId shared) const;
  [[nodiscard]] std::vector<TypeId> ordered_members(TypeId type);

  const Program& program_;
  const Types& types_;
  TypeNames& names_;
  Layout* layout_ = nullptr;
  std::unordered_map<TypeId, Sharing> sharing_;
  std::unordered_map<uint64_t, uint32_t> variables_;
  /// The names of rigid variables.
  std::set<std::string> taken_;
  std::vector<TypeId> expected_;
  uint32_t names_used_ = 0;
  bool is_large_ = false;
  /// The bodies of the Polymorphic tycons that are being written: their variables are numbered apart.
  struct Quantified {
    uint32_t serial;
    std::vector<TypeId> arguments;
  };
  std::vector<Quantified> quantified_;
  uint32_t serials_ = 0;
  std::string scratch_;
};

}  // namespace sublet
