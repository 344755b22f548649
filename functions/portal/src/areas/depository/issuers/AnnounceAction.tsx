import { api, useSession, type Schema } from "@/api";
import { Action, field, format } from "@/kit";
import { useAccounts, useOwnSecurities } from "../choices";

type Notice = Schema<"ActionNotice">;

/** A form for each kind, which asks only what that kind needs. */
export function AnnounceAction() {
  const { isStaff } = useSession();
  const isin = field.select("Security", useOwnSecurities());
  const offeror = field
    .select("Offeror’s account", useAccounts())
    .optional()
    .hint("Without one, the shares are cancelled.");
  const subject = (daysOfNotice: number) => ({
    isin,
    recordDate: field.date("Record date").hint(`At least ${daysOfNotice} business days from today.`),
  });
  const ratio = { new: field.whole("New shares"), old: field.whole("For old shares") };
  const fractions = field.decimal("Price at which fractions are paid").optional().hint("Without one, they lapse.");
  const cash = {
    amount: field.decimal("Cash for each share"),
    taxRate: field.decimal("Withholding tax", "%").initial(0),
  };
  const election = {
    interim: field
      .text("ISIN of the interim security")
      .hint("A new ISIN, for the rights that holders have until they elect."),
    deadline: field.date("Last day for elections"),
  };

  const kind = (kind: Notice["kind"]) => ({
    label: format.words(kind),
    title: `Announce: ${format.words(kind).toLowerCase()}`,
    submitLabel: "Announce",
    about:
      "It is public at once, and only the exchange can cancel it. The ex date is the business day before the record date.",
    done: "It is announced.",
    submit: (values: Omit<Notice, "kind">) => api.post("/corporate-actions", {}, { ...values, kind }),
  });

  return (
    <>
      <span className="muted">Announce</span>
      <Action
        {...kind("dividend")}
        fields={{
          ...subject(2),
          ...cash,
          paymentDate: field.date("Payment date").optional().hint("By default, the next business day."),
        }}
      />
      <Action {...kind("bonus")} fields={{ ...subject(7), ...ratio, price: fractions }} />
      <Action {...kind("split")} fields={{ ...subject(4), ...ratio, price: fractions }} />
      <Action
        {...kind("rights")}
        fields={{ ...subject(7), ...ratio, price: field.decimal("Price of a new share"), ...election }}
      />
      <Action
        {...kind("optional-dividend")}
        fields={{ ...subject(7), ...cash, ...ratio, price: fractions, ...election }}
      />
      <Action
        {...kind("tender")}
        about="Holders may sell for cash until the last day. It is public at once, and only the exchange can cancel it."
        fields={{
          isin,
          recordDate: field.date("Last day").hint("At least 12 business days from today."),
          amount: field.decimal("Cash for each share").hint("For debt, the percent of nominal, with any interest."),
          ...(isStaff ? { offeror } : undefined),
        }}
      />
      {isStaff && (
        <Action
          {...kind("isin-change")}
          label="New ISIN"
          title="Announce: a change of ISIN"
          fields={{ ...subject(4), newIsin: field.text("New ISIN") }}
        />
      )}
      {isStaff && (
        <Action
          {...kind("redemption")}
          label="Early redemption"
          fields={{ ...subject(4), amount: field.decimal("Price", "% of nominal").initial(100) }}
        />
      )}
      <Action
        label="From an ISO 20022 file"
        submitLabel="Announce"
        fields={{ file: field.file("Notification (seev.031)", ".xml") }}
        submit={({ file }) => api.post("/corporate-actions/seev.031", {}, file)}
        done="It is announced."
      />
      <Action
        label="Withdraw by seev.039"
        submitLabel="Withdraw"
        confirm="The action that it names is cancelled."
        fields={{ file: field.file("ISO 20022 cancellation advice", ".xml") }}
        submit={({ file }) => api.post("/corporate-actions/seev.039", {}, file)}
        done="It is withdrawn."
      />
    </>
  );
}
