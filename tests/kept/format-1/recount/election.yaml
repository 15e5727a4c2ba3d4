spec_version: 1
election:
  name: Kept election
  organization: An invented society
contests:
  - id: shares
    seats: 2
    method: stable
    rules:
      equal_ranks: allow
      overvote: truncate
      repeated_candidate: highest
      skipped_ranks: ignore
      unknown_name: error
    tiebreak:
      method: lot
      seed: "3 1 4 1 5"
      seed_source: Dice at the meeting
    sources:
      - path: bundle/ballots/shares.soi
        sha256: deb94259a8eccc09f4c098851bbccf0b616f79385b542d18e7c8105e40a84ac1
