#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <utility>
#include <vector>

#include "mip/tree/worker_state.h"
#include "tests/support/plain_space.h"
#include "tests/support/problem_builder.h"

namespace billhook::mip {

// A worker's state at the optimum of the root LP.
struct SolvedRoot : testing::PlainSpace {
  explicit SolvedRoot(Problem given, UserHooks given_hooks = {})
      : PlainSpace(std::move(given), std::move(given_hooks)),
        state({space, Relaxation(space), incumbent, Pseudocosts(problem.column_count()), {}}) {
    EXPECT_TRUE(domain.propagate());
    domain.commit();
    EXPECT_EQ(relaxation.solve({}), lp::Status::optimal);
  }

  // As a node solver does, once it has been given the child.
  void enter(const Child& child) {
    state.frontier.add_step({child.decision(), true});
    domain.tighten(child.decision());
    EXPECT_TRUE(domain.propagate());
    EXPECT_EQ(relaxation.solve({}), lp::Status::optimal);
  }

  // On the binary whose number is the depth of the current node. The up branch goes first.
  void branch(Index depth, double bound = 0.0) {
    relaxation.save(state.frontier.next_saved_state());
    const auto child = [&](Bound decision) {
      return Child{decision.signed_column, 0.5F, decision.value, bound, 0.0F, depth + 1};
    };
    state.frontier.branch(child(Bound::at_least(depth, 1.0)), child(Bound::at_most(depth, 0.0)));
  }

  WorkerState state;
  Relaxation& relaxation = state.relaxation;
  Domain& domain = relaxation.domain;
};

// Every choice is feasible. Column k costs 2^k, so the LP's objective spells out the up branches.
inline Problem binary_digits(Index count) {
  testing::ProblemBuilder builder;
  std::vector<Entry> all;
  all.reserve(count);
  for (Index digit = 0; digit < count; ++digit) {
    all.push_back({builder.binary(std::ldexp(1.0, digit)), 1.0});
  }
  builder.at_most(all, count);
  return builder.build();
}

}  // namespace billhook::mip
