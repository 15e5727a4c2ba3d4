election.yaml
# An invented election, as a web form exports it. One voter misspelt a name, and it ends in a tie.
# The guide for returning officers works through it.
spec_version: 1
election:
  name: Election of a president
  organization: Eastgate Chess Club (an invented sample)
contests:
  - id: president
    title: President
    candidates:
      - Ines Vale
      - Omar Mott
      - {name: Tova Lind, aliases: [Tova Lnid]}
    rules: {unranked: last}
    tiebreak: {method: lot, seed: "58102 33479 06125 91846"}
    sources:
      - path: responses.csv
