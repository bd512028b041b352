#include "io/trace/details.h"

#include <algorithm>
#include <cassert>
#include <cstring>

#include "lp/support/lanes.h"

namespace billhook::io::trace {
namespace {

using lp::BasisStatus;

constexpr std::int64_t status_count = 4;
static_assert(BasisStatus::basic == BasisStatus{0} && BasisStatus::at_lower == BasisStatus{1} &&
                  BasisStatus::at_upper == BasisStatus{2} && BasisStatus::at_zero == BasisStatus{3},
              "Stored traces depend on these numbers");

constexpr std::size_t group_size = 64;

// A bit for each of up to 64 items that differ. Few do, and a branch for each would often be
// mispredicted.
BILLHOOK_VECTORIZED std::uint64_t differing(const double* now, const double* old,
                                            std::size_t count) {
  std::uint64_t bits = 0;
  for (std::uint64_t place = 0; place < count; ++place) {
    bits |= static_cast<std::uint64_t>(now[place] != old[place]) << place;
  }
  return bits;
}

// Eight at a time: a status has two bits, and the product gathers the lowest bit of each byte.
std::uint64_t differing(const BasisStatus* now, const BasisStatus* old, std::size_t count) {
  static_assert(sizeof(BasisStatus) == 1);
  std::uint64_t bits = 0;
  std::size_t place = 0;
  for (; place + 8 <= count; place += 8) {
    std::uint64_t left = 0;
    std::uint64_t right = 0;
    std::memcpy(&left, now + place, 8);
    std::memcpy(&right, old + place, 8);
    const std::uint64_t lowest = ((left ^ right) | (left ^ right) >> 1U) & 0x0101010101010101U;
    bits |= (lowest * 0x0102040810204080U >> 56U) << place;
  }
  for (; place < count; ++place) {
    bits |= static_cast<std::uint64_t>(now[place] != old[place]) << place;
  }
  return bits;
}

// Brings `known` up to `now`, and calls visit(distance, index) for each item that differed, with
// its distance from the last such.
template <typename Item, typename Visit>
void for_each_change(std::span<const Item> now, std::vector<Item>& known, Visit visit) {
  const std::size_t size = known.size();
  Item* const old = known.data();
  std::size_t last = 0;
  for (std::size_t first = 0; first < size; first += group_size) {
    std::uint64_t bits = differing(&now[first], old + first, std::min(group_size, size - first));
    for (; bits != 0; bits &= bits - 1) {
      const std::size_t index = first + std::countr_zero(bits);
      old[index] = now[index];
      visit(static_cast<std::int64_t>(index - last), index);
      last = index;
    }
  }
}

void advance(std::size_t& index, std::int64_t distance, std::size_t size) {
  require(distance >= 0 && static_cast<std::size_t>(distance) < size - index,
          "a change lies outside the LP");
  index += distance;
}

void read_bounds(ByteReader& body, LpState& state) {
  for (std::vector<double>* bounds : {&state.lower, &state.upper}) {
    std::size_t column = 0;
    for (std::int64_t distance = 0; (distance = body.read<std::int64_t>()) != no_index;) {
      advance(column, distance, bounds->size());
      body((*bounds)[column]);
    }
  }
}

void read_basis(ByteReader& body, LpState& state, Index most_rows) {
  const auto rows = body.read<Index>();
  require(rows >= 0 && rows <= most_rows, "a basis has too many rows");
  state.status.resize(state.lower.size() + rows, BasisStatus::basic);
  for (std::size_t variable = 0; !body.at_end();) {
    const auto code = body.read<std::int64_t>();
    require(code >= 0, "a change lies outside the LP");
    advance(variable, code / status_count, state.status.size());
    state.status[variable] = static_cast<BasisStatus>(code % status_count);
  }
}

void check_chain(const std::vector<Link>& chain, const lp::Problem& problem) {
  for (Index place = 0; place < size_of(chain); ++place) {
    const Link& link = chain[place];
    require(place + 1 == size_of(chain)
                ? link.signed_column == no_index
                : link.signed_column >= 0 && link.signed_column / 2 < problem.column_count(),
            "a column is unknown");
    require(link.cause < problem.row_count(), "a bound comes from an unknown row");
    for (const Index premise : link.premises)
      require(premise >= 0 && premise < place, "a chain is out of order");
  }
}

void read_own_record(DetailTag tag, ByteReader& body, const lp::Problem& problem,
                     NodeDetails& details) {
  const auto check_cause = [&](Index cause) {
    require(cause < problem.row_count(), "a bound comes from an unknown row");
  };
  if (tag == DetailTag::tightenings) {
    while (!body.at_end()) {
      const Tightening& one = details.tightenings.emplace_back(body.read<Tightening>());
      require(one.signed_column >= 0 && one.signed_column / 2 < problem.column_count(),
              "a column is unknown");
      check_cause(one.cause);
    }
  } else if (tag == DetailTag::failure) {
    body(details.failure);
    check_cause(details.failure);
  } else if (tag == DetailTag::chain) {
    body(details.chain);
    check_chain(details.chain, problem);
  } else if (tag == DetailTag::candidates) {
    body(details.candidate_count, details.candidates);
    for (const Candidate& one : details.candidates) {
      require(one.column >= 0 && one.column < problem.column_count(), "a column is unknown");
    }
  }
}

}  // namespace

LpState LpState::at_start(const lp::Problem& problem) {
  LpState state{problem.column_lower, problem.column_upper};
  state.status.assign(problem.column_count(), BasisStatus::at_lower);
  state.status.resize(problem.column_count() + problem.row_count(), BasisStatus::basic);
  return state;
}

void LpEncoder::write(const ScaledLp& lp, ByteWriter& out) {
  if (is_at_start_) {
    is_at_start_ = false;
    known_ = LpState::at_start(problem_);
    for (Index column = 0; column < problem_.column_count(); ++column) {
      known_.lower[column] /= lp.scale[column];
      known_.upper[column] /= lp.scale[column];
    }
  }
  out.record_with(DetailTag::bounds, [&] { write_bounds(lp, out); });
  out.record_with(DetailTag::basis, [&] { write_basis(lp.status, out); });
}

void LpEncoder::write_bounds(const ScaledLp& lp, ByteWriter& out) {
  const auto write_side = [&](std::span<const double> now, std::vector<double>& known) {
    for_each_change(now, known, [&](std::int64_t distance, std::size_t column) {
      out(distance, now[column] * lp.scale[column]);
    });
    out(no_index);
  };
  write_side(lp.lower, known_.lower);
  write_side(lp.upper, known_.upper);
}

void LpEncoder::write_basis(std::span<const BasisStatus> status, ByteWriter& out) {
  out(size_of(status) - problem_.column_count());
  known_.status.resize(status.size(), BasisStatus::basic);
  for_each_change(status, known_.status, [&](std::int64_t distance, std::size_t variable) {
    out(distance * status_count + static_cast<std::int64_t>(status[variable]));
  });
}

DetailsDecoder::DetailsDecoder(std::string block, const lp::Problem& problem, Index most_rows)
    : block_(std::move(block)),
      reader_(block_),
      problem_(problem),
      most_rows_(most_rows),
      details_{LpState::at_start(problem)} {}

const NodeDetails& DetailsDecoder::decode(Index place) {
  assert(!has_passed(place));
  details_ = {std::move(details_.lp), details_.cutoff};
  while (next_place_ <= place) {
    const auto tag = reader_.read<DetailTag>();
    ByteReader body = reader_.body();
    if (tag == DetailTag::end_of_node) {
      ++next_place_;
    } else if (tag == DetailTag::bounds) {
      read_bounds(body, details_.lp);
    } else if (tag == DetailTag::basis) {
      read_basis(body, details_.lp, most_rows_);
    } else if (tag == DetailTag::cutoff) {
      body(details_.cutoff);
    } else if (next_place_ == place) {
      read_own_record(tag, body, problem_, details_);
    }
  }
  return details_;
}

}  // namespace billhook::io::trace
