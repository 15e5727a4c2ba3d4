#include "pipeline/read_election.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "pipeline/read_source.hpp"
#include "pipeline/rulings.hpp"
#include "pipeline/sources.hpp"

namespace stablevote::pipeline {
namespace {

namespace fs = std::filesystem;

// One pass over a file or folder, for every contest that draws on it.
struct Reading {
  std::string path;
  spec::Decoding decoding;
  std::vector<std::pair<std::size_t, spec::Source>> users;  // each with its contest
};

std::vector<Reading> plan_readings(const spec::Spec& spec, const std::vector<spec::Source>& first) {
  std::vector<Reading> readings;
  std::multimap<fs::path, std::size_t> by_path;
  const auto reading_of = [&](const spec::Source& source) -> Reading& {
    const fs::path normal = (fs::path(source.path) / "").lexically_normal();
    auto [same, end] = by_path.equal_range(normal);
    while (same != end && readings[same->second].decoding != source.decoding) ++same;
    if (same != end) return readings[same->second];
    by_path.emplace(normal, readings.size());
    return readings.emplace_back(Reading{.decoding = source.decoding});
  };
  for (const spec::Source& source : first) reading_of(source);
  for (std::size_t contest = 0; contest < spec.contests.size(); ++contest) {
    for (const spec::Source& source : spec.contests[contest].sources) {
      Reading& reading = reading_of(source);
      if (reading.users.empty()) reading.path = source.path;
      reading.users.emplace_back(contest, source);
    }
  }
  std::erase_if(readings, [](const Reading& reading) { return reading.users.empty(); });
  return readings;
}

class ElectionReader {
 public:
  ElectionReader(const Plan& plan, const ReadOptions& options)
      : plan_(plan), ruled_(spec::with_rulings(plan.spec)), options_(options) {
    for (const spec::Contest& contest : ruled_.contests) {
      ballot::Setup setup{.entrants = contest.candidates,
                          .write_in_labels = contest.write_in_labels,
                          .rules = contest.rules,
                          .keep_profile = options.keep_profile,
                          .ruled_on = contest.ruled_on,
                          .set_aside = contest.set_aside};
      if (options.on_exception) {
        setup.on_exception = [&](const ballot::Exception& exception) {
          options.on_exception(contest.id, exception);
        };
      }
      Intake& intake = intakes_.emplace_back(std::move(setup), options.previews);
      if (contest.sources.size() > 1) intake.expect_several();
    }
  }

  Ballots read() {
    for (const Reading& reading : plan_readings(ruled_, plan_.read_first)) {
      if (options_.files_may_be_absent && !fs::exists(plan_.base / reading.path)) {
        ballots_.absent.push_back(fmt::format("{} does not exist yet.{}", printable(reading.path),
                                              did_you_mean_file(plan_.base / reading.path)));
      } else {
        attempt("", [&] { read(reading); });
      }
    }
    for (std::size_t i = 0; i < intakes_.size(); ++i) {
      const spec::Contest& contest = ruled_.contests[i];
      attempt(intakes_.size() > 1 ? fmt::format("Contest {}: ", quote(contest.id)) : "",
              [&] { close(contest, intakes_[i]); });
    }
    if (problems_.empty() && ballots_.absent.empty()) {
      (options_.rulings_may_misfit ? ballots_.misfits : problems_) =
          misfit_rulings(plan_.spec, ballots_.contests);
    }
    if (problems_.empty()) return std::move(ballots_);
    if (plan_.implied && fs::exists(plan_.base / plan_.spec.contests[0].sources[0].path)) {
      problems_.emplace_back("Keys and rules are set in a spec, which \"stablevote init\" drafts.");
    }
    throw bad_input("{}", join(problems_, "\n"));
  }

 private:
  template <typename Work>
  void attempt(const std::string& prefix, Work work) {
    try {
      work();
    } catch (const spec::SeveralContests& question) {
      if (plan_.implied) throw;  // for over_every_contest() to answer
      problems_.push_back(prefix + question.what());
    } catch (const Error& error) {
      if (error.kind() == Error::Kind::limit) throw;
      problems_.push_back(prefix + error.what());
    }
  }

  void read(const Reading& reading) {
    std::vector<Taker> takers;
    std::vector<std::size_t> files_before;
    for (const auto& [contest, source] : reading.users) {
      takers.push_back({source, intakes_[contest]});
      files_before.push_back(intakes_[contest].box.files().size());
    }
    SourceReader reader(plan_.base, takers, options_.progress);
    reader.walk(reading.path);

    const std::vector<record::Input> inputs = reader.recorded_inputs();
    for (const record::Input& input : inputs) keep(input);
    for (const Warning& warning : reader.notes().warnings()) {
      if (warned_.insert(warning).second) ballots_.warnings.push_back(warning);
    }
    for (std::size_t i = 0; i < reading.users.size(); ++i) {
      const auto& [contest, source] = reading.users[i];
      const auto files = std::span(intakes_[contest].box.files()).subspan(files_before[i]);
      check_declared(source, inputs, files);
      check_not_repeated(contest, source, files);
      auto& overlap = intakes_[contest].overlap;
      if (overlap && source.may_be_identical) overlap->vouch_for(files_before[i]);
    }
  }

  // A file is listed once, though two readings may need it: a workbook's two sheets, say.
  void keep(const record::Input& input) {
    const auto [known, is_new] =
        input_by_path_.try_emplace(input.file.path, ballots_.inputs.size());
    if (is_new) return ballots_.inputs.push_back(input);
    record::Input& first = ballots_.inputs[known->second];
    if (first.file != input.file) {
      throw bad_input(
          "Two different files go by the name {}, or it changed while it was read. Give the paths "
          "relative to the spec, and count again.",
          input.file.path);
    }
    for (const auto& detail : input.read_as) {
      if (std::find(first.read_as.begin(), first.read_as.end(), detail) == first.read_as.end()) {
        first.read_as.push_back(detail);
      }
    }
  }

  static void check_declared(const spec::Source& source, const std::vector<record::Input>& inputs,
                             std::span<const ballot::Subtotal> files) {
    const std::string name = printable(source.path);
    if (source.sha256 && source.sha256 != source_sha256(source.path, inputs)) {
      throw bad_input(
          "{} has the SHA-256 {}, but the spec declares {}. It is not the same file, or it was "
          "saved again. Find the original; or, if this one is right, correct \"sha256\".",
          name, source_sha256(source.path, inputs).value_or("of nothing"), *source.sha256);
    }
    std::int64_t read = 0;
    for (const ballot::Subtotal& file : files) read += file.ballots.read + file.ballots.set_aside;
    if (source.ballots && source.ballots != read) {
      throw bad_input(
          "{} holds {} of this contest, but the spec declares {}. Check that the file is whole; "
          "if it is, correct \"ballots\".",
          name, counted(read, "ballot"), grouped_number(*source.ballots));
    }
  }

  // A copy or a link has another name but the same bytes.
  void check_not_repeated(std::size_t contest, const spec::Source& source,
                          std::span<const ballot::Subtotal> files) {
    for (const ballot::Subtotal& file : files) {
      if (file.ballots.read == 0) continue;
      const std::string& hash = ballots_.inputs[input_by_path_.at(file.name)].file.sha256;
      const auto [first, is_new] = counted_.try_emplace(
          {contest, hash, read_as_sheet(source)}, Counted{file.name, source.may_be_identical});
      if (is_new) continue;
      if (first->second.name == file.name) {
        throw bad_input("{} is in two sources, so its ballots would count twice. Remove one.",
                        file.name);
      }
      if (source.may_be_identical || first->second.may_be_identical) continue;
      throw bad_input(
          "{} and {} are the same, byte for byte, so the same ballots would count twice. Remove "
          "one; or, if they are different voters' ballots, give the source \"may_be_identical: "
          "true\".",
          first->second.name, file.name);
    }
  }

  static std::string read_as_sheet(const spec::Source& source) {
    return fold(source.decoding.sheet.value_or(""));
  }

  void close(const spec::Contest& contest, Intake& intake) {
    if (contest.sources.empty() && !options_.files_may_be_absent) {
      throw bad_input("The spec names no ballot file for {}. Add one under \"sources\".",
                      quote(contest.id));
    }
    const auto doubts = intake.overlap && problems_.empty() ? intake.overlap->finish() : Warnings();
    ballot::Contents& contents = ballots_.contests.emplace_back(intake.box.close());
    contents.warnings.insert(contents.warnings.end(), doubts.begin(), doubts.end());
    ballots_.seen.push_back(std::move(intake.seen));

    const ballot::Totals& totals = contents.totals;
    const auto eligible = plan_.spec.election.eligible_voters;
    if (eligible && totals.ballots.read > *eligible) {
      throw bad_input(
          "{} were read, but \"eligible_voters\" is {}. Look for repeated or ineligible ballots, "
          "or correct that number.",
          counted(totals.ballots.read, "ballot"), grouped_number(*eligible));
    }
    if (contest.tiebreak.method != count::Tiebreak::Method::order) return;
    std::set<std::string> listed;
    for (const std::string& name : contest.tiebreak.order) listed.insert(fold(name));
    for (const std::string& name : totals.candidates) {
      if (listed.contains(fold(name))) continue;
      throw bad_input("The tiebreak's \"order\" lacks {}. List every candidate.", quote(name));
    }
  }

  struct Counted {
    std::string name;
    bool may_be_identical;
  };

  const Plan& plan_;
  const spec::Spec ruled_;
  const ReadOptions& options_;
  std::deque<Intake> intakes_;
  Ballots ballots_;
  std::vector<std::string> problems_;
  std::set<Warning> warned_;
  std::map<std::string, std::size_t> input_by_path_;
  std::map<std::tuple<std::size_t, std::string, std::string>, Counted> counted_;
};

}  // namespace

Ballots read_election(const Plan& plan, const ReadOptions& options) {
  return ElectionReader(plan, options).read();
}

}  // namespace stablevote::pipeline
