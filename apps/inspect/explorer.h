#pragma once

#include <span>
#include <stdexcept>

#include "apps/inspect/subproblem.h"

namespace billhook::inspect {

// These throw std::invalid_argument.
NodeId parse_node_id(std::string_view text);
std::int64_t parse_incumbent_number(std::string_view text);

// The interactive mode, without its terminal: a current node, and commands that give reports.
class Explorer {
 public:
  Explorer(const Trace& trace, NodeId start, const mip::Options& options, std::size_t row_limit,
           SubproblemSolver solver)
      : trace_(trace),
        families_(trace),
        options_(options),
        solver_(std::move(solver)),
        row_limit_(row_limit),
        current_(start) {}

  // Throws std::invalid_argument or io::FileError, and then stays where it was.
  Report execute(std::string_view line);

  [[nodiscard]] NodeId current() const { return current_; }
  [[nodiscard]] bool has_quit() const { return has_quit_; }

 private:
  struct Verb {
    std::string_view name;
    std::string_view short_name;
    // Empty if it takes none, and in brackets if it may have none.
    std::string_view operand;
    std::string_view help;
    Report (*run)(Explorer&, std::string_view operand);
  };

  static std::span<const Verb> verbs();
  static Report help();
  Report go_to(NodeId id, const char* otherwise = "");
  [[nodiscard]] NodeId child(std::string_view side) const;
  [[nodiscard]] NodeId sibling() const;
  [[nodiscard]] Report show(std::string_view extent) const;
  [[nodiscard]] Report compare(std::string_view operands) const;
  [[nodiscard]] Report find(std::string_view what) const;
  [[nodiscard]] Report find_outcome(std::string_view name) const;
  [[nodiscard]] Report write(std::string_view path, bool is_basis) const;
  [[nodiscard]] Report write_solution(std::string_view operands) const;
  [[nodiscard]] io::OutputFile open_file(std::string_view path) const;
  [[nodiscard]] Subproblem subproblem() const;
  Report change(Change::Kind kind, std::string_view text);
  [[nodiscard]] Report solve() const;
  [[nodiscard]] const Node& node() const { return trace_.node(current_); }

  const Trace& trace_;
  const TraceFamilies families_;
  const mip::Options& options_;
  SubproblemSolver solver_;
  std::vector<Change> changes_;
  std::size_t row_limit_;
  NodeId current_;
  bool has_quit_ = false;
};

}  // namespace billhook::inspect
