// The numbers and words of a BLT file, up to its names.
#pragma once

#include <string_view>

namespace stablevote::syntax {

// Splits lines into tokens, passing over comments, which may span lines.
class BltTokens {
 public:
  void start_line(std::string_view line);

  // Empty at the end of the line. An "(id)" is one token, and so is each square bracket. An empty
  // cell comes as "-".
  std::string_view next();

  std::string_view rest() const { return rest_; }

  // A space; or a comma or semicolon, where one divides the first two numbers.
  char separator() const { return separator_; }

  // A comma or semicolon ends the first line, as when a spreadsheet has saved the file.
  char padding() const { return padding_; }

  bool met_block_comment() const { return met_block_comment_; }

 private:
  void skip_comments();
  void find_separator();
  std::string_view take(std::size_t size);

  std::string_view rest_;
  char separator_ = ' ';
  char padding_ = ' ';
  bool started_ = false;
  bool met_block_comment_ = false;
  std::size_t comment_depth_ = 0;
};

// Whether this is the row that starts the names in the CSV edition of the Scottish data.
bool is_first_candidate_row(std::string_view line);

// The line without the commas and semicolons that end it.
std::string_view without_empty_cells(std::string_view line);

}  // namespace stablevote::syntax
