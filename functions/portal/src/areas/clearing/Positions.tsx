import type { ReactNode } from "react";
import { api, useSession } from "@/api";
import { Action, field, format, List } from "@/kit";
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
        c.wide(c.text("Account", (it) => it.holding ?? format.words(it.account))),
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
              isElsewhere(isin) && (
                <>
                  <Action
                    label="Confirm"
                    about="The settlement agent has reported that it has settled."
                    fields={{ quantity: field.whole("Quantity").optional().hint("By default, all of it.") }}
                    submit={(values) => api.post("/clearing/positions/{id}/confirmation", { id }, values)}
                  />
                  {quantity < 0 && (
                    <Action
                      label={reportedFailing ? "No longer failing" : "Report a fail"}
                      submit={() => api.put("/clearing/positions/{id}/failing", { id }, { failing: !reportedFailing })}
                    />
                  )}
                </>
              ),
          ),
      ]}
    />
  );
}
