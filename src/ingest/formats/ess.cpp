// ES&S spreadsheets: rank columns in which an empty rank reads "undervote".
#include <algorithm>

#include "ingest/table/dialects.hpp"

namespace stablevote::ingest::table {

void ess(Table& table) {
  const bool undervotes = std::ranges::any_of(table.columns, [](const Column& column) {
    return std::ranges::any_of(column.values, [](const Value& value) {
      return value.kind == Value::Kind::keyword && keyword(value.text) == Keyword::undervote;
    });
  });
  const bool records = table.find("castvoterecord").has_value();
  if (records || (undervotes && table.find("precinct"))) table.dialect = "ES&S";
  table.empty_means_absent = records && undervotes;
}

}  // namespace stablevote::ingest::table
