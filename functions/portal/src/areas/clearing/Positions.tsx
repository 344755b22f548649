import type { ReactNode } from "react";
import { api, useSession } from "@/api";
import { Action, List } from "@/kit";
import { tones, useClearingNames } from "./names";

export function Positions({ actions }: { actions?: ReactNode }) {
  const { isStaff } = useSession();
  const { nameOf, instruments } = useClearingNames();
  const isElsewhere = (isin: string) => instruments.some((each) => each.isin === isin && !each.heldHere);

  return (
    <List
      title="Open positions"
      path="/clearing/positions"
      actions={actions}
      pageSize={20}
      empty="None."
      columns={(c) => [
        c.date("Settles", "settlementDate"),
        isStaff && c.firm("Participant", "member"),
        c.wide(c.words("Account", "account")),
        c.text("Security", nameOf),
        c.text("Side", ({ quantity }) => (quantity === 0 ? "Cash only" : quantity > 0 ? "Receive" : "Deliver")),
        c.number("Quantity", ({ quantity }) => Math.abs(quantity)),
        c.money(
          "Cash",
          ({ amount }) => (amount.startsWith("-") ? amount.slice(1) : +amount ? `-${amount}` : amount),
          "currency",
        ),
        c.status("Status", "status", tones),
        isStaff &&
          c.actions(
            ({ id, isin, quantity, reportedFailing }) =>
              quantity < 0 &&
              isElsewhere(isin) && (
                <Action
                  label={reportedFailing ? "Report delivery" : "Report a fail"}
                  submit={() => api.put("/clearing/positions/{id}/failing", { id }, { failing: !reportedFailing })}
                />
              ),
          ),
      ]}
    />
  );
}
