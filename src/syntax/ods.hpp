// An OpenDocument spreadsheet. Others use it through rows.hpp.
#pragma once

#include "input/zip.hpp"
#include "syntax/rows.hpp"

namespace stablevote::syntax {

// Whether the zip is an OpenDocument file of any kind, rather than a folder of files.
bool is_open_document(const input::Zip& zip);

std::unique_ptr<Workbook> open_ods(input::Zip zip);

}  // namespace stablevote::syntax
