#include "fuzz/targets.hpp"

#include <cstdlib>

#include "base/error.hpp"
#include "input/gzip.hpp"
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

void read_with(const std::string& bytes, const spec::Decoding& decoding, ballot::Setup setup) {
  pipeline::Intake intake(std::move(setup), /*previews=*/2);
  pipeline::Taker taker{{.decoding = decoding}, intake};
  const auto stream = input::gunzipped(std::make_unique<Pieces>(bytes, std::size_t{64} << 10));
  pipeline::SourceReader("/nonexistent", {&taker, 1}).walk(*stream);
  if (intake.overlap) intake.overlap->finish();
  intake.box.close();
}

// As no spec reads a file; and for one length in four, first as one with candidates and rules does.
void read_ballots(const std::string& bytes, const spec::Decoding& decoding = {}) {
  try {
    if (bytes.size() % 4 == 0) {
      read_with(bytes, decoding,
                {{{"Omar Mott", {"2"}}, {"Tova Lind"}, {"Yuri Sand", {}, true}},
                 {"UWI"},
                 {.equal_ranks = ballot::EqualRanks::overvote,
                  .skipped_ranks = ballot::SkippedRanks::truncate_after_two,
                  .unknown_name = ballot::UnknownName::ignore},
                 /*keep_profile=*/true});
    }
  } catch (const Error&) {
    // With no spec it may get further.
  }
  read_with(bytes, decoding, {});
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
std::string zip_of(Files files) {
  std::erase_if(files, [](const auto& file) {
    return file.first.empty() || file.first.ends_with('/') ||
           std::any_of(file.first.begin(), file.first.end(),
                       [](char c) { return c < ' ' || c > '~'; });
  });
  if (files.empty()) throw bad_input("There are no files.");
  return zipped(files, Packing::stored);
}

void read_parts(const std::string& input) { read_ballots(zip_of(named_files(input))); }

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

// A sample's bundle with some of its files replaced, and the manifest made to match.
Files altered_bundle(const std::string& sample, const Files& altered) {
  static std::map<std::string, Files> bundles;
  if (!bundles.contains(sample)) {
    setenv("SOURCE_DATE_EPOCH", "0", 1);
    const Scratch scratch;
    const fs::path made = scratch.path() / "made";
    pipeline::tally(pipeline::load_plan(project_file("samples/" + sample + "/election.yaml")),
                    {.program = "stablevote", .out = made});
    for (const auto& entry : fs::recursive_directory_iterator(made)) {
      if (entry.is_directory() || entry.path().filename() == "SHA256SUMS") continue;
      bundles[sample][entry.path().lexically_relative(made)] = read_file(entry, entry.file_size());
    }
  }
  Files files = bundles[sample];
  std::string manifest;
  for (auto& [name, content] : files) {
    if (altered.contains(name)) content = altered.at(name);
    manifest += sha256(content) + "  " + name + '\n';
  }
  files["SHA256SUMS"] = altered.contains("SHA256SUMS") ? altered.at("SHA256SUMS") : manifest;
  return files;
}

void verify_altered(const std::string& sample, const std::string& input) {
  const Scratch scratch;
  for (const auto& [name, content] : altered_bundle(sample, named_files(input))) {
    scratch.write("bundle/" + name, content);
  }
  pipeline::verify(scratch.path() / "bundle");
}

// The same in a zip, which takes files of any name. Two names are orders instead: "folder" is put
// before the bundle's own, and "patch" is pairs of a distance from the zip's end and a new byte.
void verify_zipped(const std::string& input) {
  Files files = named_files(input);
  const std::string folder = files["folder"], patch = files["patch"];
  files.erase("folder");
  files.erase("patch");
  for (const auto& [name, content] : altered_bundle("form", files)) {
    files.erase(name);
    files[folder + name] = content;
  }
  std::string zip = zip_of(files);
  for (std::size_t i = 0; i + 1 < patch.size(); i += 2) {
    zip[zip.size() - 1 - static_cast<unsigned char>(patch[i]) % zip.size()] = patch[i + 1];
  }
  const Scratch scratch;
  pipeline::verify(scratch.write("bundle.zip", zip));
}

// Whatever can be counted must give a bundle that verifies.
void tally_and_verify(const std::string& ballots, std::size_t variety) {
  const Scratch scratch;
  const auto plan = pipeline::load_plan(
      scratch.write("ballots", ballots),
      {.method = static_cast<count::Method>(variety % 4), .seats = 1 + variety % 3});
  const auto tallied = pipeline::tally(plan, {.program = "stablevote",
                                              .out = scratch.path() / "bundle",
                                              .publish_ballots = true,
                                              .max_steps = 200});
  must_succeed([&] { pipeline::verify(tallied.bundle); });
}

// Most mutations cannot be read, and that is found out without the disk.
void tally_if_readable(const std::string& input) {
  read_with(input, {}, {});
  tally_and_verify(input, input.size());
}

Target reader_of(std::optional<Format> format) {
  return [format](const std::string& input) { read_ballots(input, {.format = format}); };
}

// Trying each separator takes longer than all the rest, and is left to the target "detect".
void read_table(const std::string& input) {
  read_ballots(input, {.format = Format::csv, .separator = ','});
}

}  // namespace

const std::map<std::string, Target>& fuzz_targets() {
  static const std::map<std::string, Target> targets = {
      {"abif", reader_of(Format::abif)},
      {"blt", reader_of(Format::blt)},
      {"cef", reader_of(Format::cef)},
      {"csv", read_table},
      {"electionbuddy", read_table},
      {"mark-rows", read_table},
      {"detect", reader_of(std::nullopt)},
      {"gzip", reader_of(Format::abif)},
      {"raire", reader_of(Format::raire)},
      {"debian", reader_of(Format::debian)},
      {"hart", reader_of(Format::hart)},
      {"nist", reader_of(Format::nist)},
      {"preflib", reader_of(Format::preflib)},
      {"dominion", read_parts},
      {"ballot-image", read_parts},
      {"ods", read_parts},
      {"xlsx", read_parts},
      {"spec", read_spec},
      {"bundle", [](const std::string& input) { verify_altered("form", input); }},
      {"trace", [](const std::string& input) { verify_altered("paper-four", input); }},
      {"zipped-bundle", verify_zipped},
      {"tally", tally_if_readable}};
  return targets;
}

}  // namespace stablevote::test
