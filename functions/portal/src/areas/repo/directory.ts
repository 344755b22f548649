import { useGet, type Schema } from "@/api";
import { field, type Tones } from "@/kit";

export type Market = Schema<"RepoMarket">;
export type Trade = Schema<"OwnRepoTrade">;

export const tones: Tones = {
  matched: "warn",
  executed: "good",
  void: "bad",
  cancelled: "bad",
  quoted: "good",
  countered: "warn",
  done: "good",
};

export const sides = { bid: "Lend cash (bid)", offer: "Borrow cash (offer)" };

const all = { limit: 1000 };

/** The markets, securities, pools and members, and their names. */
export function useDirectory(withMembers = true) {
  const markets = useGet("/repo/markets", all).data?.items ?? [];
  const securities = useGet("/repo/securities", all).data?.items ?? [];
  const pools = useGet("/repo/pools", all).data?.items ?? [];
  const members = useGet("/repo/members", all, { enabled: withMembers }).data?.items ?? [];

  /** Names by pool id or ISIN, of one segment or of all. */
  const collateral = (segment?: string): Record<string, string> =>
    Object.fromEntries(
      [...pools, ...securities.map((each) => ({ ...each, id: each.isin }))]
        .filter((each) => (segment ?? each.segment) === each.segment)
        .map((each) => [each.id, each.name]),
    );
  const names = collateral();

  return {
    markets,
    securities,
    pools,
    members,
    collateral,
    traded: markets.filter((market) => Object.keys(collateral(market.segment)).length > 0),
    firms: Object.fromEntries(members.map(({ member, name }) => [member, name])),
    nameOf: (id?: string | null) => names[id ?? ""] ?? id ?? "",
    marketName: (id: string) => markets.find((market) => market.id === id)?.name ?? id,

    /** A choice of collateral, as a request names it. */
    asTerms: (id: string) => (pools.some((pool) => pool.id === id) ? { pool: id } : { isin: id }),
  };
}

/** The fields that an order and an RFQ item share. */
export function useTermFields(market?: Market) {
  const { collateral } = useDirectory();
  const tenors = useGet("/repo/markets/{id}/terms", { id: market?.id ?? "" }, { enabled: !!market }).data?.items ?? [];
  const choices = collateral(market?.segment);

  return {
    collateral: field.select("Collateral", choices).initial(Object.keys(choices)[0]),
    tradeType: field.select("Trade type", market?.types ?? []).initial(market?.types[0]),
    side: field.select("Side", sides),
    nominal: field.whole("Nominal").initial("25,000,000"),
    term: field
      .select(
        "Term",
        tenors.map(({ name }) => name).filter((name) => name !== "open" || !market?.cleared),
      )
      .optional()
      .initial("T/N")
      .hint("Or leave it empty, and give both dates."),
    startDate: field.date("Start date").optional(),
    endDate: field.date("End date").optional(),
    haircut: field.decimal("Haircut", "%").optional(),
  };
}
