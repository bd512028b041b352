#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <cmath>
#include <ranges>

#include "io/checkpoint/checkpoint_file.h"
#include "io/checkpoint/layout.h"
#include "io/checkpoint/validation.h"
#include "io/text/remarks.h"
#include "io/text/whole_file.h"
#include "io/trace/bytes.h"

namespace billhook::io::checkpoint {
namespace {

using trace::require;

// Checks what it needs to build each value. How they fit together is left to `validate`.
class Reader {
 public:
  explicit Reader(trace::ByteReader& bytes) : bytes_(bytes) {}

  void operator()(auto&... values) { (get(values), ...); }

 private:
  template <typename Value>
  Value read() {
    Value value{};
    get(value);
    return value;
  }

  template <typename Value>
  void get(Value& value) {
    if constexpr (std::ranges::sized_range<Value>) {
      value.clear();
      // Each item takes a byte or more, so a false count cannot fill the memory.
      for (auto left = read<std::int64_t>(); left > 0; --left) get(value.emplace_back());
    } else if constexpr (std::is_class_v<Value>) {
      fields(*this, value);
    } else {
      bytes_(value);
      if constexpr (std::is_floating_point_v<Value>) require(!std::isnan(value), "a value is NaN");
    }
  }
  template <typename Value>
  void get(std::optional<Value>& value) {
    if (read<bool>()) get(value.emplace(Value()));
  }
  void get(float& value) {
    value = bytes_.read<trace::Rough>().value;
    require(value >= 0.0F, "an estimate is negative");
  }
  void get(mip::SignedColumn& signed_column) {
    const auto index = read<Index>();
    require(index >= 0, "a column is negative");
    signed_column = mip::SignedColumn::from_index(index);
  }
  // Another version may have other heuristics. An account that goes to the wrong one soon fades.
  template <std::size_t count>
  void get(std::array<mip::YieldAccount, count>& accounts) {
    const auto saved = read<std::vector<mip::YieldAccount>>();
    std::copy_n(saved.begin(), std::min(saved.size(), count), accounts.begin());
  }
  void get(mip::YieldAccount& account) {
    const auto gain = read<double>();
    const auto work = read<double>();
    require(is_finite(gain + work) && gain >= 0.0 && work >= 0.0, "an account is malformed");
    account = {gain, work};
  }
  void get(SparseMatrix& matrix) {
    for (auto left = read<Index>(); left > 0; --left) matrix.append(read<std::vector<Entry>>());
  }
  void get(mip::cuts::Cut& cut) {
    fields(*this, cut);
    cut.norm = mip::cuts::norm_of(cut.entries);
  }
  void get(mip::Pseudocosts& pseudocosts) {
    const auto histories = read<std::vector<mip::Pseudocosts::History>>();
    require(histories.size() % 2 == 0, "the pseudocosts are not in pairs");
    pseudocosts = mip::Pseudocosts(size_of(histories) / 2);
    for (Index index = 0; index < size_of(histories); ++index)
      pseudocosts.merge(mip::SignedColumn::from_index(index), histories[index]);
  }

  void get(std::shared_ptr<const mip::Postsolve>& reduction) {
    using namespace mip::presolving;
    std::vector<Index> kept_columns;
    std::vector<Index> kept_rows;
    UndoLog log;
    (*this)(kept_columns, kept_rows, log.row_count, log.fixed_values);
    const auto with_line = [&](auto step) {
      step.row_line = log.lines.size();
      log.lines.append(read<std::vector<Entry>>());
      return step;
    };
    while (read<bool>()) {
      const auto tag = read<StepTag>();
      if (tag == StepTag::eliminated_column) {
        log.steps.emplace_back(with_line(read<EliminatedColumn>()));
      } else if (tag == StepTag::absorbed_row) {
        log.steps.emplace_back(with_line(read<AbsorbedRow>()));
      } else {
        require(tag == StepTag::merged_columns, "a step of presolve is unknown");
        log.steps.emplace_back(read<MergedColumns>());
      }
    }
    reduction = std::make_shared<const mip::Postsolve>(std::move(kept_columns),
                                                       std::move(kept_rows), std::move(log));
  }

  void get(mip::SavedSpace& space) {
    problem_ = &space.problem;
    fields(*this, space);
  }
  // Its steps are checked here, where those that paths share come only once.
  void get(mip::Path& path) {
    const auto known = read<std::int64_t>();
    require(known >= 0 && known < std::ssize(paths_), "a path extends one that is not there");
    path = paths_[known];
    for (auto left = read<std::int64_t>(); left > 0; --left) {
      get(steps_);
      for (const mip::PathStep& step : steps_)
        validate_bound(*problem_, step.bound(), step.is_decision);
      path = path.extended(steps_);
      paths_.push_back(path);
    }
  }

  trace::ByteReader& bytes_;
  const mip::Problem* problem_ = nullptr;
  std::deque<mip::Path> paths_ = {mip::Path()};
  std::vector<mip::PathStep> steps_;
};

void check_signature(std::string_view bytes, const std::string& name) {
  if (!bytes.starts_with(signature)) {
    throw FileError(
        name + ": not a Billhook checkpoint; 'billhook solve MODEL --checkpoint FILE' writes one");
  }
}

// What lies between the heading and the checksum.
std::string_view checked_body(std::string_view bytes, const std::string& name) {
  check_signature(bytes, name);
  const std::size_t heading = signature.size() + version_bytes;
  require(bytes.size() >= heading + checksum_bytes, "it ends too soon");
  const auto number_at = [&](std::size_t place, std::size_t width) {
    return trace::ByteReader(bytes.substr(place)).get_fixed(width);
  };
  if (const auto version = number_at(signature.size(), version_bytes); version != format_version) {
    throw FileError(
        fmt::format("{}: the checkpoint has format version {}, and this Billhook reads {}", name,
                    version, format_version));
  }
  const std::size_t end = bytes.size() - checksum_bytes;
  require(number_at(end, checksum_bytes) ==
              crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), end),
          "its checksum is wrong");
  return bytes.substr(heading, end - heading);
}

}  // namespace

mip::SavedSearch parse(std::string_view bytes, const std::string& name, const Identity& identity,
                       const mip::Problem& problem) {
  try {
    trace::ByteReader body(checked_body(bytes, name));
    const std::string objection = body.read<Identity>().objection_to(identity);
    if (!objection.empty())
      throw FileError(fmt::format("{}: the checkpoint cannot be resumed: {}", name, objection));
    mip::SavedSearch search;
    Reader reader(body);
    reader(search);
    require(body.at_end(), "it goes on after its end");
    validate(search, problem, {identity.feasibility_tolerance, identity.integrality_tolerance});
    return search;
  } catch (const trace::Damage& damage) {
    throw FileError(fmt::format("{}: the checkpoint is damaged: {}", name, damage.what()));
  }
}

mip::SavedSearch read(const std::string& path, const Identity& identity,
                      const mip::Problem& problem) {
  const std::string bytes = read_whole_file(
      path, signature.size(), [&](std::string_view heading) { check_signature(heading, path); });
  return parse(bytes, path, identity, problem);
}

}  // namespace billhook::io::checkpoint
