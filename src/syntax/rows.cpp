#include "syntax/rows.hpp"

#include <fmt/core.h>

#include "base/number.hpp"
#include "base/text.hpp"
#include "syntax/ods.hpp"
#include "syntax/xlsx.hpp"

namespace stablevote::syntax {

std::string Header::where(std::int64_t place) const {
  return fmt::format("{}, {} {}", file, unit, place);
}

std::string Header::describe(std::size_t column) const {
  const std::string& header = headers[column];
  return fmt::format("column {}{}", column + 1, header.empty() ? "" : " (" + quote(header) + ")");
}

std::string RowCount::text(const Header& header) const {
  return fmt::format("{}{} {}", rows == 1 ? "" : counted(rows, "row") + ", the first at ",
                     header.unit, first);
}

std::unique_ptr<Workbook> open_workbook(Bytes& bytes) {
  Zip zip(bytes);
  return is_open_document(zip) ? open_ods(std::move(zip)) : open_xlsx(std::move(zip));
}

}  // namespace stablevote::syntax
