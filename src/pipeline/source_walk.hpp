// Goes through a source's files: hashes each, finds its format, and hands it on.
#pragma once

#include <filesystem>

#include "detect/table.hpp"
#include "input/folder.hpp"
#include "input/inputs.hpp"
#include "pipeline/places.hpp"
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

 protected:
  // `sheet` is given where the workbook has others that would do as well.
  virtual void take_table(syntax::Sample& sample, const std::optional<std::string>& sheet) = 0;
  virtual void take_text(input::Bytes& text, spec::Format format) = 0;
  virtual std::vector<readers::Choice> choose(const std::string& file,
                                              const spec::FoundContests& found) = 0;

  // Called before the files of a folder, unless they are one export that checks its own ids.
  virtual void expect_several() {}

  // The rows that hold anything, of a CSV file or a workbook's first sheet.
  static std::vector<syntax::KeptRow> rows_of(input::Bytes& bytes, std::size_t most);

  Places base_;
  std::vector<detect::Hints> hints_;
  input::Inputs inputs_;
  input::Notes notes_;
  bool in_folder_ = false;

 private:
  void walk_folder(input::Folder& folder, std::vector<std::string> files);
  void walk_zip(input::Bytes& bytes);
  void walk_table(syntax::Rows& rows, std::optional<char> separator,
                  const std::optional<std::string>& sheet = {});
  void settle_format(const std::string& name, spec::Format format);
  const spec::Decoding& decoding() const { return hints_.front().source.decoding; }
  readers::Choose chooser();

  std::filesystem::path roll_;
  bool in_zip_ = false;
};

}  // namespace stablevote::pipeline
