import { useGet, type Schema } from "@/api";
import { byId, format, type Tones } from "@/kit";

export type Bid = Schema<"TripartyBid">;
export type Quote = Schema<"TripartyQuote">;
export type Contract = Schema<"TripartyContract">;

export const tones: Tones = {
  "cash-entry": "info",
  "collateral-entry": "info",
  execution: "warn",
  running: "good",
  forward: "info",
  cancelled: "bad",
  rejected: "bad",
};

/** Read each second, since an execution phase lasts three minutes. */
export const useBoard = () => useGet("/triparty/board", {}, { every: 1 });

/** The names of baskets and agents by their codes, and of participants by their IDs. */
export function useNames(withParticipants = true) {
  const baskets = useGet("/triparty/baskets").data?.items;
  const agents = useGet("/triparty/agents").data?.items;
  const participants = useGet("/triparty/participants", { limit: 1000 }, { enabled: withParticipants }).data?.items;

  return {
    baskets: byId(baskets),
    agents: byId(agents),
    firms: byId(participants?.map(({ member, name }) => ({ id: member, name }))),
    open: {
      baskets: byId(baskets?.filter((basket) => basket.status === "active")),
      agents: byId(agents?.filter((agent) => agent.active)),
    },
    participants: participants ?? [],
  };
}

export const term = ({ startDate, endDate }: { startDate: string; endDate: string }) =>
  `${format.date(startDate)} to ${format.date(endDate)}`;

export const size = (amount: format.Numeric, currency: string) => `${format.number(amount)} ${currency}`;

export const isLive = (bid: Bid) => bid.phase !== "closed" && bid.phase !== "cancelled";
