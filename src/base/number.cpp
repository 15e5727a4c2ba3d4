#include "base/number.hpp"

#include <charconv>

#include "base/error.hpp"

namespace stablevote {
namespace {

Error overflow() {
  return past_limit(
      "The votes add up to more than 9,223,372,036,854,775,807, counted in units of the weights' "
      "last decimal place. Check the counts and weights.");
}

}  // namespace

std::optional<std::int64_t> parse_whole(std::string_view text) {
  if (text.empty() || text.front() == '-') return std::nullopt;
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

std::optional<Decimal> parse_decimal(std::string_view text) {
  const std::size_t point = text.find('.');
  const std::string_view whole = text.substr(0, point);
  std::string_view fraction = point == std::string_view::npos ? "" : text.substr(point + 1);
  if (whole.empty() && fraction.empty()) return std::nullopt;
  while (fraction.ends_with('0')) fraction.remove_suffix(1);
  if (fraction.size() > Decimal::max_decimals) return std::nullopt;
  const auto units = parse_whole(std::string("0").append(whole).append(fraction));
  if (!units) return std::nullopt;
  return Decimal{*units, static_cast<int>(fraction.size())};
}

std::optional<Decimal> parse_number(std::string_view text) {
  const std::size_t e = text.find_first_of("eE");
  auto number = parse_decimal(text.substr(0, e));
  if (!number || e == text.npos) return number;

  std::string_view exponent = text.substr(e + 1);
  const bool negative = exponent.starts_with('-');
  if (negative || exponent.starts_with('+')) exponent.remove_prefix(1);
  const auto places = parse_whole(exponent);
  if (!places || *places > 18) return std::nullopt;
  number->decimals += static_cast<int>(negative ? *places : -*places);
  for (; number->decimals < 0; ++number->decimals) {
    if (__builtin_mul_overflow(number->units, 10, &number->units)) return std::nullopt;
  }
  for (; number->decimals > 0 && number->units % 10 == 0; --number->decimals) number->units /= 10;
  return number->decimals <= Decimal::max_decimals ? number : std::nullopt;
}

std::int64_t checked_add(std::int64_t a, std::int64_t b) {
  std::int64_t sum = 0;
  if (__builtin_add_overflow(a, b, &sum)) throw overflow();
  return sum;
}

std::int64_t checked_multiply(std::int64_t a, std::int64_t b) {
  std::int64_t product = 0;
  if (__builtin_mul_overflow(a, b, &product)) throw overflow();
  return product;
}

std::int64_t power_of_ten(int exponent) {
  return exponent <= 0 ? 1 : checked_multiply(10, power_of_ten(exponent - 1));
}

std::string plain_number(std::int64_t units, int decimals) {
  const std::int64_t scale = power_of_ten(decimals);
  const std::int64_t fraction = units % scale;
  std::string text = (units < 0 && units / scale == 0 ? "-" : "") + std::to_string(units / scale);
  if (fraction == 0) return text;
  text += fmt::format(".{:0{}}", fraction < 0 ? -fraction : fraction, decimals);
  return text.substr(0, text.find_last_not_of('0') + 1);
}

std::string grouped_number(std::int64_t units, int decimals) {
  std::string text = plain_number(units, decimals);
  const std::size_t first_digit = units < 0 ? 1 : 0;
  for (std::size_t at = std::min(text.find('.'), text.size()); at > first_digit + 3;) {
    at -= 3;
    text.insert(at, ",");
  }
  return text;
}

std::string counted(std::int64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", grouped_number(number), noun, number == 1 ? "" : "s");
}

}  // namespace stablevote
