// Goes through a source's files: hashes each, finds its format, and hands it on.
#pragma once

#include <filesystem>

#include "detect/table.hpp"
#include "input/folder.hpp"
#include "input/inputs.hpp"
#include "pipeline/places.hpp"
#include "readers/ballot_image.hpp"
#include "readers/formats.hpp"

namespace stablevote::pipeline {

class SourceWalk {
 public:
  // There are hints for each contest that draws on the source, and they agree in their decoding.
  SourceWalk(Places base, std::vector<detect::Hints> hints, Progress progress)
      : base_(std::move(base)), hints_(std::move(hints)), inputs_(std::move(progress)) {}
  virtual ~SourceWalk() = default;

  // A file that is no ballot file, though it may lie among them.
  void pass_over(std::filesystem::path roll) { roll_ = std::move(roll); }

  void walk(const std::string& path);  // a file, folder or zip
  void walk(input::Bytes& bytes);      // a file or zip that is already open
  void walk(syntax::Workbook& workbook);

  const std::vector<HashedFile>& inputs() const { return inputs_.files(); }
  const input::Notes& notes() const { return notes_; }

  // Sheets that look like ballots too, beside one that a source names. Another source may read
  // them.
  using Sheet = std::pair<std::string, std::string>;  // its workbook, and its own name
  const std::vector<Sheet>& rival_sheets() const { return rival_sheets_; }

 protected:
  // `sheet` is given where the workbook has others that would do as well.
  virtual void take_table(syntax::Sample& sample, const std::optional<std::string>& sheet) = 0;
  virtual void take_text(input::Bytes& text, spec::Format format) = 0;

  // What kind of export has its reader ask for a choice of contests.
  enum class Export { voting_system, mark_rows, electionbuddy };
  virtual std::vector<readers::Choice> choose(const std::string& file,
                                              const spec::FoundContests& found, Export kind) = 0;

  // Called after the ballots of a file that does not list its candidates, but for a plain table.
  virtual void check_names(const std::string& /*file*/) {}

  // Called before the files of a folder, unless they are one export that checks its own ids.
  virtual void expect_several() {}

  // The rows that hold anything, of a CSV file or a workbook's first sheet.
  static std::vector<syntax::KeptRow> rows_of(input::Bytes& bytes, std::size_t most);

  Places base_;
  std::vector<detect::Hints> hints_;
  input::Inputs inputs_;
  input::Notes notes_;
  bool in_folder_ = false;
  std::optional<std::string> lookup_found_;  // beside a ballot image whose source names none

 private:
  void walk_file(input::Bytes& bytes);
  void walk_workbook(syntax::Workbook& workbook, spec::Format format);
  void walk_folder(input::Folder& folder, std::vector<std::string> files);
  void walk_zip(input::Bytes& bytes);
  void walk_table(syntax::Rows& rows, std::optional<char> separator,
                  const std::optional<std::string>& sheet = {});
  bool walk_odd_table(syntax::Sample& sample, const std::optional<std::string>& sheet);
  void cast_held(const std::optional<std::string>& path);
  void find_lookup(const std::optional<std::string>& path);
  void require_voters(const std::string& name, const std::string& kind) const;
  void settle_format(const std::string& name, spec::Format format);
  const spec::Decoding& decoding() const { return hints_.front().source.decoding; }
  readers::Choose chooser(Export kind = Export::voting_system);

  std::filesystem::path roll_;
  bool in_zip_ = false;
  std::vector<Sheet> rival_sheets_;

  // Formats with a row for each mark are cast once all files are read. Each has its first's name.
  readers::BallotImages images_;
  readers::ScatteredMarks mark_rows_;
  std::string first_image_, first_lookup_, first_mark_rows_;
};

}  // namespace stablevote::pipeline
