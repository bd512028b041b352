#include "apps/inspect/page_rows.h"

#include <algorithm>
#include <map>

#include "apps/inspect/row_uses.h"

namespace billhook::inspect {

void write_page_rows(const Trace& trace, const TraceFamilies& families,
                     const std::vector<NodeId>& shown, JsonWriter& json) {
  // Three megabytes at worst.
  constexpr std::size_t most_uses = 500'000;
  // No more rows are nonbasic than there are columns.
  std::size_t possible_uses = 0;
  for (const NodeId id : shown) {
    const io::trace::Run& run = trace.runs[trace.nodes[id].run];
    possible_uses += std::min(run.columns.size(), run.rows.size() + run.root_cuts.size());
  }
  std::map<std::pair<Index, Index>, std::vector<std::size_t>> uses;
  std::size_t known = 0;
  io::trace::DetailsReader reader(trace);
  for (std::size_t place = 0; place < shown.size(); place += 1 + possible_uses / most_uses) {
    ++known;
    const Node& node = trace.nodes[shown[place]];
    const io::trace::NodeDetails& details = reader.read(shown[place]);
    const auto use = [&](io::trace::RowOrigin origin) {
      std::vector<std::size_t>& places = uses[{origin.row, origin.cut}];
      if (places.empty() || places.back() != place) places.push_back(place);
    };
    for_each_lp_row(trace, node, details, [&](io::trace::RowOrigin origin, bool is_nonbasic) {
      if (is_nonbasic) use(origin);
    });
    for_each_chain_row(trace, node, details, use);
  }
  const auto member = [&](std::string_view key, const auto& get) {
    json.key(key).array(uses, [&](const auto& use) {
      json.value(get(io::trace::RowOrigin{use.first.first, use.first.second}));
    });
  };
  json.key("known").value(known);
  member("names", [&](io::trace::RowOrigin origin) { return origin_name(trace, origin); });
  member("family", [&](io::trace::RowOrigin origin) { return families.of_origin(origin); });
  json.key("nodes").array(uses, [&](const auto& use) { json.value(use.second); });
}

}  // namespace billhook::inspect
