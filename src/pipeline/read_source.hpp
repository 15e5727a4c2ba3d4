// Reads one source for all the contests that draw on it: detection settles the keys, and a reader
// obeys them.
#pragma once

#include "detect/glossary.hpp"
#include "pipeline/intake.hpp"
#include "pipeline/source_walk.hpp"
#include "record/record.hpp"

namespace stablevote::pipeline {

// A contest that draws on a source.
struct Taker {
  spec::Source source;
  Intake& intake;

  // What the reading found.
  std::string title;
  std::optional<spec::Source> explicit_source;  // as `source`, where its files need different keys
  bool on_paper = false;                        // the ballots come from a voting system
  std::set<std::string> whole_names;            // as detect::Glossary gives them
};

class SourceReader : public SourceWalk {
 public:
  // The takers must outlive it.
  SourceReader(Places base, std::span<Taker> takers, Progress progress = {});

  // The files that were read, each with what was noted of it.
  std::vector<record::Input> recorded_inputs() const;

 private:
  void take_table(syntax::Sample& sample, const std::optional<std::string>& sheet) override;
  void take_text(input::Bytes& text, spec::Format format) override;
  std::vector<readers::Choice> choose(const std::string& file, const spec::FoundContests& found,
                                      Export kind) override;
  void check_names(const std::string& file) override;
  void expect_several() override;

  void read_table(syntax::Sample& sample, const detect::Table& table);
  std::size_t choose_one(Taker& taker, const std::string& file, const spec::FoundContests& found);
  void keep_title(Taker& taker, const std::string& file, const std::string& title);
  void report(const detect::Table& table, const std::deque<detect::Settled>& contests);
  void report_unranked(const detect::Table& table, const std::deque<detect::Settled>& contests);
  void report_keys(Taker& taker, const std::string& file, const spec::Source& keys);
  const detect::IdNames* id_names(const spec::Source& source);

  template <typename Read>
  void read_names_checked(const std::string& file, bool bare, Read read);

  std::span<Taker> takers_;
  std::map<std::filesystem::path, detect::IdNames> id_names_;
};

}  // namespace stablevote::pipeline
