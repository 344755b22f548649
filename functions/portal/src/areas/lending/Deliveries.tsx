import { api, type Role, traders, useSession } from "@/api";
import { Action, field, format, List } from "@/kit";
import { useLendingNames } from "./names";

const roles: Role[] = [...traders, "post-trade"];

export function Deliveries() {
  const { member, securities } = useLendingNames();
  const { isStaff } = useSession();

  return (
    <List
      title="Awaiting confirmation from elsewhere"
      path="/lending/deliveries"
      empty="Nothing."
      actions={
        <Action
          label="Upload confirmations"
          submitLabel="Upload"
          roles={roles}
          about="A CSV or Excel file with the id of a delivery on each row, such as an export of this list."
          fields={{ file: field.file("File", ".csv,.xlsx,.txt") }}
          submit={({ file }) => api.post("/lending/deliveries/confirmations", {}, file)}
          done={({ confirmed }) => `Deliveries confirmed: ${format.number(confirmed)}.`}
        />
      }
      columns={(c) => [
        c.date("Due", "date"),
        c.firm("Owed to", "creditor"),
        c.note("Security", ({ isin }) => securities[isin] ?? isin),
        c.number("Quantity", "quantity"),
        c.wide(c.money("Cash", "amount", "currency")),
        c.actions(
          ({ id, creditor }) =>
            (isStaff || creditor === member) && (
              <Action
                label="Confirm"
                roles={roles}
                confirm="It has arrived. This cannot be undone."
                submit={() => api.post("/lending/deliveries/{id}/confirmation", { id })}
              />
            ),
        ),
      ]}
    />
  );
}
