import type { Schema } from "@/api";
import { format } from "@/kit";

type Action = Schema<"CorporateAction">;

function outturn({ kind, currency }: Action, { cash = "0", security, price = "0", ...ratio }: Schema<"Outturn">) {
  // These two only hand out the interim security. What it buys is in the action that follows.
  if (kind === "rights") return "One right for each share";
  if (kind === "optional-dividend") return "One option for each share";
  if (kind === "isin-change") return `One for one, as ${security}`;
  if (kind === "tender") return +cash === 0 ? "Keep" : `${format.money(cash, currency)} a share or unit of nominal`;

  if (security) {
    const cost = +price > 0 ? ` at ${format.money(price, currency)}` : "";

    return `${format.number(ratio.new)} for ${format.number(ratio.old)}${cost}`;
  }

  if (kind === "coupon" || kind === "redemption") return `${format.percent(+(+cash * 100).toFixed(6))} of nominal`;

  return +cash > 0 ? `${format.money(cash, currency)} a share` : "Lapse";
}

/** What a holder gets, in words. */
export const termsOf = (action: Action) =>
  [action.outturn, action.alternative].flatMap((each) => (each ? [outturn(action, each)] : [])).join(", or ");
