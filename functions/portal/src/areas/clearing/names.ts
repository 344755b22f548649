import { useGet } from "@/api";
import type { Tones } from "@/kit";

export const tones: Tones = {
  instructed: "info",
  failing: "bad",
  missed: "bad",
  rejected: "bad",
  accepted: "good",
  ordered: "warn",
  postponed: "warn",
  executed: "good",
};

export const accounts = ["house", "client"] as const;
export const purposes = ["house-margin", "client-margin", "guarantee-fund", "interoperating-fund"] as const;

export function useClearingNames() {
  const instruments = useGet("/clearing/instruments", { limit: 1000 }).data?.items ?? [];
  const participants = useGet("/clearing/participants", { limit: 1000 }).data?.items ?? [];
  const securities = Object.fromEntries(instruments.map(({ isin, name }) => [isin, name]));

  return {
    instruments,
    participants,
    securities,
    nameOf: ({ isin }: { isin: string }) => securities[isin] ?? isin,
    firms: Object.fromEntries(participants.map(({ member, name }) => [member, name])),
  };
}
