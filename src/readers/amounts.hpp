// Counts and weights, as spreadsheets write them in any country.
#pragma once

#include <optional>
#include <string_view>

#include "base/number.hpp"

namespace stablevote::readers {

struct Amount {
  std::optional<Decimal> value;
  bool ambiguous = false;  // as "1,250" is, when nobody says which mark is the decimal one
};

// Reads "1250", "12.5", "12,5", "1,250.5", "1.250,5" and "1 250". Without a `decimal_mark`, a lone
// point before three digits is taken for a decimal point only if `point_is_usual`.
Amount parse_amount(std::string_view cell, std::optional<char> decimal_mark, bool point_is_usual);

// The same for a cell of a table with this separator, or of a workbook if there is none.
Amount amount_in_cell(std::string_view cell, std::optional<char> decimal_mark,
                      std::optional<char> separator);

}  // namespace stablevote::readers
