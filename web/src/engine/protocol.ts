// What src/playground/requests.cpp is asked, and what it answers. A comparison and an explanation are the JSON of the
// commands of those names: see docs/commands.md.

export const SYSTEMS = ["sub", "ml", "rank2", "helly"] as const;
export type System = (typeof SYSTEMS)[number];

/** Both count from 1, and a column counts characters. */
export interface Position {
  line: number;
  column: number;
}

export interface Place extends Position {
  end_line: number;
  end_column: number;
}

export interface Fix {
  message: string;
  edits: (Place & { text: string })[];
}

export interface Message extends Place {
  severity: "error" | "warning";
  code: string;
  message: string;
  related: (Place & { message: string })[];
  notes: string[];
  hints: string[];
  fixes?: Fix[];
}

export type Verdict = "same" | "more-general" | "different" | "only-sub" | "neither" | "unchecked";

export type Value = {
  name: string;
  line: number;
  types: Partial<Record<System, string | null>>;
  verdict: Verdict;
} & Partial<Record<`${System}_error`, string>>;

export interface Comparison {
  files: [{ values: Value[]; diagnostics: Message[] }];
}

export interface Stage {
  name: string;
  variables: number;
  constraints: number;
  typing: string;
  added: string[];
  merged: string[];
  split: string[];
  removed: string[];
  distances?: string[];
  clashes?: string[];
  dot: string;
}

export interface Explanation {
  stages: Stage[];
  subject?: Place & { name: string };
}

export interface Description {
  place: Place;
  description: string;
  /** Empty if it is the same. */
  plain: string;
}

export interface Completions {
  place: Place;
  names: { name: string; type: string }[];
}

export interface Source {
  text: string;
  open: boolean;
}

export interface Exchanges {
  compare: { request: Source & { columns: System[]; plain: boolean }; answer: Comparison };
  explain: { request: Source & Position & { system: System }; answer: Explanation };
  describe: { request: Source & Position; answer: Description | null };
  complete: { request: Source & Position; answer: Completions };
}
