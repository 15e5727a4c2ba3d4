#include "pipeline/read_election.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "pipeline/read_source.hpp"
#include "pipeline/roll.hpp"
#include "pipeline/rulings.hpp"
#include "pipeline/sources.hpp"

namespace stablevote::pipeline {
namespace {

namespace fs = std::filesystem;

// One pass over a file or folder, for every contest that draws on it.
struct Reading {
  std::string path;
  spec::Decoding decoding;
  struct User {
    std::size_t contest;
    std::size_t order;  // among that contest's sources
    spec::Source source;
  };
  std::vector<User> users;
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
    std::size_t order = 0;
    for (const spec::Source& source : spec.contests[contest].sources) {
      Reading& reading = reading_of(source);
      if (reading.users.empty()) reading.path = source.path;
      reading.users.push_back({contest, order++, source});
    }
  }
  std::erase_if(readings, [](const Reading& reading) { return reading.users.empty(); });
  return readings;
}

std::string not_there_yet(const Plan& plan, const std::string& path) {
  return fmt::format("{} does not exist yet.{}", printable(path),
                     did_you_mean_file(plan.base / path));
}

// Reads the roll, if there is one.
Ballots before_any_ballot(const Plan& plan, const ReadOptions& options,
                          ballot::Franchise& franchise) {
  const std::optional<spec::Roll>& roll = plan.spec.election.roll;
  if (!roll) return {};
  if (options.files_may_be_absent && !fs::exists(plan.base / roll->path)) {
    return {.absent = {not_there_yet(plan, roll->path)}};
  }
  ReadRoll read = read_roll(plan.spec.election, plan.base, options.progress);
  franchise.electorate = read.electorate;
  return {.inputs = {std::move(read.input)},
          .warnings = std::move(read.warnings),
          .roll_voters = read.electorate->voters.size(),
          .electorate = read.electorate};
}

class ElectionReader {
 public:
  // `ballots` has what is known from the roll. There is a franchise for each contest.
  ElectionReader(const Plan& plan, const ReadOptions& options, Ballots ballots,
                 const std::vector<ballot::Franchise>& franchises)
      : plan_(plan),
        ruled_(spec::with_rulings(plan.spec)),
        options_(options),
        ballots_(std::move(ballots)) {
    if (ballots_.roll_voters) input_by_path_[ballots_.inputs.front().file.path] = 0;
    for (const spec::Contest& contest : ruled_.contests) {
      ballot::Setup setup{.entrants = contest.candidates,
                          .write_in_labels = contest.write_in_labels,
                          .rules = contest.rules,
                          .keep_profile = options.keep_profile,
                          .ruled_on = contest.ruled_on,
                          .set_aside = contest.set_aside,
                          .franchise = franchises[intakes_.size()]};
      if (options.keep_receipts)
        setup.receipt_salt = ballot::receipt_salt(plan.spec.election.name, contest.id);
      if (options.on_exception) {
        setup.on_exception = [&](const ballot::Exception& exception) {
          options.on_exception(contest.id, exception);
        };
      }
      Intake& intake = intakes_.emplace_back(std::move(setup), options.previews);
      if (contest.sources.size() > 1) intake.expect_several();
    }
  }

  // The earlier of two passes, under `repeat_votes: first` or `last`. Returns the files that it
  // read.
  std::vector<record::Input> find_superseded(std::vector<ballot::Franchise>& franchises) {
    read_files();
    for (std::size_t i = 0; i < intakes_.size() && problems_.empty(); ++i) {
      attempt(prefix_for(i),
              [&] { franchises[i].superseded = intakes_[i].box.admission().superseded(); });
    }
    if (!problems_.empty()) throw bad_input("{}", join(problems_, "\n")).asking(questions_);
    return std::move(ballots_.inputs);
  }

  Ballots read() {
    read_files();
    warn_of_unread_sheets();
    for (std::size_t i = 0; i < intakes_.size(); ++i) {
      attempt(prefix_for(i), [&] { close(ruled_.contests[i], intakes_[i]); });
    }
    if (problems_.empty() && ballots_.absent.empty()) {
      (options_.rulings_may_misfit ? ballots_.misfits : problems_) =
          misfit_rulings(plan_.spec, ballots_.contests);
    }
    if (problems_.empty()) return std::move(ballots_);
    if (plan_.implied && fs::exists(plan_.base / plan_.spec.contests[0].sources[0].path)) {
      problems_.emplace_back("Keys and rules are set in a spec, which \"stablevote init\" drafts.");
    }
    throw bad_input("{}", join(problems_, "\n")).asking(questions_);
  }

 private:
  std::string prefix_for(std::size_t contest) const {
    return intakes_.size() > 1 ? fmt::format("Contest {}: ", quote(ruled_.contests[contest].id))
                               : "";
  }

  void read_files() {
    for (const Reading& reading : plan_readings(ruled_, plan_.read_first)) {
      if (options_.files_may_be_absent && !fs::exists(plan_.base / reading.path)) {
        ballots_.absent.push_back(not_there_yet(plan_, reading.path));
      } else {
        attempt(
            "", [&] { read(reading); }, reading.path);
      }
    }
  }

  template <typename Work>
  void attempt(const std::string& prefix, Work work, const std::string& path = "") {
    try {
      work();
    } catch (const spec::SeveralContests& question) {
      if (plan_.implied) throw;  // for over_every_contest() to answer
      problems_.push_back(prefix + question.what());
    } catch (const Error& error) {
      if (error.kind() == Error::Kind::limit) throw;
      problems_.push_back(prefix + error.what());
      for (const Question& question : error.questions())
        questions_.emplace_back(question).path = path;
    }
  }

  void read(const Reading& reading) {
    std::vector<Taker> takers;
    std::vector<std::size_t> files_before;
    if (ballot::goes_by_order(plan_.spec.election.repeat_votes))
      require_rereadable(plan_, reading.path, "to find repeat votes");
    for (const auto& [contest, order, source] : reading.users) {
      const std::string voters = fold(source.voter_column.value_or(""));
      intakes_[contest].box.begin_source(
          {order, voters == "none", source.newest_first, voters == "id"});
      takers.push_back({source, intakes_[contest]});
      files_before.push_back(intakes_[contest].box.files().size());
    }
    SourceReader reader(plan_.base, takers, options_.progress);
    if (const auto& roll = plan_.spec.election.roll) reader.pass_over(plan_.base / roll->path);
    reader.walk(reading.path);

    const std::vector<record::Input> inputs = reader.recorded_inputs();
    for (const record::Input& input : inputs) keep(input);
    rival_sheets_.insert(reader.rival_sheets().begin(), reader.rival_sheets().end());
    for (const Warning& warning : reader.notes().warnings()) {
      if (warned_.insert(warning).second) ballots_.warnings.push_back(warning);
    }
    for (std::size_t i = 0; i < reading.users.size(); ++i) {
      const auto& [contest, order, source] = reading.users[i];
      const auto files = std::span(intakes_[contest].box.files()).subspan(files_before[i]);
      check_declared(source, inputs, files);
      check_not_repeated(contest, source, files);
      auto& overlap = intakes_[contest].overlap;
      if (overlap && source.may_be_identical) overlap->vouch_for(files_before[i]);
    }
  }

  void warn_of_unread_sheets() {
    for (const auto& [workbook, sheet] : rival_sheets_) {
      const auto& read_as = ballots_.inputs[input_by_path_.at(workbook)].read_as;
      if (std::ranges::count(read_as, std::pair<std::string, std::string>("sheet", sheet)) == 0)
        ballots_.warnings.emplace_back(Warning("sheet-unread", workbook, quote(sheet)));
    }
  }

  // A file is listed once, though two readings may need it: a workbook's two sheets, say.
  void keep(const record::Input& input) {
    const auto [known, is_new] =
        input_by_path_.try_emplace(input.file.path, ballots_.inputs.size());
    if (is_new) return ballots_.inputs.push_back(input);
    record::Input& first = ballots_.inputs[known->second];
    if (record::is_roll(first)) {
      throw bad_input(
          "{} is both the roll and a ballot file. Give each a file, and a name, of its own.",
          input.file.path);
    }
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
    for (const ballot::Subtotal& file : files) read += file.ballots.cast();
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
          first->second.name, file.name)
          .asking(Question{fmt::format("{} and {} are the same. If one is a copy, start again "
                                       "without it. Are they different voters' ballots?",
                                       first->second.name, file.name),
                           {{"Yes, count both files", "may_be_identical: true"}}});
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
    intake.seen.strangers = intake.box.admission().strangers();
    ballots_.seen.push_back(std::move(intake.seen));

    const ballot::Totals& totals = contents.totals;
    const spec::Election& election = plan_.spec.election;
    if (has_too_many(election, totals.ballots.read)) {
      throw bad_input(
          "{} were read, but \"eligible_voters\" is {}. Look for repeated or ineligible ballots, "
          "or correct that number.",
          counted(totals.ballots.read, "ballot"),
          grouped_number(election.eligible_voters.value_or(0)));
    }
    if (const auto voters = ballots_.roll_voters;
        voters && has_too_many(with_roll_of(*voters, election), totals.ballots.read)) {
      throw bad_input(
          "{} were read, but the roll has {}. Look among the ballots that name no voter for "
          "repeated or ineligible ones.",
          counted(totals.ballots.read, "ballot"), counted(*voters, "voter"));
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
  std::vector<Question> questions_;
  std::set<Warning> warned_;
  std::set<SourceWalk::Sheet> rival_sheets_;
  std::map<std::string, std::size_t> input_by_path_;
  std::map<std::tuple<std::size_t, std::string, std::string>, Counted> counted_;
};

}  // namespace

Ballots read_election(const Plan& plan, const ReadOptions& options) {
  ballot::Franchise franchise{.repeats = plan.spec.election.repeat_votes};
  const Ballots start = before_any_ballot(plan, options, franchise);
  std::vector franchises(plan.spec.contests.size(), franchise);
  if (!franchise.chooses_by_order()) return ElectionReader(plan, options, start, franchises).read();

  // A ballot cannot be taken out of the table again, so the superseded are found beforehand.
  const ReadOptions unseen{.files_may_be_absent = options.files_may_be_absent,
                           .progress = options.progress};
  const auto first = ElectionReader(plan, unseen, start, franchises).find_superseded(franchises);
  Ballots ballots = ElectionReader(plan, options, start, franchises).read();
  require_same_bytes(first, ballots.inputs);
  if (first.size() != ballots.inputs.size())
    throw bad_input("A folder changed while it was read. Count again.");
  return ballots;
}

void require_rereadable(const Plan& plan, const std::string& path, std::string_view purpose) {
  const fs::path file = plan.base / path;
  if (!fs::exists(file) || fs::is_regular_file(file) || fs::is_directory(file)) return;
  throw bad_input("{} cannot be read twice, as it must be {}. Save it as a file.", printable(path),
                  purpose);
}

void require_same_bytes(const std::vector<record::Input>& first,
                        const std::vector<record::Input>& again) {
  std::map<std::string_view, std::string_view> hashes;
  for (const record::Input& input : first) hashes[input.file.path] = input.file.sha256;
  for (const record::Input& input : again) {
    const auto known = hashes.find(input.file.path);
    if (known == hashes.end() || known->second == input.file.sha256) continue;
    throw bad_input("{} changed while it was read. Count again.", input.file.path);
  }
}

}  // namespace stablevote::pipeline
