import { useGet, useSession } from "@/api";
import { useMembers, type Tones } from "@/kit";

export const tones: Tones = {
  proposed: "warn",
  met: "good",
  missed: "bad",
  "closed-out": "bad",
  requested: "warn",
  held: "info",
  challenged: "warn",
  claimable: "info",
  demanded: "warn",
  disputed: "warn",
};

export function useLendingNames() {
  const member = useSession().user?.member;
  const securities = useGet("/lending/securities", { limit: 1000 }).data?.items ?? [];
  const members = useMembers();

  return {
    member,
    securities: Object.fromEntries(securities.map(({ isin, name }) => [isin, name])),
    others: Object.fromEntries(Object.entries(members).filter(([id]) => id !== member)),
  };
}

/** Those for whom a lender is agent, by code. */
export function usePrincipals(only?: "active"): Record<string, string> {
  const agreements = useGet("/lending/agreements", { limit: 1000 }).data?.items ?? [];

  return Object.fromEntries(
    agreements.flatMap(({ principal, status }) =>
      principal && status === (only ?? status) ? [[principal.code, principal.name]] : [],
    ),
  );
}
