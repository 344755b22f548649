import { api, useSession } from "@/api";
import { Action, field, List, Page, useUrlState } from "@/kit";
import { useParticipants } from "../choices";
import { actors } from "../roles";
import { holderFields, holderOf } from "./holder";

export default function Accounts() {
  const { user, isStaff } = useSession();
  const [search, setSearch] = useUrlState("search", "");
  const participants = useParticipants();
  const operators = isStaff ? participants : { [user?.member ?? ""]: participants[user?.member ?? ""] };

  const open = (
    <Action
      label="Open an account"
      primary
      roles={actors}
      fields={{
        kind: field.select("Kind", ["individual", "joint", "nominee"]).initial("individual"),
        participant: field.select("Operated by", operators).optional().initial(user?.member),
        clientId: field.text("Client code").optional().hint("Trades that carry it are allocated here."),
        ...holderFields(),
      }}
      submit={({ kind, participant, clientId, ...holder }) =>
        api.post("/accounts", {}, { kind, participant, clientId, details: holderOf(holder) })
      }
      done={({ id }) => `Account ${id} is open.`}
    />
  );

  return (
    <Page title="Holdings" actions={open}>
      <List
        title="Accounts"
        path="/accounts"
        params={{ search }}
        actions={
          <input
            type="search"
            aria-label="Find an account"
            placeholder="Find"
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
        }
        empty="No account is found."
        columns={(c) => [
          c.link("Account", "id", ({ id }) => `/accounts/${id}`),
          c.note("Holder", "name"),
          c.wide(c.words("Kind", "kind")),
          isStaff && c.wide(c.firm("Operated by", "participant")),
          c.wide(c.text("Client code", "clientId")),
        ]}
      />
    </Page>
  );
}
