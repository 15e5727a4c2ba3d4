// What passes between the page, its worker and the program. src/page/ makes the replies.

/** A file that the user gave, under its path within what they chose or dropped. */
export interface Given {
  id: number;
  path: string;
  blob: Blob;
}

/** The files that a request needs, by the folder that the program is to find them in. */
export type Folders = Record<string, Given[]>;

export type ToWorker = { module: string } | { request: object; folder: string; folders: Folders };

export type FromWorker =
  | { progress: { task: string; done: number; total: number } }
  | { reply: { error?: string }; files: Blob[] }
  | { crash: string };

export type Kind = "bundle" | "spec" | "ballots" | "privateKey" | "publicKey" | "webPage";

export interface Question {
  title: string;
  words: string;
  answers: { words: string; keys: unknown }[];
  list: "" | "columns" | "rank_labels" | "candidates";
  items: { words: string; value: string }[];
  ruling: boolean;
}

export interface Answer {
  question: Question;
  keys?: unknown;
  items?: string[];
  reason: string;
}

/** A spec's own keys, with every plain value a string. */
export interface Keys {
  [key: string]: string | string[] | Keys | Keys[] | undefined;
}
export type Candidate = Keys & { name: string };
export type ContestForm = Keys & { id: string; candidates: Candidate[] };
export type Form = Keys & { election: Keys; contests: ContestForm[] };

export interface FoundContest {
  title: string;
  candidates: string[];
  defaultOption: string;
  read: number;
  blank: number;
  rejected: number;
  superseded: number;
  notOnRoll: number;
  strangers: string[];
  best: string[];
  voters: string[];
  hasReceipts: boolean;
  columnsLeftOut: string[];
  rowsLeftOut: string[];
  previews: { place: string; written: string; ranking: string }[];
}

export interface Review {
  text: string;
  form: Form;
  fingerprint: string;
  questions: Question[];
  problem?: string;
  found?: { contests: FoundContest[]; warnings: string[]; awaited: string[] };
}

export interface Fact {
  label: string;
  text: string;
}

export interface Outcome {
  name: string;
  contact: string;
  rulings: string[];
  warnings: string[];
  contests: {
    id: string;
    title: string;
    verdict: string;
    provisional: string;
    filled: boolean;
    facts: Fact[];
    fingerprint: string;
    candidates: string[];
    steps: number;
    warnings: string[];
  }[];
}

export interface Counted {
  outcome: Outcome;
  report: string;
  signer: string;
  awaitedSigners: string[];
  rulesFingerprint: string;
  fileName: string;
}

export interface Finding {
  passed: boolean | null;
  text: string;
}

export interface Intact {
  verdict:
    | "otherSigner"
    | "otherRules"
    | "awaitsSigners"
    | "intact"
    | "rulesUnread"
    | "awaitsRulings"
    | "verified";
  signer: Finding;
  required: Finding;
  rules: Finding;
  checks: Fact[];
  signatures: number;
  manifest: string;
  caveats: string[];
  // None of these, if it is not the bundle that was expected.
  outcome?: Outcome;
  report?: string;
  hasReceipts?: boolean;
  hasBallots?: boolean;
}

export interface Steps {
  paragraphs?: string[];
  text?: string;
  steps: { step: number; words: string }[];
}

export interface Replies {
  about: { version: string };
  sort: { given: { path: string; kind: Kind }[] };
  makeKey: { fingerprint: string };
  openKey: { locked: boolean; fingerprint: string };
  draft: { text: string };
  review: Review;
  count: Counted;
  verify: Intact | { verdict: "altered"; fault: string };
  recount: {
    confirmed: boolean;
    basis: "originals" | "other-files" | "published";
    differences: string[];
    notes: string[];
    notCompared: string[];
  };
  sign: { fileName: string };
  find: {
    contests: { title: string; ballots: { fate: string; ballots: number; ranking: string[] }[] }[];
  };
  explain: Steps;
}
