import type { Tones } from "@/kit";

export const tones: Tones = {
  charged: "warn",
  sanctioned: "bad",
  appealed: "warn",
  final: "plain",
  received: "warn",
  investigating: "info",
  answered: "good",
  referred: "warn",
  "remedy-offered": "info",
  escalated: "warn",
};
