# The five-candidate example of Holliday and Pacuit's "Stable Voting", with invented ballots.
spec_version: 1
election:
  name: The paper's five-candidate example
contests:
  - id: example
    title: Example with five candidates
    walk: full  # match by match, as the paper goes
    tiebreak: {method: none}
    sources:
      - path: ballots.abif
