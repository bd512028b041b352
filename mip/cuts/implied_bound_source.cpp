#include "mip/cuts/implied_bound_source.h"

namespace billhook::mip::cuts {

void ImpliedBoundSource::separate(const Snapshot& snapshot, Generator& generator) {
  generator.charge(4 * Work{snapshot.column_count()});
  CutBuilder& builder = generator.builder();
  for (Index index = 0; index < 2 * snapshot.column_count(); ++index) {
    const SignedColumn signed_column = SignedColumn::from_index(index);
    const VariableBound& bound = snapshot.variable_bound(signed_column);
    const double simple_slack = snapshot.value(signed_column) - snapshot.bound(signed_column);
    if (std::min(snapshot.slack(bound), simple_slack) >= -value_tolerance) continue;
    builder.start(0.0);
    if (snapshot.slack(bound) <= simple_slack) {
      builder.add_slack(bound, -1.0);
    } else {
      builder.add_distance(signed_column, -1.0);
    }
    generator.keep_built(Family::implied_bound);
  }
}

}  // namespace billhook::mip::cuts
