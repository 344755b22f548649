import { api } from "@/api";
import { Action, field, format, List } from "@/kit";
import { useClearingNames } from "./names";

/** The API gives a gain as a loss below zero. */
const result = (loss: string) =>
  loss.startsWith("-") ? `gain of ${format.money(loss.slice(1), "EUR")}` : `loss of ${format.money(loss, "EUR")}`;

export function CloseOuts() {
  const { firms, participants } = useClearingNames();
  const active = Object.fromEntries(participants.filter((it) => it.active).map(({ member, name }) => [member, name]));

  const closeOut = (
    <Action
      label="Close out a defaulter"
      submitLabel="Close out"
      about="For a participant that is insolvent or has missed a call. Its positions pass at the latest prices."
      confirm="The loss is taken from its deposits, and then from the guarantee fund. This cannot be undone."
      fields={{
        defaulter: field
          .select("Defaulter", firms)
          .hint("A firm is declared insolvent on its own page, under Members."),
        successor: field.select("Taken over by", active),
      }}
      submit={(values) => api.post("/clearing/close-outs", {}, values)}
      done={({ loss }) => `It is closed out, with a ${result(loss)}.`}
    />
  );

  return (
    <List
      title="Defaults"
      path="/clearing/close-outs"
      newestFirst
      actions={closeOut}
      empty="No participant has been closed out."
      columns={(c) => [
        c.date("Date", "date"),
        c.text("Defaulter", (row) => firms[row.defaulter]),
        c.wide(c.text("Taken over by", (row) => firms[row.successor])),
        c.right("Result", ({ loss }) => format.words(result(loss))),
        c.wide(
          c.note(
            "Borne by",
            (row) =>
              row.shares
                .map(
                  (it) => `${firms[it.member]}’s ${format.words(it.purpose).toLowerCase()} ${format.money(it.amount)}`,
                )
                .join("; ") || null,
          ),
        ),
        c.wide(c.money("Uncovered, EUR", "uncovered")),
      ]}
    />
  );
}
