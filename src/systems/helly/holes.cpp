// A family of sets has the Helly property exactly if, for any three points, all the sets that hold two of
// them have a point in common (Berge's criterion). Sequeira's proposition 2.2.7 is not used: the lattice of
// the subsets of three things is Helly, and has no doubly irreducible element.

#include "systems/helly/holes.h"

#include <optional>
#include <unordered_set>

#include "base/limits.h"

namespace sublet {
namespace {

/// A type with one neighbour changes no distance and makes no hole, so trees cost nothing.
std::vector<TyconId> without_leaves(BaseOrder& order, const std::vector<TyconId>& members) {
  std::unordered_map<TyconId, size_t> degrees;
  std::vector<TyconId> leaves;
  for (const TyconId member : members) {
    if ((degrees[member] = order.neighbours(member).size()) <= 1) leaves.push_back(member);
  }
  for (size_t next = 0; next < leaves.size(); ++next) {
    for (const BaseOrder::Neighbour& other : order.neighbours(leaves[next])) {
      if (degrees[other.tycon]-- == 2) leaves.push_back(other.tycon);
    }
  }
  for (const TyconId leaf : leaves) degrees.erase(leaf);
  std::vector<TyconId> core;
  std::ranges::copy_if(members, std::back_inserter(core),
                       [&](TyconId member) { return degrees.contains(member); });
  std::ranges::sort(core);
  return core;
}

class HoleFinder {
 public:
  HoleFinder(BaseOrder& order, std::vector<TyconId> points)
      : points_(std::move(points)), radii_(points_.size()) {
    budget_.spend(points_.size() * points_.size() * points_.size() / 6);
    for (const TyconId from : points_) {
      for (const TyconId to : points_) distances_.push_back(order.distance(from, to));
    }
  }

  std::optional<Hole> find() {
    for (size_t z = 0; z < points_.size(); ++z) {
      for (size_t y = 0; y < z; ++y) {
        for (size_t x = 0; x < y; ++x) {
          for (size_t centre = 0; centre < points_.size(); ++centre) {
            const Distance a = distance(centre, x);
            const Distance b = distance(centre, y);
            radii_[centre] = nearer(further(a, b), further(nearer(a, b), distance(centre, z)));
          }
          if (!discs_meet()) return smallest_hole();
        }
      }
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] Distance distance(size_t from, size_t to) const {
    return distances_[from * points_.size() + to];
  }

  bool discs_meet() {
    budget_.spend(points_.size() / 4);
    for (size_t point = 0; point < points_.size(); ++point) {
      size_t centre = 0;
      while (centre < points_.size() && distance(centre, point).within(radii_[centre])) ++centre;
      if (centre == points_.size()) return true;
    }
    return false;
  }

  /// The large discs go first, since they are the hardest to put in words.
  Hole smallest_hole() {
    std::vector<size_t> centres(points_.size());
    for (size_t i = 0; i < centres.size(); ++i) centres[i] = i;
    std::ranges::stable_sort(centres, std::greater(),
                             [&](size_t i) { return radii_[i].up + radii_[i].down; });
    for (const size_t centre : centres) {
      const Distance radius = std::exchange(radii_[centre], {});
      if (discs_meet()) radii_[centre] = radius;
    }
    Hole hole;
    for (size_t centre = 0; centre < points_.size(); ++centre) {
      if (radii_[centre].is_finite()) hole.discs.push_back({points_[centre], radii_[centre]});
    }
    return hole;
  }

  std::vector<TyconId> points_;
  std::vector<Distance> distances_;
  std::vector<Distance> radii_;
  Budget budget_;
};

}  // namespace

std::vector<Hole> find_holes(const Types& types, BaseOrder& order) {
  std::vector<Hole> holes;
  std::unordered_set<TyconId> seen;
  for (const TyconId subtype : types.subtypes) {
    if (types[subtype].supertypes.size() < 2 || seen.contains(subtype)) continue;
    std::vector<TyconId> members;
    for (const BaseOrder::Neighbour& member : order.component(subtype))
      seen.insert(members.emplace_back(member.tycon));
    if (std::optional<Hole> hole = HoleFinder(order, without_leaves(order, members)).find())
      holes.push_back(std::move(*hole));
  }
  return holes;
}

}  // namespace sublet
