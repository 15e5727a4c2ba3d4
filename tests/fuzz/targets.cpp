#include "fuzz/targets.hpp"

#include <cstdlib>

#include "base/error.hpp"
#include "pipeline/read_source.hpp"
#include "pipeline/tally.hpp"
#include "pipeline/verify.hpp"
#include "spec/commitment.hpp"
#include "spec/reader.hpp"
#include "spec/writer.hpp"
#include "support/files.hpp"
#include "support/pieces.hpp"
#include "support/zipping.hpp"

namespace stablevote::test {
namespace {

namespace fs = std::filesystem;
using spec::Format;

// As a spec with candidates and other rules reads a file, and then as none does.
void read_ballots(const std::string& bytes, std::optional<Format> format) {
  const auto read = [&](ballot::Setup setup) {
    pipeline::Intake intake(std::move(setup), /*previews=*/2);
    pipeline::Taker taker{{.decoding = {.format = format}}, intake};
    Pieces stream(bytes, std::size_t{64} << 10);
    pipeline::SourceReader("/nonexistent", {&taker, 1}).walk(stream);
    if (intake.overlap) intake.overlap->finish();
    intake.box.close();
  };
  try {
    read({{{"Omar Mott", {"2"}}, {"Tova Lind"}, {"Yuri Sand", {}, true}},
          {"UWI"},
          {.equal_ranks = ballot::EqualRanks::overvote,
           .skipped_ranks = ballot::SkippedRanks::truncate_after_two,
           .unknown_name = ballot::UnknownName::ignore},
          /*keep_profile=*/true});
  } catch (const Error&) {
    // With no spec it may get further.
  }
  read({});
}

// A name on one line and then the content; several such, parted by form feeds.
Files named_files(std::string_view input) {
  Files files;
  while (!input.empty()) {
    const std::string_view file = input.substr(0, input.find('\f'));
    input.remove_prefix(std::min(input.size(), file.size() + 1));
    const std::size_t end = file.find('\n');
    if (end != std::string_view::npos) files.emplace(file.substr(0, end), file.substr(end + 1));
  }
  return files;
}

// The zip is made here, since a mutation would seldom get past its checksums.
void read_parts(const std::string& input) {
  Files files = named_files(input);
  std::erase_if(files, [](const auto& file) {
    return file.first.empty() || file.first.ends_with('/') ||
           std::any_of(file.first.begin(), file.first.end(),
                       [](char c) { return c < ' ' || c > '~'; });
  });
  if (files.empty()) throw bad_input("There are no files.");
  read_ballots(zipped(files, Packing::stored), std::nullopt);
}

// Once an input has been accepted, a refusal of what we made from it is a finding.
template <typename Work>
void must_succeed(Work work) {
  try {
    work();
  } catch (const Error& error) {
    throw std::logic_error(error.what());
  }
}

void read_spec(const std::string& input) {
  const spec::Spec spec = spec::read_spec("fuzz.yaml", input);
  must_succeed([&] {
    const spec::Spec again = spec::read_spec("again", spec::write_spec(spec));
    if (spec::rules_text(again) != spec::rules_text(spec) || again.rulings != spec.rulings) {
      throw std::logic_error("the spec does not read back the same");
    }
  });
}

// Verifies a sample's bundle with some of its files replaced, and the manifest made to match.
void verify_altered(const std::string& sample, const std::string& input) {
  static std::map<std::string, Files> bundles;
  const Scratch scratch;
  if (!bundles.contains(sample)) {
    setenv("SOURCE_DATE_EPOCH", "0", 1);
    const fs::path made = scratch.path() / "made";
    pipeline::tally(pipeline::load_plan(project_file("samples/" + sample + "/election.yaml")),
                    {.program = "stablevote", .out = made});
    for (const auto& entry : fs::recursive_directory_iterator(made)) {
      if (entry.is_directory() || entry.path().filename() == "SHA256SUMS") continue;
      bundles[sample][entry.path().lexically_relative(made)] = read_file(entry, entry.file_size());
    }
  }
  const Files altered = named_files(input);
  std::string manifest;
  for (const auto& [name, original] : bundles[sample]) {
    const std::string& content = altered.contains(name) ? altered.at(name) : original;
    scratch.write("bundle/" + name, content);
    manifest += sha256(content) + "  " + name + '\n';
  }
  scratch.write("bundle/SHA256SUMS",
                altered.contains("SHA256SUMS") ? altered.at("SHA256SUMS") : manifest);
  pipeline::verify(scratch.path() / "bundle");
}

// Whatever can be counted must give a bundle that verifies.
void tally_and_verify(const std::string& input) {
  const Scratch scratch;
  const auto plan = pipeline::load_plan(
      scratch.write("ballots", input),
      {.method = static_cast<count::Method>(input.size() % 4), .seats = 1 + input.size() % 3});
  const auto tallied = pipeline::tally(plan, {.program = "stablevote",
                                              .out = scratch.path() / "bundle",
                                              .publish_ballots = true,
                                              .max_steps = 200});
  must_succeed([&] { pipeline::verify(tallied.bundle); });
}

Target reader_of(std::optional<Format> format) {
  return [format](const std::string& input) { read_ballots(input, format); };
}

}  // namespace

const std::map<std::string, Target>& fuzz_targets() {
  static const std::map<std::string, Target> targets = {
      {"abif", reader_of(Format::abif)},
      {"blt", reader_of(Format::blt)},
      {"cef", reader_of(Format::cef)},
      {"csv", reader_of(Format::csv)},
      {"debian", reader_of(Format::debian)},
      {"hart", reader_of(Format::hart)},
      {"nist", reader_of(Format::nist)},
      {"preflib", reader_of(Format::preflib)},
      {"dominion", read_parts},
      {"xlsx", read_parts},
      {"spec", read_spec},
      {"bundle", [](const std::string& input) { verify_altered("form", input); }},
      {"trace", [](const std::string& input) { verify_altered("paper-four", input); }},
      {"tally", tally_and_verify}};
  return targets;
}

}  // namespace stablevote::test
