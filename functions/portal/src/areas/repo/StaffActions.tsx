import { api, useSession } from "@/api";
import { Action, field } from "@/kit";
import { useDirectory, type Trade } from "./directory";
import { AskForReview } from "./PartyActions";

export function StaffActions({ trade }: { trade: Trade }) {
  const { id, status, review } = trade;
  const supervises = useSession().has("supervision", "operator") && status === "executed";
  const isUnderReview = supervises && review && !review.outcome;

  return (
    <>
      {supervises && <AskForReview trade={trade} />}
      {isUnderReview && trade.protocol === "order-book" && <Survey trade={trade} />}
      {isUnderReview && trade.protocol === "rfq" && (
        <Action
          label="Decide the review"
          primary
          fields={{
            finding: field.select("Finding", {
              "no-error": "No error",
              cancel: "Cancel it",
              adjust: "Adjust its rate",
            }),
            rate: field.decimal("Corrected rate", "% a year").optional(),
            evidence: field.note("Evidence").hint("Both parties see it."),
          }}
          submit={(body) => api.post("/repo/trades/{id}/review/finding", { id }, body)}
        />
      )}
      {supervises && trade.term === "open" && (
        <Action
          label="Set the end date"
          fields={{ endDate: field.date("End date") }}
          submit={(body) => api.post("/repo/trades/{id}/termination", { id }, body)}
        />
      )}
      {supervises && trade.reratings.length > 0 && (
        <Action
          label="Move the new rate’s date"
          fields={{ from: field.date("From") }}
          submit={(body) => api.post("/repo/trades/{id}/rerating-date", { id }, body)}
        />
      )}
      {(status === "matched" || status === "executed") && (
        <Action
          label="Void"
          confirm="For a trade that a clearing house rejected, or that the system made in error."
          fields={{ reason: field.note("Reason") }}
          submit={(body) => api.post("/repo/trades/{id}/void", { id }, body)}
        />
      )}
    </>
  );
}

function Survey({ trade }: { trade: Trade }) {
  const others = useDirectory().members.filter(({ member }) => member !== trade.buyer && member !== trade.seller);

  return (
    <Action
      label="Record the survey"
      primary
      about="Give at least five dealers’ rates as of the trade. It is cancelled if it lies outside their average spread."
      fields={Object.fromEntries(
        others.flatMap(({ member, name }) =>
          ["bid", "offer"].map(
            (side) => [`${member} ${side}`, field.decimal(`${name}: ${side}`, "%").optional()] as const,
          ),
        ),
      )}
      submit={(given) => {
        const quotes = others.flatMap(({ member }) => {
          const [bid, offer] = [given[`${member} bid`], given[`${member} offer`]];
          return bid && offer ? [{ member, bid, offer }] : [];
        });
        return api.post("/repo/trades/{id}/review/survey", { id: trade.id }, { quotes });
      }}
    />
  );
}
