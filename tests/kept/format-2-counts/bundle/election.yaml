# An invented election, with a contest for each way in which layout 2 tells a count.
spec_version: 1
election:
  name: Kept counts
  roll: {path: members.xlsx, sheet: Form1}
contests:
  - {id: ladder, rules: {unranked: last}, sources: [{path: ladder.abif, voter_column: none}]}
  - {id: foot, rules: {unranked: last}, sources: [{path: foot.abif, voter_column: none}]}
  - {id: weakest, rules: {unranked: last}, sources: [{path: weakest.abif, voter_column: none}]}
  - {id: cycle, rules: {unranked: last}, sources: [{path: cycle.abif, voter_column: none}]}
  - {id: tie, rules: {unranked: last}, sources: [{path: tie.abif, voter_column: none}]}
  - id: motion
    candidates: [{name: Amend the statutes, majority: "3:1"}, Review them, None of the above]
    default_option: {name: None of the above, rule: must-beat, quorum: 4}
    sources: [{path: motion.csv.gz, voter_column: Voter}]
signers:
  - {name: Kim Aldous, role: Returning officer, fingerprint: "a0ed736a8c70627a6085565792b27b206daa29d02345272f0bfdd08a96d77dac"}
  - {name: Lee Baptiste, role: Teller, fingerprint: "f56350e364a4966ee769208747e0df4990f4bdc292d2867efbc50fd651584da7"}
