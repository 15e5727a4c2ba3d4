// Microsoft Forms. A ranking question is a list, and a Likert grid is columns headed by their rows'
// labels, both of which the table layer reads. What is left is the form's own columns.
#include "ingest/table/dialects.hpp"

namespace stablevote::ingest::table {

void microsoft_forms(Table& table) {
  if (!table.find("starttime") || !table.find("completiontime")) return;
  table.dialect = "Microsoft Forms";
  for (Column& column : table.columns) {
    // A quiz adds these two for each question.
    if (column.header.starts_with("Points - ") || column.header.starts_with("Feedback - ")) {
      column.role = Role::other;
    }
  }
}

}  // namespace stablevote::ingest::table
