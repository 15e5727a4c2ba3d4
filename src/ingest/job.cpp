#include "ingest/job.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/hashing.hpp"
#include "ingest/limits.hpp"

namespace stablevote::ingest {
namespace {

constexpr std::int64_t files_listed_for_a_detail = 100;
constexpr std::size_t contests_listed = 40;
constexpr std::uint64_t bytes_before_progress = std::uint64_t{1} << 20;
constexpr std::size_t files_between_progress = 256;

using Indexes = std::vector<std::size_t>;

template <typename Test>
Indexes those(const std::vector<FoundContest>& found, Test test) {
  Indexes indexes;
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (test(found[i])) indexes.push_back(i);
  }
  return indexes;
}

Indexes ranked_among(const std::vector<FoundContest>& found) {
  return those(found, [](const FoundContest& contest) { return contest.ranked; });
}

// The contests that a key fits, by the strictest test that any of them passes.
Indexes fitting(const std::vector<FoundContest>& found, const std::string& key) {
  const std::string folded = fold(key);
  Indexes fit = those(found, [&](const auto& c) { return !c.id.empty() && c.id == key; });
  if (fit.empty()) fit = those(found, [&](const auto& c) { return fold(c.name) == folded; });
  if (fit.empty()) {
    fit = those(found, [&](const auto& c) { return fold(c.name).find(folded) != folded.npos; });
  }
  Indexes ranked = fit;
  std::erase_if(ranked, [&](std::size_t i) { return !found[i].ranked; });
  return ranked.empty() ? fit : ranked;
}

std::string listed(const std::vector<FoundContest>& found, const Indexes& indexes) {
  std::vector<std::string> items;
  for (const std::size_t i : indexes) {
    if (items.size() == contests_listed) {
      items.push_back(fmt::format("{} more", indexes.size() - contests_listed));
      break;
    }
    const FoundContest& contest = found[i];
    items.push_back(quote(contest.name) +
                    (contest.id.empty() ? "" : fmt::format(" (id {})", printable(contest.id))));
  }
  return list_in_words(items);
}

Error no_ranked_contest(const std::string& file) {
  return bad_input("{} holds no ranked contest. Check that it is the right export.", file);
}

std::size_t select(const std::string& file, const std::vector<FoundContest>& found,
                   const std::optional<std::string>& key) {
  const Indexes ranked = ranked_among(found);
  if (ranked.empty()) throw no_ranked_contest(file);
  if (!key) {
    if (ranked.size() == 1) return ranked[0];
    throw bad_input("{} holds {} ranked contests: {}. Name one with the source's `contest` key.",
                    file, ranked.size(), listed(found, ranked));
  }
  // A contest with neither id nor name cannot contradict the key.
  if (found.size() == 1 && found[0].id.empty() && found[0].name.empty()) return 0;

  const Indexes fit = fitting(found, *key);
  if (fit.empty()) {
    std::vector<std::string> names;
    for (const std::size_t i : ranked) names.push_back(found[i].name);
    throw bad_input("{} has no contest {}. It holds {}. Correct the source's `contest` key.{}",
                    file, quote(*key), listed(found, ranked), did_you_mean(*key, names));
  }
  if (!found[fit[0]].ranked) {
    throw bad_input("{}: voters did not rank {}. Set the source's `contest` key to one of: {}.",
                    file, listed(found, fit), listed(found, ranked));
  }
  if (fit.size() > 1) {
    throw bad_input("{}: {} fits {} contests: {}. Give a whole name or an id as `contest`.", file,
                    quote(*key), fit.size(), listed(found, fit));
  }
  return fit[0];
}

// A key that selects this contest and no other: its name if that will do.
std::string key_for(const std::string& file, const std::vector<FoundContest>& all,
                    std::size_t index) {
  for (const std::string& key : {tidy(all[index].name), all[index].id}) {
    if (!key.empty() && fitting(all, key) == Indexes{index}) return key;
  }
  throw bad_input("{}: nothing tells the contest {} from another. Export them one at a time.", file,
                  listed(all, {index}));
}

}  // namespace

// Enters a stream among the job's inputs, and sees that all of it is hashed.
class Job::Input : public Bytes {
 public:
  Input(Job& job, std::unique_ptr<HashingBytes> stream)
      : Bytes(stream->name()), job_(job), stream_(std::move(stream)), index_(job.inputs_.size()) {
    if (index_ == max_files) {
      throw past_limit("{} is past the limit of {} in one source. Split the source.", name(),
                       counted(max_files, "file"));
    }
    job_.inputs_.push_back({name()});
    if (job_.progress_ && job_.inputs_.size() % files_between_progress == 0) {
      job_.progress_("Reading files", job_.inputs_.size(), 0);
    }
  }

  ~Input() override {
    if (std::uncaught_exceptions() > exceptions_at_start_) return;  // the reading has failed
    try {
      while (!ended_) read();
    } catch (...) {
      if (!job_.failure_) job_.failure_ = std::current_exception();
    }
  }

  std::uint64_t size_hint() const override { return stream_->size_hint(); }

 private:
  std::string_view produce() override { return ended_ ? std::string_view() : read(); }

  std::string_view read() {
    const std::string_view piece = stream_->next();
    done_ += piece.size();
    if (piece.empty()) {
      ended_ = true;
      job_.inputs_[index_] = {name(), static_cast<std::int64_t>(done_), stream_->sha256()};
    } else if (job_.progress_ && done_ >= bytes_before_progress) {
      job_.progress_("Reading " + name(), done_, stream_->size_hint());
    }
    return piece;
  }

  Job& job_;
  std::unique_ptr<HashingBytes> stream_;
  std::size_t index_;
  std::uint64_t done_ = 0;
  bool ended_ = false;
  int exceptions_at_start_ = std::uncaught_exceptions();
};

Job::Job(std::filesystem::path base, spec::Decoding decoding, std::deque<Request> requests,
         Progress progress)
    : base_(std::move(base)),
      decoding_(std::move(decoding)),
      requests_(std::move(requests)),
      surveying_(requests_.empty()),
      progress_(std::move(progress)) {}

std::vector<Choice> Job::choose(const std::string& file, const std::vector<FoundContest>& found) {
  if (surveying_) return survey(file, found);
  std::vector<Choice> choices;
  for (Request& request : requests_) {
    const std::size_t index = select(file, found, request.source.contest);
    if (request.title.empty()) request.title = tidy(found[index].name);
    choices.push_back({index, &request});
  }
  return choices;
}

std::vector<Choice> Job::survey(const std::string& file, const std::vector<FoundContest>& found) {
  const std::size_t met_before = met_.size();
  std::vector<Choice> choices;
  for (const std::size_t index : ranked_among(found)) {
    const FoundContest& contest = found[index];
    std::size_t i = 0;
    while (i < met_before &&
           (met_[i].id != contest.id || fold(met_[i].name) != fold(contest.name))) {
      ++i;
    }
    if (i == met_before) {
      i = met_.size();
      met_.push_back(contest);
      met_requests_.push_back(&requests_.emplace_back(
          Request{{}, std::make_shared<ballot::BallotBox>(), tidy(contest.name)}));
    }
    choices.push_back({index, met_requests_[i]});
  }
  if (choices.empty()) throw no_ranked_contest(file);

  if (met_.size() > met_before && met_.size() > 1) {
    std::vector<FoundContest> all = met_;
    std::copy_if(found.begin(), found.end(), std::back_inserter(all),
                 [](const FoundContest& contest) { return !contest.ranked; });
    for (std::size_t i = 0; i < met_.size(); ++i) {
      met_requests_[i]->source.contest = key_for(file, all, i);
    }
  }
  return choices;
}

Request& Job::surveyed(const spec::Source& source, const std::string& title) {
  for (Request& request : requests_) {
    if (request.source == source) return request;
  }
  return requests_.emplace_back(
      Request{source, std::make_shared<ballot::BallotBox>(), tidy(title)});
}

std::unique_ptr<Bytes> Job::open(const std::filesystem::path& path, std::string name) {
  if (!opened_.insert(path.lexically_normal().string()).second) {
    throw bad_input("{} is named twice in one source. Name each file once.", printable(name));
  }
  return std::make_unique<Input>(*this, hash_file(path, printable(name)));
}

std::unique_ptr<Bytes> Job::hashed(std::unique_ptr<Bytes> entry) {
  return std::make_unique<Input>(*this, hash_stream(std::move(entry)));
}

void Job::finish() {
  if (failure_) std::rethrow_exception(failure_);
  for (const HashedFile& input : inputs_) {
    if (input.sha256.empty()) throw bad_input("{} could not be read to its end.", input.path);
  }
}

void Job::detected(const std::string& file, std::string key, std::string value) {
  Repeats& repeats = repeats_[{key, value}];
  if (repeats.files > 0 && details_[repeats.last].file == file) return;
  const std::int64_t unlisted = ++repeats.files - files_listed_for_a_detail;
  if (unlisted <= 1) {
    repeats.last = details_.size();
    details_.push_back({file, std::move(key), std::move(value)});
  } else {
    details_[repeats.last].file = counted(unlisted, "more file");
  }
}

void Job::warn(std::string message) {
  if (warned_.insert(message).second) warnings_.push_back(std::move(message));
}

}  // namespace stablevote::ingest
