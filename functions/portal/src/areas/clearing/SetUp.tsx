import { api, useGet, type Schema } from "@/api";
import { Action, field, format, List, orderOfDates, Page, Tabs, Upload, useUrlState } from "@/kit";
import { Banks, Participants } from "./Firms";

const tabs = { instruments: "Instruments", participants: "Participants and banks", markets: "Markets" };

export default function SetUp() {
  const [tab, setTab] = useUrlState<keyof typeof tabs>("tab", "instruments");

  return (
    <Page
      title="Clearing set-up"
      actions={
        <>
          <Settings />
          <Tabs label="Show" options={tabs} value={tab} onChange={setTab} />
        </>
      }
    >
      {tab === "instruments" && <Instruments />}
      {tab === "participants" && (
        <>
          <Participants />
          <Banks />
        </>
      )}
      {tab === "markets" && <Markets />}
    </Page>
  );
}

function Instruments() {
  const markets = useGet("/clearing/markets").data?.items.map(({ id }) => id) ?? [];
  const choices = (old?: Schema<"ClearingInstrument">) => ({
    cleared: field.check("Centrally cleared").initial(old?.cleared ?? true),
    market: field.select("Home market", markets).initial(old?.market),
    priceCode: field.text("Its column in price files").optional().initial(old?.priceCode),
  });

  return (
    <List
      title="Instruments"
      path="/clearing/instruments"
      rowKey={(row) => row.isin}
      actions={
        <>
          <Action
            label="Add a share held elsewhere"
            submitLabel="Add"
            fields={{
              isin: field.text("ISIN"),
              name: field.text("Name"),
              currency: field.text("Currency").initial("EUR"),
              ...choices(),
            }}
            submit={({ isin, ...choice }) => api.put("/clearing/instruments/{isin}", { isin }, choice)}
          />
          <Upload
            label="Upload history"
            about="A row for each date, and a column of closes for each security or of units to the euro for each currency."
            fields={{ dates: orderOfDates }}
            send={(file, params, values) => api.post("/clearing/history", { ...params, ...values }, file)}
            show={({ series, values, ignored }) => (
              <p>
                {format.number(values)} values in {series} series.
                {ignored.length > 0 && ` Not used: ${ignored.join(", ")}.`}
              </p>
            )}
          />
        </>
      }
      columns={(c) => [
        c.text("Name", "name"),
        c.text("Cleared", (row) => (row.cleared ? "Yes" : "No")),
        c.wide(c.words("Home market", "market")),
        c.number("Price", "price"),
        c.wide(c.number("Closes", "closes")),
        c.actions(({ isin, ...row }) => (
          <>
            <Action
              label="Change"
              title={`Change ${row.name}`}
              fields={choices({ isin, ...row })}
              submit={(choice) => api.put("/clearing/instruments/{isin}", { isin }, choice)}
            />
            <Action
              label="Set price"
              fields={{ price: field.decimal("Price") }}
              submit={(body) => api.put("/clearing/instruments/{isin}/price", { isin }, body)}
            />
          </>
        )),
      ]}
    />
  );
}

function Markets() {
  const market = (label: string, old?: Schema<"HomeMarket">) => (
    <Action
      label={label}
      fields={{
        id: field.text("Market").initial(old && format.words(old.id)),
        cancelAfter: field.whole("Cancelled after", "business days").initial(old?.cancelAfter),
        buyInDays: field
          .text("Bought in on days")
          .initial(old?.buyInDays.join(", "))
          .hint("After the settlement date, such as 5, 10."),
        netRate: field.decimal("Claim rate", "%").initial(old?.netRate),
        lateRate: field.decimal("Rate for late claims", "%").optional().initial(old?.lateRate),
        treatyRate: field.decimal("Treaty rate", "%").optional().initial(old?.treatyRate),
        closingDays: field
          .text("Extra closing days")
          .optional()
          .initial(old?.closingDays?.join(", "))
          .hint("Such as 2027-12-24, with commas between them."),
      }}
      submit={(given) =>
        api.post(
          "/clearing/markets",
          {},
          {
            ...given,
            id: format.code(given.id),
            buyInDays: given.buyInDays.match(/\d+/g)?.map(Number) ?? [],
            closingDays: given.closingDays?.split(",").map((day) => day.trim()),
          },
        )
      }
    />
  );

  return (
    <List
      title="Buy-in schedules and claim rates"
      path="/clearing/markets"
      actions={market("Add a market")}
      columns={(c) => [
        c.words("Market", "id"),
        c.text("Cancelled", (row) => `SD+${row.cancelAfter}`),
        c.text("Bought in", (row) => row.buyInDays.map((day) => `SD+${day}`).join(", ")),
        c.percent("Claim rate", "netRate"),
        c.actions((row) => market("Change", row)),
      ]}
    />
  );
}

function Settings() {
  const now = useGet("/clearing/settings").data;

  return (
    <Action
      label="Charges and minimums"
      submitLabel="Save"
      fields={{
        failCharge: field.decimal("Fail charge", "%").initial(now?.failCharge),
        agedFailDays: field.whole("A fail is aged after", "business days").initial(now?.agedFailDays),
        agedFailCharge: field.decimal("Aged fail charge", "%").initial(now?.agedFailCharge),
        shareHaircut: field.decimal("Share haircut", "%").initial(now?.shareHaircut),
        bondHaircut: field.decimal("Bond haircut", "%").initial(now?.bondHaircut),
        currencyHaircut: field.decimal("Currency haircut", "%").initial(now?.currencyHaircut),
        minimumMargin: field.money("Least margin", "EUR").initial(now?.minimumMargin),
        minimumContribution: field.money("Least contribution", "EUR").initial(now?.minimumContribution),
        exposureMultiple: field.decimal("Exposure limit", "times deposits").initial(now?.exposureMultiple),
        volatilityFloor: field.check("Floor margin at ten years’ volatility").initial(now?.volatilityFloor),
        defaulters: field.whole("Defaulters in the stress test").initial(now?.defaulters),
        splitAbove: field.money("Split above", "EUR").initial(now?.splitAbove),
        italianPenalty: field.decimal("Italian dividend penalty", "%").initial(now?.italianPenalty),
        italianRights: field.decimal("Italian rights compensation", "%").initial(now?.italianRights),
        splitCost: field.money("Cost of a split", "EUR").initial(now?.splitCost),
        boxFinancing: field.decimal("Financing a box", "% a year").initial(now?.boxFinancing),
        spanishFine: field.decimal("Spanish fine", "%").initial(now?.spanishFine),
      }}
      submit={(settings) => api.put("/clearing/settings", {}, settings)}
    />
  );
}
