import { api, traders, type Schema } from "@/api";
import { Action, field, format, List } from "@/kit";
import { useLendingNames } from "./names";

export function CloseOuts() {
  const { member, securities } = useLendingNames();

  const priceFields = ({ obligations }: Schema<"CloseOut">) =>
    Object.fromEntries(
      obligations.flatMap(({ security }) =>
        security ? [[security, field.decimal(`Price of ${securities[security]}`).optional()]] : [],
      ),
    );
  const pricesOf = (given: object) =>
    Object.entries(given as Record<string, string | undefined>).flatMap(([isin, price]) =>
      price ? [{ isin, price }] : [],
    );

  const valuation = (it: Schema<"CloseOut">) => (
    <Action
      label="Take the account"
      roles={traders}
      confirm="The balance is payable on the next business day, unless it is far from the market. An empty price is the latest close."
      fields={{ ...priceFields(it), costs: field.money("Your costs").optional() }}
      submit={({ costs, ...given }) =>
        api.post("/lending/close-outs/{id}/valuation", { id: it.id }, { prices: pricesOf(given), costs })
      }
    />
  );

  const answers = (it: Schema<"CloseOut">, balance: string) => (
    <>
      {it.defaulter === member && (
        <>
          <Action
            label="Accept"
            roles={traders}
            confirm={`The balance of ${format.money(balance, it.currency)} is settled on the next business day.`}
            submit={() => api.post("/lending/close-outs/{id}/answer", { id: it.id }, { agree: true, balance })}
          />
          <Action
            label="Dispute"
            roles={traders}
            fields={{ grounds: field.note("Grounds") }}
            submit={({ grounds }) =>
              api.post("/lending/close-outs/{id}/answer", { id: it.id }, { agree: false, balance, grounds })
            }
          />
        </>
      )}
      <Action
        label="Decide"
        roles={["post-trade"]}
        confirm="The balance is payable on the next business day. An empty price is the latest one."
        fields={{ ...priceFields(it), costs: field.money("Costs").optional(), reasons: field.note("Reasons") }}
        submit={({ costs, reasons, ...given }) =>
          api.post("/lending/close-outs/{id}/decision", { id: it.id }, { prices: pricesOf(given), costs, reasons })
        }
      />
    </>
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
        c.note("Held", ({ held, balance, currency }) =>
          held && balance == null
            ? `${format.money(held.balance, currency)}, against ${format.money(held.atMarket)} at market. ${held.dispute ?? ""}`
            : held?.ruling,
        ),
        c.money("Net", "balance", "currency"),
        c.wide(c.money("Drawn on letters", "drawn", "currency")),
        c.date("Payable", "payableOn"),
        c.actions(
          (row) =>
            row.balance == null && (
              <>
                {row.other === member && valuation(row)}
                {row.held && answers(row, row.held.balance)}
              </>
            ),
        ),
      ]}
    />
  );
}
