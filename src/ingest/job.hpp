// One reading of one source, for all the contests that draw on it.
#pragma once

#include <deque>
#include <exception>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <unordered_set>
#include <vector>

#include "ballot/box.hpp"
#include "base/file.hpp"
#include "base/progress.hpp"
#include "ingest/bytes.hpp"
#include "spec/source.hpp"

namespace stablevote::ingest {

// A contest of the spec that wants ballots from this source.
struct Request {
  spec::Source source;
  std::shared_ptr<ballot::BallotBox> box;
  std::string title;  // the contest's name in the file, once it is found
};

// A contest that a file holds.
struct FoundContest {
  std::string id;    // may be empty
  std::string name;  // may be empty where a file holds only one
  bool ranked = true;
};

struct Choice {
  std::size_t found;  // an index into the contests found
  Request* request;
};

// One fact about how a file was read, for the log and the report. Never a voter's data.
struct Detail {
  std::string file;
  std::string key;  // "format", "encoding", "separator", "id_column": a spec key where there is one
  std::string value;
};

class Job {
 public:
  // Paths in the sources are relative to `base`. With no requests, this is a survey for `init`:
  // each ranked contest that is found gets a request of its own.
  Job(std::filesystem::path base, spec::Decoding decoding, std::deque<Request> requests,
      Progress progress = {});

  const std::filesystem::path& base() const { return base_; }
  const spec::Decoding& decoding() const { return decoding_; }
  bool surveying() const { return surveying_; }
  std::deque<Request>& requests() { return requests_; }

  // Pairs each request with the contest that its `contest` key selects: by id, by name, or by a
  // part of one name only. With no key there must be just one ranked contest. Throws otherwise,
  // listing what `file` holds. In a survey, adds requests for contests not met before.
  std::vector<Choice> choose(const std::string& file, const std::vector<FoundContest>& found);

  // In a survey: the request for this contest, added if it is new. `source` holds the keys that
  // select the contest and fix its layout; `init` prints them.
  Request& surveyed(const spec::Source& source, const std::string& title);

  // Opens a file, once, and hashes it as it is read. What a reader leaves unread is hashed too,
  // and the file is among inputs() by the time that read_source() returns. The stream must not
  // outlive the job, and both belong to one thread.
  std::unique_ptr<Bytes> open(const std::filesystem::path& path, std::string name);

  // The same for a stream that is not a file of its own: an entry of a zip that is a source.
  std::unique_ptr<Bytes> hashed(std::unique_ptr<Bytes> entry);

  // Once all streams are closed: throws if the unread rest of one could not be hashed.
  void finish();

  // A fact that holds for very many files is listed for the first few, and counted for the rest.
  void detected(const std::string& file, std::string key, std::string value);
  void warn(std::string message);  // a repeat is dropped

  const std::vector<HashedFile>& inputs() const { return inputs_; }
  const std::vector<Detail>& details() const { return details_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  class Input;

  struct Repeats {
    std::int64_t files = 0;
    std::size_t last = 0;  // an index into details_
  };

  std::vector<Choice> survey(const std::string& file, const std::vector<FoundContest>& found);

  std::filesystem::path base_;
  spec::Decoding decoding_;
  std::deque<Request> requests_;
  bool surveying_;
  Progress progress_;
  std::vector<HashedFile> inputs_;
  std::vector<Detail> details_;
  std::vector<std::string> warnings_;

  std::unordered_set<std::string> opened_;
  std::exception_ptr failure_;
  std::map<std::pair<std::string, std::string>, Repeats> repeats_;  // by key and value
  std::unordered_set<std::string> warned_;
  std::vector<FoundContest> met_;  // in a survey
  std::vector<Request*> met_requests_;
};

}  // namespace stablevote::ingest
