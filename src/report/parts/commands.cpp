// The commands that check a bundle, and what a check proves.
#include <algorithm>

#include "report/parts/parts.hpp"
#include "report/shell.hpp"

namespace stablevote::report {

void add_recount_commands(Section& section, const record::Record& record) {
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

void add_what_is_proved(Section& section) {
  section.add(Subheading{"What a signature proves"});
  section.text(
      "A good signature proves that the holder of the key signed exactly these files. It does not "
      "prove that the count is right: the other checks do that. No check here proves that the "
      "ballots are genuine, that all who voted were entitled to, or that every ballot cast reached "
      "the files. The time of the count is the counting machine's own word.");
}

}  // namespace stablevote::report
