#include "io/certificate/vipr_writer.h"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

#include "io/certificate/combiner.h"
#include "io/text/remarks.h"

namespace billhook::io {
namespace {

using lp::Rational;
using mip::exact::no_step;
using mip::exact::Step;
using mip::exact::StepId;

constexpr std::size_t piece_size = std::size_t{1} << 20;

bool is_one_word(const std::string& name) {
  return !name.empty() && !name.starts_with('%') &&
         std::ranges::none_of(name, [](unsigned char character) { return character <= ' '; });
}

std::vector<StepId> steps_cited_by(const Step& step) {
  std::vector<StepId> cited = step.bounds;
  for (const Step::Premise& premise : step.premises) cited.push_back(premise.step);
  return cited;
}

// The search states everything with >=. The file has the negation where that reads better or the
// format needs it: for upper bounds, one case of a split, and the objective of a maximisation.
class ViprWriter {
 public:
  ViprWriter(const mip::Model& model, const mip::exact::Proof& proof,
             const std::function<void(std::string_view)>& emit)
      : named_(model),
        model_(*proof.model),
        proof_(proof),
        emit_(emit),
        sense_(model.sense() == mip::Sense::maximize ? -1 : 1),
        combiner_(model_),
        lines_(model_.first_step()) {}

  void write() {
    write_columns();
    write_constraints();
    write_claim();
    write_derivations();
    emit_(text_);
  }

 private:
  // A constraint of the file.
  struct Line {
    std::int64_t index = -1;
    std::int64_t last_use = -1;
    // -1 if it is negated.
    int sign = 1;
  };

  template <typename... Arguments>
  void print(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Arguments>(arguments)...);
    if (text_.size() < piece_size) return;
    emit_(text_);
    text_.clear();
  }

  // A space, and then the value times the sign.
  void print_number(const Rational& value, int sign = 1) {
    text_ += sgn(value) * sign < 0 ? " -" : " ";
    print_digits(value.get_num());
    if (value.get_den() == 1) return;
    text_ += '/';
    print_digits(value.get_den());
  }

  void print_digits(const lp::Integer& number) {
    if (mpz_size(number.get_mpz_t()) > 1) {
      const std::size_t start = text_.size();
      text_.resize(start + mpz_sizeinbase(number.get_mpz_t(), 10) + 2);
      mpz_get_str(&text_[start], 10, number.get_mpz_t());
      text_.resize(text_.find('\0', start));
      if (number < 0) text_.erase(start, 1);
    } else {
      const fmt::format_int digits(mpz_getlimbn(number.get_mpz_t(), 0));
      text_.append(digits.data(), digits.size());
    }
  }

  void print_relation(int sign, const Rational& side) {
    text_ += sign > 0 ? " G" : " L";
    print_number(side, sign);
  }

  void print_costs(const Rational& factor) {
    const auto& variables = model_.rational.variables;
    print(" {}", std::ranges::count_if(variables, [](const auto& one) { return one.cost != 0; }));
    for (Index column = 0; column < model_.column_count(); ++column) {
      if (variables[column].cost == 0) continue;
      print(" {}", column);
      print_number(variables[column].cost * factor, sense_);
    }
  }

  void write_columns() {
    print("% Written by Billhook.\n");
    if (model_.offset != 0) {
      print("% The model's objective is this one plus");
      print_number(model_.offset, sense_);
      print(".\n");
    }
    print("VER 1.0\nVAR {}\n", model_.column_count());
    const bool keeps_names = size_of(named_.column_names) == model_.column_count() &&
                             std::ranges::all_of(named_.column_names, is_one_word);
    for (Index column = 0; column < model_.column_count(); ++column) {
      print("{}\n", keeps_names ? named_.column_names[column] : fmt::format("x{}", column));
    }
    print("INT {}\n", std::ranges::count(model_.is_integer, true));
    for (Index column = 0; column < model_.column_count(); ++column) {
      if (model_.is_integer[column]) print("{}\n", column);
    }
    print("OBJ {}\n", sense_ > 0 ? "min" : "max");
    print_costs(1);
  }

  // An equation is two inequalities, because the format rounds only those.
  void write_constraints() {
    const auto limit_of = [this](StepId side) -> const std::optional<Rational>& {
      return model_.rational.variables[side / 2].bound_towards(side % 2 == 0 ? -1 : 1);
    };
    std::int64_t bounds = 0;
    for (StepId side = 0; side < model_.first_step(); ++side) {
      if (!limit_of(side)) continue;
      lines_[side] = {.index = line_count_++, .sign = side % 2 == 0 ? 1 : -1};
      if (side / 2 < model_.column_count()) ++bounds;
    }
    if (model_.impossible_side != no_step) lines_[model_.impossible_side].index = line_count_++;
    print("\nCON {} {}\n", line_count_, bounds);
    for (StepId side = 0; side < model_.first_step(); ++side) {
      if (!limit_of(side)) continue;
      print("C{} {}", lines_[side].index, side % 2 == 0 ? 'G' : 'L');
      print_number(*limit_of(side));
      const auto& terms = combiner_.terms_of(static_cast<Index>(side / 2));
      print(" {}", terms.size());
      for (const auto& [column, value] : terms) {
        print(" {}", column);
        print_number(Rational(value) / combiner_.denominator());
      }
      print("\n");
    }
    if (model_.impossible_side != no_step) print("C{} G 1 0\n", line_count_ - 1);
  }

  void write_claim() {
    const bool has_conclusion = proof_.conclusion != no_step;
    if (has_conclusion && !proof_.goal) return print("RTP infeas\nSOL 0\n");
    const auto text = [this](const std::optional<Rational>& value, int end) -> std::string {
      if (value) return Rational(*value * sense_).get_str();
      return end * sense_ > 0 ? "inf" : "-inf";
    };
    const std::string bound =
        text(has_conclusion ? std::optional(proof_.bound()) : std::nullopt, -1);
    const std::string best = text(proof_.objective, 1);
    print("RTP range {} {}\n", sense_ > 0 ? bound : best, sense_ > 0 ? best : bound);
    if (!proof_.objective) return print("SOL 0\n");
    print("SOL 1\nbest {}",
          std::ranges::count_if(proof_.values, [](const Rational& value) { return value != 0; }));
    for (Index column = 0; column < model_.column_count(); ++column) {
      if (proof_.values[column] == 0) continue;
      print(" {}", column);
      print_number(proof_.values[column]);
    }
    print("\n");
  }

  // Numbers the steps that the conclusion needs, each after those that it cites.
  std::vector<StepId> order_steps() {
    struct Visit {
      StepId id;
      std::vector<StepId> cited;
      std::size_t next = 0;
    };
    std::vector<StepId> order;
    std::vector<Visit> path;
    const auto visit = [&](StepId id) {
      lines_.resize(std::max<std::size_t>(lines_.size(), id + 1));
      if (lines_[id].index < 0) path.push_back({id, steps_cited_by(proof_.step(id))});
    };
    for (visit(proof_.conclusion); !path.empty();) {
      Visit& last = path.back();
      if (last.next < last.cited.size()) {
        visit(last.cited[last.next++]);
        continue;
      }
      for (const StepId cited : last.cited) lines_[cited].last_use = line_count_;
      lines_[last.id].index = line_count_++;
      order.push_back(last.id);
      path.pop_back();
    }
    return order;
  }

  void write_derivations() {
    if (proof_.conclusion == no_step) return print("DER 0\n");
    const std::vector<StepId> order = order_steps();
    const bool rounds = proof_.goal && proof_.bound() != *proof_.goal;
    print("DER {}\n", order.size() + (rounds ? 2 : 0));
    for (const StepId id : order) write_step(id, proof_.step(id));
    if (!rounds) return;

    const Rational& step = *model_.objective_step;
    print("D{}", line_count_);
    print_relation(sense_, proof_.bound() / step);
    print_costs(1 / step);
    print(" {{ rnd 1 {} {} }} -1\nD{}", line_count_ - 1, Rational(1 / step).get_str(),
          line_count_ + 1);
    print_relation(sense_, proof_.bound());
    print(" OBJ {{ lin 1 {} {} }} -1\n", line_count_, step.get_str());
  }

  void write_step(StepId id, Step step) {
    Line& line = lines_[id];
    print("D{}", line.index);
    std::ranges::sort(step.stated.entries, {}, &Entry::index);
    if (step.claim == Step::Claim::stated) {
      line.sign = step.stated.entries.front().value > 0.0 ? 1 : -1;
      print_relation(line.sign, step.stated.side);
      print(" {}", step.stated.entries.size());
      for (const auto& [column, value] : step.stated.entries) {
        print(" {} {}", column, static_cast<std::int64_t>(line.sign * value));
      }
    } else if (step.claim == Step::Claim::goal && proof_.goal) {
      line.sign = sense_;
      print_relation(line.sign, *proof_.goal);
      print(" OBJ");
    } else {
      print(" G 1 0");
    }
    write_reason(step, line.sign);
    print(" }} {}\n", line.last_use);

    for (const StepId cited : steps_cited_by(step)) {
      if (lines_[cited].last_use == line.index) combiner_.forget(cited);
    }
    if (step.claim == Step::Claim::stated) combiner_.remember(id, std::move(step.stated));
  }

  void write_reason(const Step& step, int sign) {
    if (step.rule == Step::Rule::assumption) return print(" {{ asm");
    if (step.rule == Step::Rule::unsplit) {
      print(" {{ uns");
      const int first = lines_[step.premises[1].step].sign < 0 ? 0 : 2;
      for (int place = 0; place < 4; ++place) {
        print(" {}", lines_[step.premises[(first + place) % 4].step].index);
      }
      return;
    }
    if (step.rule == Step::Rule::restatement) {
      const Line& cited = lines_[step.premises.front().step];
      return print(" {{ lin 1 {} {}", cited.index, sign * cited.sign);
    }
    const std::span<const Combiner::Multiplier> multipliers = combiner_.multipliers_of(step);
    const bool rounds = step.rule == Step::Rule::propagation &&
                        model_.is_integer[step.stated.entries.front().index];
    print(" {{ {} {}", rounds ? "rnd" : "lin", multipliers.size());
    for (const auto& [cited, value] : multipliers) {
      assert(lines_[cited].index >= 0);
      const fmt::format_int index(lines_[cited].index);
      text_.append(1, ' ').append(index.data(), index.size());
      print_number(value, sign * lines_[cited].sign);
    }
  }

  const mip::Model& named_;
  const mip::exact::ExactModel& model_;
  const mip::exact::Proof& proof_;
  const std::function<void(std::string_view)>& emit_;
  int sense_;
  Combiner combiner_;
  // By id.
  std::vector<Line> lines_;
  std::int64_t line_count_ = 0;
  std::string text_;
};

}  // namespace

void write_certificate(const mip::Model& model, const mip::exact::Proof& proof,
                       const OutputFile& file) {
  file.write_pieces([&](const std::function<void(std::string_view)>& emit) {
    try {
      ViprWriter(model, proof, emit).write();
    } catch (const mip::exact::StepLog::Lost& error) {
      throw FileError(fmt::format("{}: cannot keep the proof in a temporary file (see TMPDIR): {}",
                                  file.path(), error.what()));
    }
  });
}

}  // namespace billhook::io
