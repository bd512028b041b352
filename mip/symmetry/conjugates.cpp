#include "mip/symmetry/conjugates.h"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <set>
#include <unordered_set>

#include "lp/support/random.h"

namespace billhook::mip {
namespace {

// Most conjugates turn out to be known already, so the effort has a limit of its own.
constexpr Work conjugation_work_per_move = 200;

// The same for a permutation and its inverse, which have the same orbits, and for any order of
// moves.
std::uint64_t hash_of_move(Index from, Index to) {
  const auto [low, high] = std::minmax(from, to);
  return Random::mix((static_cast<std::uint64_t>(low) << 32U) + static_cast<std::uint64_t>(high));
}

class Conjugator {
 public:
  Conjugator(const std::vector<Permutation>& generators, Index point_count)
      : generators_(generators), movers_(point_count), image_(point_count) {
    std::iota(image_.begin(), image_.end(), 0);
    for (Index generator = 0; generator < size_of(generators); ++generator) {
      for (const Move& move : generators[generator]) movers_[move.from].push_back(generator);
    }
    for (const Permutation& generator : generators) add_image_of(generator);
  }

  std::vector<Permutation> run(Index most_permutations, Work most_moves, Work& work) {
    const auto has_room = [&] {
      return size_of(found_) < most_permutations && moves_ < most_moves &&
             work_ < conjugation_work_per_move * most_moves;
    };
    while (!waiting_.empty() && has_room()) {
      const Permutation original = found_[waiting_.begin()->second];
      waiting_.erase(waiting_.begin());
      for (const Index generator : generators_meeting(original)) {
        if (!has_room()) break;
        for (const auto& [from, to] : generators_[generator]) image_[from] = to;
        add_image_of(original);
        for (const auto& [from, to] : generators_[generator]) image_[from] = from;
        work_ += 2 * Work{size_of(generators_[generator])};
      }
    }
    work += work_;
    std::ranges::stable_sort(found_, {}, [](const Permutation& moves) { return moves.size(); });
    return std::move(found_);
  }

 private:
  // The other generators commute with the permutation.
  std::vector<Index> generators_meeting(const Permutation& permutation) {
    std::vector<Index> meeting;
    std::vector<bool> listed(generators_.size(), false);
    for (const Move& move : permutation) {
      for (const Index generator : movers_[move.from]) {
        if (!listed[generator]) meeting.push_back(generator);
        listed[generator] = true;
      }
      work_ += 2 * Work{size_of(movers_[move.from])};
    }
    return meeting;
  }

  // Renames the permutation's points by `image_`, and keeps the result if it is new.
  void add_image_of(const Permutation& permutation) {
    std::uint64_t hash = 0;
    for (const auto& [from, to] : permutation) hash += hash_of_move(image_[from], image_[to]);
    work_ += 20 + 2 * Work{size_of(permutation)};
    if (!hashes_.insert(hash).second) return;
    Permutation conjugate;
    conjugate.reserve(permutation.size());
    for (const auto& [from, to] : permutation) conjugate.push_back({image_[from], image_[to]});
    std::ranges::sort(conjugate, {}, &Move::from);
    assert(is_well_formed(conjugate));
    moves_ += size_of(conjugate);
    work_ += 100 + 20 * Work{size_of(conjugate)};
    waiting_.emplace(size_of(conjugate), size_of(found_));
    found_.push_back(std::move(conjugate));
  }

  const std::vector<Permutation>& generators_;
  // For each point, the generators that move it.
  std::vector<std::vector<Index>> movers_;
  std::vector<Index> image_;
  std::vector<Permutation> found_;
  std::unordered_set<std::uint64_t> hashes_;
  // The size and place of each permutation that is yet to be conjugated.
  std::set<std::pair<Index, Index>> waiting_;
  Work moves_ = 0;
  Work work_ = 0;
};

}  // namespace

std::vector<Permutation> with_conjugates(const std::vector<Permutation>& generators,
                                         Index point_count, Index most_permutations,
                                         Work most_moves, Work& work) {
  return Conjugator(generators, point_count).run(most_permutations, most_moves, work);
}

}  // namespace billhook::mip
