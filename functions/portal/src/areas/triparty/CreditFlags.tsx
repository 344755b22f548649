import { api, useSession } from "@/api";
import { Action, field, List } from "@/kit";
import { useNames } from "./terms";

const kinds = { ecl: "Exceeded credit line (ECL)", ncl: "No credit line (NCL)" };
const path = "/triparty/flags/{member}/{against}/{kind}";

export function CreditFlags() {
  const { user, isStaff } = useSession();
  const { firms } = useNames();
  const against = field.select("Against", firms);

  return (
    <List
      title="Credit flags"
      path="/triparty/flags"
      empty="None. A flag blocks trading with a firm in both directions."
      actions={
        isStaff ? (
          <Action
            label="Set a flag"
            fields={{
              member: field.select("At the request of", firms),
              against,
              kind: field.select("Flag", kinds).initial("ncl"),
            }}
            submit={(flag) => api.put(path, flag)}
          />
        ) : (
          <Action
            label="Flag an exceeded credit line"
            about="It blocks trading with that firm until you lift it. For an NCL, write to the exchange."
            fields={{ against }}
            submit={(flag) => api.put(path, { ...flag, member: user?.member ?? "", kind: "ecl" })}
          />
        )
      }
      columns={(c) => [
        isStaff && c.text("Set for", (flag) => firms[flag.member]),
        c.text("Against", (flag) => firms[flag.against]),
        c.text("Flag", (flag) => kinds[flag.kind]),
        c.actions(
          (flag) => (isStaff || flag.kind === "ecl") && <Action label="Lift" submit={() => api.delete(path, flag)} />,
        ),
      ]}
    />
  );
}
