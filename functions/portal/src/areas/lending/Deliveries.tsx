import { api, type Role, traders, useSession } from "@/api";
import { Action, format, List, Notice, Upload } from "@/kit";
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
        <Upload
          label="Upload confirmations"
          roles={roles}
          about="A CSV or Excel file with the id of a delivery on each row, such as an export of this list."
          send={(file, params) => api.post("/lending/deliveries/confirmations", params, file)}
          show={({ confirmed }) => <Notice tone="good">Deliveries confirmed: {format.number(confirmed)}.</Notice>}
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
