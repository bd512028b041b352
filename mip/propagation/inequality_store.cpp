#include "mip/propagation/inequality_store.h"

#include <algorithm>
#include <utility>

#include "lp/support/rounding.h"

namespace billhook::mip {

void InequalityStore::add(SparseLine entries, double sign, double upper,
                          std::span<const double> bounds, std::span<const double> root_bounds,
                          bool all_integer) {
  const Index inequality = size();
  State state{.is_exact = all_integer && distance_to_integer(upper) == 0.0};
  double magnitude = std::abs(upper);
  new_terms_.clear();
  for (const auto& [column, coefficient] : entries) {
    const SignedColumn signed_column = SignedColumn::of_term(column, sign * coefficient);
    const double weight = std::abs(coefficient);

    occurrences_[signed_column.index()].push_back({inequality, weight});
    const double range =
        -root_bounds[signed_column.opposite().index()] - root_bounds[signed_column.index()];
    state.widest_term = std::max(state.widest_term, weight * range);
    new_terms_.push_back({weight * range, {signed_column.index(), weight}});
    state.is_exact = state.is_exact && distance_to_integer(weight) == 0.0;
    magnitude += weight * (range + std::abs(root_bounds[signed_column.index()]));
  }
  constexpr double largest_exact_magnitude = 1e15;
  state.is_exact = state.is_exact && magnitude < largest_exact_magnitude;
  const auto is_wider = [](const auto& left, const auto& right) {
    return left.first > right.first;
  };
  if (!std::ranges::is_sorted(new_terms_, is_wider)) std::ranges::sort(new_terms_, is_wider);
  for (const auto& [width, term] : new_terms_) {
    terms_.push(term.index, term.value);
    widths_.push_back(width);
  }
  terms_.finish_line();
  states_.push_back(state);
  upper_.push_back(upper);
  idle_rounds_.push_back(0);
  set_upper(inequality, upper, bounds);
}

SparseLine InequalityStore::wide_terms(Index inequality, double slack,
                                       std::span<const double> bounds, Work& work) const {
  const SparseLine all = terms_[inequality];
  const double* const widths = widths_.data() + (all.data() - terms_.all().data());
  std::size_t first = 0;
  for (; first < all.size() && widths[first] > slack; ++first) {
    const auto [signed_column, weight] = all[first];
    if (weight * (bounds[signed_column ^ 1] + bounds[signed_column]) < -slack) break;
  }
  std::size_t end = first;
  while (end < all.size() && widths[end] > slack) ++end;
  work += 3 * static_cast<Work>(end) / 2;
  return all.subspan(first, end - first);
}

void InequalityStore::set_upper(Index inequality, double upper, std::span<const double> bounds) {
  upper_[inequality] = upper;
  recompute_slack(inequality, bounds);
  nominate(inequality);
}

InequalityStore::Slack InequalityStore::recompute_slack(Index inequality,
                                                        std::span<const double> bounds) {
  // Whole parts and fractions are summed apart, so that whole terms add no error.
  constexpr double rounder = 0x1.8p52;
  constexpr double largest_exact_term = 0x1p50;
  Slack slack;
  double wholes = 0.0;
  double fractions = 0.0;
  double size = inexact_size(upper_[inequality]);
  for (const auto& [signed_column, weight] : terms_[inequality]) {
    const double term = weight * bounds[signed_column];
    if (term == -infinity) {
      ++slack.infinite_terms;
      continue;
    }
    const double whole = (term + rounder) - rounder;
    wholes += whole;
    fractions += term - whole;
    size += term != whole || std::abs(wholes) > largest_exact_term ? std::abs(term) : 0.0;
  }
  slack.value = (upper_[inequality] - wholes) - fractions;
  slack.error = size > 0.0 && is_finite(size) ? 2.0 * term_error * size + least_side_error : 0.0;
  states_[inequality].slack = slack.value;
  states_[inequality].infinite_terms = slack.infinite_terms;
  return slack;
}

Work InequalityStore::raise(SignedColumn signed_column, double from, double to) {
  const Index became_finite = from == -infinity ? 1 : 0;
  const double step = became_finite != 0 ? to : to - from;
  const std::vector<Entry>& occurrences = occurrences_[signed_column.index()];
  make_room_in_queue(size_of(occurrences));
  State* const states = states_.data();
  Index* end = queue_.data() + queue_tail_;
  for (const auto [inequality, weight] : occurrences) {
    State& state = states[inequality];
    state.slack -= weight * step;
    state.infinite_terms -= became_finite;
    *end = inequality;
    end += state.enlist();
  }
  queue_tail_ = static_cast<Index>(end - queue_.data());
  return 2 * Work{size_of(occurrences)};
}

Work InequalityStore::restore(SignedColumn signed_column, double from, double to) {
  const Index became_infinite = to == -infinity ? 1 : 0;
  const double step = became_infinite != 0 ? from : from - to;
  const std::vector<Entry>& occurrences = occurrences_[signed_column.index()];
  for (const auto& [inequality, weight] : occurrences) {
    states_[inequality].slack += weight * step;
    states_[inequality].infinite_terms += became_infinite;
  }
  return size_of(occurrences);
}

void InequalityStore::make_room_in_queue(Index count) {
  if (size_of(queue_) < queue_tail_ + count)
    queue_.resize(2 * static_cast<std::size_t>(queue_tail_ + count));
}

void InequalityStore::nominate(Index inequality) {
  make_room_in_queue(1);
  queue_[queue_tail_] = inequality;
  queue_tail_ += states_[inequality].enlist();
}

Index InequalityStore::next() {
  if (queue_head_ == queue_tail_) {
    queue_head_ = queue_tail_ = 0;
    return no_index;
  }
  const Index inequality = queue_[queue_head_++];
  states_[inequality].queued = false;
  return inequality;
}

void InequalityStore::clear_queue() {
  while (next() != no_index) {
  }
}

void InequalityStore::forget_idle(Index first, Index idle_limit) {
  const auto end = std::remove_if(queue_.begin() + queue_head_, queue_.begin() + queue_tail_,
                                  [first](Index inequality) { return inequality >= first; });
  queue_tail_ = static_cast<Index>(end - queue_.begin());
  SparseMatrix kept_terms;
  std::vector<double> kept_widths;
  Index kept = first;
  for (Index inequality = first; inequality < size(); ++inequality) {
    for (const Entry& term : terms_[inequality]) occurrences_[term.index].pop_back();
    if (++idle_rounds_[inequality] > idle_limit) continue;
    kept_terms.append(terms_[inequality]);
    const auto widths = widths_.begin() + (terms_[inequality].data() - terms_.all().data());
    kept_widths.insert(kept_widths.end(), widths, widths + terms_.length(inequality));
    upper_[kept] = upper_[inequality];
    states_[kept] = states_[inequality];
    states_[kept].queued = false;
    idle_rounds_[kept] = idle_rounds_[inequality];
    ++kept;
  }
  terms_.truncate(first);
  widths_.resize(terms_.nonzeros());
  widths_.insert(widths_.end(), kept_widths.begin(), kept_widths.end());
  upper_.resize(kept);
  states_.resize(kept);
  idle_rounds_.resize(kept);
  for (Index inequality = first; inequality < kept; ++inequality) {
    terms_.append(kept_terms[inequality - first]);
    for (const auto& [signed_column, weight] : terms_[inequality]) {
      occurrences_[signed_column].push_back({inequality, weight});
    }
  }
}

}  // namespace billhook::mip
