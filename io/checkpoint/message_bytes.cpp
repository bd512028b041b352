#include "io/checkpoint/message_bytes.h"

#include <mutex>
#include <set>
#include <stdexcept>

#include "io/checkpoint/value_reader.h"
#include "io/checkpoint/value_writer.h"
#include "mip/model/option_table.h"

// The reader and the writer find `fields` in their own namespace, and not in an anonymous one.
namespace billhook::io::checkpoint {

namespace ranks = mip::ranks;

// The names of techniques are string literals in the engine, which keeps only views of them.
static void visit_name(Writer& write, std::string_view name) { write(name); }
static void visit_name(Reader& read, std::string_view& name) {
  static std::mutex mutex;
  static std::set<std::string> known_names;
  std::vector<char> letters;
  read(letters);
  const std::lock_guard lock(mutex);
  name = *known_names.emplace(letters.begin(), letters.end()).first;
}

static void visit_text(Writer& write, const std::string& text) { write(text); }
static void visit_text(Reader& read, std::string& text) {
  std::vector<char> letters;
  read(letters);
  text.assign(letters.begin(), letters.end());
}

template <typename Value>
void fields(Writer& write, const std::shared_ptr<const Value>& self) {
  write(*self);
}
template <typename Value>
void fields(Reader& read, std::shared_ptr<const Value>& self) {
  const auto value = std::make_shared<Value>();
  read(*value);
  self = value;
}

template <typename... Kinds>
void fields(Writer& write, const std::variant<Kinds...>& self) {
  write(self.index());
  std::visit([&](const auto& content) { write(content); }, self);
}
template <typename... Kinds>
void fields(Reader& read, std::variant<Kinds...>& self) {
  Index kind = 0;
  read(kind);
  require(kind >= 0 && kind < Index{sizeof...(Kinds)}, "a message is of an unknown kind");
  ((kind-- == 0 ? read(self.template emplace<Kinds>()) : void()), ...);
}

static void fields(Writer& write, const mip::Tuning& self) { visit_text(write, self.text()); }
static void fields(Reader& read, mip::Tuning& self) {
  std::string text;
  visit_text(read, text);
  self.set(text);
}
// Its weights travel, since only the first rank reads files.
static void fields(Writer& write, const mip::PricingModel& self) { write(self.weights); }
static void fields(Reader& read, mip::PricingModel& self) {
  std::optional<std::vector<double>> weights;
  read(weights);
  if (!weights) return;
  require(weights->size() == self.weights.emplace().size(), "the weights do not fit");
  std::ranges::copy(*weights, self.weights->begin());
}
void fields(auto& visit, Like<mip::Options> auto& self) {
  for (const mip::OptionSpec& option : mip::option_table())
    std::visit([&](auto member) { visit(self.*member); }, option.member);
}

void fields(auto& visit, Like<mip::TechniqueRecord> auto& self) {
  visit_name(visit, self.family);
  visit_name(visit, self.name);
  visit(self.calls, self.seconds, self.work, self.yield);
}
static void fields(Writer& write, const mip::Statistics& self) { write(self.records()); }
static void fields(Reader& read, mip::Statistics& self) {
  std::vector<mip::TechniqueRecord> records;
  read(records);
  for (const mip::TechniqueRecord& record : records) self.add(record);
}
void fields(auto& visit, Like<lp::PivotCounts> auto& self) {
  visit(self.iterations, self.degenerate, self.masked, self.bland, self.stalls, self.perturbations,
        self.fallbacks, self.escapes, self.cycles, self.longest_stall, self.longest_zero_steps);
}
void fields(auto& visit, Like<mip::TreeStanding> auto& self) {
  visit(self.open_nodes, self.bound, self.closed_share, self.solved_nodes, self.work,
        self.may_turn_thorough, self.restart_deadline);
}
void fields(auto& visit, Like<mip::PseudocostNews::value_type> auto& self) {
  visit(self.first, self.second);
}
void fields(auto& visit, Like<mip::Gift> auto& self) { visit(self.nodes, self.bound); }
void fields(auto& visit, Like<mip::Standing> auto& self) {
  visit(self.status, self.bound, self.root_bound, self.search_limit, self.nodes, self.iterations,
        self.work, self.tree);
}

void fields(auto& visit, Like<ranks::Solution> auto& self) {
  visit(self.objective, self.values);
  visit_name(visit, self.source);
}
void fields(auto& visit, Like<ranks::Begin> auto& self) {
  visit(self.problem, self.options, self.racing_emphasis, self.will_be_saved, self.cutoff,
        self.basis, self.search);
}
void fields(auto& /*visit*/, Like<ranks::Share> auto& /*self*/) {}
void fields(auto& visit, Like<ranks::Join> auto& self) { visit(self.search); }
void fields(auto& visit, Like<ranks::Give> auto& self) { visit(self.count); }
void fields(auto& visit, Like<ranks::Take> auto& self) { visit(self.nodes); }
void fields(auto& visit, Like<ranks::Learn> auto& self) { visit(self.news); }
void fields(auto& visit, Like<ranks::Restart> auto& self) { visit(self.turns_thorough); }
void fields(auto& visit, Like<ranks::Save> auto& self) { visit(self.wants_search); }
void fields(auto& /*visit*/, Like<ranks::Stop> auto& /*self*/) {}

void fields(auto& visit, Like<ranks::Effort> auto& self) {
  visit(self.node_iterations, self.pivots, self.statistics, self.has_solved_root);
}
void fields(auto& visit, Like<ranks::Report> auto& self) {
  visit(self.orders_taken, self.standing, self.is_resting, self.solution, self.news, self.gift,
        self.search, self.part, self.effort);
}
void fields(auto& visit, Like<ranks::Failure> auto& self) { visit_text(visit, self.cause); }
void fields(auto& /*visit*/, Like<ranks::Remark> auto& /*self*/) {
  throw std::logic_error("a remark cannot leave its process");
}

namespace {

std::string bytes_of(const auto& value) {
  std::string bytes;
  Writer write([&bytes](std::string_view piece) { bytes += piece; });
  write(value);
  write.flush();
  return bytes;
}

template <typename Value>
Value value_of(std::string_view bytes) {
  trace::ByteReader source(bytes);
  Reader read(source);
  Value value;
  read(value);
  require(source.at_end(), "a message goes on after its end");
  return value;
}

}  // namespace

std::string encode(const ranks::Order& order) { return bytes_of(order); }
std::string encode(const ranks::Message& message) { return bytes_of(message); }
ranks::Order decode_order(std::string_view bytes) { return value_of<ranks::Order>(bytes); }
ranks::Message decode_message(std::string_view bytes) { return value_of<ranks::Message>(bytes); }

}  // namespace billhook::io::checkpoint
