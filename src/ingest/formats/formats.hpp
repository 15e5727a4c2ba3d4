// The readers. Each reports marks to the job's ballot boxes and applies no rule.
//
// `start` is the first piece of the decoded text, and `text` is the stream from decode().
#pragma once

#include <string_view>

#include "ingest/bytes.hpp"
#include "ingest/folder.hpp"
#include "ingest/job.hpp"
#include "ingest/rows.hpp"

namespace stablevote::ingest {

bool looks_like_preflib(std::string_view start);
void read_preflib(Bytes& text, Job& job);

bool looks_like_blt(std::string_view start);
void read_blt(Bytes& text, Job& job);

bool looks_like_abif(std::string_view start);
void read_abif(Bytes& text, Job& job);

bool looks_like_cef(std::string_view start);
void read_cef(Bytes& text, Job& job);

bool looks_like_debian(std::string_view start);
void read_debian(Bytes& text, Job& job);

// Text that is nothing else is taken for a table.
void read_csv(Bytes& text, Job& job);
void read_workbook(Workbook& workbook, Job& job);

// NIST SP 1500-103, in JSON or XML.
bool looks_like_nist(std::string_view start);
void read_nist(Bytes& text, Job& job);

// One file of an export that is a folder. Hart's can be read alone; Dominion's is refused, with
// the advice to name its folder.
bool looks_like_hart(std::string_view start);
void read_hart(Bytes& text, Job& job);
bool looks_like_dominion(std::string_view start);
void read_dominion(Bytes& text, Job& job);

}  // namespace stablevote::ingest
