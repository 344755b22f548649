import { api, traders, useSession } from "@/api";
import { Action, Countdown, field, format, List, Named } from "@/kit";
import { tones, useNames, type Contract } from "./terms";

export function Reviews() {
  return (
    <List
      title="Requests to cancel"
      path="/triparty/contracts"
      params={{ reviewed: true }}
      newestFirst
      every={3}
      empty="None."
      columns={(c) => [
        c.text("Contract", "id"),
        c.firm("Asked by", ({ review }) => review?.requester),
        c.note("Reason", ({ review }) => review?.reason),
        c.status("Stage", ({ review }) => review?.stage ?? "", tones),
        c.wide(c.percent("Rate", "rate")),
        c.wide(c.percent("Fair rate", ({ review }) => review?.fairValue?.rate)),
        c.note("Outcome, or time left", ({ review }) =>
          review?.outcome ? (
            <Named>{review.outcome}</Named>
          ) : (
            review && <Countdown to={review.stage === "awaiting-reply" ? review.replyBy : review.decideBy} />
          ),
        ),
        c.actions((contract) => <NextStep {...contract} />),
      ]}
    />
  );
}

function NextStep({ id, review, currency, cashProvider, collateralProvider }: Contract) {
  const { user, isStaff } = useSession();
  const { firms } = useNames();
  const reply = (agree: boolean) => api.post("/triparty/contracts/{id}/cancellation/reply", { id }, { agree });

  if (review?.stage === "awaiting-reply" && review.requester !== user?.member) {
    return (
      <>
        <Action label="Agree" roles={traders} confirm="The contract will be cancelled." submit={() => reply(true)} />
        <Action label="Refuse" roles={traders} confirm="The exchange will decide." submit={() => reply(false)} />
      </>
    );
  }

  if (!isStaff || (review?.stage !== "awaiting-poll" && review?.stage !== "polling")) return null;

  const only = (pick: (member: string) => boolean) =>
    Object.fromEntries(Object.entries(firms).filter(([member]) => pick(member)));
  const awaited = review.poll?.filter((answer) => answer.rate == null).map((answer) => answer.member) ?? [];

  return (
    <>
      <Action
        label={review.poll ? "Change the poll" : "Poll"}
        about="The highest and the lowest of the five answers are dropped."
        fields={{
          members: field
            .many(
              "Five participants",
              only((member) => member !== cashProvider && member !== collateralProvider),
            )
            .initial(review.poll?.map((answer) => answer.member)),
          euroValue: field.decimal(`One ${currency} in euro`).initial(currency === "EUR" ? 1 : undefined),
        }}
        submit={(poll) => api.post("/triparty/contracts/{id}/poll", { id }, poll)}
      />
      {awaited.length > 0 && (
        <Action
          label={`Record an answer (${format.number(awaited.length)} awaited)`}
          submitLabel="Record"
          fields={{
            member: field.select(
              "Participant",
              only((member) => awaited.includes(member)),
            ),
            rate: field.decimal("Fair rate", "% a year"),
          }}
          submit={(answer) => api.post("/triparty/polls/{id}/answers", { id }, answer)}
        />
      )}
    </>
  );
}
