// What the readers of line-by-line text formats share.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "readers/formats.hpp"
#include "syntax/lines.hpp"

namespace stablevote::readers {

using ballot::Nominee;
using syntax::Lines, syntax::strip, syntax::take_until, syntax::take_word;

// Hands the one contest of a text file to every box. Marks carry the labels given out here,
// which count up from 0.
class TextContest {
 public:
  TextContest(std::string file, Boxes boxes);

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
  void file_names_default_option(std::string_view name);
  void cast(ballot::Ballot ballot);

 private:
  struct Recipient {
    ballot::BallotBox* box;
    std::vector<ballot::Label> labels;  // the box's, for each of ours
  };

  std::string file_;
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

}  // namespace stablevote::readers
