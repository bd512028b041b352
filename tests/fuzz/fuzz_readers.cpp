// The fuzz targets, one of which BILLHOOK_FUZZ_TARGET names. Whatever its input, a reader gives a
// sound result or throws a FileError.

#include <fmt/core.h>
#include <sys/mman.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <map>

#include "io/basis_file.h"
#include "io/checkpoint/checkpoint_file.h"
#include "io/checkpoint/layout.h"
#include "io/formats/ampl/reader.h"
#include "io/model_file.h"
#include "io/solution_file.h"
#include "io/solutions/solution_check.h"
#include "io/text/words.h"
#include "io/trace/trace.h"
#include "io/verifier/verifier.h"
#include "lp/exact/rational.h"

// NOLINTBEGIN(readability-identifier-naming): libFuzzer chooses these names.
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);
// NOLINTEND(readability-identifier-naming)

namespace billhook::io {
namespace {

void require(bool condition, std::string_view claim) {
  if (condition) return;
  fmt::print(stderr, "It is not true that {}.\n", claim);
  std::abort();
}

class MemoryFile {
 public:
  explicit MemoryFile(std::string_view content = "") {
    require(write(descriptor_, content.data(), content.size()) == std::ssize(content),
            "the input fits in memory");
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(descriptor_); }

  [[nodiscard]] std::string path() const { return fmt::format("/dev/fd/{}", descriptor_); }

 private:
  int descriptor_ = memfd_create("input", 0);
};

// Sums, such as a side and its range, can be finite where no file could state them so.
bool has_unwritable_sum(const mip::Problem& problem) {
  std::vector<double> numbers = {problem.offset};
  for (const auto* list : {&problem.cost, &problem.row_lower, &problem.row_upper}) {
    numbers.insert(numbers.end(), list->begin(), list->end());
  }
  for (const Entry& entry : problem.columns.all()) numbers.push_back(entry.value);
  for (const auto& item : problem.logical.indicators) {
    numbers.insert(numbers.end(), {item.lower, item.upper});
  }
  return std::ranges::any_of(numbers, [](double number) {
    require(!std::isnan(number), "a model holds no NaN");
    return is_finite(number) && std::abs(number) >= infinite_in_files;
  });
}

mip::Problem in_canonical_order(mip::Problem problem) {
  problem.columns = problem.make_rows().transposed(problem.column_count());
  return problem;
}

void require_round_trip(const mip::Model& model, ModelFormat format) {
  const MemoryFile copy;
  Remarks remarks;
  write_model(model, format, OutputFile(copy.path()), remarks);
  if (remarks.count_repeat("inexact range")) return;
  try {
    const mip::Model again = read_model(copy.path());
    require(in_canonical_order(again.problem) == in_canonical_order(model.problem) &&
                again.sense() == model.sense(),
            "a written model reads back the same");
    require(!remarks.all().empty() ||
                (again.column_names == model.column_names && again.row_names == model.row_names),
            "names change only with a warning");
  } catch (const FileError& error) {
    require(false, fmt::format("a written model can be read ({})", error.what()));
  }
}

// Lower limits keep small compressed inputs fast.
constexpr InputLimits small_inputs = {.text = 1 << 20, .expansion = 10, .free_expansion = 1 << 16};

void fuzz_model(std::string_view input) {
  const MemoryFile file(input);
  Remarks remarks;
  const bool is_nl = input.starts_with('g') || input.starts_with('b');
  const mip::Model model = is_nl ? read_nl(file.path(), remarks).model
                                 : read_model(file.path(), remarks, {.limits = small_inputs});
  if (has_unwritable_sum(model.problem)) return;
  require_round_trip(model, ModelFormat::lp);
  require_round_trip(model, ModelFormat::mps);
}

const mip::Model& sampler() {
  static const mip::Model model = read_model(BILLHOOK_INSTANCES "/sampler.mps");
  return model;
}

void fuzz_solution_and_basis(std::string_view input) {
  const MemoryFile file(input);
  const std::string path = file.path();
  const mip::Model& model = sampler();
  Remarks remarks;
  try {
    const lp::Basis basis = read_basis(path, model, remarks);
    const MemoryFile copy(format_basis(model, basis));
    require(read_basis(copy.path(), model, remarks).columns == basis.columns,
            "a written basis reads back the same");
  } catch (const FileError&) {
    for (const Entry& entry : read_start(path, model, remarks)) {
      require(is_finite(entry.value), "a start is finite");
    }
    const SolutionCheck check = check_solution(model, read_solution(path, model, remarks), {});
    for (const mip::Violation& violation : check.violations) describe_violation(model, violation);
  }
}

void fuzz_trace(std::string_view input) {
  const trace::Trace recorded(std::string(input), "/dev/fd/trace");
  for (trace::NodeId id = 0; id < recorded.node_count(); ++id) {
    static_cast<void>(recorded.details(id));
    for (const Index cut : recorded.cuts_of(recorded.node(id))) {
      require(cut >= 0 && cut < size_of(recorded.cuts), "a node's cuts exist");
    }
  }
}

bool is_trace(std::string_view input) { return input.starts_with('\x89'); }

// The input has no checksum, which a change would only fail.
void fuzz_checkpoint(std::string_view input) {
  static const mip::Problem problem = read_model(BILLHOOK_INSTANCES "/power_plants.lp").problem;
  trace::ByteWriter checksum;
  checksum.put_fixed(crc32_z(0, reinterpret_cast<const Bytef*>(input.data()), input.size()),
                     checkpoint::checksum_bytes);
  const checkpoint::Identity identity(problem, {}, false);
  const mip::SavedSearch search = checkpoint::parse(std::string(input).append(checksum.bytes()),
                                                    "/dev/fd/checkpoint", identity, problem);
  if (!search.space) return;
  std::vector<double> values(search.space->problem.column_count());
  const auto& reductions = search.space->reductions;
  std::for_each(reductions.rbegin(), reductions.rend(),
                [&](const auto& reduction) { values = reduction->restore_values(values); });
  require(size_of(values) >= problem.column_count(), "presolve can be undone");
}

void fuzz_result(std::string_view input) {
  if (input.starts_with(checkpoint::signature)) return fuzz_checkpoint(input);
  is_trace(input) ? fuzz_trace(input) : fuzz_solution_and_basis(input);
}

// No change to a certificate may make it prove what is false.
void fuzz_certificate(std::string_view input) {
  static const mip::Model model = read_model(BILLHOOK_INSTANCES "/knapsack.lp");
  const lp::Rational maximum = 51;
  const MemoryFile file(input);
  const verifier::Verdict verdict = verifier::verify(model, {}, file.path(), nullptr, small_inputs);
  require(!verdict.is_infeasible &&
              (verdict.bound.empty() || lp::Rational(verdict.bound) >= maximum) &&
              (verdict.objective.empty() || lp::Rational(verdict.objective) <= maximum),
          "what a certificate proves is true");
}

// A blind change would only fail a checksum, so one block is unpacked, changed and packed again.
std::string with_a_changed_block(std::string_view input, unsigned seed) {
  constexpr std::size_t most_growth = 64;
  const std::vector<trace::Block> blocks = trace::split_blocks(input, "");
  std::string file = trace::file_heading();
  for (const trace::Block& block : blocks) {
    std::string content = block.content();
    if (&block == &blocks[seed % blocks.size()]) {
      const std::size_t size = content.size();
      content.resize(size + most_growth);
      content.resize(
          LLVMFuzzerMutate(reinterpret_cast<std::uint8_t*>(content.data()), size, content.size()));
    }
    file += trace::pack_block(block.kind, block.worker, content);
  }
  return file;
}

std::size_t mutate(std::uint8_t* data, std::size_t size, std::size_t most, unsigned seed) {
  constexpr unsigned blind_changes_one_in = 8;
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  if (!is_trace(input) || seed % blind_changes_one_in == 0)
    return LLVMFuzzerMutate(data, size, most);
  try {
    return with_a_changed_block(input, seed / blind_changes_one_in)
        .copy(reinterpret_cast<char*>(data), most);
  } catch (const std::runtime_error&) {
    return LLVMFuzzerMutate(data, size, most);
  }
}

using Target = void (*)(std::string_view input);

Target chosen_target() {
  const std::map<std::string_view, Target> targets = {
      {"model", fuzz_model}, {"result", fuzz_result}, {"certificate", fuzz_certificate}};
  const char* const name = std::getenv("BILLHOOK_FUZZ_TARGET");
  require(name != nullptr && targets.contains(name), "BILLHOOK_FUZZ_TARGET names a target");
  return targets.at(name);
}

}  // namespace
}  // namespace billhook::io

// NOLINTBEGIN(readability-identifier-naming)
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t most, unsigned seed) {
  return billhook::io::mutate(data, size, most, seed);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace billhook::io;
  static const Target target = chosen_target();
  try {
    target({reinterpret_cast<const char*>(data), size});
  } catch (const FileError& error) {
    require(std::string_view(error.what()).starts_with("/dev/fd/"), "an error names its file");
  }
  return 0;
}
// NOLINTEND(readability-identifier-naming)
