import { words } from "./format";

export type Tones = Record<string, "good" | "info" | "warn" | "bad" | "plain">;

const usual: Tones = {
  active: "good",
  approved: "good",
  filled: "good",
  final: "good",
  paid: "good",
  settled: "good",
  open: "info",
  live: "info",
  pending: "warn",
  overdue: "bad",
  failed: "bad",
  refused: "bad",
  suspended: "bad",
};

/** An enumeration's word as a badge. `tones` colours the words that are not among the usual ones. */
export function Status({ value, tones }: { value: string; tones?: Tones }) {
  return <span className={`badge ${tones?.[value] ?? usual[value] ?? "plain"}`}>{words(value)}</span>;
}
