// Reads tables with a row for each mark, whose columns detection has found.
#pragma once

#include "detect/odd_tables.hpp"
#include "readers/scattered_marks.hpp"

namespace stablevote::pipeline {

void hold_mark_rows(syntax::Sample& sample, const detect::MarkRows& layout,
                    readers::ScatteredMarks& marks, input::Notes& notes);

// Once all the files of the source are held.
void cast_mark_rows(readers::ScatteredMarks& marks, const readers::Choose& choose,
                    input::Notes& notes);

}  // namespace stablevote::pipeline
