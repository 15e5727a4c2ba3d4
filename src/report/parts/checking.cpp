// How to check the report, and what a check proves.
#include <algorithm>

#include "report/parts/parts.hpp"
#include "report/shell.hpp"

namespace stablevote::report {
namespace {

void add_keys(Section& section, const record::Record& record) {
  section.text(say(
      "This report is one file of a folder called the bundle, DIR below. FINGERPRINT stands for "
      "the fingerprint of a signer's key. {}: a forger could replace the keys, and those printed "
      "here, along with everything else.",
      strong("Get it from the signer, not from the bundle")));
  Facts keys;
  keys.facts.push_back({"Signed by the key", record.provenance.signer.empty()
                                                 ? "None, when the count was made."
                                                 : code(record.provenance.signer)});
  for (const spec::Signer& signer : record.signers) {
    keys.facts.push_back({say("Key of {}", name(signer.name)), code(signer.fingerprint)});
  }
  keys.facts.push_back({"Rules fingerprint", code(record.rules_fingerprint)});
  section.add(keys);
}

void add_fingerprints(Section& section, const record::Record& record) {
  const char* use =
      "The same ballots give the same fingerprint in any format or order, so two recounters can "
      "compare it aloud.";
  if (record.report_layout == 1) {
    return section.text(
        say("The result fingerprint on the certificate covers the method, the names, the "
            "head-to-head table and the winners. {}",
            use));
  }
  section.text(
      say("The outcome fingerprint on the certificate covers the method, the names, the "
          "head-to-head table, the seats, the number of ballots and who is elected. {} A result "
          "fingerprint leaves out the seats, the number of ballots and how any tie was settled:",
          use));
  Facts facts;
  for (const record::Contest& contest : record.contests) {
    facts.facts.push_back({say("Result of {}", name(contest.spec.id)), code(contest.fingerprint)});
  }
  section.add(facts);
}

void add_own_commands(Section& section, const record::Record& record) {
  section.add(Subheading{"With stablevote"});
  section.text(
      "This checks the files, the signatures, the log, every step of the count against the "
      "head-to-head table, any tiebreak, and this report:");
  section.add(command({"stablevote verify DIR --trust FINGERPRINT"}));
  section.text(
      say("If a rules fingerprint was published before the vote, add {} and that fingerprint, "
          "to show that the rules have not changed since.",
          code("--rules")));
  const bool published =
      std::all_of(record.contests.begin(), record.contests.end(),
                  [](const auto& contest) { return contest.published.has_value(); });
  Prose words = "Only a recount checks the head-to-head table against the ballots.";
  if (published) {
    section.text(words += "To count the published ballots again, or the original files at PATH:");
    section.add(command({"stablevote recount DIR"}));
  } else {
    section.text(words +=
                 "Get the ballot files from the returning officer, put them at PATH, and run:");
  }
  section.add(command({"stablevote recount DIR --ballots PATH"}));
  add_fingerprints(section, record);
  section.text("This prints any one step of the count in full:");
  section.add(command({"stablevote explain DIR --contest ID --step N"}));
}

void add_other_commands(Section& section) {
  section.add(Subheading{"Without stablevote"});
  section.text(
      "The auditor's kit, in stablevote's source, has an independent checker that is short enough "
      "to "
      "read:");
  section.add(command({"python3 audit/check.py DIR --trust FINGERPRINT"}));
  section.text(
      "Stock tools check the files and a signature. Inside DIR, check that no file has changed:");
  section.add(command({"sha256sum -c SHA256SUMS"}));
  section.text(
      "Check that the key is the signer's. This must print the fingerprint that they gave you:");
  section.add(command(
      {"openssl pkey -pubin -in signatures/FINGERPRINT.pub.pem", "-outform DER", "| sha256sum"}));
  section.text("Then check the signature, if the key is Ed25519, as stablevote's own are:");
  section.add(command({"openssl pkeyutl -verify -pubin -inkey signatures/FINGERPRINT.pub.pem",
                       "-rawin -in SHA256SUMS", "-sigfile signatures/FINGERPRINT.sig"}));
  section.text("Or, if it is ECDSA or RSA:");
  section.add(command({"openssl dgst -sha256 -verify signatures/FINGERPRINT.pub.pem",
                       "-signature signatures/FINGERPRINT.sig", "SHA256SUMS"}));
}

}  // namespace

Section checking(const record::Record& record) {
  Section section{.id = "checking", .heading = "How to check this"};
  add_keys(section, record);
  add_own_commands(section, record);
  add_other_commands(section);
  section.add(Subheading{"What a signature proves"});
  section.text(
      "A good signature proves that the holder of the key signed exactly these files. It does not "
      "prove that the count is right: the other checks do that. No check here proves that the "
      "ballots are genuine, that all who voted were entitled to, or that every ballot cast reached "
      "the files. The time of the count is the counting machine's own word.");
  return section;
}

}  // namespace stablevote::report
