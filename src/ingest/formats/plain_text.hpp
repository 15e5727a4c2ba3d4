// What the readers of line-by-line text formats share.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "ballot/marks.hpp"
#include "ballot/rules.hpp"
#include "ingest/decode.hpp"
#include "ingest/job.hpp"

namespace stablevote::ingest {

// trim(), which also takes off what editors leave unseen: no-break and zero-width spaces, a stray
// byte-order mark.
std::string_view strip(std::string_view text);

// The next line that is not blank, stripped. False at the end.
bool next_filled(Lines& lines, std::string_view& line);

// The same from text in memory, which loses that line. Empty at the end.
std::string_view take_filled(std::string_view& text);

// The stripped text before the first `separator`, or all of it. `text` loses that and the
// separator.
std::string_view take_until(std::string_view& text, char separator);

// The same for white space.
std::string_view take_word(std::string_view& text);

// A candidate in a file's own list.
struct Nominee {
  std::string name;
  std::string id;           // the file's number for them
  std::string longer_name;  // with the party, say: used if the spec knows it
  bool withdrawn = false;
  bool write_in = false;  // stands for names that the file does not give
};

// Hands the one contest of a text file to every request. Marks carry the labels given out here,
// which count up from 0.
class TextContest {
 public:
  TextContest(std::string file, Job& job);

  // Labels these in order. Only namesakes go by their ids, so that the spec can tell them apart.
  void declare(const std::vector<Nominee>& nominees);

  // A name that only a ballot gives.
  ballot::Label mention(std::string_view name);

  // The same, but where the spec does not know the name its marks are dropped and the ranks close
  // up. Marks must then be in order of rank.
  ballot::Label mention_if_known(std::string_view name);

  bool all_know(std::string_view name) const;
  bool spec_lists_candidates() const;

  void file_says(ballot::Unranked unranked);
  void cast(ballot::Ballot ballot);

  // Throws if a `contest` key contradicts the title, which may be empty.
  void finish(std::string_view title);

 private:
  struct Recipient {
    Request* request;
    std::vector<ballot::Label> labels;  // the box's, for each of ours
  };

  std::string file_;
  Job& job_;
  std::vector<Recipient> recipients_;
  std::vector<ballot::Mark> marks_;
};

// Gathers names for one warning, and keeps the first few.
class NameList {
 public:
  void add(std::string_view name, std::int64_t line);
  bool empty() const { return count_ == 0; }
  std::string in_words() const;  // "Omr" (line 7), "Tva" (line 9) and 3 more

 private:
  std::vector<std::string> first_;
  std::size_t count_ = 0;
};

}  // namespace stablevote::ingest
