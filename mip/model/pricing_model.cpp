#include "mip/model/pricing_model.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <vector>

namespace billhook::mip {
namespace {

constexpr std::string_view pricing_heading = "billhook-pricing";
constexpr std::string_view pricing_version = "1";
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
constexpr std::uintmax_t largest_pricing_file = 1U << 16U;
constexpr double greatest_pricing_weight = 1e6;
constexpr std::size_t pricing_comment_column = 20;

std::vector<std::string> words_before_comment(const std::string& line) {
  std::istringstream text(line.substr(0, line.find('#')));
  std::vector<std::string> words;
  for (std::string word; text >> word;) words.push_back(word);
  return words;
}

// Each gives what is wrong with the line, or nothing.
std::string check_pricing_heading(const std::vector<std::string>& words) {
  if (words.size() != 2 || words[0] != pricing_heading) {
    return "this is not a rule from 'billhook learn'";
  }
  if (words[1] == pricing_version) return "";
  return "the rule is of version " + words[1] + ", and this program reads version " +
         std::string(pricing_version);
}

std::string take_pricing_weight(const std::vector<std::string>& words, lp::PricingWeights& weights,
                                std::vector<bool>& is_given) {
  if (words.size() != 2) return "expected a feature and its weight";
  const std::size_t feature =
      std::ranges::find(lp::pricing_features, words[0], &lp::PricingFeature::name) -
      lp::pricing_features.begin();
  if (feature == weights.size()) return "there is no feature '" + words[0] + "'";
  if (is_given[feature]) return "'" + words[0] + "' has a weight already";
  is_given[feature] = true;
  const char* const last = words[1].data() + words[1].size();
  const auto [end, error] = std::from_chars(words[1].data(), last, weights[feature]);
  if (error == std::errc() && end == last &&
      std::abs(weights[feature]) <= greatest_pricing_weight) {
    return "";
  }
  return "expected a weight from -1e6 to 1e6, not '" + words[1] + "'";
}

}  // namespace

PricingModel PricingModel::read(const std::string& path) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error) throw std::invalid_argument(path + ": " + error.message());
  std::ifstream file(path);
  if (!file) throw std::invalid_argument(path + ": cannot be opened");
  if (size > largest_pricing_file) {
    throw std::invalid_argument(path + ": this is too long for a rule from 'billhook learn'");
  }

  lp::PricingWeights weights = {};
  std::vector<bool> is_given(weights.size());
  bool has_heading = false;
  std::string line;
  for (int number = 1; std::getline(file, line); ++number) {
    if (number == 1 && line.starts_with(byte_order_mark)) line.erase(0, byte_order_mark.size());
    const std::vector<std::string> words = words_before_comment(line);
    if (words.empty()) continue;
    std::string fault =
        has_heading ? take_pricing_weight(words, weights, is_given) : check_pricing_heading(words);
    if (!fault.empty()) {
      throw std::invalid_argument(fault.insert(0, path + ":" + std::to_string(number) + ": "));
    }
    has_heading = true;
  }
  if (std::ranges::count(is_given, true) == 0) {
    throw std::invalid_argument(path + ": the file holds no weights");
  }
  return {path, weights};
}

std::string format_pricing_model(const lp::PricingWeights& weights) {
  std::string text =
      std::string(pricing_heading) + " " + std::string(pricing_version) +
      "\n# In the dual method, the candidate with the greatest weighted sum leaves.\n";
  for (std::size_t feature = 0; feature < weights.size(); ++feature) {
    std::array<char, 32> digits = {};
    char* const end =
        std::to_chars(digits.data(), digits.data() + digits.size(), weights[feature]).ptr;
    std::string line(lp::pricing_features[feature].name);
    line.append(" ").append(digits.data(), end);
    line.resize(std::max(line.size(), pricing_comment_column), ' ');
    text.append(line).append(" # ").append(lp::pricing_features[feature].meaning).append("\n");
  }
  return text;
}

}  // namespace billhook::mip
