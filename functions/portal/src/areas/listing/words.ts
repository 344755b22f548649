import type { Tones } from "@/kit";

export const tones: Tones = {
  listed: "good",
  admitted: "good",
  submitted: "info",
  admissible: "warn",
  rejected: "bad",
  met: "good",
  "not-met": "bad",
};

export const designations = { reit: "REIT", "green-bond": "Green bond" };

export const documents = [
  "application-form",
  "listing-particulars",
  "board-resolutions",
  "memorandum-and-articles",
] as const;
