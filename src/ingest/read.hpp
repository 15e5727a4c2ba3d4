#pragma once

#include <string>

#include "ingest/job.hpp"

namespace stablevote::ingest {

// How a source's path is shown: as the spec has it, normalised; of an absolute one, the last part.
std::string shown_name(const std::string& path);

// Reads a file, folder or zip into the job's ballot boxes, finding the format from the content.
void read_source(const std::string& path, Job& job);

// The same for one stream, which may itself be a zip.
void read_stream(Bytes& bytes, Job& job);

// Reports the format of a file or an export. Throws if the spec names another, or has keys that
// mean nothing for this one.
void settle_format(const std::string& name, spec::Format format, Job& job);

}  // namespace stablevote::ingest
