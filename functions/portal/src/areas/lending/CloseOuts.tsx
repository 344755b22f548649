import { api, traders, type Schema } from "@/api";
import { Action, field, format, List } from "@/kit";
import { useLendingNames } from "./names";

export function CloseOuts() {
  const { member, securities } = useLendingNames();

  const valuation = ({ id, obligations }: Schema<"CloseOut">) => (
    <Action
      label="Take the account"
      roles={traders}
      confirm="The balance is payable on the next business day. An empty price is the latest close."
      fields={{
        ...Object.fromEntries(
          obligations.flatMap(({ security }) =>
            security ? [[security, field.decimal(`Price of ${securities[security]}`).optional()]] : [],
          ),
        ),
        costs: field.money("Your costs").optional(),
      }}
      submit={({ costs, ...given }) => {
        const prices = Object.entries<string | undefined>(given).flatMap(([isin, price]) =>
          price ? [{ isin, price }] : [],
        );
        return api.post("/lending/close-outs/{id}/valuation", { id }, { prices, costs });
      }}
    />
  );

  return (
    <List
      title="Close-outs"
      path="/lending/close-outs"
      newestFirst
      empty="None."
      columns={(c) => [
        c.date("Date", "time"),
        c.named("Ground", "ground"),
        c.note("The defaulter owes", (row) =>
          row.obligations
            .map(
              ({ security, amount, currency }) =>
                `${format.number(amount)} ${security ? securities[security] : (currency ?? row.currency)}`,
            )
            .join("; "),
        ),
        c.money("Net", "balance", "currency"),
        c.wide(c.money("Drawn on letters", "drawn", "currency")),
        c.date("Payable", "payableOn"),
        c.actions((row) => row.balance == null && row.other === member && valuation(row)),
      ]}
    />
  );
}
