// The cast-vote records that RCTab writes. Its generic input is plain candidate columns.
#include "ingest/table/dialects.hpp"

namespace stablevote::ingest::table {

void rctab(Table& table) {
  const auto path = table.find("sourcefilepath");
  if (!path || !table.find("rank1")) return;
  table.dialect = "RCTab";
  table.constant_column = table.find("contestid");
  for (Column& column : table.columns) {
    if (column.role == Role::none && !parse_rank(column.header)) column.role = Role::other;
  }
  // It merges several sources, each of which numbers its own records.
  if (const auto id = table.find("rctabcvrid")) table.id_columns = {*path, *id};
}

}  // namespace stablevote::ingest::table
