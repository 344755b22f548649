import { api, useSession } from "@/api";
import { Action, field, List } from "@/kit";
import { tones, useClearingNames } from "./names";

export function BuyIns() {
  const { isStaff } = useSession();
  const { nameOf, firms } = useClearingNames();

  return (
    <List
      title="Buy-ins"
      path="/clearing/buy-ins"
      newestFirst
      empty="None."
      columns={(c) => [
        c.date("Date", "executionDate"),
        c.firm("Seller", "member"),
        c.text("Security", nameOf),
        c.number("Quantity", "quantity"),
        c.wide(c.number("Limit", "limitPrice")),
        c.wide(c.number("Price", "price")),
        c.money("Cost", "cost", "currency"),
        c.status("Stage", (row) => row.stage ?? "ordered", tones),
        isStaff &&
          c.actions(
            ({ id, stage }) =>
              stage === "ordered" && (
                <>
                  <Action
                    label="Record the purchase"
                    fields={{ seller: field.select("Bought from", firms), price: field.decimal("Price") }}
                    submit={(purchase) => api.post("/clearing/buy-ins/{id}/execute", { id }, purchase)}
                  />
                  <Action
                    label="Discharge"
                    confirm="The buyers are paid the limit price, and get no securities."
                    submit={() => api.post("/clearing/buy-ins/{id}/discharge", { id })}
                  />
                </>
              ),
          ),
      ]}
    />
  );
}
