#pragma once

#include <map>
#include <utility>
#include <vector>

#include "mip/core/pseudocosts.h"

namespace billhook::mip {

using PseudocostNews = std::vector<std::pair<SignedColumn, Pseudocosts::History>>;

// Observations that wait to be passed on, summed by signed column.
class PseudocostDigest {
 public:
  void add(const PseudocostNews& news) {
    for (const auto& [signed_column, history] : news)
      histories_[signed_column.index()].merge(history);
  }
  PseudocostNews take() {
    PseudocostNews news;
    for (const auto& [index, history] : std::exchange(histories_, {}))
      news.emplace_back(SignedColumn::from_index(index), history);
    return news;
  }

 private:
  std::map<Index, Pseudocosts::History> histories_;
};

}  // namespace billhook::mip
