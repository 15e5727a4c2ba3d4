// exceptions.csv: one line for each rule that touched a ballot.
#pragma once

#include <filesystem>
#include <string>

#include "ballot/box.hpp"
#include "base/file.hpp"
#include "record/bundle.hpp"
#include "record/record.hpp"

namespace stablevote::record {

class ExceptionsFile {
 public:
  explicit ExceptionsFile(const std::filesystem::path& path);

  void add(const std::string& contest_id, const ballot::Exception& exception);
  void copy(std::string_view line);  // of another such file
  std::string close() { return file_.close(); }

 private:
  OutputFile file_;
  std::string file_name_;
  std::string file_cell_;
  std::string line_;
};

// The id of the contest that a line is about. Empty for the header.
std::string contest_of_exception(std::string_view line, std::int64_t number);

// Throws a difference unless the file's lines add up to each contest's account.
void check_exceptions(const Bundle& bundle, const Record& record);

}  // namespace stablevote::record
