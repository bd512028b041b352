#pragma once

#include <string>
#include <string_view>

#include "io/text/text_reader.h"
#include "io/verifier/constraint.h"

namespace billhook::io::verifier {

// The words of a certificate. Whatever is not as expected throws FileError.
class Tokens {
 public:
  Tokens(const std::string& path, const StopToken* stop, const InputLimits& limits)
      : reader_(path, remarks_, stop, limits) {}

  // Says, in every failure from now on, what is being read.
  void enter(std::string place) { place_ = std::move(place); }
  [[noreturn]] void fail(std::string_view cause) const;

  bool at_end();
  // The next word is valid until the one after it is asked for.
  std::string_view word();
  void expect(std::string_view keyword);
  // Takes the next word only if it is this one.
  bool accept(std::string_view keyword);
  // From `least` up to but not including `end`.
  std::int64_t whole(std::int64_t least, std::int64_t end, std::string_view what);
  std::int64_t count();
  // A fraction, or a decimal without an exponent.
  Number number();

 private:
  Remarks remarks_;
  TextReader reader_;
  Words words_;
  std::size_t next_ = 0;
  std::string place_;
};

}  // namespace billhook::io::verifier
