#include "mip/symmetry/orbital_fixing.h"

#include <algorithm>
#include <bit>
#include <cassert>

#include "mip/symmetry/conjugates.h"

namespace billhook::mip {
namespace {

constexpr Index word_bits = 64;
// Conjugates are added in proportion to the size of the problem, as the cost of a node is.
constexpr Index conjugates_per_generator = 64;
constexpr Index most_conjugates = 8192;
constexpr Work conjugate_moves_per_entry = 10;
constexpr Work most_conjugate_moves = 500'000;

// Where the trail's changes begin that the parent node may not have spread over their orbits.
Index first_recent_change(const Domain& domain, std::span<const Bound> decisions) {
  if (decisions.size() < 2) return 0;
  const std::span<const Bound> last = decisions.last(2);
  return std::max(
      0, std::min(domain.position(last[0].signed_column), domain.position(last[1].signed_column)));
}

}  // namespace

struct OrbitalFixing::Table {
  // Which of the permutations in one word of `active_` send a column to `image`.
  struct Senders {
    Index image = 0;
    Index word = 0;
    std::uint64_t mask = 0;
  };

  // On the integer columns alone.
  std::vector<Permutation> permutations;
  std::vector<std::vector<Senders>> senders;
};

OrbitalFixing::OrbitalFixing(const Problem& problem, const Symmetry& symmetry) {
  if (symmetry.generators.empty()) return;
  std::vector<Permutation> generators = symmetry.generators;
  for (Permutation& generator : generators) {
    std::erase_if(generator, [&](Move move) { return !problem.is_integer(move.from); });
  }
  const Index count = std::min(size_of(generators), most_conjugates);
  Table table;
  table.permutations = with_conjugates(
      generators, problem.column_count(),
      count + std::min(conjugates_per_generator * count, most_conjugates),
      std::min(conjugate_moves_per_entry * problem.columns.nonzeros(), most_conjugate_moves),
      work_);

  table.senders.resize(problem.column_count());
  for (Index number = 0; number < size_of(table.permutations); ++number) {
    const Index word = number / word_bits;
    const std::uint64_t bit = std::uint64_t{1} << static_cast<unsigned>(number % word_bits);
    for (const auto& [from, to] : table.permutations[number]) {
      std::vector<Table::Senders>& list = table.senders[from];
      const auto known =
          std::find_if(list.rbegin(), list.rend(), [word, image = to](const auto& entry) {
            return entry.word != word || entry.image == image;
          });
      if (known != list.rend() && known->word == word) {
        known->mask |= bit;
      } else {
        list.push_back({to, word, bit});
      }
    }
    work_ += 20 * Work{size_of(table.permutations[number])};
  }
  active_.resize((table.permutations.size() + word_bits - 1) / word_bits);
  fresh_.resize(active_.size());
  table_ = std::make_shared<const Table>(std::move(table));
}

bool OrbitalFixing::propagate(Domain& domain, std::span<const Bound> decisions) {
  if (empty()) return true;
  assert(!domain.infeasible() && domain.column_count() == size_of(table_->senders));
  assert(std::ranges::all_of(decisions, [&](Bound decision) { return domain.holds(decision); }));
  Index recent = first_recent_change(domain, decisions);
  if (!select_permutations(domain, decisions, recent)) return true;
  // The root's bounds are on no trail.
  if (decisions.empty()) fresh_ = active_;
  do {
    const Index mark = domain.mark();
    apply_fresh_permutations(domain);
    spread_changes(domain, recent);
    if (domain.mark() == mark) break;
    tightenings_ += domain.mark() - mark;
    recent = domain.mark();
    if (!domain.propagate()) return false;
  } while (domain.mark() > recent && select_permutations(domain, decisions, recent));
  return true;
}

// A permutation keeps an up branch x >= v when the image of x is at least v here too, for whatever
// reason. Its inverse then takes each optimum of the node to another, and so, its order being
// finite, does the permutation itself. False when there is none.
bool OrbitalFixing::select_permutations(const Domain& domain, std::span<const Bound> decisions,
                                        Index recent) {
  std::ranges::fill(fresh_, 0);
  std::ranges::fill(active_, ~std::uint64_t{0});
  active_.back() >>= active_.size() * word_bits - table_->permutations.size();
  Index live_words = size_of(active_);
  work_ += 10 + live_words + size_of(decisions);
  for (const Bound& decision : decisions) {
    if (decision.signed_column.is_negative()) continue;
    const std::vector<Table::Senders>& list = table_->senders[decision.signed_column.column()];
    work_ += 2 * Work{size_of(list)};
    for (const auto& [image, word, mask] : list) {
      if ((active_[word] & mask) == 0) continue;
      if (domain.lower(image) >= decision.value) {
        if (domain.position(SignedColumn::positive(image)) >= recent) fresh_[word] |= mask;
        continue;
      }
      active_[word] &= ~mask;
      if (active_[word] == 0 && --live_words == 0) return false;
    }
  }
  return true;
}

// Passes on every bound, however old, along the permutations that have not been active before.
void OrbitalFixing::apply_fresh_permutations(Domain& domain) {
  for (Index word = 0; word < size_of(active_); ++word) {
    for (std::uint64_t bits = active_[word] & fresh_[word]; bits != 0; bits &= bits - 1) {
      const Permutation& moves = table_->permutations[word * word_bits + std::countr_zero(bits)];
      for (const auto& [from, to] : moves) {
        for (const Bound bound :
             {Bound::at_least(to, domain.lower(from)), Bound::at_most(to, domain.upper(from))}) {
          if (!domain.holds(bound)) domain.tighten(bound);
        }
      }
      work_ += 3 * Work{size_of(moves)};
    }
  }
}

// Passes each change to its images. They join the trail in their turn, so it covers its whole
// orbit.
void OrbitalFixing::spread_changes(Domain& domain, Index first) {
  for (Index place = first; place < domain.mark(); ++place) {
    const auto [signed_column, value] = domain.trail()[place].bound;
    const std::vector<Table::Senders>& list = table_->senders[signed_column.column()];
    work_ += 2 + 2 * Work{size_of(list)};
    for (const auto& [image, word, mask] : list) {
      const Bound bound{signed_column.is_negative() ? SignedColumn::negative(image)
                                                    : SignedColumn::positive(image),
                        value};
      if ((active_[word] & mask) != 0 && !domain.holds(bound)) domain.tighten(bound);
    }
  }
}

}  // namespace billhook::mip
